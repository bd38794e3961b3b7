import { expect, test, vi } from 'vitest';
import { definitionOf } from '../../../shared/firmware/registry';
import { createTranslator } from '../../../shared/locales/translator';
import { AlarmJournal } from '../../alarms/journal';
import { validateProfile } from '../../../shared/profile/parse';
import { mqttSettings, parseBroker } from '../../../shared/services/mqtt';
import { systemClock } from '../../clock';
import { Announcer } from './announcer';
import { AlarmsByBoard } from './board-alarms';
import { readCommand } from './commands';
import { Freshness } from './freshness';

const profileOf = (firmware, rest) => validateProfile({ version: 1, firmware, ...rest }, firmware);

test('"remote" takes only channels that can be set and follow no alarm', () => {
  const channels = { B0: { mode: 'output' }, B1: { mode: 'output', follows: ['ADC0.high'] } };
  expect(profileOf('GPIO18', { channels, remote: ['b0'] }).remote).toEqual(['B0']);
  for (const id of ['B1', 'B2', 'ADC0'])
    expect(() => profileOf('GPIO18', { channels, remote: [id] })).toThrow('remote');
  expect(() => profileOf('INCR3', { remote: ['SPEED1'] })).toThrow('remote');
  expect(() => profileOf('PWMIO18', { channels: { B0: { mode: 'input' } }, remote: ['B0'] })).toThrow(
    'remote',
  );
  expect(profileOf('PWMIO18', { remote: ['B0'] }).remote).toEqual(['B0']);
});

test('ON and OFF respect activeLow, levels do not, and a number takes neither', () => {
  const channels = { B0: { mode: 'output', activeLow: true }, B1: { mode: 'pwm' } };
  const profile = profileOf('PWMIO18', { channels, remote: ['B0', 'B1'] });
  expect(['ON', 'off', 'high', '0'].map((text) => readCommand(profile, 'B0', text).value)).toEqual([
    0, 1, 1, 0,
  ]);
  expect(readCommand(profile, 'B1', '12,5 %')).toEqual({ channel: 'B1', value: 12.5, unit: '%' });
  expect(() => readCommand(profile, 'B1', 'ON')).toThrow('mqtt.needsNumber');
});

test('a broker’s address is read strictly, and a refusal does not repeat it', () => {
  expect(parseBroker('MQTTS://a%20b@[::1]')).toMatchObject({ username: 'a b', host: '::1', port: 8883 });
  for (const url of ['mqtt://a:12/34@host', 'a:b@host'])
    expect(() => parseBroker(url)).toThrow(/^mqtt.passwordInUrl$/);
  for (const url of ['host', 'ws://host', 'mqtt://host:0', 'mqtt://host/?password=x', 'mqtt://%@host'])
    expect(() => parseBroker(url)).toThrow(/^mqtt.badUrl$/);
});

test('after a stall, commands count again only once a new ping has come back and the rest has drained', () => {
  const freshness = new Freshness(0);
  freshness.ask(1000);
  expect([2900, 3100].map((now) => freshness.isFresh(now))).toEqual([true, false]);
  freshness.onAnswer(9000);
  freshness.ask(9001);
  freshness.onAnswer(9002);
  expect([9003, 10_100].map((now) => freshness.isFresh(now))).toEqual([false, true]);
});

test('a slow line is not taken for a silent one, once its pace is known', () => {
  const freshness = new Freshness(0);
  freshness.ask(1000);
  expect(freshness.hasFallenSilent(4500)).toBe(true);
  freshness.onAnswer(5000);
  freshness.ask(6000);
  expect([6100, 10_000, 14_100].map((now) => freshness.hasFallenSilent(now))).toEqual([false, false, true]);
});

test('a board’s alarms are its own, without the app’s troubles', () => {
  const journal = new AlarmJournal();
  const alarms = new AlarmsByBoard(journal);
  const [first, second, open] = ['B0', 'B1', 'B2'].map((channel) =>
    journal.begin({ boardId: 'a', channel, side: 'high', since: 0 }),
  );
  journal.begin({ boardId: '', channel: '', side: 'disk', since: 0 });
  journal.end(second.id, 1, 'back');
  expect(alarms.of('a').open).toEqual([first, open]);
  journal.end(first.id, 2, 'changed');
  expect(alarms.of('a')).toMatchObject({ open: [open], ended: [{ channel: 'B0', reason: 'changed' }] });
});

test('state goes out on change, once a second at most, and as a heartbeat', () => {
  let now = 0;
  vi.spyOn(systemClock, 'now').mockImplementation(() => now);
  const times = [];
  const announcer = new Announcer('a', {
    connection: { publish: (topic) => topic.endsWith('/state') && times.push(now) },
    ledger: { value: { hostId: 'h' }, topicsOf: () => [], add: () => undefined, learn: () => undefined },
    settings: mqttSettings.parse({}),
    translator: createTranslator('en'),
  });
  const profile = profileOf('GPIO18');
  const channels = definitionOf('GPIO18').channelsOf(profile);
  for (; now < 40_000; now += 100)
    announcer.update(
      { time: now, values: [Math.min(now, 1500)], channels, profile },
      { open: [], ended: [] },
    );
  expect(times).toEqual([0, 1000, 2000, 32_000]);
});
