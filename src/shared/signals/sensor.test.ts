import { describe, expect, test } from 'vitest';
import { DEFAULT_REFERENCE, inputOf } from '../firmware/reference';
import { definitionOf } from '../firmware/registry';
import { adcReader, describeVolts, scaleOf } from '../firmware/scale';
import { channelsOf, valuesOf } from '../firmware/temp12/readings';
import { createTranslator } from '../locales/translator';
import { formatProfile } from '../profile/format';
import { parseProfile } from '../profile/parse';
import { SensorCurve } from './sensor-curve';
import { thermometerOf } from './sensor-resistance';
import { describeSensor } from './sensor-words';

const { say } = createTranslator('en');
const INTERNAL = { ...DEFAULT_REFERENCE, source: 'internal' };
const NTC = { type: 'ntc', r25: 10_000, beta: 3977, resistor: 10_000, side: 'ground' };
const rtd = (r0, resistor) => ({ type: 'rtd', r0, resistor, side: 'ground' });
const loop = (shunt) => ({ type: '4-20mA', shunt, from: 0, to: 10 });
const pairs = (text) => text.split(', ').map((pair) => pair.split(' ').map(Number));
const table = (text) => ({ type: 'table', points: pairs(text) });
const ntcThrough = (text) => ({ type: 'ntc', points: pairs(text), resistor: 10_000, side: 'ground' });
const curveOf = (sensor, reference = DEFAULT_REFERENCE) => new SensorCurve(sensor, inputOf(reference));
const read = (sensor, words, reference = DEFAULT_REFERENCE) =>
  words.map(adcReader(scaleOf({ sensor }), reference));
const profileOf = (channels, firmware = 'GPIO18') =>
  parseProfile(
    `{"version": 1, "firmware": "${firmware}",\n"channels": ${JSON.stringify(channels)}}`,
    'p.json',
  );

describe('reference values', () => {
  test.each(pairs('-200 18.52, -100 60.26, 0 100, 50 119.40, 200 175.86, 600 313.71'))(
    'a Pt100 at %d °C has %d Ω',
    (celsius, ohms) => expect(Math.abs(thermometerOf(rtd(100, 1000))(ohms) - celsius)).toBeLessThan(0.02),
  );

  test.each(pairs('0 32554, 10 19872, 25 10000, 50 3605, 85 1070, 100 677'))(
    'three points of an NTCLE100E3103 give %d °C for %d Ω',
    (celsius, ohms) =>
      expect(thermometerOf(ntcThrough('85 1070, 0 32554, 25 10000'))(ohms)).toBeCloseTo(celsius, 1),
  );

  test('its B value alone fits 25 and 85 °C, and is 0.76 K off at 0 °C', () => {
    const celsiusAt = thermometerOf(NTC);
    expect(celsiusAt(10_000)).toBeCloseTo(25, 9);
    expect(celsiusAt(1070)).toBeCloseTo(85, 1);
    expect(celsiusAt(32_554)).toBeCloseTo(0.76, 2);
  });

  test.each([
    [NTC, DEFAULT_REFERENCE, '0.09'],
    [rtd(1000, 1000), DEFAULT_REFERENCE, '1.1'],
    [rtd(1000, 5600), INTERNAL, '0.44'],
    [rtd(100, 1000), DEFAULT_REFERENCE, '3.1'],
  ])('one step at 25 °C of %j', (sensor, reference, kelvins) => {
    const { resolution } = describeVolts(scaleOf({ sensor }), reference);
    expect(resolution.toFixed(kelvins.length - 2)).toBe(kelvins);
  });
});

describe('a missing reading', () => {
  test.each(['ground', 'supply'])('is what an open or shorted divider to %s gives', (side) => {
    for (const sensor of [NTC, rtd(1000, 1000), rtd(100, 1000)])
      expect(read({ ...sensor, side }, [0, 1, 5, 1018, 1022, 1023])).toEqual(Array(6).fill(NaN));
    const faults = [0, 5].map((volts) => curveOf({ ...NTC, side }).faultAt(volts));
    expect(faults).toEqual(side === 'ground' ? ['shorted', 'open'] : ['open', 'shorted']);
    expect(curveOf({ ...NTC, side }).valueAt(side === 'ground' ? 0.4833 : 4.5167)).toBeCloseTo(85, 1);
  });

  test('is what an ADC at its end gives, if the sensor goes on', () => {
    for (const sensor of [rtd(1000, 5600), loop(100), table('0 0, 2 10')])
      expect(read(sensor, [1022, 1023], INTERNAL).map(Number.isNaN)).toEqual([false, true]);
    expect([...read(loop(250), [1023]), ...read(table('0 0, 5 10'), [0, 1023])]).toEqual([10, 0, 10]);
  });

  test('begins at 3.6 and at 21 mA', () => {
    const values = [0, 3.6, 3.68, 4, 12, 20, 20.96, 21].map((mA) => curveOf(loop(200)).valueAt(mA / 5));
    expect(values).toEqual([NaN, NaN, ...[-0.2, 0, 5, 10, 10.6].map((value) => expect.closeTo(value)), NaN]);
  });

  test('begins half a step beyond a table, whose points may come in any order', () => {
    const sensor = table('4.5 0, 0.5 100, 2.5 20');
    expect(read(sensor, [101, 102, 921, 922])).toEqual([NaN, 100, 0, NaN]);
    expect([1.5, 3.5].map((volts) => curveOf(sensor).valueAt(volts))).toEqual([60, 10]);
  });

  test('is what a reference of unknown voltage gives', () => {
    for (const sensor of [NTC, loop(200), table('0 0, 5 1')])
      expect(read(sensor, [500], { ...DEFAULT_REFERENCE, source: 'external' })).toEqual([NaN]);
  });
});

