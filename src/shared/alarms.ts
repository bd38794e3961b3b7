import type { Level } from './pins';
import { message, type Message } from './message';

export const SIDES = ['high', 'low'] as const;
export type Side = (typeof SIDES)[number];
export const WHEN_MISSING = ['hold', 'on', 'off'] as const;
export type WhenMissing = (typeof WHEN_MISSING)[number];

/** An alarm that an output can follow, such as "B0.high". */
export type Condition = `${string}.${Side}`;
export const splitCondition = (condition: Condition): [string, Side] =>
  condition.split('.') as [string, Side];

/** How a digital output is driven. With nothing to follow, it is switched by hand. */
export interface OutputSetup {
  activeLow: boolean;
  follows: Condition[];
  whenMissing: WhenMissing;
  minOnSeconds: number;
  minOffSeconds: number;
  /** The board does not have this pin as a digital output now, so it must not be written. */
  isBlocked?: boolean;
}

export const levelFor = (isOn: boolean, activeLow = false): Level => (isOn === activeLow ? 0 : 1);

/**
 * Beside the two limits: a channel without a reading, a lost board, an output that cannot be
 * driven, and the limits that are set on the board itself.
 */
export const ALARM_KINDS = [...SIDES, 'missing', 'lost', 'undriven', 'board-high', 'board-low'] as const;
export type AlarmKind = (typeof ALARM_KINDS)[number];

export interface Alarm {
  id: number;
  /** The board's lasting id, and its name when the alarm began. */
  boardId: string;
  board: string;
  /** Empty where the alarm concerns the whole board. */
  channel: string;
  label: string;
  side: AlarmKind;
  /** The reading that raised it, and the one furthest past the limit, in the shown unit. */
  value: number | null;
  peak: number | null;
  limit: number | null;
  unit: string;
  since: number;
  until: number | null;
  acknowledged: boolean;
}

export const needsAttention = ({ acknowledged, until }: Alarm): boolean => !acknowledged || until === null;

/** Its start in words, or its end once it has ended. */
export function describeAlarm({ side, label, until }: Alarm): Message {
  const turn = until === null ? 'raised' : 'cleared';
  return side === 'high' || side === 'low'
    ? message(`alarm.${turn}`, { channel: label, side: message(`limit.${side}`) })
    : message(`alarm.${side}.${turn}`, { channel: label });
}
