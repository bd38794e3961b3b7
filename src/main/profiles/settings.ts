import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { preferencesSchema } from '../../shared/api';
import { FIRMWARE_NAMES, definitionOf, type Profile } from '../../shared/firmware/registry';
import { errorText, message, type Message } from '../../shared/message';
import { fileFailure } from '../file-errors';
import { fileStamp } from '../installation';

const SAVE_DELAY_MS = 300;
const MAX_RECENT = 10;

const anyProfile = z.union(
  FIRMWARE_NAMES.map((name) => definitionOf(name).profileSchema),
) as z.ZodType<Profile>;

const rememberedBoard = z.object({
  address: z.string(),
  location: z.string().optional(),
  usbId: z.string().optional(),
  profile: anyProfile,
  /** How it stood in the list of boards when the app last ran. */
  listed: z.enum(['connected', 'disconnected', 'no']),
});
export type RememberedBoard = z.infer<typeof rememberedBoard>;

const settingsSchema = z.object({
  version: z.literal(1),
  preferences: preferencesSchema.default({ language: 'system', theme: 'system', historyMegabytes: 32 }),
  window: z
    .object({ x: z.number(), y: z.number(), width: z.number(), height: z.number(), isMaximized: z.boolean() })
    .optional(),
  recentProfiles: z.array(z.string()).default([]),
  recentRecordings: z.array(z.string()).default([]),
  boards: z.array(rememberedBoard).default([]),
  /** Set while recording, so it is still set after a crash. */
  unfinishedRecording: z.string().optional(),
});
export type Settings = z.infer<typeof settingsSchema>;

export class SettingsFile {
  value: Settings = settingsSchema.parse({ version: 1 });
  /** Set if the file could not be used. */
  readonly problem?: Message;
  onSaveError?: (reason: Message) => void;
  private readonly file: string;
  private timer?: NodeJS.Timeout;
  private saving: Promise<void> = Promise.resolve();

  constructor(private readonly folder: string) {
    this.file = join(folder, 'settings.json');
    try {
      this.value = settingsSchema.parse(JSON.parse(readFileSync(this.file, 'utf8').replace(/^\ufeff/, '')));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') this.problem = this.setAside(error);
    }
  }

  update(changes: Partial<Settings>): void {
    this.value = { ...this.value, ...changes };
    this.timer ??= setTimeout(() => void this.save(), SAVE_DELAY_MS);
  }

  addRecent(list: 'recentProfiles' | 'recentRecordings', file: string): void {
    this.update({
      [list]: [file, ...this.value[list].filter((other) => other !== file)].slice(0, MAX_RECENT),
    });
  }

  /** Writes what is waiting. */
  save(): Promise<void> {
    if (this.timer === undefined) return this.saving;
    clearTimeout(this.timer);
    this.timer = undefined;
    return (this.saving = this.saving
      .then(() => {
        mkdirSync(this.folder, { recursive: true });
        return writeFileAtomic(this.file, `${JSON.stringify(this.value, null, 2)}\n`);
      })
      .catch((error: unknown) => this.onSaveError?.(fileFailure(error, this.file).reason)));
  }

  private setAside(error: unknown): Message {
    const file = join(this.folder, `settings.damaged-${fileStamp()}.json`);
    const detail = error instanceof z.ZodError ? error.issues[0]!.path.join('.') : errorText(error);
    try {
      renameSync(this.file, file);
      return message('settings.damaged', { file, detail });
    } catch (renameError) {
      return fileFailure(renameError, this.file).reason;
    }
  }
}