test('factor and offset act on the result, and each limit has its own step', () => {
  const scale = scaleOf({ sensor: NTC, unit: '°F', factor: 1.8, offset: 32, low: 77, high: 212 });
  expect(adcReader(scale, DEFAULT_REFERENCE)(511.5)).toBe(77);
  const { resolutionAt, unit } = describeVolts(scale, DEFAULT_REFERENCE);
  expect([unit, resolutionAt.low, resolutionAt.high]).toEqual([
    '°F',
    expect.closeTo(0.157),
    expect.closeTo(1.03, 1),
  ]);
});

test('another curve is another basis, and tiny values keep their digits', () => {
  const basisOf = (sensor) => describeVolts(scaleOf({ sensor }), DEFAULT_REFERENCE).basis;
  expect(new Set([undefined, NTC, table('0 0, 5 1'), table('0 0, 5 2')].map(basisOf)).size).toBe(4);
  expect(read(table('0 0, 5 1.023e-9'), [7])).toEqual([7e-12]);
});

test('TEMP12 takes a curve of volts only, and subtracts the results', () => {
  const setup = { role: 'adc', sensor: NTC };
  const profile = profileOf({ C0: setup, C1: setup, C2: setup, C3: setup, C4: { sensor: NTC } }, 'TEMP12');
  const cells = Array.from({ length: 16 }, () => ({ kind: 'number', value: 2.5, unit: 'V', decimals: 2 }));
  cells[7].value = 0.48;
  cells[8].value = 5;
  cells[9].unit = '°C';
  const values = valuesOf(cells, profile);
  expect(values.slice(6, 11)).toEqual([25, expect.closeTo(85.25), NaN, NaN, 2.5]);
  expect(values.slice(12, 15)).toEqual([expect.closeTo(-60.25), NaN, NaN]);
  expect([6, 12].map((index) => channelsOf(profile)[index].unit)).toEqual(['°C', '°C']);
  expect(definitionOf('TEMP12').review(profile)).toMatchObject([{ message: { key: 'sensor.needsAdc' } }]);
});

describe('in a profile', () => {
  test.each(['GPIO18', 'PWMIO18'])('of %s, pairs of equal numbers are saved and read', (firmware) => {
    const profile = profileOf({ ADC0: { sensor: table('0 0, 1 1, 5 1') } }, firmware);
    expect(parseProfile(formatProfile(profile), 'p').channels.ADC0.sensor).toEqual(table('0 0, 1 1, 5 1'));
  });

  test('spelling is forgiven', () => {
    const { sensor } = profileOf({ ADC0: { sensor: { Type: '4-20 MA', shunt: '220', from: '0,5', to: 10 } } })
      .channels.ADC0;
    expect(say(describeSensor(sensor))).toBe('4–20 mA for 0.5 to 10, shunt 220 Ω');
  });

  test.each([
    ['ntc', 'Expected an object'],
    [{}, '"type" is missing'],
    [{ type: 'ptc' }, '"ptc" is not allowed'],
    [{ type: 'rtd', r0: 100 }, '"resistor" is missing'],
    [{ ...loop(200), beta: 1 }, '"beta"'],
    [loop(0), 'sensor.shunt'],
    [{ ...loop(200), to: 0 }, 'the same value'],
    [{ ...NTC, beta: undefined }, 'either "r25" and "beta"'],
    [{ ...NTC, ...ntcThrough('0 3, 1 2, 2 1') }, 'either "r25" and "beta"'],
    [ntcThrough('0 3, 1 2'), 'needs 3 entries, and has 2'],
    [ntcThrough('0 100, 25 200, 50 50'), 'resistance that falls'],
    [table('0 0'), '2 to 200 entries'],
    [table('0 0, 1 2 3'), 'needs 2 entries, and has 3'],
    [table('1 0, 1 2'), 'two points at 1 V'],
    [{ type: 'table', points: [1, 2] }, 'Expected a list'],
  ])('%j is refused with its line and cause', (sensor, cause) => {
    let text;
    try {
      profileOf({ ADC0: { sensor } });
    } catch (error) {
      text = say(error.reason);
    }
    expect(text).toContain('line 2');
    expect(text).toContain(cause);
  });

  test.each([
    [{ sensor: loop(220), high: 10 }, []],
    [{ sensor: loop(250) }, ['sensor.shuntHidesShort']],
    [{ sensor: loop(500) }, ['sensor.shuntCutsOff']],
    [{ sensor: table('0 0, 10 1') }, ['sensor.tableCutOff']],
    [{ sensor: rtd(100, 1e6) }, ['sensor.neverReads']],
    [{ sensor: ntcThrough('0 32554, 25 5000, 85 1070') }, ['sensor.ntcMisses']],
    [{ sensor: NTC, high: 80, low: -70 }, ['scale.outOfRange']],
  ])('%j draws the warnings %j', (ADC0, keys) => {
    const findings = definitionOf('GPIO18').review(profileOf({ ADC0 }));
    expect(findings.map(({ message }) => message.key)).toEqual(keys);
  });
});
