import { join } from 'node:path';
import { z } from 'zod';
import { preferencesSchema } from '../../shared/api';
import { FIRMWARE_NAMES, definitionOf, type Profile } from '../../shared/firmware/registry';
import { SERVICE_SETTINGS } from '../../shared/services/registry';
import { storedOutputsSchema } from '../outputs/memory';
import { StoredFile } from '../stored-file';

const MAX_RECENT = 10;
const MAX_VIEWS = 500;

const anyProfile = z.union(
  FIRMWARE_NAMES.map((name) => definitionOf(name).profileSchema),
) as z.ZodType<Profile>;

const rememberedBoard = z.object({
  /** Its lasting name in the journal. Earlier releases stored none. */
  id: z.string().optional(),
  address: z.string(),
  location: z.string().optional(),
  usbId: z.string().optional(),
  profile: anyProfile,
  /** Its number among boards of the same name. */
  naming: z.object({ name: z.string(), number: z.int().min(1).optional() }).optional(),
  /** Totals that its driver keeps across restarts. */
  totals: z.record(z.string(), z.number()).optional(),
  outputs: storedOutputsSchema.optional(),
  /** How it stood in the list of boards when the app last ran. */
  listed: z.enum(['connected', 'disconnected', 'no']),
});
export type RememberedBoard = z.infer<typeof rememberedBoard>;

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
