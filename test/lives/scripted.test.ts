import { describe, expect, test } from 'vitest';
import { damageSettings } from './events/stored';
import { Life } from './life';
import { WIRINGS } from './wiring';

/** `script` runs on a board that has been live for 3 s, with a first sensor that calls for its follower. */
async function live(firmware, { resetsOnOpening = true, onReconnect = 'restore', ...setup }, script) {
  const life = new Life(firmware, { resetsOnOpening });
  const [pin, otherPin] = life.wiring.outputs;
  const [sensor] = life.wiring.sensors;
  const first = { role: 'follow', sensor, ...setup };
  const planOf = (pins) => ({ onReconnect, pins });
  const step = async (action, ms = 3000) => {
    action();
    await life.pass(ms);
  };
  const feed = (state, ms) => step(() => life.board.feed(sensor, state), ms);
  const level = (which = pin) => life.board.levels[which];
  const restart = async (end = 'quit') => {
    await step(() => life[end]());
    await step(() => life.start());
  };
  life.start();
  await step(() => life.connectWith(planOf({ [pin]: first, [otherPin]: { role: 'hand' } })));
  await feed('calls');
  let broken;
  try {
    await script({ life, pin, otherPin, sensor, first, planOf, step, feed, level, restart });
  } finally {
    broken = life.end();
    if (broken) expect.fail(broken.story);
  }
}

