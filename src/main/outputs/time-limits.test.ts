import { describe, expect, test } from 'vitest';
import {
  gpio18,
  heater,
  keptOutputs,
  lamp,
  pump,
  pwmio18,
  relay,
  temp12,
} from '../../../test/support/kept-outputs';

const RESTORE = { onReconnect: 'restore' };
const trips = ({ keeper: { limits, setups } }) => limits.tripOverdue(setups.limited, setups);

describe('a longest time on', () => {
  test('ends on the millisecond, and the output stays off once it is acknowledged', async () => {
    const bench = await gpio18({ B0: relay({ maxOnSeconds: 5 }) });
    await bench.set('B0=1');
    await bench.after(4999);
    expect(trips(bench)).toBe(false);
    await bench.after(1);
    expect([trips(bench), await bench.read()]).toEqual([true, 'B0=0']);
    expect(bench.states()).toEqual(['B0 off: On for too long, and not acknowledged']);
    expect(bench.keeper.states[0].isTripped).toBe(true);
    await expect(bench.set('B0=1')).rejects.toThrow('overtime.refused {"channel":"B0"}');
    await expect(bench.override('B0', 1)).rejects.toThrow('overtime.refused {"channel":"B0"}');
    bench.keeper.limits.release('B0');
    expect([await bench.read(), bench.states()]).toEqual([
      '',
      ['B0 off: Switched off after its longest time on'],
    ]);
    expect(bench.keeper.states[0]).not.toHaveProperty('isTripped');
  });

  test('counts from now for a heater that is found on', async () => {
    const bench = await temp12({ B4: heater({ maxOnSeconds: 5 }) }, { B4: 1 });
    expect(trips(bench)).toBe(false);
    await bench.after(5000);
    expect(trips(bench)).toBe(true);
  });

  test('is not running for an output whose level is unknown', async () => {
    expect(trips(await temp12({ C0: lamp({ maxOnSeconds: 5 }) }))).toBe(false);
  });

  test('that ran out while the board was away keeps a port pin off in the first request', async () => {
    const limit = { maxOnSeconds: 5 };
    const bench = await gpio18({ B0: relay(limit), B1: pump(limit), B2: relay() }, RESTORE);
    await bench.set('B0=1', 'B2=1');
    await bench.read({ ADC0: true });
    bench.clock.time += 5000;
    await bench.comeBack();
    expect([bench.driver.levels, bench.keeper.limits.tripped]).toEqual([{ B0: 0, B1: 0, B2: 1 }, ['B0']]);
  });

  test('is no alarm for a terminal that is found off on its return', async () => {
    const bench = await temp12({ B4: lamp({ maxOnSeconds: 5 }) });
    await bench.set('B4=1');
    bench.move({ B4: 0 });
    bench.clock.time += 5000;
    await bench.comeBack();
    expect([trips(bench), bench.keeper.limits.tripped]).toEqual([false, []]);
  });

  test('starts anew for a port pin that is connected by hand', async () => {
    const bench = await gpio18({ B0: relay({ level: 1, maxOnSeconds: 5 }) });
    await bench.after(4000);
    await bench.arrive();
    await bench.after(4999);
    expect([trips(bench), bench.driver.levels]).toEqual([false, { B0: 1 }]);
  });

  test('that has run out is not undone by a terminal that is found on', async () => {
    const bench = await temp12({ B4: lamp({ maxOnSeconds: 5 }) });
    await bench.set('B4=1');
    bench.keeper.limits.trip('B4', bench.keeper.setups);
    bench.keeper.limits.release('B4');
    expect(await bench.arrive()).toBe('B4=0');
  });

  test('of an earlier run trips only a pin that is still an output', () => {
    const { limits, setups } = keptOutputs('GPIO18', { B0: relay() }).keeper;
    for (const pin of ['B0', 'B1']) limits.trip(pin, setups);
    expect(limits.tripped).toEqual(['B0']);
  });

  test('does not restore the old "off" level once activeLow is reversed', async () => {
    const bench = await gpio18({ B0: relay({ maxOnSeconds: 5, level: 1 }) });
    bench.keeper.limits.trip('B0', bench.keeper.setups);
    bench.keeper.limits.release('B0');
    await bench.comeBack();
    await bench.apply({ B0: relay({ maxOnSeconds: 5, level: 1, activeLow: true }) });
    await bench.answer(true);
    expect(bench.driver.levels).toEqual({ B0: 1 });
  });
});

