import { expect, test } from 'vitest';
import { definitionOf } from '../../shared/firmware/registry';
import { changeRows } from './change-rows';

const profileOf = (firmware, channels) =>
  definitionOf(firmware).profileSchema.parse({ version: 1, firmware, channels });

test('a rule, a sensor and a formula are each one row of words', () => {
  const schedule = [
    { days: ['mon', 'tue', 'wed'], from: '06:00', to: '24:00' },
    { days: ['sun', 'fri'], from: '22:00', to: '02:00' },
  ];
  const plain = profileOf('GPIO18', { B1: { mode: 'output' } });
  const rich = profileOf('GPIO18', {
    B1: { mode: 'output', thermostat: { sensor: 'F1', onAt: 8, offAt: 4 }, schedule, maxOnSeconds: 5400 },
    ADC0: {
      sensor: {
        type: 'table',
        points: [
          [0, 0],
          [5, 100],
        ],
      },
    },
    F1: { formula: 'ADC0 * 2', unit: '°C' },
  });
  const rows = Object.fromEntries(changeRows(plain, rich).map(({ label, after }) => [label, after]));
  expect(rows).toEqual({
    'B1 · Thermostat': 'Cools by F1: on at 8 °C, off at 4 °C',
    'B1 · Times': 'Mon–Wed from 06:00 to 24:00 and Fri, Sun from 22:00 to 02:00 the next day',
    'B1 · Longest time on': '1 h 30 min',
    'ADC0 · Sensor': expect.stringMatching(/^[^{[]*100[^{[]*$/),
    'F1 · Formula': 'ADC0 * 2',
    'F1 · Unit': '°C',
  });
  expect(changeRows(rich, plain).map(({ after }) => after)).toEqual(Array(6).fill('–'));
});