describe.each(Object.keys(WIRINGS))('%s', (firmware) => {
  test('"Leave off" after a restart is off, also on a board that was not reset', () =>
    live(firmware, { resetsOnOpening: false, onReconnect: 'ask' }, async ({ life, step, level, restart }) => {
      expect(level()).toBe(1);
      await restart();
      await step(() => life.answer(false));
      expect(level()).not.toBe(1);
    }));

  test('a running heater that is moved to another pin leaves the old one off', () =>
    live(firmware, {}, async ({ life, pin, otherPin, first, planOf, step, level }) => {
      await step(() => life.apply(planOf({ [pin]: { role: life.wiring.roles.at(-1) }, [otherPin]: first })));
      expect(level()).not.toBe(1);
      expect(level(otherPin)).toBe(1);
    }));

  test('commands without pause do not keep an output on beyond its longest time', () =>
    live(firmware, { maxOn: 4 }, async ({ life, otherPin, step, level }) => {
      await step(
        () => ['window', 'shell'].forEach((client, index) => life.flood(otherPin, index, 4000, client)),
        3500,
      );
      expect(level()).toBe(0);
      await life.pass(1000);
    }));

  test('an output that was on for too long stays off when it becomes a plain one that starts on', () =>
    live(firmware, { maxOn: 4 }, async ({ life, pin, planOf, step, level }) => {
      await life.pass(3000);
      await step(() => life.apply(planOf({ [pin]: { role: 'hand', start: 1 } })));
      expect(level()).toBe(0);
    }));

  test('a running heater that becomes a plain output goes off', () =>
    live(firmware, {}, async ({ life, pin, planOf, step, level }) => {
      await step(() => life.apply(planOf({ [pin]: { role: 'hand' } })));
      expect(level()).toBe(0);
    }));

  test('a pump whose cause ended while it was unplugged gets no pulse', () =>
    live(firmware, {}, async ({ life, step, feed, level }) => {
      await step(() => life.board.unplug());
      await feed('quiet');
      await step(() => life.board.plugIn(), 5000);
      expect(level()).toBe(0);
    }));

  test.each(['quit', 'kill'])('a rest outlasts a %s', (end) =>
    live(firmware, { minOff: 300 }, async ({ life, feed, level, restart }) => {
      await feed('quiet');
      await feed('calls');
      await restart(end);
      expect(level()).toBe(0);
      await life.pass(295_000);
      expect(level()).toBe(1);
    }),
  );

  test('a board that loses its power begins a rest', () =>
    live(firmware, { minOff: 20 }, async ({ life, step, level }) => {
      await step(() => life.board.unplug());
      await step(() => life.board.plugIn());
      expect(level()).toBe(0);
      await life.pass(20_000);
      expect(level()).toBe(1);
    }));

  test.skipIf(WIRINGS[firmware].hidesResets)('a reset begins a rest', () =>
    live(firmware, { minOff: 20 }, async ({ life, step, level }) => {
      await step(() => life.board.reset());
      expect(level()).not.toBe(1);
      await life.pass(20_000);
      expect(level()).toBe(1);
    }),
  );

  test('a flood of commands does not keep a heater on', () =>
    live(firmware, {}, async ({ life, otherPin, feed, level }) => {
      for (const client of ['window', 'shell']) void life.flood(otherPin, 1, 6000, client);
      await feed('quiet');
      expect(level()).toBe(0);
    }));

  test('a board that one client reconnects as another removes it is not left driven', () =>
    live(firmware, { park: 0 }, async ({ life, step, level }) => {
      await step(() => life.window('disconnect'));
      await step(() => ['reconnect', 'remove'].forEach((method) => life.window(method)));
      expect(life.view).toBeUndefined();
      expect(level()).not.toBe(1);
    }));

  test('a Reconnect that fails is tried again', () =>
    live(firmware, {}, async ({ life, step, level }) => {
      await step(() => life.window('disconnect'));
      life.board.unplug();
      await step(() => life.window('reconnect'), 8000);
      await step(() => life.board.plugIn(), 5000);
      expect(level()).toBe(1);
      expect(life.view.alarms.filter(({ side, until }) => side === 'lost' && until === null)).toEqual([]);
    }));

  test('an Apply that quitting overtakes is parked by its own levels, and remembered', () =>
    live(firmware, {}, async ({ life, pin, first, planOf, step, level }) => {
      const applying = life.apply(planOf({ [pin]: { ...first, park: 0 } }));
      await life.pass(1);
      await step(() => life.quit());
      const { ok } = await applying;
      // A PWMIO18 is still reading its settings for the backup, and gives way.
      expect(ok).toBe(firmware !== 'PWMIO18');
      if (!ok || firmware === 'TEMP12') return;
      expect(level()).toBe(0);
      await step(() => life.start());
      expect(life.view.profile.onDisconnect).toEqual({ [pin]: 0 });
    }));

  test.skipIf(WIRINGS[firmware].hidesResets).each([0, 8, 20])(
    'a reset %i ms into a set of another pin begins a rest too',
    (ms) =>
      live(firmware, { minOff: 20 }, async ({ life, otherPin, step, level }) => {
        await step(() => life.set(otherPin, 1), ms);
        await step(() => life.board.reset(), 6000);
        expect(level()).not.toBe(1);
      }),
  );

  test('a Connect that fails leaves the levels that were set by hand', () =>
    live(firmware, {}, async ({ life, otherPin, first, planOf, step, level }) => {
      await step(() => life.set(otherPin, 1));
      await step(() => life.window('disconnect'));
      await step(() => life.connectWith(planOf({ [otherPin]: first })), 50);
      await step(() => life.board.unplug());
      await step(() => life.board.plugIn(), 5000);
      expect(level(otherPin)).toBe(1);
    }));

  test('setting the clock while the board is off the list cuts no rest', () =>
    live(firmware, { minOff: 60, park: 0 }, async ({ life, step, level }) => {
      await step(() => life.window('remove'));
      await step(() => life.setClock(3_600_000));
      await step(() => life.window('connect', { firmware }));
      expect(life.view.status.state).toBe('live');
      expect(level()).toBe(0);
    }));

  test('a Connect in the moment after the clock was set cuts no rest', () =>
    live(firmware, { minOff: 60, park: 0 }, async ({ life, step, level }) => {
      await step(() => life.window('remove'));
      life.setClock(3_600_000);
      await step(() => life.window('connect', { firmware }));
      expect([life.view.status.state, level()]).toEqual(['live', 0]);
    }));

  test('a board in another socket is not parked on', () =>
    live(firmware, { park: 1 }, async ({ life, step, level }) => {
      await step(() => life.board.unplug());
      await step(() => life.board.plugIn({ elsewhere: true }));
      await step(() => life.quit());
      expect(level()).not.toBe(1);
    }));
});

test('a loose contact does not start a compressor again and again, and raises an alarm', () =>
  live('TEMP12', { whenMissing: 'on', minOff: 300 }, async ({ life, sensor, feed, level }) => {
    for (let count = 0; count < 4; count++) {
      await feed('quiet', 2000);
      await feed('dead', 2000);
      expect(level()).toBe(0);
    }
    expect(life.view.alarms).toContainEqual(expect.objectContaining({ channel: sensor, side: 'dropouts' }));
  }));

