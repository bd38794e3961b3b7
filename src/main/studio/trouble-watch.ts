import { join } from 'node:path';
import * as z from 'zod';
import { describeAlarm, isTrouble } from '../../shared/alarms';
import { message, type Message } from '../../shared/message';
import type { AlarmJournal } from '../alarms/journal';
import { keepTrouble, notePastTrouble } from '../alarms/troubles';
import { wallNow } from '../clock';
import { fileStamp } from '../installation';
import type { Storage } from '../storage';
import { StoredFile } from '../stored-file';

/** How often the disk is measured and the sign of life is saved. More often would wear an SD card. */
const SLOW_LOOK_MS = 60_000;
/** The gap between the two keeps a disk at the edge from raising one trouble after another. */
const FREE_BYTES = { low: 200e6, enough: 300e6 };
/** After a start, a recording or a save that still fails has had time to say so. */
const FIRST_TRY_MS = 10_000;

const signOfLife = z.object({
  version: z.literal(1),
  /** The last time at which boards were known to be watched. An orderly end removes it. */
  watchedAt: z.number().optional(),
});

interface Surroundings {
  dataFolder: string;
  machine: Storage;
  journal: AlarmJournal;
  files: Pick<StoredFile<unknown>, 'problem' | 'saveProblem'>[];
  log(text: Message): void;
  recordingProblem(): Message | undefined;
  isWatching(): boolean;
}

const inWords = (time: number): string => fileStamp(new Date(time)).replace(/_(\d\d)-(\d\d)-/, ' $1:$2:');

/** Puts the app's own troubles into the journal, from where they reach people as alarms do. */
export class TroubleWatch {
  private readonly sign: StoredFile<z.infer<typeof signOfLife>>;
  private startedAt?: number;
  private slowLookAt = -Infinity;
  private isClosed = false;

  constructor(private readonly around: Surroundings) {
    this.sign = new StoredFile(
      join(around.dataFolder, 'watching.json'),
      signOfLife,
      'alarms.damaged',
      undefined,
      { hasCopy: false },
    );
    around.journal.on('alarm', (alarm) => isTrouble(alarm.side) && around.log(describeAlarm(alarm)));
  }

  start(): void {
    const { machine, journal, files } = this.around;
    const now = wallNow(machine.clock);
    this.startedAt = machine.clock.now();
    for (const { problem } of files) if (problem) notePastTrouble(journal, 'settings', problem, now);
    const { watchedAt } = this.sign.value;
    if (watchedAt !== undefined) {
      const from = Math.min(watchedAt, now);
      const detail = message('trouble.gap', { from: inWords(from), to: inWords(now) });
      notePastTrouble(journal, 'gap', detail, from, now);
    }
    this.look();
  }

  /** To be called about once a second. */
  look(): void {
    if (this.startedAt === undefined) return;
    const { machine, files } = this.around;
    const cause = this.around.recordingProblem();
    this.keep('recording', cause && message('trouble.recording', { cause }));
    this.keep('unsaved', files.find(({ saveProblem }) => saveProblem)?.saveProblem);
    const isDue = machine.clock.now() - this.slowLookAt >= SLOW_LOOK_MS;
    this.showLife(isDue);
    if (!isDue) return;
    this.slowLookAt = machine.clock.now();
    void this.measureDisk();
  }

  close(): Promise<void> {
    this.isClosed = true;
    if (this.startedAt !== undefined && this.sign.value.watchedAt !== undefined)
      this.sign.update({ watchedAt: undefined });
    return this.sign.close();
  }

  private keep(side: 'recording' | 'unsaved', problem: Message | undefined): void {
    const { clock } = this.around.machine;
    if (problem || clock.now() - this.startedAt! >= FIRST_TRY_MS)
      keepTrouble(this.around.journal, side, problem, wallNow(clock));
  }

  private showLife(isDue: boolean): void {
    const isWatching = this.around.isWatching();
    const wasWatching = this.sign.value.watchedAt !== undefined;
    if (isWatching === wasWatching && !(isWatching && isDue)) return;
    this.sign.update({ watchedAt: isWatching ? wallNow(this.around.machine.clock) : undefined });
  }

  private async measureDisk(): Promise<void> {
    const { machine, journal, dataFolder: folder } = this.around;
    const bytes = await machine.disk.freeBytes(folder);
    if (this.isClosed || (bytes >= FREE_BYTES.low && bytes < FREE_BYTES.enough)) return;
    const problem = message('trouble.disk', { folder, megabytes: Math.floor(bytes / 1e6) });
    keepTrouble(journal, 'disk', bytes < FREE_BYTES.low ? problem : undefined, wallNow(machine.clock));
  }
}
