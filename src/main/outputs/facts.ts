import type { Side } from '../../shared/alarms';
import type { Message } from '../../shared/message';
import type { OutputSetup } from '../../shared/outputs';
import type { Level } from '../../shared/pins';
import type { ConditionState, Reading } from '../alarms/channel-watch';
import type { OutputMemory } from './memory';

/** One alarm that an output follows, as it stands now. */
export interface Cause {
  channel: string;
  /** What its alarm is called. */
  side: Message;
  state: ConditionState;
}

/** A thermostat's sensor, as it reads now. */
export interface Sensed {
  channel: string;
  unit: string;
  reading: Reading;
}

/** Where an output's schedule stands now, and when that changes. */
export interface WindowState {
  isOpen: boolean;
  until?: Message;
}

/** All that an output's level depends on. Times are monotonic. */
export interface Facts {
  setup: OutputSetup;
  memory: OutputMemory;
  causes: Cause[];
  sensed?: Sensed;
  window?: WindowState;
  now: number;
  /** The output's level for disconnecting, once the board is being closed. */
  parkAt?: Level;
  isWaiting: boolean;
  /** Whether its rule has had readings to go by since the board came back. */
  wasInformed: boolean;
}

/** Where rules get their readings from. */
export interface Readings {
  stateOf(channel: string, side: Side): ConditionState;
  readingOf(channel: string): Reading;
}

export const NO_READINGS: Readings = { stateOf: () => 'unknown', readingOf: () => 'unknown' };
