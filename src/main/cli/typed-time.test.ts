import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { parseTime } from './typed-time';

beforeAll(() => void vi.stubEnv('TZ', 'Europe/Berlin'));
afterAll(() => void vi.unstubAllEnvs());

const utc = (text, edge = 'from') => new Date(parseTime(text, edge).ms).toISOString();

test.each([
  ['2026-10-25', '2026-10-24T22:00:00.000Z'],
  ['25.10.2026', '2026-10-24T22:00:00.000Z'],
  ['25.10.2026 08:00', '2026-10-25T07:00:00.000Z'],
  ['1.3.26, 8:05 Uhr', '2026-03-01T07:05:00.000Z'],
  ['25.10.2026 08:00:01,250', '2026-10-25T07:00:01.250Z'],
  ['2026/7/1 12:30 am', '2026-06-30T22:30:00.000Z'],
  ['2026-07-01 8:00 PM', '2026-07-01T18:00:00.000Z'],
  ['2026-07-01 08:00 UTC', '2026-07-01T08:00:00.000Z'],
  ['2026-10-25 02:30+01', '2026-10-25T01:30:00.000Z'],
  ['29.2.2028', '2028-02-28T23:00:00.000Z'],
])('%s is %s', (text, expected) => expect(utc(text)).toBe(expected));

test.each([
  '2026-03-01T14:30',
  '2026-03-01T14:30z',
  '2026-03-01T24:00',
  '2026-03-01T14:30:59.9999Z',
  '2026-03-01T14:30:00-0530',
  '2026-03-29T02:30+01:00',
  '2026-10-25T02:30',
  '0001-01-01T00:00',
  '9999-12-31T23:59',
])('%s means what ISO 8601 says, as a start and as an end', (text) => {
  expect([parseTime(text, 'from').ms, parseTime(text, 'to').ms]).toEqual([
    Date.parse(text),
    Date.parse(text),
  ]);
});

test('a day as the end counts whole, also when it has 23 or 25 hours', () => {
  const hours = (day) => (parseTime(day, 'to').ms - parseTime(day, 'from').ms) / 3_600_000;
  expect(['2026-03-29', '2026-07-01', '25.10.2026'].map(hours).map(Math.round)).toEqual([23, 24, 25]);
  expect(utc('2026-10-25', 'to')).toBe('2026-10-25T22:59:59.999Z');
});

test('a time that autumn repeats is the first, with the way to write the second', () => {
  expect(parseTime('25.10.2026 02:30', 'to')).toMatchObject({
    ms: Date.parse('2026-10-25T00:30Z'),
    remark: { params: { second: '2026-10-25T02:30+01:00' } },
  });
  expect(parseTime('25.10.2026 03:00', 'to').remark).toBeUndefined();
});

test.each([
  ['2026-09-31T08:00', 'time.noSuchDay'],
  ['2026-02-29T08:00Z', 'time.noSuchDay'],
  ['1.13.2026', 'time.noSuchDay'],
  ['0.1.2026', 'time.noSuchDay'],
  ['2026-03-01 25:00', 'time.noSuchTime'],
  ['2026-03-01 14:00 am', 'time.noSuchTime'],
  ['29.3.2026 02:30', 'time.skipped'],
  ['03/04/2026', 'cli.badTime'],
  ['1.3.202', 'cli.badTime'],
  ['2026-03-01 noon', 'cli.badTime'],
  ['', 'cli.badTime'],
])('"%s" is refused with %s', (text, key) => expect(() => parseTime(text, 'from')).toThrow(key));
