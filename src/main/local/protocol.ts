import type { Socket } from 'node:net';
import { z } from 'zod';
import { MAX_ADDRESS_LENGTH } from '../../shared/address';
import type { Alarm } from '../../shared/alarms';
import { REQUESTS } from '../../shared/api';
import type { BoardEvent, BoardStatus } from '../../shared/board';
import type { ChannelInfo } from '../../shared/channels';
import type { Rate } from '../../shared/firmware/profile-base';
import type { FirmwareName, Profile } from '../../shared/firmware/registry';
import type { Message } from '../../shared/message';
import type { OutputState } from '../../shared/outputs';

// Both sides send lines of JSON. The client's first is the secret, and each later one a request.

/** The owner shows this often that it is running, so that a client can tell long work from a standstill. */
export const BEAT_MS = 1000;
const MAX_LINE_LENGTH = 4 * 2 ** 20;

const nothing = z.strictObject({});
const atAddress = z.strictObject({ address: z.string().max(MAX_ADDRESS_LENGTH) });

export const LOCAL_REQUESTS = {
  status: nothing,
  connect: REQUESTS.connect.extend({ profile: z.unknown().optional(), id: z.string().optional() }),
  disconnect: atAddress,
  /** Chooses the board that the requests below concern. */
  find: atAddress,
  watch: nothing,
  set: REQUESTS.set.omit({ board: true }),
  fire: z.strictObject({ channel: z.string() }),
  pull: nothing,
  push: z.strictObject({ profile: z.unknown(), eeprom: z.boolean() }),
};
export type LocalMethod = keyof typeof LOCAL_REQUESTS;
export type LocalInput<M extends LocalMethod> = z.infer<(typeof LOCAL_REQUESTS)[M]>;

/** These change what is remembered, so their answer waits for the settings to be saved. */
export const REMEMBERED: LocalMethod[] = ['connect', 'disconnect', 'push', 'set'];

export interface Description {
  address: string;
  profile: Profile;
  channels: ChannelInfo[];
  rate: Rate | null;
  openAlarms: Alarm[];
}

export interface BoardSummary {
  id: string;
  name: string;
  address: string;
  firmware: FirmwareName | null;
  status: BoardStatus;
  /** Samples per second, as achieved. */
  rate: number;
  waiting: string[];
  /** An owner of an earlier release sends none. */
  outputs?: OutputState[];
  alarms: Alarm[];
}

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

export interface LocalResults {
  status: Overview;
  connect: BoardSummary;
  /** What went wrong in parking. */
  disconnect: Message | null;
  /** null if the owner does not hold the address. */
  find: Description | null;
  watch: void;
  /** The pins that it has made outputs. */
  set: string[];
  fire: void;
  pull: Profile;
  push: void;
}

/** What follows `watch`. JSON turns a missing value into null. */
export type StreamFrame =
  | { type: 'description'; description: Description }
  | { type: 'sample'; time: number; values: (number | null)[] }
  | { type: 'gap'; time: number; isLost: boolean }
  | { type: 'event'; event: BoardEvent }
  | { type: 'missed'; count: number; since: number }
  | { type: 'closed' };

export type OwnerFrame =
  | StreamFrame
  | { type: 'beat' }
  /** `unsaved` is why the change that was asked for is not on the disk. */
  | { type: 'done'; value?: unknown; unsaved?: Message }
  | { type: 'refused'; reason: Message };

export function writeLine(socket: Socket, value: unknown): void {
  if (socket.writable) socket.write(`${JSON.stringify(value)}\n`);
}

/** A line that is too long or no JSON, or on which `onLine` throws, ends the connection. */
export function readLines(socket: Socket, onLine: (value: unknown) => void): void {
  let rest = '';
  // Every error is followed by 'close'.
  socket.on('error', () => undefined);
  socket.setEncoding('utf8').on('data', (text: string) => {
    const lines = text.split('\n');
    lines[0] = rest + lines[0]!;
    rest = lines.pop()!;
    try {
      for (const line of lines) if (!socket.destroyed) onLine(JSON.parse(line));
      if (rest.length > MAX_LINE_LENGTH) socket.destroy();
    } catch {
      socket.destroy();
    }
  });
}
