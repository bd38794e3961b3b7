import { expect, test } from 'vitest';
import {
  PLAIN_READOUT,
  hasOrigins,
  positionOf,
  readoutSchema,
  withFrameConfirmed,
  withHalf,
  withNewDatum,
  withOtherMode,
  withPosition,
  withoutDatum,
} from './readout';

const at = (counts, setup = {}, frame = 'first', shift = 0) => ({
  id: '1',
  counts,
  frame,
  shift,
  setup: { unit: 'mm', travelPerPulse: 0.005, reversed: false, indexWired: false, ...setup },
});
function shown(readout, axis) {
  const { from, value, decimals, unit, doubt } = positionOf(readout, axis);
  return doubt ? `${doubt} ${value}` : `${from} ${value.toFixed(decimals)} ${unit}`;
}
const vice = withNewDatum(PLAIN_READOUT, 'Vice', [at(2000)]);
const inches = { ...PLAIN_READOUT, lengthUnit: 'in' };

test('INC and ABS keep their own zeros', () => {
  const inc = withOtherMode(vice, at(3000));
  const abs = withOtherMode(inc, at(3100));
  expect(
    [inc, abs, withOtherMode(abs, at(3200)), withoutDatum(abs, 'Vice')].map((one) => shown(one, at(3400))),
  ).toEqual(['increment 2.000 mm', 'datum 7.000 mm', 'increment 2.000 mm', 'counter 17.000 mm']);
});

test.each([false, true])('half finds the centre, with reversed %s', (reversed) => {
  const zeroed = withPosition(PLAIN_READOUT, at(-400, { reversed }), 0);
  expect(positionOf(withHalf(zeroed, at(1000, { reversed })), at(300, { reversed })).value).toBe(0);
});

test('half of an odd count keeps its fraction, and never moves the counter', () => {
  const axis = at(7, { travelPerPulse: 1 });
  expect(shown(withHalf(PLAIN_READOUT, axis), axis)).toBe('increment 3.5 mm');
});

test('only lengths are converted, with decimals that show one count', () => {
  expect(shown(inches, at(5081))).toBe('counter 1.0002 in');
  expect(shown(inches, at(10, { unit: '°', travelPerPulse: 0.36 }))).toBe('counter 3.60 °');
  const metric = { ...PLAIN_READOUT, lengthUnit: 'mm' };
  expect(shown(metric, at(2000, { unit: 'Zoll', travelPerPulse: 0.001 }))).toBe('counter 50.80 mm');
});

test('a preset is taken in the unit that is shown', () => {
  const preset = withPosition(inches, at(123), 2);
  expect(shown({ ...preset, lengthUnit: 'mm' }, at(123))).toBe('increment 50.800 mm');
});

test('a datum gives no position in another frame until that is confirmed', () => {
  const stored = readoutSchema.parse(JSON.parse(JSON.stringify(vice)));
  const both = withNewDatum(withNewDatum(stored, 'Older', [at(0, {}, 'older')]), 'Stop', [at(4000)]);
  const axis = at(2200, {}, 'second');
  expect(shown(both, axis)).toBe('moved NaN');
  expect(withHalf(both, axis)).toBe(both);
  const confirmed = withFrameConfirmed(both, axis);
  expect(['Stop', 'Vice', 'Older'].map((datum) => shown({ ...confirmed, datum }, axis))).toEqual([
    'datum -9.000 mm',
    'datum 1.000 mm',
    'moved NaN',
  ]);
});

test.each([false, true])('datums and INC move along with a load, with reversed %s', (reversed) => {
  const datum = withNewDatum(PLAIN_READOUT, 'Vice', [at(2000, { reversed }, 'first', 50)]);
  const inc = withOtherMode(datum, at(2400, { reversed }, 'first', 50));
  const zeroed = at(0, { reversed }, 'first', 3050);
  expect([datum, inc].map((one) => positionOf(one, zeroed).value)).toEqual(reversed ? [-5, -3] : [5, 3]);
  expect(hasOrigins(datum, zeroed)).toBe(true);
  expect(hasOrigins(datum, at(0, { reversed }, 'second'))).toBe(false);
});

test('datums from before and after a load keep their distance when the zero is kept', () => {
  const both = withNewDatum(vice, 'Stop', [at(1000, {}, 'first', 3000)]);
  const axis = at(0, {}, 'second', 77);
  const confirmed = withFrameConfirmed({ ...both, datum: 'Vice' }, axis);
  expect(['Vice', 'Stop'].map((datum) => shown({ ...confirmed, datum }, axis))).toEqual([
    'datum -10.000 mm',
    'datum -20.000 mm',
  ]);
});

test.each([{ reversed: true }, { travelPerPulse: 0.01 }, { unit: 'cm' }])('%o needs a new zero', (setup) => {
  const axis = at(2000, setup);
  expect(shown(withFrameConfirmed(vice, axis), axis)).toBe('rescaled NaN');
  expect(positionOf(withPosition(vice, axis, 0), axis).value).toBe(0);
});

test('an axis with an index shows its counter, and one without a reading gets no zero', () => {
  expect(shown(vice, at(100, { indexWired: true }))).toBe('counter 0.500 mm');
  expect(shown(withNewDatum(PLAIN_READOUT, 'Blind', [at(NaN)]), at(5))).toBe('unset NaN');
});