test('a sensor that was dead before a restart and is back starts nothing', () =>
  live('TEMP12', { whenMissing: 'on', park: 0 }, async ({ life, step, feed, level }) => {
    await feed('dead', 7000);
    await step(() => life.quit());
    await feed('quiet');
    await step(() => life.start());
    expect(level()).toBe(0);
  }));

test('an active-low heater that a reset left on goes off when it loses its job', () =>
  live('TEMP12', { activeLow: true }, async ({ life, planOf, step, level }) => {
    await step(() => life.board.unplug());
    await step(() => life.board.plugIn({ elsewhere: true }));
    await step(() => life.answer(true));
    await step(() => life.apply(planOf({})));
    expect(level()).toBe(1);
  }));

test('"Leave off" does not vouch for a board in another socket', () =>
  live('TEMP12', {}, async ({ life, pin, otherPin, first, planOf, step, level }) => {
    await step(() => life.apply(planOf({ [pin]: first, [otherPin]: { role: 'hand', park: 1 } })));
    await step(() => life.set(otherPin, 1));
    await step(() => life.board.unplug());
    await step(() => life.board.plugIn({ elsewhere: true }));
    await step(() => life.answer(false));
    await step(() => life.quit());
    expect(level(otherPin)).toBe(0);
  }));

test('restoring a PWMIO18 keeps a level that was set while it waited', () =>
  live('PWMIO18', { onReconnect: 'ask' }, async ({ life, otherPin, step, level }) => {
    await step(() => life.set(otherPin, 1));
    await step(() => life.board.reset());
    await step(() => life.set(otherPin, 0));
    await step(() => life.answer(true));
    expect(level(otherPin)).toBe(0);
  }));

test.each(['GPIO18', 'INCR3'])('%s: a set does not become the start level', (firmware) =>
  live(firmware, { role: 'none' }, async ({ life, pin, step, level }) => {
    await step(() => life.set(pin, 1, 'shell'));
    expect(level()).toBe(1);
    await step(() => life.set(pin, 0, 'shell'));
    await step(() => life.window('disconnect'));
    await step(() => life.window('reconnect'));
    expect(level()).toBe(0);
  }),
);

test('an INCR3 that is reset twice in a row gets its output back both times', () =>
  live('INCR3', { role: 'hand', start: 1 }, async ({ life, step, level }) => {
    await life.pass(100);
    await step(() => life.board.reset(), 900);
    await step(() => life.board.reset());
    expect(level()).toBe(1);
  }));

test('parking an active-low INCR3 output after a reset that nothing showed gives it no pulse', () =>
  live('INCR3', { activeLow: true, park: 1, onReconnect: 'ask' }, async ({ life, step, level }) => {
    await step(() => life.kill());
    await step(() => life.start(), 600);
    await step(() => life.board.reset());
    await step(() => life.window('remove'));
    expect(level()).toBe(1);
  }));

test('the "off" of an active-low heater is not driven again once that level means on', () =>
  live('TEMP12', { activeLow: true }, async ({ life, pin, planOf, step, level }) => {
    await step(() => life.apply(planOf({ [pin]: { role: 'none', isAuto: true } })));
    await step(() => life.apply(planOf({ [pin]: { role: 'hand' } })));
    await step(() => life.window('disconnect'));
    await step(() => life.window('reconnect'));
    expect(level()).toBe(0);
  }));

test('two edits in a row do not pass for the acknowledgement of too long a time on', () =>
  live('GPIO18', { maxOn: 4 }, async ({ life, pin, first, planOf, step, level }) => {
    await life.pass(3150);
    await step(() => [{ role: 'none' }, first].forEach((setup) => life.apply(planOf({ [pin]: setup }))));
    expect(level()).toBe(0);
  }));

test('a PWMIO18 output whose "off" has come to mean on still waits after a reset', () =>
  live('PWMIO18', { onReconnect: 'ask', maxOn: 4 }, async ({ life, pin, planOf, step, level }) => {
    await life.pass(3000);
    await step(() => life.request('acknowledge', {}).then(() => life.board.feed('ADC0', 'quiet')));
    await step(() => life.apply(planOf({ [pin]: { role: 'hand' } })));
    await step(() => life.apply(planOf({ [pin]: { role: 'hand', activeLow: true, start: 0 } })));
    await step(() => life.board.unplug());
    await step(() => life.board.plugIn(), 5000);
    expect(level()).toBe(1);
  }));

