import { join } from 'node:path';
import * as z from 'zod';
import type { Alarm } from '../../../shared/alarms';
import { StoredFile } from '../../stored-file';
import type { Report } from './report';

const SAVE_DELAY_MS = 1000;

const entries = z.array(z.object({ alarm: z.int(), isEnd: z.boolean(), leftOut: z.int() })).default([]);
const fileSchema = z.object({
  version: z.literal(1),
  unsent: entries,
  refused: entries,
  /** A digest of the URL and the format with which the reports in `refused` were sent. */
  refusedBy: z.string().optional(),
  toldAt: z.record(z.string(), z.number()).default({}),
  /** The dates at which the two shared allowances are whole again. */
  repeatsFullAt: z.number().optional(),
  remindersFullAt: z.number().optional(),
});
type Unsent = z.infer<typeof fileSchema>;

/** A reminder is not kept: the next one is worked out from the journal. */
export const toEntries = (reports: Report[]): Unsent['unsent'] =>
  reports
    .filter(({ isReminder }) => !isReminder)
    .map(({ alarm, leftOut }) => ({ alarm: alarm.id, isEnd: alarm.until !== null, leftOut }));

export const toReports = (stored: Unsent['unsent'], journal: Alarm[]): Report[] =>
  stored.flatMap(({ alarm: id, isEnd, leftOut }) => {
    const alarm = journal.find((entry) => entry.id === id);
    // After a kill, the journal may lack an end that this file has. The alarm is then still open.
    if (!alarm || (isEnd && alarm.until === null)) return [];
    return [{ alarm: isEnd ? alarm : { ...alarm, until: null, reason: undefined }, leftOut }];
  });

/** Keeps what has not been delivered across a restart. The alarms themselves are in the journal. */
export class UnsentFile extends StoredFile<Unsent> {
  constructor(folder: string) {
    // This file has no last good copy: an older state could send an all-clear that has since been overtaken.
    super(join(folder, 'unsent.json'), fileSchema, 'webhook.damaged', SAVE_DELAY_MS, { hasCopy: false });
  }

  keep(state: Omit<Unsent, 'version'>): void {
    if (JSON.stringify({ ...this.value, ...state }) !== JSON.stringify(this.value)) this.update(state);
  }
}
