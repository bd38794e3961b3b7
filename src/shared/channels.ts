import type { Side } from './alarms';
import { message, type Message } from './message';
import { roundTo, tidy } from './numbers';
import { hasRule, levelFor, type OutputSetup } from './outputs';
import type { Pin } from './pins';

/** What a digital channel reads in place of ON and OFF, such as "Closed" and "Open". */
export interface LevelWords {
  on?: string;
  off?: string;
}

/** All that alarms, chart, recorder, export and command line know of a channel. */
export interface ChannelInfo {
  id: string;
  name: string;
  unit: string;
  kind: 'level' | 'number';
  /** Decimals worth showing. */
  decimals: number;
  /** Values are whole multiples of this, so a recording can store small integers. A level with a step is never missing. */
  step?: number;
  /** Always the same number of steps as that channel, so a recording stores only that one. */
  follows?: string;
  /** Changes whenever older values stop being comparable with newer ones. */
  basis?: string;
  /** How to chart a value that is reported as a raw byte. */
  shown?: { factor: number; offset: number; unit: string; decimals: number };
  /** Limits, in the shown unit. */
  high?: number;
  low?: number;
  /** The band on each side of a limit. Without it, twice the resolution. */
  hysteresis?: number;
  /** One step of the sensor, in the shown unit. */
  resolution?: number;
  /** The same at each limit, for a sensor whose steps are not all alike. */
  resolutionAt?: Partial<Record<Side, number>>;
  /** A sensor was set up on it, so a missing reading is a fault even without a limit. */
  hasSensor?: boolean;
  delaySeconds?: number;
  /** The level at which a digital input raises an alarm. */
  alarmWhen?: Side;
  words?: LevelWords;
  /** Set on a digital output. */
  output?: OutputSetup;
}

export const hasCondition = (channel: ChannelInfo, side: Side): boolean =>
  channel[side] !== undefined || channel.alarmWhen === side;
export const isWatched = (channel: ChannelInfo): boolean =>
  hasCondition(channel, 'high') || hasCondition(channel, 'low') || channel.hasSensor === true;
export const isRuled = ({ output }: ChannelInfo): boolean => hasRule(output);

/** A sample's value in the unit that people see, where the channel reports a raw byte. */
export const shownValue = ({ shown }: ChannelInfo, value: number): number =>
  shown ? roundTo(value * shown.factor + shown.offset, shown.decimals) : value;
export const shownUnit = ({ shown, unit }: ChannelInfo): string => shown?.unit ?? unit;

/** As much of a channel as decides what its levels are called. */
export type Worded = Pick<ChannelInfo, 'words'> & { output?: { activeLow: boolean } };

/** A digital channel is on at 1, except for an active-low output. */
export const onLevel = ({ output }: Worded): number => levelFor(true, output?.activeLow);

/** The one word for a level, wherever people read it. Files and scripts get 0 and 1. */
export function levelWord(channel: Worded, level: number): Message {
  const state = level === onLevel(channel) ? 'on' : 'off';
  const own = channel.words?.[state]?.trim();
  return own ? message('plain', { text: own }) : message(`level.${state}`);
}

/** What the alarm on one side of a channel is called: a limit's name, or the word for a digital level. */
export const sideWord = (channel: ChannelInfo | undefined, side: Side): Message =>
  channel?.kind === 'level' ? levelWord(channel, side === 'high' ? 1 : 0) : message(`limit.${side}`);

/** What a driver has to say of a sample's values, by channel: not to be judged yet, or the board's own alarm. */
export type Remarks = Partial<Record<string, 'unsettled' | Side>>;

/** Rows of `[time, value, value, ...]`. Time is in ms since 1970, and a missing value is NaN. */
export type SampleRows = Float64Array;

export function levelChannel(pin: Pin, name: string): ChannelInfo {
  return { id: pin, name, unit: '', kind: 'level', decimals: 0, step: 1 };
}

export const fromSteps = (steps: number, step: number): number => tidy(steps * step);

export const labelOf = ({ id, name }: Pick<ChannelInfo, 'id' | 'name'>): string =>
  name && name !== id ? `${id} ${name}` : id;

export function haveSameMeaning(a: ChannelInfo, b: ChannelInfo): boolean {
  return a.id === b.id && a.kind === b.kind && a.unit === b.unit && a.basis === b.basis;
}
