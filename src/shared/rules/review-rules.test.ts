import { expect, test } from 'vitest';
import { say } from '../../../test/support/rig';
import { definitionOf } from '../firmware/registry';
import { parseProfile } from '../profile/parse';
import { parkingOf } from './parking';

const read = (firmware, channels, rest) =>
  parseProfile(JSON.stringify({ version: 1, firmware, onReconnect: 'restore', channels, ...rest }), 'a.json');
const thermostat = { sensor: 'ADC0', onAt: 1, offAt: 2 };

test.each([
  [{ thermostat: { ...thermostat, offAt: 1 } }, 'different values for on and off'],
  [{ thermostat: { ...thermostat, sensor: 'D2' } }, 'needs a channel that measures'],
  [{ thermostat: { ...thermostat, sensor: 'F3' } }, 'F3 is not set up as one'],
  [{ thermostat: { sensor: 'ADC0', onAt: 1 } }, '"offAt"'],
  [{ thermostat, follows: ['ADC0.high'] }, 'not both'],
  [{ schedule: [{ from: '6 h', to: '07:00' }] }, '"6 h" in the timer of B0 is no time of day'],
  [{ schedule: [{ from: '24:00', to: '07:00' }] }, 'no time of day'],
  [{ schedule: [{ from: '7:00', to: '07:00' }] }, 'begins and ends at 7:00'],
  [{ schedule: [{ days: [], from: '06:00', to: '07:00' }] }, 'has no day'],
  [{ schedule: [{ days: ['monday'], from: '06:00', to: '07:00' }] }, 'mon'],
])('refuses %j', (keys, cause) => {
  let refusal = '';
  try {
    read('GPIO18', { B0: { mode: 'output', ...keys } });
  } catch (error) {
    refusal = say(error.reason);
  }
  expect(refusal).toContain(cause);
});

test.each([
  ['GPIO18', { B0: { thermostat } }, 'is not set up as an output that can obey it'],
  ['GPIO18', { B0: { maxOnSeconds: 5 } }, '"Longest time on" has no effect on B0'],
  [
    'GPIO18',
    { B0: { mode: 'output', schedule: [{ from: '1:00', to: '2:00' }], whenMissing: 'on' } },
    '"While a reading is missing" has no effect',
  ],
  [
    'GPIO18',
    { B0: { mode: 'output', thermostat, minOnSeconds: 9, maxOnSeconds: 9 } },
    'every start ends in an alarm',
  ],
  [
    'TEMP12',
    { B0: { schedule: [{ from: '1:00', to: '2:00' }] } },
    'is not set up as an output that can obey it',
  ],
  [
    'TEMP12',
    {
      C0: { high: 3 },
      B0: { role: 'alarm', follows: ['C0.high'], thermostat: { ...thermostat, sensor: 'C0' } },
    },
    'can obey it',
  ],
])('warns of what has no effect on %s: %j', (firmware, channels, warning) => {
  const findings = definitionOf(firmware).review(read(firmware, channels));
  expect(findings.map(({ message }) => say(message))).toEqual([expect.stringContaining(warning)]);
});

test.each([
  ['GPIO18', 'B0', { mode: 'output' }, 'ADC0'],
  ['PWMIO18', 'B0', { mode: 'output' }, 'ADC0'],
  ['TEMP12', 'B0', { role: 'output' }, 'C0'],
  ['INCR3', 'D4', { mode: 'output' }, 'RPM1'],
])(
  'a thermostat on %s goes off unwatched, unless the profile says otherwise',
  (firmware, pin, keys, sensor) => {
    const heater = { ...keys, activeLow: true, thermostat: { ...thermostat, sensor } };
    const outputOf = (profile) =>
      definitionOf(firmware)
        .channelsOf(profile)
        .find(({ id }) => id === pin).output;
    const plain = read(firmware, { [pin]: heater });
    expect([outputOf(plain).whenMissing, parkingOf(plain)]).toEqual(['off', { [pin]: 1 }]);
    const chosen = read(
      firmware,
      { [pin]: { ...heater, whenMissing: 'hold' } },
      { onDisconnect: { [pin]: 0 } },
    );
    expect([outputOf(chosen).whenMissing, parkingOf(chosen)]).toEqual(['hold', { [pin]: 0 }]);
  },
);
