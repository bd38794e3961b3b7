import { describe, expect, test } from 'vitest';
import { profileOf, refusalOf } from '../../../test/support/rig';
import { stillRig } from '../../../test/support/still-life';
import { parseAssignment } from '../../shared/firmware/assignments';
import {
  applyProfile,
  checkAssignments,
  loadFromEeprom,
  saveToEeprom,
  sendTyped,
  setChannels,
  setRate,
} from './commands';

const connected = (firmware, profile) => stillRig(firmware, { profile: { rate: 1, ...profile } }).connect();
const RELAY_ON = { channels: { B0: { mode: 'output', value: 1 } } };

describe('set', () => {
  const follower = { mode: 'output', follows: ['ADC0.high'] };
  const profile = profileOf('GPIO18', { channels: { B0: { mode: 'output' }, B1: follower, B2: follower } });

  test.each([
    ['B0=1 B0=0', 'set.twice {"channel":"B0"}'],
    ['B0=1 B2=1', 'follows.notByHand {"channel":"B2"}'],
    ['B0=7', 'B0'],
  ])('refuses %s', (text, reason) => {
    expect(() => checkAssignments(text.split(' ').map(parseAssignment), profile)).toThrow(reason);
  });
});

test('what a firmware lacks is refused by name', async () => {
  const { board, clock, act, backUp } = await connected('GPIO18');
  expect(await refusalOf(clock.finish(loadFromEeprom(board, backUp)))).toMatch(
    /GPIO18.*EEPROM|EEPROM.*GPIO18/,
  );
  expect(await refusalOf(act('toString'))).toBe('GPIO18 has no "toString".');
});

describe('on a PWMIO18', () => {
  test('apply, save and load each take a backup of what the board holds first', async () => {
    const { board, clock, chip } = await connected('PWMIO18');
    const backups = [];
    const backUp = async ({ channels }, reason) => void backups.push([reason, channels.B0.value]);
    await clock.finish(saveToEeprom(board, profileOf('PWMIO18', RELAY_ON), backUp));
    await clock.finish(
      applyProfile(board, profileOf('PWMIO18', { channels: { B0: { mode: 'output' } } }), backUp),
    );
    expect(chip.ram.status[0]).toBe(0);
    await clock.finish(loadFromEeprom(board, backUp));
    expect([chip.ram.status[0], chip.eeprom.status[0]]).toEqual([1, 1]);
    expect(backups.join(' ')).toBe('save,0 apply,1 load,0');
  });

  test('nothing is written if the backup fails', async () => {
    const rig = await connected('PWMIO18');
    rig.backUp = () => Promise.reject(new Error('The disk is full.'));
    await expect(rig.apply(RELAY_ON)).rejects.toThrow('full');
    expect(rig.chip.ram.status[0]).toBe(0);
  });

  test('an action reaches its channel', async () => {
    const rig = await connected('PWMIO18');
    await rig.act('fire', 'B4');
    expect(rig.chip.fired).toEqual({ B4: 1 });
  });

  test('a new rate also holds for the settings that wait to be restored', async () => {
    const rig = await connected('PWMIO18', { onReconnect: 'ask' });
    const { board, clock } = rig;
    await rig.set('B0=1');
    rig.chip.reset(clock.time);
    await clock.until(() => board.view().asking, 5000);
    await clock.finish(setRate(board, 2));
    expect([board.rate, board.intendedProfile]).toMatchObject([2, { rate: 2, ...RELAY_ON }]);
  });

  test('a typed request is checked, and what it changes is no reset', async () => {
    const rig = await connected('PWMIO18');
    const type = (hex) => rig.clock.finish(sendTyped(rig.board, hex));
    await expect(type('zz')).rejects.toThrow('console.notHex');
    await expect(type('00 00')).rejects.toThrow('console.wrongLength {"length":2,"expected":20}');
    await rig.set('B0=1');
    const [switchOn] = rig.sent('S');
    await rig.set('B0=0');
    expect(await type(switchOn)).toMatch(/^53/);
    expect(rig.board.view().outputs[0]).toMatchObject({ isOn: true, reason: { key: 'reason.byHand' } });
    expect([rig.chip.ram.status[0], rig.events]).toEqual([1, []]);
  });
});

test('a command that misses its time is refused then, and is never sent', async () => {
  const rig = await stillRig('GPIO18', { profile: { channels: { D2: { mode: 'output' } } } }).connect();
  const blocking = rig.board.run(() => new Promise((resolve) => rig.clock.after(3000, resolve)));
  const askedAt = rig.clock.now();
  const late = setChannels(rig.board, [{ channel: 'D2', value: 1 }], { withinMs: 500 });
  await expect(rig.clock.finish(late)).rejects.toThrow('board.late');
  expect(rig.clock.now() - askedAt).toBeLessThan(1000);
  await rig.clock.finish(blocking);
  await rig.nextSamples(2);
  expect(rig.board.driver.levels.D2).toBe(0);
});

test.each([
  [300, 'It was not refused.', 1],
  [700, 'board.late', 0],
])(
  'a command with 500 ms to live, after the computer has slept for %i ms: %s',
  async (ms, outcome, level) => {
    const { board, clock } = await connected('GPIO18', { channels: { D2: { mode: 'output' } } });
    void board.run(async () => {
      await Promise.resolve();
      clock.epoch += ms;
    });
    const command = setChannels(board, [{ channel: 'D2', value: 1 }], { withinMs: 500 });
    const ended = await clock.finish(command).then(
      () => 'It was not refused.',
      ({ message }) => message.trim(),
    );
    expect([ended, board.driver.levels.D2]).toEqual([outcome, level]);
  },
);

describe('a "set" that may make outputs', () => {
  const channels = { B0: { mode: 'output' }, D7: { mode: 'pullup' } };
  const set = ({ board, clock }, ...texts) =>
    clock.finish(setChannels(board, texts.map(parseAssignment), { makesOutputs: true }));

  test('gives a free pin its level, but not as the level to start with', async () => {
    const rig = await connected('GPIO18', { channels });
    expect(await set(rig, 'B0=1', 'B1=1')).toEqual(['B1']);
    const { levels, profile } = rig.board.driver;
    expect(levels).toMatchObject({ B0: 1, B1: 1 });
    expect([profile.channels.B1.mode, profile.channels.B1.level ?? 0]).toEqual(['output', 0]);
    expect(rig.events).toEqual([expect.stringMatching(/^Settings changed: B1/)]);
    expect(await set(rig, 'B1=0')).toEqual([]);
  });

  test('refuses a pin that is set up as an input', async () => {
    const rig = await connected('GPIO18', { channels });
    await expect(set(rig, 'B0=1', 'D7=1')).rejects.toThrow('owner.isInput {"channel":"D7"}');
    expect(rig.board.driver.levels.B0).toBe(0);
  });

  test('does not go on driving a pin that is shorted', async () => {
    const rig = await connected('GPIO18', { channels });
    const before = rig.board.driver.profile;
    rig.chip.terminals.shorted = { B1: 0 };
    await expect(set(rig, 'B1=1')).rejects.toThrow('set.readBack');
    expect(rig.board.driver.profile).toEqual(before);
  });
});

test('a timer is named as the reason why its output cannot be set', () => {
  const channels = { B0: { mode: 'output', schedule: [{ from: '06:00', to: '07:00' }] } };
  const profile = profileOf('GPIO18', { channels });
  expect(() => checkAssignments([parseAssignment('B0=1')], profile)).toThrow('rule.notByHand');
});
