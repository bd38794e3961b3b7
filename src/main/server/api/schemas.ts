import * as z from 'zod';
import { END_REASONS } from '../../../shared/alarms';
import { REQUESTS } from '../../../shared/api';
import { alarmJson, boardJson } from '../../studio/status-json';
import { ERROR_CODES } from './errors';

export const valuesQuery = z.object({
  format: z.enum(['json', 'csv']).default('json'),
  form: REQUESTS.exportCsv.shape.form.default('international').describe('How a CSV table is written.'),
});

export const setBody = z.strictObject({
  value: z
    .union([z.number(), z.boolean(), z.string().max(40)])
    .describe('A pin level, a raw number, or a text as in "upio set", such as "50%", "1.5ms" or "auto".'),
  for: REQUESTS.override.shape.seconds.describe('Overrides a digital output for this many seconds.'),
});
export const fireBody = z.strictObject({});
export const acknowledgeBody = REQUESTS.acknowledge.pick({ comment: true });

export const boardsReply = z.array(
  boardJson.extend({
    channels: z.array(
      z.object({
        id: z.string(),
        name: z.string(),
        unit: z.string(),
        kind: z.enum(['level', 'number']),
        decimals: z.number(),
        low: z.number().optional(),
        high: z.number().optional(),
      }),
    ),
  }),
);

export const sampleReply = z.object({
  time: z.iso.datetime(),
  values: z.record(z.string(), z.number().nullable()),
  units: z.record(z.string(), z.string()),
});

export const streamLine = sampleReply.extend({
  gap: z
    .enum(['lost', 'missed', 'closed'])
    .optional()
    .describe('Set on a line that marks a gap. Its values are null.'),
  missed: z.int().optional().describe('How many samples a slow reader has missed.'),
});

export const setReply = z.object({
  channel: z.string(),
  value: z.number().describe('After an override, or its end, the level that the pin now has.'),
  unit: z.string().optional(),
  reason: z.string().optional().describe('After an override, or its end, why the pin has that level.'),
});
export const fireReply = z.object({ channel: z.string(), fired: z.literal(true) });

export const journalEntry = alarmJson.extend({
  id: z.int(),
  boardId: z.string(),
  board: z.string(),
  until: z.iso.datetime().nullable(),
  reason: z.enum(END_REASONS).optional(),
  acknowledged: z.boolean(),
});

export const errorReply = z.object({ code: z.enum(ERROR_CODES), message: z.string() });
