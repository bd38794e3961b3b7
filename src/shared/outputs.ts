import type { Condition } from './alarms';
import type { Message } from './message';
import type { Level } from './pins';
import type { TimeWindow } from './rules/schedule';

export const WHEN_MISSING = ['hold', 'on', 'off'] as const;
export type WhenMissing = (typeof WHEN_MISSING)[number];

/** It heats, or cools if `onAt` is the higher. Between the two values the output stays as it is. */
export interface Thermostat {
  sensor: string;
  onAt: number;
  offAt: number;
}

export const MAX_OVERRIDE_SECONDS = 7 * 86_400;

/** How a digital output is driven. Without a rule, it is switched by hand. */
export interface OutputSetup {
  activeLow: boolean;
  follows: Condition[];
  thermostat?: Thermostat;
  /** Never empty. */
  schedule?: TimeWindow[];
  maxOnSeconds?: number;
  whenMissing: WhenMissing;
  minOnSeconds: number;
  minOffSeconds: number;
  /** The level on connecting. Only a plain port pin has one, since the other boards keep their own. */
  startLevel?: Level;
  /** The board does not have this pin as a digital output now, so it must not be written. */
  isBlocked?: boolean;
}

/** What a digital output is meant to be, and why. */
export interface OutputState {
  channel: string;
  isOn: boolean;
  reason: Message;
  /** Set while an override stands: what it asks for, and its end in ms since 1970. */
  override?: { isOn: boolean; until: number };
  /** It was on for longer than `maxOnSeconds`, and that is not acknowledged yet. */
  isTripped?: boolean;
}

/** Levels by pin. A pin that is not listed is not driven. */
export type Levels = Partial<Record<string, Level>>;

export const levelFor = (isOn: boolean, activeLow = false): Level => (isOn === activeLow ? 0 : 1);
export const isOnAt = (level: Level | undefined, activeLow = false): boolean =>
  level === levelFor(true, activeLow);
export const hasRule = (
  setup: Partial<Pick<OutputSetup, 'follows' | 'thermostat' | 'schedule'>> = {},
): boolean => Boolean(setup.follows?.length || setup.thermostat || setup.schedule?.length);

/** Such as "3 min 20 s", which reads the same in both languages. It rounds up, so it never says "0 s" too soon. */
export function durationText(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  if (seconds < 60) return `${seconds} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  const minutes = Math.ceil(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
