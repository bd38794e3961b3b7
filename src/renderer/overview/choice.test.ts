import { expect, test } from 'vitest';
import { definitionOf } from '../../shared/firmware/registry';
import { validateProfile } from '../../shared/profile/parse';
import { channelsInUse, shownChannels } from './choice';

function shown(firmware, settings, { chosen, change = (channels) => channels } = {}) {
  const profile = validateProfile({ version: 1, firmware, ...settings }, firmware);
  const channels = change(definitionOf(firmware).channelsOf(profile));
  return shownChannels(channels, channelsInUse(channels, profile), chosen).map(({ id }) => id);
}

test('named, limited, ruled and computed channels show, with the sensor of a thermostat, and no others', () => {
  const channels = {
    B1: { mode: 'output', thermostat: { sensor: 'ADC3', onAt: 1, offAt: 2 } },
    D4: { name: 'Door' },
    ADC5: { high: 4 },
  };
  const change = (described) => [...described, { id: 'F1', name: '', unit: '' }];
  expect(shown('GPIO18', { channels }, { change })).toEqual(['B1', 'D4', 'ADC3', 'ADC5', 'F1']);
});

test('a board with nothing set up shows its usual channels, whatever names its firmware gives', () => {
  expect(shown('INCR3', {})).toEqual(['DIST1', 'DIST2', 'DIST3']);
  expect(shown('TEMP12', {})).toEqual(['B0', 'C0', 'C1']);
  const channels = { C3: { mode: 'adc', name: 'C3' } };
  expect(shown('PWMIO18', { channels })).toEqual(['B0', 'ADC0', 'ADC1']);
});

test('a name that several channels borrow shows once', () => {
  expect(shown('INCR3', { counters: { 2: { name: 'Spindle' } } })).toEqual(['DIST2']);
  expect(shown('PWMIO18', { channels: { C0: { mode: 'output', name: 'Lamp' } } })).toEqual(['C0']);
});

test('a name that the board itself reports counts', () => {
  const change = (channels) => channels.map((each) => (each.id === 'B2' ? { ...each, name: 'TRUHE' } : each));
  expect(shown('TEMP12', {}, { change })).toEqual(['B2']);
});

test('a choice replaces the defaults, also an empty one, and unknown channels are left out', () => {
  expect(shown('GPIO18', {}, { chosen: ['D2', 'gone', 'B0'] })).toEqual(['B0', 'D2']);
  expect(shown('GPIO18', {}, { chosen: [] })).toEqual([]);
});
