import { message, type Message } from '../../shared/message';
import type { Thermostat } from '../../shared/outputs';
import type { ConditionState } from '../alarms/channel-watch';
import type { Cause, Facts, Sensed, WindowState } from './facts';

/** What a rule asks for, or else the channel whose reading it lacks. */
export type Wish = { isOn: boolean; reason: Message } | { lacks: string; state: 'missing' | 'unknown' };

const inWords = (key: 'reason.holds' | 'reason.holdsNot', { channel, side }: Cause): Message =>
  message(key, { channel, side });

function wishOfAlarms(causes: Cause[]): Wish {
  const first = (state: ConditionState): Cause | undefined => causes.find((cause) => cause.state === state);
  const holding = first(true);
  if (holding) return { isOn: true, reason: inWords('reason.holds', holding) };
  for (const state of ['missing', 'unknown'] as const) {
    const cause = first(state);
    if (cause) return { lacks: cause.channel, state };
  }
  const reason = causes.length > 1 ? message('reason.noneHolds') : inWords('reason.holdsNot', causes[0]!);
  return { isOn: false, reason };
}

export const callsForOn = ({ onAt, offAt }: Thermostat, reading: number): boolean =>
  onAt < offAt ? reading <= onAt : reading >= onAt;

function wishOfThermostat(thermostat: Thermostat, { channel, unit, reading }: Sensed, wasOn: boolean): Wish {
  if (typeof reading !== 'number') return { lacks: channel, state: reading };
  const { onAt, offAt } = thermostat;
  const heats = onAt < offAt;
  const callsForOff = heats ? reading >= offAt : reading <= offAt;
  const isOn = callsForOn(thermostat, reading) || (wasOn && !callsForOff);
  const next = isOn ? offAt : onAt;
  const value = unit ? message('reason.quantity', { value: next, unit }) : next;
  return {
    isOn,
    reason: message(isOn === heats ? 'reason.untilRises' : 'reason.untilFalls', { channel, value }),
  };
}

export const wishOfTimer = ({ isOpen, until }: WindowState): Extract<Wish, { isOn: boolean }> => ({
  isOn: isOpen,
  reason: until ? message('reason.timer', { time: until }) : message('reason.timerAlways'),
});

/** The wish of an output's alarms or thermostat. Undefined if it has neither. */
export function wishOfReadings({ setup, causes, sensed, memory, wasInformed }: Facts): Wish | undefined {
  if (setup.thermostat) return wishOfThermostat(setup.thermostat, sensed!, memory.isOn && wasInformed);
  return causes.length > 0 ? wishOfAlarms(causes) : undefined;
}
