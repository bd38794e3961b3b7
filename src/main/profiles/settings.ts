import { join, resolve } from 'node:path';
import * as z from 'zod';
import { preferencesSchema } from '../../shared/api';
import type { Path } from '../../shared/firmware/definition';
import { SERVICE_SETTINGS } from '../../shared/services/registry';
import { StoredFile } from '../stored-file';
import { guessFormerFolder, movedPath } from './moved-folder';
import { rememberedBoard, type RememberedBoard } from './remembered-board';

const MAX_RECENT = 10;
const MAX_VIEWS = 500;

/** Only earlier releases write these. They are read once, so that their files join the right boards. */
const recordedNames = z.record(z.string(), z.string());

const recordingState = z.object({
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
});
type RecordingState = z.infer<typeof recordingState>;

const DEFAULT_PREFERENCES = { language: 'system', theme: 'system', historyMegabytes: 32 } as const;

const settingsSchema = z.object({
  version: z.literal(1),
  preferences: preferencesSchema.default(DEFAULT_PREFERENCES),
  window: z
    .object({ x: z.number(), y: z.number(), width: z.number(), height: z.number(), isMaximized: z.boolean() })
    .optional(),
  recentProfiles: z.array(z.string()).default([]),
  recentRecordings: z.array(z.string()).default([]),
  boards: z.array(rememberedBoard).default([]),
  services: z.object(SERVICE_SETTINGS).partial().optional(),
  /**
   * Set when the settings could not be read whole. No recording is then deleted until the user has
   * confirmed the limits for keeping them.
   */
  areLimitsInDoubt: z.boolean().optional(),
  ...recordingState.shape,
  /** The recording state of runs with `--demo`, which must not take up a real recording or leave theirs to a real run. */
  demo: recordingState.optional(),
  /** Where the data folder was when this was written, so that the paths in here can follow it. */
  folder: z.string().optional(),
  /** Charts, datums and the like, the most recently changed last. */
  views: z.record(z.string(), z.string()).optional(),
});
export type Settings = z.infer<typeof settingsSchema>;

/** What a user has decided, without what changes all day by itself or does no harm if it is minutes old. */
function essence({ preferences, boards, services, areLimitsInDoubt, ongoingRecording }: Settings): unknown {
  const decided = boards.map(({ outputs = {}, ...board }) => ({
    ...board,
    totals: undefined,
    outputs: Object.entries(outputs).map(([pin, { kept }]) => [pin, kept]),
  }));
  return [preferences, decided, services, areLimitsInDoubt, ongoingRecording];
}

/** Lets the demo's recordings and the real ones change places. Doing it twice changes nothing. */
function swapDemo(settings: Settings): Settings {
  const keys = Object.keys(recordingState.shape) as (keyof RecordingState)[];
  const stateOf = (from: RecordingState = {}): RecordingState =>
    Object.fromEntries(keys.map((key) => [key, from[key]]));
  return { ...settings, ...stateOf(settings.demo), demo: stateOf(settings) };
}

/** The settings of a data folder that is now at `folder`, wherever it was before. */
function withPathsIn(folder: string, settings: Settings): Settings {
  const { recentProfiles, recentRecordings, unfinishedRecording, ongoingRecording, services, demo } =
    settings;
  const recording = [unfinishedRecording, ongoingRecording?.firstFile].filter((path) => path !== undefined);
  const former =
    settings.folder ?? guessFormerFolder(folder, recording, [...recentRecordings, ...recentProfiles]);
  if (former === undefined || former === folder) return { ...settings, folder };
  const move = (path: string): string => movedPath(path, former, folder);
  const moved = ({
    unfinishedRecording: file,
    ongoingRecording: ongoing,
  }: RecordingState): RecordingState => ({
    unfinishedRecording: file && move(file),
    ongoingRecording: ongoing && { ...ongoing, firstFile: move(ongoing.firstFile) },
  });
  const network = services?.network;
  return {
    ...settings,
    ...moved(settings),
    folder,
    demo: demo && { ...demo, ...moved(demo) },
    recentProfiles: recentProfiles.map(move),
    recentRecordings: recentRecordings.map(move),
    services: network
      ? { ...services, network: { ...network, cert: move(network.cert), key: move(network.key) } }
      : services,
  };
}

/** A default in the place of a lost `activeLow` or limit could switch a relay the wrong way, so the user is asked first. */
function askingAfterLoss(board: RememberedBoard, hasLoss: boolean): RememberedBoard {
  const { profile } = board;
  return hasLoss && profile.onReconnect === 'restore'
    ? { ...board, profile: { ...profile, onReconnect: 'ask' } }
    : board;
}

/**
 * Whether a loss at this path concerns the profile of `board`. A board that was lost whole has shifted
 * the indices of those behind it, so they all count.
 */
function touchesProfile([part, index, key]: Path, board: number): boolean {
  if (part === undefined) return true;
  return (
    part === 'boards' && (key === undefined ? board >= Number(index) : index === board && key === 'profile')
  );
}

export class SettingsFile extends StoredFile<Settings> {
  constructor(
    folder: string,
    readonly isDemo = false,
  ) {
    const lastResorts = { ...DEFAULT_PREFERENCES, listed: 'disconnected' };
    super(join(folder, 'settings.json'), settingsSchema, 'settings.damaged', undefined, {
      essence,
      lastResorts,
    });
    if (this.problem) {
      const boards = this.value.boards.map((board, index) =>
        askingAfterLoss(
          board,
          this.losses.some((path) => touchesProfile(path, index)),
        ),
      );
      this.value = { ...this.value, boards, areLimitsInDoubt: true };
    }
    this.value = withPathsIn(resolve(folder), this.value);
    if (isDemo) this.value = swapDemo(this.value);
  }

  protected override stored(): Settings {
    return this.isDemo ? swapDemo(this.value) : this.value;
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
