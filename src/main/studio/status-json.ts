import * as z from 'zod';
import { ALARM_KINDS, describeAlarm, type Alarm } from '../../shared/alarms';
import { FIRMWARE_NAMES } from '../../shared/firmware/registry';
import type { Translator } from '../../shared/locales/translator';
import { roundTo } from '../../shared/numbers';
import type { BoardSummary } from '../../shared/overview';

export const iso = (time: number): string => new Date(time).toISOString();

/** Scripts rely on these fields, both in `upio status --json` and in the HTTP API. */
export const alarmJson = z.object({
  channel: z.string(),
  side: z.enum(ALARM_KINDS),
  value: z.number().nullable(),
  peak: z.number().nullable(),
  limit: z.number().nullable(),
  unit: z.string(),
  since: z.iso.datetime(),
  message: z.string(),
  acknowledgedAt: z.iso.datetime().optional(),
  comment: z.string().optional(),
  silencedUntil: z.iso.datetime().optional(),
});

export const boardJson = z.object({
  id: z.string(),
  name: z.string(),
  address: z.string(),
  firmware: z.enum(FIRMWARE_NAMES).nullable(),
  state: z.enum(['connecting', 'live', 'lost', 'failed', 'closed']),
  reason: z.string().nullable(),
  rate: z.number(),
  waiting: z.array(z.string()),
  outputs: z.array(
    z.object({
      channel: z.string(),
      on: z.boolean(),
      reason: z.string(),
      overriddenUntil: z.iso.datetime().optional(),
    }),
  ),
  alarms: z.array(alarmJson),
});

export function alarmAsJson(alarm: Alarm, say: Translator['say']): z.infer<typeof alarmJson> {
  const { channel, side, value, peak, limit, unit, since, acknowledgedAt, comment, silencedUntil } = alarm;
  return {
    channel,
    side,
    value,
    peak,
    limit,
    unit,
    since: iso(since),
    message: say(describeAlarm(alarm)),
    ...(acknowledgedAt !== undefined && { acknowledgedAt: iso(acknowledgedAt) }),
    ...(comment !== undefined && { comment }),
    ...(silencedUntil !== undefined && { silencedUntil: iso(silencedUntil) }),
  };
}

export function boardAsJson(board: BoardSummary, say: Translator['say']): z.infer<typeof boardJson> {
  const { id, name, address, firmware, status, rate, waiting, outputs = [], alarms } = board;
  return {
    id,
    name,
    address,
    firmware,
    state: status.state,
    reason: 'reason' in status ? say(status.reason) : null,
    rate: roundTo(rate, 2),
    waiting,
    outputs: outputs.map(({ channel, isOn, reason, override }) => ({
      channel,
      on: isOn,
      reason: say(reason),
      ...(override && { overriddenUntil: iso(override.until) }),
    })),
    alarms: alarms.map((alarm) => alarmAsJson(alarm, say)),
  };
}
