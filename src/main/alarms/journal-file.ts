import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { ALARM_KINDS, END_REASONS, type Alarm } from '../../shared/alarms';
import type { Message } from '../../shared/message';
import { StoredFile } from '../stored-file';
import { AlarmJournal } from './journal';

/** The journal waits longer to save than the settings do: an alarm that comes and goes all day would wear an SD card. */
const SAVE_DELAY_MS = 1000;

const amount = z.number().nullable();
const text = z.looseObject({ key: z.string() }) as unknown as z.ZodType<Message>;
const fileSchema = z.object({
  version: z.literal(1),
  alarms: z
    .array(
      z.object({
        id: z.int(),
        boardId: z.string(),
        board: z.string(),
        channel: z.string(),
        label: z.string(),
        side: z.enum(ALARM_KINDS),
        word: text.optional(),
        value: amount,
        peak: amount,
        limit: amount,
        unit: z.string(),
        since: z.number(),
        until: amount,
        reason: z.enum(END_REASONS).optional(),
        detail: text.optional(),
        acknowledged: z.boolean(),
        acknowledgedAt: z.number().optional(),
        comment: z.string().optional(),
        silencedUntil: z.number().optional(),
      }),
    )
    .default([]),
});

const fileIn = (folder: string): string => join(folder, 'alarms.json');

/** For a command that does not own the folder: it neither repairs nor writes anything. */
export async function readJournal(folder: string): Promise<Alarm[]> {
  const file = fileIn(folder);
  if (!existsSync(file)) return [];
  return fileSchema.parse(JSON.parse(await readFile(file, 'utf8'))).alarms;
}

/** Keeps the journal in `alarms.json`. Its last good copy is renewed only now and then, not after each change. */
export class JournalFile extends StoredFile<z.infer<typeof fileSchema>> {
  readonly journal = new AlarmJournal(this.value.alarms);

  constructor(folder: string) {
    super(fileIn(folder), fileSchema, 'alarms.damaged', SAVE_DELAY_MS, { essence: () => null });
    this.journal.on('change', () => this.update({ alarms: this.journal.entries }));
  }

  /** Peaks change without an event, so they are saved now and then, and before quitting. */
  savePeaks(): Promise<void> {
    this.notePeaks();
    return this.save();
  }

  override close(): Promise<void> {
    this.notePeaks();
    return super.close();
  }

  private notePeaks(): void {
    if (this.journal.entries.some(({ until, peak }) => until === null && peak !== null)) this.update({});
  }
}