test('an override to "on" ends with the terminal\'s job as an output', () =>
  live('TEMP12', {}, async ({ life, pin, planOf, step, level }) => {
    await step(() => life.override(pin, 1, 60));
    await step(() => life.apply(planOf({ [pin]: { role: 'none', isAuto: true } })));
    expect(level()).toBe(0);
  }));

test('an active-low heater that was on for too long stays off when it loses its job', () =>
  live('TEMP12', { activeLow: true, maxOn: 4 }, async ({ life, pin, planOf, step, level }) => {
    await life.pass(3000);
    await step(() => life.apply(planOf({ [pin]: { role: 'none', isAuto: true } })));
    expect(level()).toBe(1);
  }));

test.each([3300, 3600, 3900])(
  'a GPIO18 that is reset %i ms into a longest time of 4 s gets no late pulse',
  (ms) =>
    live('GPIO18', { maxOn: 4 }, async ({ life, step, feed, level }) => {
      await feed('quiet');
      life.board.feed(life.wiring.sensors[0], 'calls');
      while (level() !== 1) await life.pass(10);
      await life.pass(ms);
      await step(() => life.board.reset());
      expect(level()).toBe(0);
    }),
);

test.each(['GPIO18', 'INCR3'])('an override that ends while a %s boots gives no pulse', (firmware) =>
  live(firmware, {}, async ({ life, otherPin, step, level }) => {
    await step(() => life.override(otherPin, 1, 4), 1000);
    await step(() => life.board.unplug(), 2200);
    await step(() => life.board.plugIn(), 5000);
    expect(level(otherPin)).toBe(0);
  }),
);

test('an active-low heater that was left on in another socket goes off when it loses its job', () =>
  live('TEMP12', { activeLow: true }, async ({ life, pin, planOf, step, level }) => {
    await step(() => life.board.unplug());
    await step(() => life.board.plugIn({ elsewhere: true }), 6000);
    expect(level()).toBe(0);
    await step(() => life.apply(planOf({ [pin]: { role: 'none' } })));
    expect(level()).toBe(1);
  }));

test.each(['emptied', 'cut short', 'given a trailing comma', 'given an unknown key'])(
  'a heater is under control again after a kill, with settings that were %s',
  (how) =>
    live('TEMP12', { resetsOnOpening: false }, async ({ life, step, feed, level }) => {
      await step(() => life.kill());
      damageSettings(life, how);
      await feed('quiet');
      expect(level()).toBe(1);
      await step(() => life.start());
      expect([life.view.status.state, level()]).toEqual(['live', 0]);
    }),
);

test('a kill right after Apply takes nothing back, and is reported as a time without watching', () =>
  live('GPIO18', {}, async ({ life, pin, first, planOf, step }) => {
    await step(() => life.apply(planOf({ [pin]: { ...first, minOff: 12 } })).then(() => life.kill()));
    await step(() => life.start());
    expect(life.known.plan.pins[pin].minOff).toBe(12);
    expect((await life.run.shell('status')).value.troubles).toMatchObject([{ side: 'gap' }]);
  }));

test('a full disk is a trouble until it has room, and what it refused is saved then', () =>
  live('GPIO18', {}, async ({ life, pin, first, planOf, step, restart }) => {
    const troubles = async () => (await life.run.shell('status')).value.troubles.map(({ side }) => side);
    life.fillDisk(true);
    await step(() => life.apply(planOf({ [pin]: { ...first, minOff: 12 } })), 61_000);
    expect((await troubles()).sort()).toEqual(['disk', 'unsaved']);
    await step(() => life.fillDisk(false), 62_000);
    expect(await troubles()).toEqual([]);
    await restart('kill');
    expect(life.known.plan.pins[pin].minOff).toBe(12);
  }));

test('an orderly restart is no trouble', () =>
  live('GPIO18', {}, async ({ life, restart }) => {
    await restart();
    expect((await life.run.shell('status')).value.troubles).toEqual([]);
  }));
