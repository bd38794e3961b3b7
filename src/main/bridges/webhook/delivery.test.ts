import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { FakeClock } from '../../../../test/support/fake-clock';
import { createTranslator } from '../../../shared/locales/translator';
import { Failure } from '../../../shared/message';
import { BURST, FloodGate, LONGEST_GAP_MS } from './flood-gate';
import { letterOf } from './letter';
import { MAX_BACKLOG, MAX_WAITING, Outbox } from './outbox';
import { parseUrl, post } from './post';
import { waitMsOf, wordsOf } from './refusal';

const HOUR = 3_600_000;
const report = (id, channel = 'B0', until = null) => ({
  alarm: { id, boardId: 'b', board: 'Keller', channel, label: channel, side: 'high', since: 0, until },
  leftOut: 0,
});
const accountedFor = (reports) => reports.reduce((sum, { leftOut }) => sum + 1 + leftOut, 0);

function rig() {
  const clock = new FakeClock();
  const seen = { clock, isDown: false, tries: [], got: [], troubles: [] };
  const outbox = new Outbox({
    clock,
    async deliver(sent) {
      seen.tries.push(clock.now() / 1000);
      if (seen.isDown) throw new Failure('webhook.unknownHost');
      seen.got.push({ ...sent, at: clock.now() });
    },
    isWanted: () => true,
    onChange() {},
    onTrouble: (reason) => seen.troubles.push(reason?.key),
  });
  const gate = new FloodGate({ clock, silenceMs: () => 0, onPass: (passed) => outbox.add(passed) });
  return Object.assign(seen, { outbox, gate });
}

test('it retries within a second, backs off, says so once, and keeps the order', async () => {
  const seen = Object.assign(rig(), { isDown: true });
  for (const id of [1, 2, 3]) seen.outbox.add(report(id, `B${id}`));
  await seen.clock.pass(20_000);
  expect(seen.troubles).toEqual([]);
  await seen.clock.pass(380_000);
  expect(seen.tries).toEqual([0, 1, 3, 7, 15, 31, 63, 127, 247, 367]);
  seen.isDown = false;
  await seen.clock.pass(120_000);
  expect(seen.got.map(({ alarm }) => alarm.id)).toEqual([1, 2, 3]);
  expect(seen.troubles).toEqual(['webhook.unknownHost', undefined]);
  expect(seen.clock.pendingTimers).toBe(0);
});

test('a backlog is bounded, and keeps the last word on every alarm', async () => {
  const seen = Object.assign(rig(), { isDown: true });
  for (let id = 0; id < 1000; id++) seen.outbox.add(report(id, id === 5 ? 'rare' : 'B0'));
  expect(seen.outbox.waiting).toHaveLength(MAX_BACKLOG);
  seen.isDown = false;
  await seen.clock.pass(HOUR);
  const ids = seen.got.map(({ alarm }) => alarm.id);
  expect([ids[1], ids.at(-1), accountedFor(seen.got)]).toEqual([5, 999, 1000]);
  expect(seen.got.filter(({ at }) => at <= 61_000)).toHaveLength(30 + 12);

  for (let id = 0; id < 1100; id++) seen.outbox.add(report(id, `${id}`));
  expect([seen.outbox.waiting.length, accountedFor(seen.outbox.waiting)]).toEqual([MAX_WAITING, 1100]);
});

test('a day of flapping is thinned out, delays no other alarm, and ends with the final state', async () => {
  const { clock, gate, got } = rig();
  for (let id = 0; id < 2880; id++) {
    gate.add(report(id, 'B0', id % 2 ? 1 : null));
    if (id === 1000) gate.add(report(-1, 'rare'));
    await clock.pass(30_000);
  }
  await clock.pass(LONGEST_GAP_MS);
  expect(got.slice(0, BURST).map(({ alarm }) => alarm.id)).toEqual([...Array(BURST).keys()]);
  expect(got.length).toBeLessThan(55);
  expect(got.find(({ alarm }) => alarm.id === -1).at).toBe(1000 * 30_000);
  expect([got.at(-1).alarm.id, accountedFor(got)]).toEqual([2879, 2881]);
});

test('a message is in the language of the reader, and says what was left out and when it happened', () => {
  const alarm = { ...report(1).alarm, value: 91.5, peak: 95.25, limit: 90, unit: '°C' };
  expect(letterOf({ alarm, leftOut: 0 }, createTranslator('de'), 0).message).toBe(
    'Keller: B0 ist HOCH. Messwert 91,5 °C, Grenzwert 90 °C.',
  );
  expect(
    letterOf({ alarm: { ...alarm, until: 1, reason: 'back' }, leftOut: 4 }, createTranslator('en'), HOUR)
      .message,
  ).toMatch(
    /^Keller: B0 is no longer HIGH\. Peak 95\.25 °C, limit 90 °C\. This was at .+\. Earlier messages left out: 4\.$/,
  );
});

test.for([
  'ntfy.sh/topic',
  'ftp://localhost/x',
  'http:///x',
  'http://localhost/a b',
  'http://a:100%@localhost',
])('%s is refused without being quoted', (text) => expect(() => parseUrl(text)).toThrow(/^webhook\.badUrl$/));

test('a receiver that never answers is given up', async () => {
  const server = createServer();
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const clock = new FakeClock();
  const url = parseUrl(`http://127.0.0.1:${server.address().port}`);
  const posting = post(url, { headers: {}, body: 'x' }, clock);
  await once(server, 'request');
  await expect(clock.finish(posting)).rejects.toThrow('webhook.silent');
  expect(clock.now()).toBe(10_000);
});

test.for([
  ['{"code":42908,"http":429,"error":"daily message quota reached"}', 'daily message quota reached'],
  ['<html><title>Error</title><pre>Cannot POST /hush%20topic</pre></html>', 'Cannot POST /…'],
  ['no "hush topic"\n\u001bfor s3cret or t0ken', 'no "…" for … or …'],
  ['x'.repeat(5000), `${'x'.repeat(200)}…`],
  ['null', 'null'],
])("the receiver's words are one short line without the URL (%#)", ([body, words]) =>
  expect(wordsOf(body, new URL('http://me:s3cret@localhost/hush%20topic?id=t0ken'))).toBe(words),
);

test('Retry-After is seconds or a date, and at most a day', () => {
  const headers = ['90', new Date(HOUR).toUTCString(), '9999999999', 'soon', undefined];
  expect(headers.map((header) => waitMsOf(header, 0))).toEqual([90_000, HOUR, 24 * HOUR, 0, 0]);
});

test.for(['end', 'write'])('a refusal carries its words and its pause, after a body by %s', async (how) => {
  const server = createServer((_, response) =>
    response.writeHead(429, { 'Retry-After': '7' })[how]('Slow down'.padEnd(how === 'end' ? 0 : 9000)),
  );
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = parseUrl(`http://127.0.0.1:${server.address().port}`);
  await expect(post(url, { headers: {}, body: 'x' }, new FakeClock())).rejects.toMatchObject({
    isFinal: false,
    waitMs: 7000,
    reason: { params: { status: '429 Too Many Requests', words: 'Slow down' } },
  });
});
