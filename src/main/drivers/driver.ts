import type { Progress } from '../../shared/board';
import type { ChannelInfo, Remarks } from '../../shared/channels';
import type { Assignment, Exchange } from '../../shared/firmware/definition';
import type { Message } from '../../shared/message';
import type { Levels } from '../../shared/outputs';
import type { Link } from '../link/link';

export interface DriverContext<P = never> {
  /** The link of the present connection. A driver outlives it, and so must not keep it. */
  readonly link: Link;
  /** "waiting" is for what the user will also be asked about. */
  notice(message: Message, kind?: 'waiting'): void;
  progress(progress: Progress): void;
  /** The board was reset unasked. The `fallen` pins have left their levels, and it no longer holds `lostSettings`. */
  onReset(fallen: readonly string[], lostSettings?: P): void;
  /** The outputs that are due to go off. A driver that asks must have them off in its next request. */
  dueOff(): Assignment[];
}

/** Turns a reply into values. It is called only once the reply is confirmed, and may then keep state. */
export type PendingSample = (time: number) => number[];

/** One firmware's way to poll, apply and verify. It judges no limit and decides no output. Its methods never run at the same time. */
export interface Driver<P> {
  /** The profile in force. Like `channels`, it is replaced and never changed in place. */
  profile: P;
  readonly channels: ChannelInfo[];
  /** What the digital pins report, or for port pins what they were last given. Replaced, never changed in place. */
  readonly levels: Levels;
  /** What the latest sample says of a channel beside its value, such as an alarm of the board's own. */
  readonly remarks?: Remarks;
  readonly eeprom?: { save(profile: P): Promise<void>; load(): Promise<void> };
  /** Things only this firmware does, by name. */
  readonly actions?: Record<string, (channel: string) => Promise<Message | undefined>>;

  detail(): unknown;
  /** What this board was found to do where its datasheet leaves a choice. */
  traits?(): Message[];
  /** Sums by channel that are to outlast a restart, and the way to give them back before start(). */
  totals?(): Record<string, number> | undefined;
  resumeTotals?(totals: Record<string, number>): void;
  harmless(): Exchange<unknown>;
  /** The first request on a new connection, where zero bytes would drop live outputs. */
  greeting?(): Exchange<unknown> | undefined;
  /** Called before each connection. Port pins get `levels` with its first write. */
  prepare(levels: Levels, wasAway: boolean): void;
  start(): Promise<void>;
  poll(guard: boolean): Promise<PendingSample>;
  /** Catches up after a link fault or a request typed in the console, either of which may have changed the board. */
  recover(cause: 'fault' | 'typed-request'): Promise<void>;
  /** Reads again whatever settings can be read. */
  refresh?(): Promise<void>;
  /** Where levels are among the board's settings: `profile` with its digital outputs at `levels`. */
  withLevels?(profile: P, levels: Levels): P;
  /**
   * Writes `profile`, and gives port pins their `levels` in the same write. Call `levels` as late as
   * possible, since a reset that shows on the way changes them.
   */
  apply(profile: P, levels: () => Levels): Promise<void>;
  /** Checks all, then writes, then reads back. `parking` sets the profile's levels for disconnecting. */
  set(assignments: Assignment[], parking?: boolean): Promise<void>;
}
