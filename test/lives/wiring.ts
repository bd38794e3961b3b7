import { pinLevelOf } from '../support/pin-log';
import { TERMINAL_NAMES } from '../../src/main/simulator/terminals';
import { scheduleOf, windowOf } from './local-time';

// How a life's three relays and two sensors are wired to each firmware, and how a profile says so.

const VOLTS = { calls: 4, quiet: 1 };
const CELSIUS = { calls: 40, quiet: 20, dead: null };

const portPins = {
  outputs: ['D4', 'D5', 'D7'],
  roles: ['follow', 'hand', 'none'],
  states: ['calls', 'quiet'],
  hasStartLevels: true,
  /** A booting board swallows a request, and the studio waits this long for the reply. */
  deafMs: 700,
  sensors: ['ADC0', 'ADC1'],
  sensorKeys: { high: 2.5 },
  thermostatOn: (sensor) => ({ sensor, onAt: 3, offAt: 2 }),
  prepare: (chip) => (chip.terminals.volts = {}),
  feed: (chip, sensor, state) => (chip.terminals.volts[sensor.replace('ADC', 'C')] = VOLTS[state]),
  /** A relay's driver has a resistor that holds it off. */
  fitRelay: (chip, pin, { activeLow }) => (chip.terminals.volts[pin] = activeLow ? 5 : 0),
  levelOf: pinLevelOf,
  keysOf: ({ role, start }) => (role === 'none' ? {} : { mode: 'output', level: start }),
};

export const WIRINGS = {
  GPIO18: { ...portPins, hidesResets: true },
  INCR3: {
    ...portPins,
    sensors: ['D2', 'D3'],
    sensorKeys: { alarmWhen: 'high' },
    formulas: { F1: { formula: '4 * D2' }, F2: { formula: '4 * D3' } },
    thermostatOn: (sensor) => ({ sensor: { D2: 'F1', D3: 'F2' }[sensor], onAt: 3, offAt: 2 }),
    prepare(chip) {
      for (const encoder of chip.encoders)
        Object.assign(encoder, { shaft: (seconds) => 100 * seconds, indexEvery: undefined });
    },
  },
  PWMIO18: {
    ...portPins,
    roles: ['follow', 'hand'],
    hasStartLevels: false,
    prepare(chip) {
      chip.terminals.volts = {};
      for (const pin of portPins.outputs) chip.eeprom.modes[TERMINAL_NAMES.indexOf(pin)] = 4;
    },
    keysOf: ({ start }) => ({ mode: 'output', value: start }),
  },
  TEMP12: {
    outputs: ['B3', 'B4', 'B5'],
    roles: ['follow', 'hand', 'none'],
    states: ['calls', 'quiet', 'dead'],
    hasStartLevels: false,
    deafMs: 2400,
    sensors: ['C0', 'C1'],
    sensorKeys: { role: 'ds18b20', high: 30 },
    thermostatOn: (sensor) => ({ sensor, onAt: 30, offAt: 25 }),
    prepare: (chip) => (chip.channels[3] = { role: 'output', name: 'HEIZ' }),
    feed: (chip, sensor, state) => (chip.channels[6 + Number(sensor[1])].celsius = CELSIUS[state]),
    levelOf: ({ channels }, pin) => (channels[pin[1]].isOn ? 'high' : 'low'),
    keysOf: ({ role, by = 'alarm', isAuto }) => ({
      role: { follow: by === 'alarm' ? 'alarm' : 'output', hand: 'output', none: isAuto ? 'auto' : 'input' }[
        role
      ],
    }),
  },
};

export const UNUSED = {
  role: 'none',
  activeLow: false,
  start: 0,
  whenMissing: 'hold',
  minOn: 0,
  minOff: 0,
  maxOn: 0,
};
export const offLevel = ({ activeLow }) => Number(activeLow);

