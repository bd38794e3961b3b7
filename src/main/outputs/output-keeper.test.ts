import { describe, expect, test } from 'vitest';
import { gpio18, heater, lamp, pump, pwmio18, relay, temp12 } from '../../../test/support/kept-outputs';
import { Failure } from '../../shared/message';

/** A TEMP12 with a heater and a lamp that are on, and a lamp that is off. */
async function running(fields, heaterFields) {
  const bench = await temp12({ B3: lamp(), B4: heater(heaterFields), B5: lamp() }, {}, fields);
  await bench.read({ C0: true });
  await bench.set('B5=1');
  return bench;
}

describe('a return with "ask"', () => {
  test('switches off what is on, and waits for the answer whatever the readings say', async () => {
    const bench = await running();
    const { keeper } = bench;
    expect([await bench.comeBack(), bench.drives, await bench.read({ C0: true })]).toEqual([
      'B4=0 B5=0',
      false,
      '',
    ]);
    expect([keeper.waiting, keeper.isAsking, keeper.undriven]).toEqual([['B4', 'B5'], true, ['B4']]);
    expect(bench.events).toEqual(['waiting board.outputsWait B4, B5']);
    expect([await bench.answer(true), keeper.waiting, keeper.isAsking]).toEqual(['B4=1 B5=1', [], false]);
  });

  test('"Leave off" stays off, and only the rule can still be restored', async () => {
    const bench = await running();
    await bench.comeBack();
    expect([await bench.answer(false), await bench.read({ C0: true })]).toEqual(['', '']);
    expect([bench.keeper.waiting, bench.keeper.isAsking]).toEqual([['B4'], false]);
    expect(bench.states()[2]).toBe('B5 off: Left off after a reconnect');
    expect(await bench.answer(true)).toBe('B4=1');
  });

  test('setting an output by hand ends its waiting', async () => {
    const bench = await running();
    await bench.comeBack();
    await bench.set('B5=1');
    expect([await bench.read(), bench.keeper.waiting]).toEqual(['', ['B4']]);
  });

  test('an output that was set off needs a question only if it is found on', async () => {
    const bench = await temp12({ B4: lamp({ activeLow: true }) }, { B4: 1 });
    expect([await bench.comeBack(), bench.keeper.isAsking, bench.events]).toEqual(['', false, []]);
    bench.move({ B4: 0 });
    expect([await bench.comeBack(), bench.keeper.isAsking]).toEqual(['B4=1', true]);
  });

  test('port pins are not driven until they are restored, even after "Leave off"', async () => {
    const bench = await gpio18({ B1: relay(), B0: relay({ level: 1 }) });
    await bench.set('B1=1');
    expect([await bench.comeBack(), await bench.answer(false), bench.driver.levels]).toEqual(['', '', {}]);
    expect(await bench.answer(true)).toBe('B0=1 B1=1');
  });

  test('connecting by hand ends the waiting', async () => {
    const bench = await gpio18({ B0: pump() });
    await bench.comeBack();
    await bench.arrive();
    expect(bench.keeper.waiting).toEqual([]);
  });
});

test('a return with "off" is "Leave off" with no question', async () => {
  const bench = await running({ onReconnect: 'off' });
  expect([await bench.comeBack(), bench.keeper.isAsking]).toEqual(['B4=0 B5=0', false]);
  expect([bench.keeper.waiting, bench.states()[2]]).toEqual([['B4'], 'B5 off: Left off after a reconnect']);
});

describe('a return with "restore"', () => {
  test('brings back a level set by hand at once, and a rule only with a new reading', async () => {
    const bench = await running({ onReconnect: 'restore' });
    bench.move({ B4: 0, B5: 0 });
    expect([await bench.comeBack(), bench.drives, bench.states()[2]]).toEqual([
      'B5=1',
      true,
      'B5 on: Set by hand',
    ]);
    expect([bench.keeper.hasWork, await bench.read({ C0: true })]).toEqual([false, 'B4=1']);
  });

  test('leaves a heater on that the board still has on', async () => {
    const bench = await running({ onReconnect: 'restore' });
    expect([await bench.comeBack(), await bench.read({ C0: false })]).toEqual(['', 'B4=0']);
  });

  test('starts a following port pin off, for a rest', async () => {
    const bench = await gpio18({ B0: pump({ minOffSeconds: 60 }), B1: relay() }, { onReconnect: 'restore' });
    await bench.read({ ADC0: true });
    await bench.set('B1=1');
    expect([await bench.comeBack(), bench.driver.levels]).toEqual(['', { B0: 0, B1: 1 }]);
    expect([await bench.read({ ADC0: true }), await bench.after(60_000)]).toEqual(['', 'B0=1']);
  });
});

