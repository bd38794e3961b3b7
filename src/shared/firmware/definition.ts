import type { z } from 'zod';
import type { ChannelInfo } from '../channels';
import type { Message } from '../message';

export type Path = (string | number)[];

/** Something to point out about a profile. An error keeps it from reaching the board. */
export interface Finding {
  severity: 'error' | 'warning';
  path: Path;
  message: Message;
  /** The same with the profile's keys in place of the window's labels, for someone who edits the file. */
  inFile?: Message;
}

/** `B0=1` or `B2=50%`. */
export interface Assignment {
  channel: string;
  value: number;
  unit?: string;
}

/** A channel that can be set from outside: a level, or a number within `range`. */
export interface Control {
  id: string;
  /** In the shown unit. An assignment needs `suffix` to be read in that unit. */
  range?: { min: number; max: number; step: number; suffix: string };
  canFire?: boolean;
}

/** A request with its reply. `decode` gives undefined for a reply of the wrong shape. */
export interface Exchange<T> {
  request: Uint8Array;
  replyLength: number;
  timeoutMs?: number;
  /** It changes nothing even on a board that holds half a request, and so reads it shifted. */
  isShiftProof?: boolean;
  decode(reply: Uint8Array): T | undefined;
}

export interface Protocol {
  requestLength: number;
  replyLength: number;
  /**
   * What a shift does to a poll: it is revealed by an echo or by the reply's shape, it is harmless
   * because the poll is all zeros, or it goes unseen and changes what the board does.
   */
  shift: 'revealed' | 'harmless' | 'unseen';
  /** How long the firmware may work on any request before it answers. */
  workingMs?: number;
  /** A request that is safe to send only after zero bytes went unanswered. */
  lastResortProbe?: Exchange<unknown>;
  /** The meaning of raw bytes, in the datasheet's terms, for the protocol console. */
  explainRequest(request: Uint8Array): string;
  explainReply(reply: Uint8Array): string;
}

export interface FirmwareDefinition<P> {
  protocol: Protocol;
  /** Polls per second unless the user chooses. */
  defaultRate: number;
  /** Whether the profile's channel settings live on the board and can be read from it. */
  configuresBoard: boolean;
  /** The channels that a new chart shows. */
  charted: string[];
  /** The chart starts with all temperatures instead, if there are any. */
  chartsTemperatures?: boolean;
  profileSchema: z.ZodType<P>;
  /** The channel descriptions, as far as the profile alone tells. */
  channelsOf(profile: P): ChannelInfo[];
  review(profile: P): Finding[];
  /** Where it does, whether this setting is one of those. */
  isOnBoard?(path: Path): boolean;
  /** What a board that holds `onBoard` would report after `profile` is applied, if not `profile` itself. */
  resolve?(profile: P, onBoard: P): P;
  /** The channels on which a board that holds `onBoard` differs from `profile`. */
  departures?(profile: P, onBoard: P): string[];
  /** A profile value in words, for a list of changes, where the common wording will not do. */
  describeValue?(path: Path, value: unknown, profile: P): Message | undefined;
  /** The same for the name of a setting, so that it reads as it does on the panel. */
  describeSetting?(path: Path, profile: P): Message | undefined;
  /** The pins that this profile drives. */
  outputs(profile: P): string[];
  /** The pins that can be given a level for disconnecting. */
  switchable(profile: P): string[];
  /** The channels that can be set or fired. */
  controls(profile: P): Control[];
  /** Channels that are the difference of two others, and channels that are running sums. */
  differences?: readonly string[];
  sums?: readonly string[];
  /** Throws a Failure unless the assignment could be carried out, as far as the profile tells. */
  checkAssignment(assignment: Assignment, profile: P): void;
  /** The profile that `upio set` connects with, where naming a pin makes it an output. */
  profileForSet?(profile: P, assignments: Assignment[]): P;
}

export const errorAt = (path: Path, message: Message): Finding => ({ severity: 'error', path, message });
export const warningAt = (path: Path, message: Message): Finding => ({ severity: 'warning', path, message });