/** A plan is a profile in the same words for all firmwares: `{ onReconnect, pins: { D4: { role, … } } }`. */
export function profileFrom(firmware, { onReconnect = 'ask', isStricter, pins }) {
  const { sensors, outputs, keysOf, formulas, thermostatOn } = WIRINGS[firmware];
  const sensorKeys = { ...WIRINGS[firmware].sensorKeys };
  // A reading that calls is past either limit, and a quiet one past neither.
  if (isStricter && sensorKeys.high) sensorKeys.high -= 0.5;
  const channels = { ...Object.fromEntries(sensors.map((sensor) => [sensor, sensorKeys])), ...formulas };
  const onDisconnect = {};
  for (const pin of outputs) {
    const setup = { ...UNUSED, start: Number(pins[pin]?.activeLow ?? 0), ...pins[pin] };
    const { role, by = 'alarm', sensor, window, activeLow, whenMissing, minOn, minOff, maxOn, park } = setup;
    channels[pin] = {
      ...keysOf(setup),
      ...(role !== 'none' && { activeLow, maxOnSeconds: maxOn }),
      ...(role === 'follow' && {
        ...(by === 'alarm' && { follows: [`${sensor}.high`] }),
        ...(by === 'thermostat' && { thermostat: thermostatOn(sensor) }),
        ...(window && { schedule: scheduleOf(window) }),
        whenMissing,
        minOnSeconds: minOn,
        minOffSeconds: minOff,
      }),
    };
    if (role !== 'none' && park !== undefined) onDisconnect[pin] = park;
  }
  return { version: 1, firmware, rate: 2, onReconnect, onDisconnect, channels };
}

export function planFrom({ firmware, onReconnect, onDisconnect, channels }) {
  const { outputs, sensors, sensorKeys, thermostatOn } = WIRINGS[firmware];
  const setupOf = (pin) => {
    const keys = channels[pin] ?? {};
    if (!['output', 'alarm'].includes(keys.mode ?? keys.role))
      return { ...UNUSED, isAuto: keys.role === 'auto' };
    const activeLow = keys.activeLow ?? false;
    const by = keys.follows?.length ? 'alarm' : keys.thermostat ? 'thermostat' : keys.schedule && 'timer';
    return {
      role: by ? 'follow' : 'hand',
      by,
      sensor:
        keys.follows?.[0]?.split('.')[0] ??
        sensors.find((each) => thermostatOn(each).sensor === keys.thermostat?.sensor),
      window: windowOf(keys.schedule),
      maxOn: keys.maxOnSeconds ?? 0,
      activeLow,
      start: keys.level ?? keys.value ?? Number(activeLow),
      whenMissing: keys.whenMissing ?? 'hold',
      minOn: keys.minOnSeconds ?? 0,
      minOff: keys.minOffSeconds ?? 0,
      park: onDisconnect[pin] ?? (keys.thermostat && Number(activeLow)),
    };
  };
  const { high, alarmWhen } = channels[sensors[0]] ?? {};
  const pins = Object.fromEntries(outputs.map((pin) => [pin, setupOf(pin)]));
  return { onReconnect, pins, isStricter: high < sensorKeys.high, isWatched: Boolean(high ?? alarmWhen) };
}

export function describePlan({ onReconnect, isStricter, pins }) {
  const words = Object.entries(pins).map(([pin, setup]) => {
    const {
      role,
      by,
      sensor = '',
      window,
      activeLow,
      start,
      whenMissing,
      minOn,
      minOff,
      maxOn,
      park,
    } = setup;
    if (role === 'none') return `${pin} ${setup.isAuto ? 'auto' : 'unused'}`;
    const job =
      role === 'hand'
        ? `by hand from ${start}`
        : `by ${by} ${sensor} (missing ${whenMissing}, least on ${minOn} s, off ${minOff} s)`;
    const more = [
      window && `in the window that ${window}`,
      maxOn && `at most ${maxOn} s`,
      activeLow && 'active low',
      park !== undefined && `parks at ${park}`,
    ];
    return [`${pin} ${job}`, ...more.filter(Boolean)].join(', ');
  });
  return [`onReconnect ${onReconnect}${isStricter ? ', lower limits' : ''}`, ...words].join('; ');
}
