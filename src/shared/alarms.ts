import { message, type Message } from './message';

export const SIDES = ['high', 'low'] as const;
export type Side = (typeof SIDES)[number];

/** An alarm that an output can follow, such as "B0.high". */
export type Condition = `${string}.${Side}`;
export const splitCondition = (condition: Condition): [string, Side] =>
  condition.split('.') as [string, Side];

/**
 * Beside the two limits: a channel without a reading, a lost board, an output that cannot be
 * driven, the limits that are set on the board itself, and a reading that keeps dropping out.
 */
export const ALARM_KINDS = [
  ...SIDES,
  'missing',
  'lost',
  'undriven',
  'board-high',
  'board-low',
  'dropouts',
] as const;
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
