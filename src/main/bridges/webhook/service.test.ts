import { expect, test } from 'vitest';
import { FakeClock } from '../../../../test/support/fake-clock';
import { message } from '../../../shared/message';
import { webhookSettings } from '../../../shared/services/webhook';
import { AlarmJournal } from '../../alarms/journal';
import { notePastTrouble } from '../../alarms/troubles';
import { mount } from '../../storage';
import { Refusal } from './refusal';
import { webhookServiceWith } from './service';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

/** The whole webhook on a fake clock and disk. `answer` throws to refuse a letter. */
function rig(settings = {}, answer = () => {}) {
  const clock = new FakeClock();
  const files = new Map();
  const disk = {
    read(file) {
      if (!files.has(file)) throw Object.assign(new Error(file), { code: 'ENOENT' });
      return files.get(file);
    },
    replace: async (file, text) => void files.set(file, text),
  };
  mount('data', { clock, disk });
  const journal = new AlarmJournal();
  const date = () => clock.wall(clock.now());
  const seen = { clock, journal, date, got: [], tries: [], notices: [], answer };
  const studio = {
    dataFolder: 'data',
    machine: { clock },
    journal,
    settings: { value: { preferences: { language: 'en' } } },
    notify: (_, text) => seen.notices.push(text.key),
    dismissNotice() {},
  };
  const definition = webhookServiceWith(async (_, { headers, body }) => {
    const letter = { ...(body[0] === '{' ? JSON.parse(body) : { message: body }), headers, at: clock.now() };
    seen.tries.push(letter.at);
    seen.answer(letter);
    seen.got.push(letter);
    return 200;
  });
  const configure = (changes) =>
    seen.hook.configure(webhookSettings.parse({ url: 'http://localhost/a', ...settings, ...changes }));
  seen.hook = definition.create(studio);
  configure();
  const fields = { boardId: 'b', board: 'Cellar', side: 'high', value: 9, peak: 9, limit: 5, unit: '°C' };
  return Object.assign(seen, {
    configure,
    begin: (channel) => journal.begin({ ...fields, channel, label: channel, since: date() }).id,
    end: (id, reason = 'back') => journal.end(id, date(), reason),
    events: () => seen.got.map(({ event, channel }) => `${event} ${channel}`),
    async restart(changes) {
      await clock.finish(seen.hook.close());
      seen.hook = definition.create(studio);
      configure(changes);
    },
  });
}

test.for([
  { wavering: 2, remindMinutes: null, most: 110 },
  { wavering: 2, remindMinutes: 1, most: 190 },
  { wavering: 12, remindMinutes: 1, most: 240 },
])(
  "$wavering alarms wavering all day, with reminders at $remindMinutes, leave room in ntfy.sh's 250",
  async ({ wavering, remindMinutes, most }) => {
    const seen = rig({ remindMinutes }, () => {
      if (seen.got.length >= 250) throw new Refusal(429, 'daily message quota reached');
    });
    const channels = Array.from({ length: wavering }, (_, index) => `B${index}`);
    seen.begin('Unheeded');
    while (seen.clock.now() < 23.5 * HOUR) {
      const ids = channels.map(seen.begin);
      await seen.clock.pass(5 * MINUTE);
      const lastWords = channels.map((name) => seen.got.findLast(({ channel }) => channel === name).event);
      expect(lastWords).not.toContain('end');
      for (const id of ids) seen.end(id);
      await seen.clock.pass(5 * MINUTE);
    }
    const evening = seen.clock.now();
    seen.begin('Freezer');
    await seen.clock.pass(1000);
    expect(seen.got.find(({ channel }) => channel === 'Freezer').at).toBe(evening);
    expect(seen.got.length).toBeLessThan(most);
  },
);

test('a refused message blocks no other, also after a restart, and goes to a corrected URL', async () => {
  const seen = rig({}, ({ channel }) => {
    if (channel === 'B0') throw new Refusal(400, 'invalid_payload');
  });
  seen.begin('B0');
  seen.begin('B1');
  await seen.clock.pass(MINUTE);
  await seen.restart();
  seen.begin('B2');
  await seen.clock.pass(HOUR);
  expect([seen.events(), seen.tries.length]).toEqual([['start B1', 'start B2'], 3]);
  expect([seen.notices, seen.hook.view().setAside]).toEqual([['webhook.setAside'], 1]);
  seen.answer = () => {};
  await seen.restart({ url: 'http://localhost/b' });
  await seen.clock.pass(MINUTE);
  expect([seen.events().at(-1), seen.hook.view().setAside]).toEqual(['start B0', 0]);
});

