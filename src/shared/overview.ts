import type { Alarm } from './alarms';
import type { BoardView } from './board';
import type { ChannelInfo } from './channels';
import type { Rate } from './firmware/profile-base';
import type { Profile } from './firmware/registry';
import type { Message } from './message';
import type { OutputState } from './outputs';

/** What is needed to understand a board's samples. */
export interface Description {
  address: string;
  profile: Profile;
  channels: ChannelInfo[];
  rate: Rate | null;
  openAlarms: Alarm[];
}

export interface BoardSummary extends Pick<BoardView, 'address' | 'firmware' | 'status' | 'waiting'> {
  id: string;
  name: string;
  /** Samples per second, as achieved. */
  rate: number;
  /** An owner of an earlier release sends none. */
  outputs?: OutputState[];
  alarms: Alarm[];
}

export interface Sample {
  time: number;
  /** A missing value is NaN. */
  values: number[];
  /** The channels as they were when it was taken. */
  channels: ChannelInfo[];
}

/** All that a viewer may know of a board at this moment. */
export interface BoardReport extends BoardSummary, Pick<BoardView, 'channels' | 'diagnostics'> {
  /** null unless the latest sample is fresh. */
  sample: Sample | null;
  /** null before the first sample. */
  sampleAgeMs: number | null;
}

/** What `upio status` shows. */
export interface Overview {
  version: string;
  dataFolder: string;
  boards: BoardSummary[];
  recording: { file: string; since: number; samples: number } | null;
  /** Why a recording that was started is not being written. */
  recordingProblem?: Message;
  services: Partial<Record<string, Message>>;
  /** The app's own that are open, or that are over and not acknowledged. An earlier release sends none. */
  troubles?: Alarm[];
}