describe('an override', () => {
  test('shows its end, and is forgotten then', async () => {
    const bench = await gpio18({ B0: relay(), B1: relay() });
    const { limits } = bench.keeper;
    bench.clock.time = 500;
    expect([await bench.override('B0', 1), limits.overridden]).toEqual(['B0=1', ['B0']]);
    expect(bench.keeper.states[0].override).toEqual({ isOn: true, until: bench.clock.epoch + 10_500 });
    expect(bench.states()[0]).toBe('B0 on: Overridden for another 10 s');
    expect([await bench.after(10_000), limits.overridden]).toEqual(['B0=0', []]);
    expect([limits.endOverrides(), limits.endOverrides()]).toEqual([['B0'], []]);
    expect(bench.states()[0]).toBe('B0 off: Its level on connecting');
  });

  test('returns to the level that was set by hand', async () => {
    const bench = await gpio18({ B0: relay() });
    await bench.set('B0=1');
    expect([await bench.override('B0', 0), await bench.override('B0', null)]).toEqual(['B0=0', 'B0=1']);
  });

  test('returns to the level that the board had, and "auto" alone takes no output over', async () => {
    const bench = await pwmio18({ B0: relay({ value: 1 }) });
    expect([await bench.override('B0', null), bench.keeper.book.inUse]).toEqual(['', []]);
    expect([await bench.override('B0', 0), await bench.after(10_000)]).toEqual(['B0=0', 'B0=1']);
    expect(bench.states()).toEqual(['B0 on: As the board has it']);
  });

  test('cannot switch on an output that waits, but can switch it off or hand it back', async () => {
    const bench = await temp12({ B4: heater({ activeLow: true }) });
    await bench.comeBack();
    await expect(bench.override('B4', 0)).rejects.toThrow('override.waits {"channel":"B4"}');
    await bench.override('B4', 1);
    expect(bench.keeper.limits.overridden).toEqual(['B4']);
    await bench.override('B4', null);
    expect(bench.keeper.limits.overridden).toEqual([]);
  });

  test.each([
    ['a rule on a PWM pin', () => pwmio18({ B4: pump({ mode: 'pwm' }) })],
    ['a PWM pin', () => pwmio18({ B4: { mode: 'pwm' } })],
    ['a terminal without a role', () => temp12({})],
  ])('is refused for %s', async (_, connect) => {
    await expect((await connect()).override('B4', 1)).rejects.toThrow('override.notAnOutput');
  });

  test.each([
    [1, 'B4=0', 0],
    [0, 'B4=1', 0],
    [1, 'B4=0', 20_000],
  ])('to %i does not outlast its time through connecting by hand: %s', async (level, back, awayMs) => {
    const bench = await temp12({ B4: lamp() }, { B4: 1 - level });
    await bench.override('B4', level);
    bench.clock.time += awayMs;
    expect((await bench.arrive()) + (await bench.after(10_000))).toBe(back);
  });

  test('to on is asked about after a reset, and "Leave off" ends it', async () => {
    const bench = await temp12({ B4: lamp() });
    await bench.override('B4', 1);
    bench.move({ B4: 0 });
    expect([await bench.comeBack(), bench.keeper.waiting]).toEqual(['', ['B4']]);
    expect([await bench.answer(false), bench.keeper.limits.overridden]).toEqual(['', []]);
    expect(bench.states()).toEqual(['B4 off: Left off after a reconnect']);
  });

  test('to off outlasts "Leave off"', async () => {
    const bench = await temp12({ B4: heater() });
    await bench.override('B4', 0);
    await bench.comeBack();
    await bench.answer(false);
    expect(bench.keeper.limits.overridden).toEqual(['B4']);
  });

  test('to on outlasts an edit, but not the loss of the role', async () => {
    const bench = await temp12({ B4: lamp() });
    await bench.override('B4', 1);
    expect(await bench.apply({ B4: lamp({ name: 'Lamp' }) })).toBe('');
    await bench.apply({ B4: {} });
    expect([bench.driver.levels.B4, bench.keeper.limits.overridden]).toEqual([0, []]);
  });
});

test("a profile's levels give way to an override and to too long on, but not where a rule decides", async () => {
  const bench = await pwmio18({
    B0: relay(),
    B1: relay({ activeLow: true }),
    B3: relay(),
    B5: pump(),
    D4: relay(),
  });
  await bench.override('B0', 1);
  bench.keeper.limits.trip('B1', bench.keeper.setups);
  await bench.set('B3=1');
  await bench.override('B5', 1);
  await bench.override('D4', 0);
  expect(bench.keeper.book.heldLevels).toEqual({ B0: 1, B1: 1, D4: 0 });
  expect(bench.keeper.book.keptLevels).toEqual({ B0: 0, B1: 1, B3: 1, D4: 0 });
});

test('a driver that cannot wait is handed only the driven outputs that are due to go off', async () => {
  const bench = await gpio18({ B0: pump(), B1: pump({ follows: ['ADC1.high'] }), B2: pump() });
  await bench.read({ ADC0: true, ADC1: false });
  bench.alarms = { ADC0: false, ADC1: true };
  bench.move({ B2: undefined });
  expect(bench.keeper.handOverDueOff()).toEqual([{ channel: 'B0', value: 0 }]);
  bench.move({ B0: 0, B2: 1 });
  expect([await bench.read(), bench.events]).toEqual(['B0=0 B2=0 B1=1', []]);
});
