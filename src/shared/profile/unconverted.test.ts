import { expect, test } from 'vitest';
import { profileOf, say } from '../../../test/support/rig';
import { reviewUnconverted } from './unconverted';

const FAHRENHEIT = { unit: '°F', factor: 1.8, offset: 32 };
const profileIn = (scale, high) =>
  profileOf('TEMP12', {
    channels: { C0: { role: 'ds18b20', ...scale }, C1: { role: 'ds18b20', ...scale }, DIFF1: { high } },
  });
const warnings = (high) =>
  reviewUnconverted(profileIn({}, 5), profileIn(FAHRENHEIT, high)).map(({ message }) => say(message));

test("warns of a difference's limit that keeps its number in a new unit", () => {
  expect(warnings(5)).toEqual([expect.stringContaining('DIFF1 changes from °C to °F')]);
  expect(warnings(9)).toEqual([]);
});
