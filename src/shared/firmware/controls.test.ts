import { expect, test } from 'vitest';
import { fromSteps } from '../channels';
import { parseDecimal } from '../numbers';
import { validateProfile } from '../profile/parse';
import { parseAssignment } from './assignments';
import { counterLoadOf } from './incr3/counter-loads';
import { signedTravel } from './incr3/profile';
import { statusByteFor } from './pwmio18/definition';
import { MODES, MODE_NAMES, valueOfByte } from './pwmio18/modes';
import { definitionOf } from './registry';

const profileOf = (firmware, rest) => validateProfile({ version: 1, firmware, ...rest }, firmware);
const controlsOf = (profile) => definitionOf(profile.firmware).controls(profile);

test.for([{}, { travelPerPulse: 0.005 }, { travelPerPulse: 0.1, reversed: true }, { travelPerPulse: 1e-6 }])(
  'the ends of a counter’s range can be loaded, and read back as they are, with %j',
  (counter) => {
    const profile = profileOf('INCR3', { counters: { 1: counter } });
    for (const { id, range } of controlsOf(profile).filter(({ id }) => id.endsWith('1'))) {
      const ends = [range.min, range.max];
      const counts = ends.map((end) => counterLoadOf(parseAssignment(`${id}=${end}`), profile).value);
      const step = id === 'DIST1' ? signedTravel(profile.counters[1]) : 1;
      expect(counts.map((count) => fromSteps(count, step))).toEqual(ends);
      expect(Math.abs(counts[1] - counts[0])).toBe(2 ** (id === 'REV1' ? 16 : 32) - 1);
    }
  },
);

test('every value of every PWMIO18 mode is taken with the noise of a calculation on it', () => {
  for (const mode of MODE_NAMES.filter((name) => MODES[name].quantity?.unit)) {
    const profile = profileOf('PWMIO18', { channels: { D2: { mode } } });
    const [{ range }] = controlsOf(profile);
    const byteOf = (text) => statusByteFor(parseAssignment(`D2=${text}`), profile.channels.D2);
    expect([range.min, range.max].map((end) => byteOf(`${end}${range.suffix}`))).toEqual([0, 255]);
    for (let byte = 0; byte <= 255; byte++)
      for (const noise of [-6e-14, 6e-14]) {
        const value = valueOfByte(byte, MODES[mode].quantity) + noise;
        expect([byteOf(`${value}${range.suffix}`), byteOf(byte + noise)]).toEqual([byte, byte]);
      }
  }
});

test('noise is forgiven in a profile and in a typed number, but a value between two steps is not', () => {
  const pulseOf = (value) => profileOf('PWMIO18', { channels: { B0: { mode: 'pulse-100ms', value } } });
  expect(pulseOf(0.1 + 0.2).channels.B0.value).toBeCloseTo(0.3);
  expect(() => pulseOf(0.31)).toThrow();
  const texts = ['0.30000000000000004', '2,9999999999999996', '0.3333333333333333', '1e-15'];
  expect(texts.map((text) => parseDecimal(text))).toEqual([0.3, 3, 1 / 3, 1e-15]);
});
