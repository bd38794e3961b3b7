import type { Alarm } from './alarms';
import type { ChannelInfo } from './channels';
import type { FirmwareName, Profile } from './firmware/registry';
import type { Message } from './message';
import type { OutputState } from './outputs';

export type BoardStatus =
  | { state: 'connecting' }
  | { state: 'live' }
  /** It was live, and reconnects by itself. */
  | { state: 'lost'; reason: Message }
  /** The first connection failed. */
  | { state: 'failed'; reason: Message }
  | { state: 'closed' };

export interface Diagnostics {
  /** Samples per second over the last seconds. */
  rate: number;
  roundTripMs: number;
  samples: number;
  timeouts: number;
  realignments: number;
  reconnects: number;
}

export interface BoardEvent {
  time: number;
  kind: 'alarm' | 'lost' | 'reconnect' | 'realign' | 'notice' | 'waiting' | 'change' | 'note';
  message: Message;
}

export interface Progress {
  step: Message;
  fraction: number;
}

export interface BoardView {
  id: string;
  /** Unlike `id`, it is the same after a restart. It is known once the profile is. */
  lastingId: string;
  /** What tells it from the other boards in the list. Read it with `boardName`. */
  name?: string;
  address: string;
  status: BoardStatus;
  firmware: FirmwareName | null;
  /** What is in force. For settings that live on the board, it is what the board reported. */
  profile: Profile | null;
  channels: ChannelInfo[];
  /** The firmware's own state, such as Temp12State. */
  detail: unknown;
  /** Outputs or settings that have not come back after a reconnect. */
  waiting: string[];
  /** Whether the user still has to say what happens to those. */
  asking: boolean;
  /** What each digital output is meant to be, and why. Empty unless the board is live. */
  outputs: OutputState[];
  progress: Progress | null;
  /** Its part of the journal, newest first. */
  alarms: Alarm[];
  diagnostics: Diagnostics;
  /** What the board was found to do where its datasheet leaves a choice. */
  traits: Message[];
}

export interface TrafficLine {
  number: number;
  time: number;
  direction: 'tx' | 'rx';
  hex: string;
  /** Empty for bytes that are no whole request or reply. */
  meaning: string;
}

export interface PortInfo {
  path: string;
  description: string;
  /** As "1a86:5523". */
  usbId?: string;
  /** The USB socket. These boards have no serial number, so nothing else tells two apart. */
  location?: string;
  likely: boolean;
}

export const numberedName = (name: string, number = 1): string => (number > 1 ? `${name} (${number})` : name);

export function uniqueName(name: string, taken: Iterable<string>): string {
  const names = new Set(taken);
  let unique = name;
  for (let number = 2; names.has(unique); number++) unique = numberedName(name, number);
  return unique;
}

export const boardName = ({
  name,
  profile,
  firmware,
  address,
}: Pick<BoardView, 'name' | 'profile' | 'firmware' | 'address'>): string =>
  name || profile?.name || firmware || address;