test('a refused all-clear is not sent again once the alarm is back', async () => {
  const seen = rig({}, ({ event }) => {
    if (event === 'end') throw new Refusal(403);
  });
  seen.end(seen.begin('B0'));
  await seen.clock.pass(MINUTE);
  seen.begin('B0');
  seen.answer = () => {};
  await seen.hook.test();
  await seen.clock.pass(MINUTE);
  expect(seen.got.map(({ event }) => event)).toEqual(['start', 'start', 'test']);
});

test('Retry-After is honoured, also by a new alarm and a change of settings', async () => {
  const seen = rig({}, ({ at }) => {
    if (at === 0) throw new Refusal(429, '', 10 * MINUTE);
  });
  seen.begin('B0');
  await seen.clock.pass(MINUTE);
  seen.begin('B1');
  seen.configure({ remindMinutes: 600 });
  await seen.clock.pass(10 * MINUTE);
  expect([seen.tries, seen.notices]).toEqual([[0, 10 * MINUTE, 10 * MINUTE], ['webhook.failing']]);
});

test('reminders keep their pace over a restart, and end with the acknowledgement', async () => {
  const seen = rig({ remindMinutes: 10 });
  seen.begin('B0');
  await seen.clock.pass(15 * MINUTE);
  await seen.restart();
  await seen.clock.pass(10 * MINUTE);
  seen.journal.acknowledge(() => true, seen.date());
  await seen.clock.pass(HOUR);
  expect(seen.got.map(({ event, at }) => `${event} ${at / MINUTE}`)).toEqual([
    'start 0',
    'reminder 10',
    'reminder 20',
  ]);
  expect(seen.got[1].message).toMatch(/^Cellar: B0 is HIGH\. Peak 9 °C, limit 5 °C\. Reminder: open since/);
});

test('restarts do not renew the allowance for reminders', async () => {
  const seen = rig({ remindMinutes: 1 });
  seen.begin('B0');
  for (let hour = 0; hour < 3; hour++) {
    await seen.clock.pass(HOUR);
    await seen.restart();
  }
  expect(seen.got).toHaveLength(1 + 30 + 5);
});

test.for(['end', 'start'])('a silence sends nothing, and then the latest %s', async (last) => {
  const seen = rig({ remindMinutes: 20 });
  const id = seen.begin('B0');
  await seen.clock.pass(MINUTE);
  seen.journal.silence(id, seen.date() + HOUR);
  seen.end(id);
  const next = seen.begin('B0');
  if (last === 'end') seen.end(next);
  await seen.restart();
  await seen.clock.pass(59 * MINUTE);
  expect(seen.got).toHaveLength(1);
  await seen.clock.pass(2 * MINUTE);
  expect(seen.got.slice(1)).toMatchObject([{ event: last, id: next }]);
});

test('a silence also stops what waits for the receiver, until it is ended early', async () => {
  const seen = rig({}, ({ at }) => {
    if (at === 0) throw new Refusal(503);
  });
  const id = seen.begin('B0');
  seen.journal.silence(id, seen.date() + 5 * HOUR);
  await seen.clock.pass(HOUR);
  seen.journal.silence(id, seen.date());
  await seen.clock.pass(1000);
  expect(seen.got).toMatchObject([{ event: 'start', at: HOUR }]);
});

test('a start that waited over a restart is still a start, and the end has its reason', async () => {
  const seen = rig({}, () => {
    throw new Refusal(503);
  });
  seen.end(seen.begin('B0'), 'unwatched');
  await seen.restart();
  seen.answer = () => {};
  await seen.clock.pass(MINUTE);
  const [start, end] = seen.got;
  expect(start).toMatchObject({ reason: null, message: expect.stringContaining('B0 is HIGH') });
  expect(end).toMatchObject({ event: 'end', reason: 'unwatched', text: end.message, content: end.message });
});

test('only a reading that is back looks like an all-clear', async () => {
  const seen = rig({ format: 'text' });
  for (const reason of ['back', 'changed', 'unwatched']) seen.end(seen.begin(reason), reason);
  seen.journal.end(seen.begin('B0'), seen.date(), undefined);
  notePastTrouble(seen.journal, 'gap', message('trouble.gap', { from: 'a', to: 'b' }), seen.date());
  await seen.clock.pass(MINUTE);
  const looksFine = ({ headers, message }) =>
    headers['X-Tags'] !== 'warning' || /no longer HIGH/.test(message);
  expect(seen.got.filter(looksFine)).toEqual([seen.got[1]]);
  expect(seen.got.slice(8)).toMatchObject([{ headers: { 'X-Priority': 'high' } }]);
});

test('plain text is suggested for an ntfy address', () => {
  const seen = rig({ url: 'https://ntfy.example/topic' });
  expect([seen.notices, seen.hook.view().suggestsText]).toEqual([['webhook.suggestTextFlag'], true]);
  seen.configure({ format: 'text' });
  expect(seen.hook.view().suggestsText).toBe(false);
});
