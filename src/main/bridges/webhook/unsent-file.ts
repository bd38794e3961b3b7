import { join } from 'node:path';
import { z } from 'zod';
import type { Alarm } from '../../../shared/alarms';
import { StoredFile } from '../../stored-file';
import type { Report } from './report';

const SAVE_DELAY_MS = 1000;

const fileSchema = z.object({
  version: z.literal(1),
  unsent: z.array(z.object({ alarm: z.int(), isEnd: z.boolean(), leftOut: z.int() })).default([]),
});

/** Keeps what has not been delivered across a restart. The alarms themselves are in the journal. */
export class UnsentFile extends StoredFile<z.infer<typeof fileSchema>> {
  constructor(folder: string) {
    super(join(folder, 'unsent.json'), fileSchema, 'webhook.damaged', SAVE_DELAY_MS);
  }

  keep(reports: Report[]): void {
    if (reports.length === 0 && this.value.unsent.length === 0) return;
    this.update({
      unsent: reports.map(({ alarm, leftOut }) => ({
        alarm: alarm.id,
        isEnd: alarm.until !== null,
        leftOut,
      })),
    });
  }

  reportsAmong(journal: Alarm[]): Report[] {
    return this.value.unsent.flatMap(({ alarm: id, isEnd, leftOut }) => {
      const alarm = journal.find((entry) => entry.id === id);
      return alarm ? [{ alarm: isEnd ? alarm : { ...alarm, until: null }, leftOut }] : [];
    });
  }
}
