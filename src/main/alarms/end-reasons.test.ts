import { describe, expect, test } from 'vitest';
import { AlarmWatch } from './alarm-watch';

const sensor = (fields) => ({ id: 'A', name: '', unit: '°C', kind: 'number', ...fields });
const pin = (output) => ({ id: 'A', name: '', unit: '', kind: 'level', output });

/** Each step is a channel's description, or a reading of it. The steps are a second apart. */
function after(...steps) {
  const watch = new AlarmWatch(0);
  steps.forEach((step, index) => {
    if (typeof step === 'number') watch.take([step], {}, 1000 * index, true);
    else watch.describe([step], 1000 * index);
  });
  return watch;
}
const why = (watch, side) => watch.whyEnded({ channel: 'A', side, limit: 9, unit: '°C' });

describe.each([
  ['high', 12, 5],
  ['low', 5, 12],
])('a %s alarm', (side, outside, inside) => {
  const limited = (fields) => sensor({ [side]: 9, ...fields });

  test.each([
    ['back', 'the reading returns', [inside]],
    ['back', 'the channel was only renamed', [limited({ name: 'Boiler' }), inside]],
    ['changed', 'its band was edited', [limited({ hysteresis: 1 }), inside]],
    ['back', 'the edit is two readings old', [limited({ hysteresis: 1 }), outside, inside]],
    ['changed', 'its limit has moved', [limited({ [side]: 8 })]],
    ['unwatched', 'its limit is gone', [sensor()]],
    ['unwatched', 'there is no reading', [NaN]],
    ['unwatched', 'its channel is gone', [limited({ id: 'B' })]],
  ])('ends as "%s" if %s', (reason, _, steps) => {
    expect(why(after(limited(), outside, ...steps), side)).toBe(reason);
  });

  test('from before a restart is "back" only with a reading', () => {
    expect([after(limited()), after(limited(), inside)].map((watch) => why(watch, side))).toEqual([
      'unwatched',
      'back',
    ]);
  });

  test('begins only on a reading under the present limit', () => {
    const steps = [limited(), outside, limited({ [side]: 8 }), outside];
    const mayBegin = (count) => after(...steps.slice(0, count)).mayBegin({ channel: 'A', side });
    expect([1, 2, 3, 4].map(mayBegin)).toEqual([false, true, false, true]);
  });
});

test.each(['missing', 'dropouts'])('"%s" is not "back" just because nothing needs the channel', (side) => {
  expect(why(after(sensor({ high: 9 }), 1), side)).toBe('back');
  expect(why(after(sensor({ high: 9 }), 1, sensor()), side)).toBe('unwatched');
});

test("the board's own alarm is back with a reading, without a limit on the PC", () => {
  const watch = after(sensor());
  watch.take([NaN], { A: 'high' }, 1000, true);
  watch.take([1], {}, 2000, true);
  expect(why(watch, 'board-high')).toBe('back');
});

test.each([
  ['undriven', { follows: ['B.high'] }, 'back'],
  ['undriven', { follows: [] }, 'unwatched'],
  ['overtime', { follows: [] }, 'acknowledged'],
  ['overtime', undefined, 'unwatched'],
])('"%s" on the output %j ends as "%s"', (side, output, reason) => {
  expect(why(after(pin(output)), side)).toBe(reason);
});

test('a lost board is "back" only once it has answered, and is still watched', () => {
  const watch = after(sensor({ high: 9 }));
  const reason = () => watch.whyEnded({ channel: '', side: 'lost' });
  watch.findings({ now: 6000, isLive: false, periodMs: 0, undriven: [] });
  expect(reason()).toBe('unwatched');
  watch.take([1], {}, 7000, true);
  expect(reason()).toBe('back');
  watch.describe([sensor()], 7000);
  expect(reason()).toBe('unwatched');
});

test.each([
  ['a number', [sensor({ high: 9 }), 5], 5],
  ['a number after a new name', [sensor({ high: 9 }), 5, sensor({ high: 9, name: 'Room' })], 5],
  ['a number in an earlier unit', [sensor({ high: 9 }), 5, sensor({ high: 9, unit: 'K' })], 'unknown'],
  ['a channel that was not read yet', [sensor()], 'unknown'],
  ['a level', [{ ...pin(), alarmWhen: 'high' }, 1], 'missing'],
  ['a formula that was removed', [sensor({ high: 9 }), 5, sensor({ id: 'B' })], 'missing'],
])("a thermostat's reading of %s", (_, steps, reading) => {
  expect(after(...steps).readingOf('A', 9000)).toBe(reading);
});

test('a sensor that was missing before a return is looked for again first', () => {
  const watch = after(sensor({ high: 9 }), NaN);
  const states = () => [watch.readingOf('A', 9000), watch.stateOf('A', 'high', 9000)];
  expect(states()).toEqual(['missing', 'missing']);
  watch.forgetReadings();
  expect(states()).toEqual(['unknown', 'unknown']);
});
