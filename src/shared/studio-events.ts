import type { Outcome, Preferences } from './api';
import type { BoardView } from './board';
import type { SampleRows } from './channels';
import type { Message } from './message';
import type { Edit } from './profile/changes';
import type { ServiceViews } from './services/registry';
import type { Mark } from './traces';

/** Something that stays on screen until it is dismissed. */
export interface Notice {
  id: number;
  severity: 'error' | 'warning';
  message: Message;
  /** A recording to offer. */
  recording?: string;
}

export interface AppState {
  /** In a browser, files are named relative to the data folder. */
  host: 'desktop' | 'browser';
  /** Main refuses every change from this window. */
  isViewOnly: boolean;
  services: ServiceViews;
  version: string;
  dataFolder: string;
  preferences: Preferences;
  recentProfiles: string[];
  recentRecordings: string[];
  notices: Notice[];
  /** How many alarms of all boards are open or not acknowledged. */
  alarms: number;
  /** With a `problem`, nothing is being written, and it keeps trying. */
  recording: { file: string; since: number; samples: number; boards: string[]; problem?: Message } | null;
  exportFraction: number | null;
}

export const SHORTCUTS = {
  overview: 'mod+B',
  recordings: 'mod+J',
  // A browser keeps these keys with Ctrl for its tabs.
  nextBoard: 'alt+PageDown',
  previousBoard: 'alt+PageUp',
  addBoard: 'mod+K',
  apply: 'mod+Enter',
  openProfile: 'mod+O',
  saveProfile: 'mod+S',
  openRecording: 'mod+shift+O',
  toggleRecording: 'F9',
  exportCsv: 'mod+E',
  preferences: 'mod+,',
  shortcuts: 'F1',
};
export type Command = keyof typeof SHORTCUTS;

export interface BoardSnapshot {
  view: BoardView;
  history: SampleRows;
  historyMegabytes: number;
  /** The last step holds all that the draft changes. The ones before it are for undo. */
  draft: Edit[][];
}

/** What main tells its windows, in order. The first is always a snapshot. */
export type StudioEvent =
  | {
      type: 'snapshot';
      client: string;
      app: AppState;
      boards: BoardSnapshot[];
      marks: Mark[];
      views: Record<string, string>;
    }
  | { type: 'viewRemembered'; key: string; json: string | null }
  | { type: 'app'; app: AppState }
  | { type: 'boardAdded'; snapshot: BoardSnapshot }
  | { type: 'boardChanged'; board: string; changes: Partial<BoardView> }
  | { type: 'boardRemoved'; board: string }
  | { type: 'historyResized'; board: string; megabytes: number }
  | { type: 'samples'; board: string; rows: SampleRows }
  | { type: 'mark'; mark: Mark }
  | { type: 'command'; command: Command };

export const MAX_MARKS = 2000;

/** How a renderer reaches main: through the preload script, or over a WebSocket. */
export interface Connection {
  request(method: string, input: unknown): Promise<Outcome>;
  listen(onEvent: (event: StudioEvent) => void): void;
}