describe('a reset', () => {
  test('shows as outputs that have fallen, and begins a rest', async () => {
    const bench = await running({ onReconnect: 'restore' }, { minOffSeconds: 60 });
    bench.move({ B4: 0, B5: 0 });
    expect([await bench.read(), bench.events]).toEqual(['B5=1', ['waiting board.outputsChanged B4, B5']]);
    expect([bench.keeper.hasWork, bench.alarms]).toEqual([false, {}]);
    expect([await bench.read({ C0: true }), await bench.after(60_000)]).toEqual(['', 'B4=1']);
  });

  test('holds back what has fallen and every rule, and nothing else', async () => {
    const bench = await running();
    await bench.set('B3=1');
    bench.move({ B5: 0 });
    expect([await bench.read(), bench.keeper.waiting]).toEqual(['B4=0', ['B4', 'B5']]);
  });

  test('that the driver reports holds back what it names and what has changed', async () => {
    const bench = await gpio18({ B0: relay(), B1: relay(), B2: relay() });
    bench.move({ B0: undefined });
    bench.keeper.restorer.onReset(['B1']);
    expect(bench.keeper.waiting).toEqual(['B0', 'B1']);
  });

  test.each([
    ['set', (bench) => bench.set('B3=1')],
    ['apply', (bench) => bench.apply(bench.driver.profile.channels)],
  ])('is not hidden by a %s that comes first', async (_, command) => {
    const bench = await running();
    bench.move({ B4: 0, B5: 0 });
    await command(bench);
    expect(bench.keeper.waiting).toEqual(['B4', 'B5']);
  });
});

describe('a PWMIO18 that falls back to its EEPROM', () => {
  const CHANNELS = { B0: pump(), B1: relay(), B2: { mode: 'pwm', value: 50 } };

  function fallBack({ driver, keeper, profileWith }) {
    const lost = driver.profile;
    driver.hold(profileWith({ B0: pump(), B1: { mode: 'input' }, B2: { mode: 'input' } }));
    keeper.restorer.onReset(['B1', 'B2'], lost);
  }

  async function fallen(fields) {
    const bench = await pwmio18(CHANNELS, fields);
    await bench.set('B1=1');
    fallBack(bench);
    return bench;
  }

  test('gets its settings and levels back on "Restore", also after a second reset and a return', async () => {
    const bench = await fallen();
    fallBack(bench);
    await bench.comeBack();
    expect([bench.keeper.waiting, bench.keeper.isAsking]).toEqual([['B1', 'B2', 'B0'], true]);
    expect([await bench.answer(true), bench.driver.profile.channels.B2.mode]).toEqual(['B1=1', 'pwm']);
    expect([bench.keeper.waiting, bench.keeper.book.waiting.lostSettings]).toEqual([[], undefined]);
  });

  test('keeps what it has on "Leave off"', async () => {
    const bench = await fallen();
    await bench.answer(false);
    expect([bench.driver.profile.channels.B2.mode, bench.keeper.book.inUse]).toEqual(['input', ['B0']]);
    expect(bench.keeper.waiting).not.toContain('B2');
  });

  test('no longer offers the lost settings once others are applied', async () => {
    const bench = await fallen();
    await bench.apply({ B2: { mode: 'input' } });
    expect(bench.keeper.waiting).toEqual([]);
  });

  test('is restored by itself with "restore"', async () => {
    const bench = await fallen({ onReconnect: 'restore' });
    expect([bench.keeper.hasWork, await bench.read(), bench.keeper.hasWork]).toEqual([true, 'B1=1', false]);
    expect([bench.keeper.waiting, bench.events]).toEqual([[], []]);
  });

  test('takes the levels that come back with its settings for no second reset', async () => {
    const bench = await pwmio18({ B1: relay() });
    const { driver, keeper } = bench;
    await bench.apply({ B1: relay({ value: 1 }) });
    const lost = driver.profile;
    driver.hold(bench.profileWith({ B1: relay() }));
    keeper.restorer.onReset(['B1'], lost);
    expect([await bench.answer(true), keeper.waiting, driver.levels]).toEqual(['', [], { B1: 1 }]);
  });

  test('asks, and does not keep trying, if restoring fails', async () => {
    const bench = await pwmio18(CHANNELS, { onReconnect: 'restore' });
    await bench.answer(true);
    fallBack(bench);
    bench.driver.failures.apply = new Failure('link.timeout');
    await bench.read();
    expect([bench.keeper.isAsking, bench.keeper.hasWork]).toEqual([true, false]);
    expect(bench.events).toEqual(['notice link.timeout']);
  });

  test.each([false, true])(
    'while it is connecting is asked about at most once, return: %s',
    async (isReturn) => {
      const bench = await pwmio18(CHANNELS);
      bench.keeper.restorer.prepare({ isReturn, mayBeAnother: false });
      fallBack(bench);
      await bench.keeper.restorer.arrive();
      expect([bench.keeper.isAsking, bench.events.length]).toEqual([true, Number(isReturn)]);
    },
  );
});

