import { message, type Message } from './message';

export const SIDES = ['high', 'low'] as const;
export type Side = (typeof SIDES)[number];

/** An alarm that an output can follow, such as "B0.high". */
export type Condition = `${string}.${Side}`;
export const splitCondition = (condition: Condition): [string, Side] =>
  condition.split('.') as [string, Side];

/**
 * The app's own troubles: a recording that has stopped, a nearly full disk, settings that were
 * read only in part, a file that cannot be saved, and a time in which nothing was watched.
 */
export const TROUBLES = ['recording', 'disk', 'settings', 'unsaved', 'gap'] as const;
export type Trouble = (typeof TROUBLES)[number];

/**
 * Beside the two limits: a channel without a reading, a lost board, an output that cannot be
 * driven, the limits that are set on the board itself, a reading that keeps dropping out, and an
 * output that was on for too long.
 */
export const ALARM_KINDS = [
  ...SIDES,
  'missing',
  'lost',
  'undriven',
  'board-high',
  'board-low',
  'dropouts',
  'overtime',
  ...TROUBLES,
] as const;
export type AlarmKind = (typeof ALARM_KINDS)[number];

/** Why an alarm has ended: the reading is back, its settings were changed, it is no longer watched, or it is of the one kind that acknowledging ends. */
export const END_REASONS = ['back', 'changed', 'unwatched', 'acknowledged'] as const;
export type EndReason = (typeof END_REASONS)[number];

export const MAX_COMMENT_LENGTH = 200;
export const MAX_SILENCE_MINUTES = 7 * 24 * 60;

export interface Alarm {
  id: number;
  /** The board's lasting id, and its name when the alarm began. The id of a trouble is empty. */
  boardId: string;
  board: string;
  /** Empty where the alarm concerns the whole board. */
  channel: string;
  label: string;
  side: AlarmKind;
  /** What a digital input read when its level raised the alarm, such as "Open". */
  word?: Message;
  /** The reading that raised it, and the one furthest past the limit, in the shown unit. */
  value: number | null;
  peak: number | null;
  limit: number | null;
  unit: string;
  since: number;
  until: number | null;
  /** Set with `until`, except by earlier releases. */
  reason?: EndReason;
  /** What a trouble is about. */
  detail?: Message;
  acknowledged: boolean;
  acknowledgedAt?: number;
  comment?: string;
  /** Until then, it sends no message. The channel's next alarms of this kind take that over. */
  silencedUntil?: number;
}

const needsAttention = ({ acknowledged, until }: Alarm): boolean => !acknowledged || until === null;

/** The number that stands beside every bell. */
export const countAlarms = (alarms: Alarm[]): number => alarms.filter(needsAttention).length;

export const isSilenced = ({ silencedUntil = 0 }: Alarm, time: number): boolean => time < silencedUntil;

export const isTrouble = (kind: AlarmKind): kind is Trouble => (TROUBLES as readonly string[]).includes(kind);

/** These are entered once they are over, so the journal tells of them only once. */
export const isPastEvent = (kind: AlarmKind): kind is 'settings' | 'gap' =>
  kind === 'settings' || kind === 'gap';

/** Alarms with the same key are the same thing happening again. */
export const alarmKey = ({ boardId, channel, side }: Pick<Alarm, 'boardId' | 'channel' | 'side'>): string =>
  `${boardId} ${channel} ${side}`;

export const alarmName = ({ side, word }: Pick<Alarm, 'side' | 'word'>): Message =>
  word ?? message(`limit.${side}`);

/** Its start in words, or its end once it has ended. Only the reason "back" gives an all-clear. */
export function describeAlarm(alarm: Alarm): Message {
  const { side, label, until, reason, detail } = alarm;
  if (detail && (until === null || isPastEvent(side))) return detail;
  if (isTrouble(side)) return message('trouble.over', { kind: alarmName(alarm) });
  if (reason === 'changed' || reason === 'unwatched') {
    const channel = label || message('alarms.theBoard');
    return message(`alarm.${reason}`, { channel, side: alarmName(alarm) });
  }
  const turn = until === null ? 'raised' : 'cleared';
  return side === 'high' || side === 'low'
    ? message(`alarm.${turn}`, { channel: label, side: alarmName(alarm) })
    : message(`alarm.${side}.${turn}`, { channel: label });
}
