import { expect, test } from 'vitest';
import { AlarmWatch } from './alarm-watch';

const number = (id, fields) => ({ id, name: '', unit: '°C', kind: 'number', ...fields });
const follower = (id, ...follows) => ({ id, name: '', unit: '', kind: 'level', output: { follows } });

function watching(channels, standing) {
  const watch = new AlarmWatch(1000, standing);
  watch.describe(channels, 1000);
  const found = (now, situation) =>
    watch.findings({ now, isLive: true, periodMs: 0, undriven: [], ...situation });
  const named = (now, situation) => found(now, situation).map(({ channel, side }) => `${channel}.${side}`);
  return { watch, found, named };
}

test('a crossing has its label, value, limit and unit, and a failure has only its label', () => {
  const door = { id: 'D', name: '', unit: '', kind: 'level', alarmWhen: 'high' };
  const { watch, found } = watching([
    number('A', { name: 'Boiler', high: 9 }),
    number('B', { low: 3 }),
    door,
  ]);
  watch.take([10, 2, 1], {}, 1000, true);
  expect(found(1000, { undriven: ['B'] })).toEqual([
    { channel: 'A', label: 'A Boiler', side: 'high', value: 10, limit: 9, unit: '°C' },
    { channel: 'B', label: 'B', side: 'low', value: 2, limit: 3, unit: '°C' },
    { channel: 'B', label: 'B', side: 'undriven', value: null, limit: null, unit: '' },
    { channel: 'D', label: 'D', side: 'high', word: { key: 'level.on' }, value: 1, limit: null, unit: '' },
  ]);
});

test('a channel is watched if it has a limit or an output follows it', () => {
  const { named } = watching([number('A', { low: 1 }), number('B'), number('C'), follower('Q', 'B.high')]);
  expect(named(5999)).toEqual([]);
  expect(named(6000)).toEqual(['A.missing', 'B.missing']);
  expect(named(6000, { undriven: ['Q'] })).toEqual(['A.missing', 'B.missing', 'Q.undriven']);
});

test('"no reading" waits for three slow polls', () => {
  const { named } = watching([number('A', { low: 1 })]);
  expect([30_999, 31_000].map((now) => named(now, { periodMs: 10_000 }))).toEqual([[], ['A.missing']]);
});

test('an edit keeps open alarms, and a newly watched channel gets its full time', () => {
  const { watch, named } = watching([number('A', { high: 9, hysteresis: 2 }), number('B')]);
  watch.take([12, NaN], {}, 9000, true);
  watch.describe([number('A', { high: 9, hysteresis: 2 }), number('B', { high: 9 })], 9000);
  expect(named(9000)).toEqual(['A.high']);
  watch.describe([number('A'), number('B', { high: 9 })], 9000);
  expect(named(14_000)).toEqual(['B.missing']);
});

test('a lost board is one alarm after 5 s, and its time away is not held against its channels', () => {
  const { watch, found, named } = watching([number('A', { high: 9 })]);
  expect(named(5999, { isLive: false })).toEqual([]);
  expect(found(6000, { isLive: false })).toEqual([
    { channel: '', label: '', side: 'lost', value: null, limit: null, unit: '' },
  ]);
  expect(named(10_000)).toEqual(['.lost']);
  watch.take([NaN], {}, 20_000, true);
  expect(named(24_999)).toEqual([]);
  watch.take([NaN], {}, 25_000, true);
  expect(named(25_000)).toEqual(['A.missing']);
});

test('a lost board on which nothing is watched is no alarm', () => {
  expect(watching([number('A')]).named(60_000, { isLive: false })).toEqual([]);
});

test("the board's own alarm needs no limit on the PC, and ends with a number", () => {
  const { watch, named } = watching([number('A'), number('B')]);
  watch.take([1, NaN], { B: 'low' }, 1000, true);
  expect(named(9000)).toEqual(['B.board-low']);
  expect(named(9000, { undriven: ['A'] })).toEqual(['B.board-low', 'A.undriven']);
  expect(watch.stateOf('B', 'low', 9000)).toBe(true);
  watch.take([1, 2], {}, 9000, true);
  expect(named(9000)).toEqual([]);
});

test('alarms from before a restart hold until a sample says otherwise', () => {
  const standing = [
    { channel: '', side: 'lost' },
    { channel: 'A', side: 'high' },
    { channel: 'C', side: 'board-high' },
  ];
  const channels = [number('A', { high: 9 }), number('B', { high: 9 }), number('C')];
  const { watch, found, named } = watching(channels, standing);
  expect(named(1000)).toEqual(['.lost', 'A.high', 'C.board-high']);
  expect(found(1000)[1]).toMatchObject({ value: null, limit: 9 });
  watch.take([1, 1, 1], {}, 1000, true);
  watch.describe([...channels.slice(0, 2), number('C', { high: 9 })], 1000);
  expect(named(1000)).toEqual([]);
  expect(watching(channels, standing.slice(1, 2)).named(1000)).toEqual(['A.high']);
});

test('forgotten readings are unknown, and a channel that the board lacks is missing', () => {
  const { watch } = watching([number('A', { high: 9 })]);
  watch.take([10], {}, 1000, true);
  watch.forgetReadings();
  expect(['A', 'Z'].map((id) => watch.stateOf(id, 'high', 1000))).toEqual(['unknown', 'missing']);
});
