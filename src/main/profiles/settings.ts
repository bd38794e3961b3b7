import { join } from 'node:path';
import { z } from 'zod';
import { preferencesSchema } from '../../shared/api';
import { SERVICE_SETTINGS } from '../../shared/services/registry';
import { StoredFile } from '../stored-file';
import { rememberedBoard } from './remembered-board';

const MAX_RECENT = 10;
const MAX_VIEWS = 500;

const recordedNames = z.record(z.string(), z.string());

const settingsSchema = z.object({
  version: z.literal(1),
  preferences: preferencesSchema.default({ language: 'system', theme: 'system', historyMegabytes: 32 }),
  window: z
    .object({ x: z.number(), y: z.number(), width: z.number(), height: z.number(), isMaximized: z.boolean() })
    .optional(),
  recentProfiles: z.array(z.string()).default([]),
  recentRecordings: z.array(z.string()).default([]),
  boards: z.array(rememberedBoard).default([]),
  services: z.object(SERVICE_SETTINGS).partial().optional(),
  /** Set by a fallback. No recording is deleted until the user has confirmed the limits for keeping them. */
  areLimitsInDoubt: z.boolean().optional(),
  /** Set while recording, so it is still set after a crash. */
  unfinishedRecording: z.string().optional(),
  /** Set until the user stops the recording. `boards` and the keys of `names` are lasting ids. */
  ongoingRecording: z
    .object({
      firstFile: z.string(),
      boards: z.array(z.string()).optional(),
      names: recordedNames.optional(),
    })
    .optional(),
  continuousNames: recordedNames.optional(),
  /** Charts, datums and the like, the most recently changed last. */
  views: z.record(z.string(), z.string()).optional(),
});
export type Settings = z.infer<typeof settingsSchema>;

export class SettingsFile extends StoredFile<Settings> {
  constructor(folder: string) {
    super(join(folder, 'settings.json'), settingsSchema, 'settings.damaged');
  }

  rememberView(key: string, json: string | null): void {
    const others = Object.entries(this.value.views ?? {}).filter(([other]) => other !== key);
    this.update({
      views: Object.fromEntries(json === null ? others : [...others, [key, json]].slice(-MAX_VIEWS)),
    });
  }

  addRecent(list: 'recentProfiles' | 'recentRecordings', file: string): void {
    this.update({
      [list]: [file, ...this.value[list].filter((other) => other !== file)].slice(0, MAX_RECENT),
    });
  }
}