describe('parking', () => {
  test('outranks the rule and the least on time, and begins a rest', async () => {
    const fields = { onDisconnect: { B4: 0 } };
    const bench = await running(fields, { minOnSeconds: 600, minOffSeconds: 60 });
    bench.clock.time = 5000;
    expect(bench.keeper.parkingLevels()).toEqual([{ channel: 'B4', value: 0 }]);
    expect(bench.states().slice(1)).toEqual(['B4 off: Its level for disconnecting', 'B5 on: Set by hand']);
    bench.keeper.onParked();
    expect(Object.fromEntries(bench.keeper.book.memories)).toMatchObject({
      B4: { isOn: false, since: 5000 },
      B5: { isOn: true, since: 0 },
    });
  });

  test('reaches outputs that wait on a board that is surely ours', async () => {
    const bench = await running({ onDisconnect: { B5: 1 } });
    await bench.comeBack();
    expect(bench.keeper.parkingLevels()).toEqual([{ channel: 'B5', value: 1 }]);
  });
});

describe('a board that may be another', () => {
  async function doubtful() {
    const channels = { B3: lamp(), B4: heater({ activeLow: true }), B5: heater() };
    const bench = await temp12(channels, {}, { onReconnect: 'restore', onDisconnect: { B3: 0, B4: 1 } });
    await bench.read({ C0: true });
    await bench.comeBack({ mayBeAnother: true });
    return bench;
  }
  const parked = ({ keeper }) => keeper.parkingLevels().map(({ channel }) => channel);

  test('is asked about despite "restore", and no waiting output is driven HIGH until the answer', async () => {
    const bench = await doubtful();
    expect([bench.driver.writes, bench.keeper.isAsking]).toEqual([['B5=0'], true]);
    expect([await bench.comeBack(), bench.keeper.isAsking]).toEqual(['', true]);
    expect(await bench.answer(false)).toBe('B4=1');
  });

  test('is not parked, even after "Leave off"', async () => {
    const bench = await doubtful();
    await bench.answer(false);
    expect(parked(bench)).toEqual([]);
  });

  test('is ours again once it is restored', async () => {
    const bench = await doubtful();
    await bench.answer(true);
    await bench.comeBack();
    expect([bench.keeper.isAsking, parked(bench)]).toEqual([false, ['B3', 'B4']]);
  });

  test('does not park a pin that it has never driven', async () => {
    const bench = await temp12({ B4: heater() }, {}, { onDisconnect: { B5: 1 } });
    await bench.comeBack({ mayBeAnother: true });
    expect(parked(bench)).toEqual([]);
  });

  test('is taken as it is if nothing waits', async () => {
    const bench = await temp12({ B3: lamp() });
    await bench.comeBack({ mayBeAnother: true });
    expect(bench.keeper.book.waiting.mayBeAnother).toBe(false);
  });
});
