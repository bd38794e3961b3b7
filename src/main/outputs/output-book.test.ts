import { describe, expect, test } from 'vitest';
import {
  connectedOutputs,
  gpio18,
  heater,
  keptOutputs,
  lamp,
  pump,
  pwmio18,
  relay,
  temp12,
} from '../../../test/support/kept-outputs';

describe('connecting by hand', () => {
  test("port pins start at the profile's level, and active-low ones HIGH by default", async () => {
    const channels = {
      B0: relay({ level: 1 }),
      B1: relay({ activeLow: true }),
      B2: pump({ activeLow: true }),
    };
    const bench = keptOutputs('GPIO18', channels);
    expect([await bench.arrive(), bench.drives]).toEqual(['', true]);
    expect(bench.driver.levels).toEqual({ B0: 1, B1: 1, B2: 1 });
    expect(bench.states().slice(0, 2)).toEqual([
      'B0 on: Its level on connecting',
      'B1 off: Its level on connecting',
    ]);
    expect([bench.keeper.isAsking, bench.events]).toEqual([false, []]);
  });

  test('a level set by hand does not become the start level', async () => {
    const bench = await gpio18({ D2: relay() });
    expect([await bench.set('D2=1'), bench.states()]).toEqual(['D2=1', ['D2 on: Set by hand']]);
    expect([await bench.arrive(), bench.driver.levels]).toEqual(['', { D2: 0 }]);
    expect(bench.states()).toEqual(['D2 off: Its level on connecting']);
  });

  test('a TEMP12 goes on from the levels that it has, not from those of an earlier day', async () => {
    const bench = await temp12({ B4: lamp(), B5: lamp(), C0: lamp() }, { B4: 1 });
    expect(bench.states()).toEqual(
      ['B4 on', 'B5 off', 'C0 off'].map((each) => `${each}: As the board has it`),
    );
    expect(bench.keeper.book.inUse).toEqual(['B4', 'B5']);
    await bench.set('B5=1');
    bench.move({ B5: 0 });
    expect([await bench.arrive(), bench.states()[1]]).toEqual(['', 'B5 off: As the board has it']);
  });

  test('the level that is found is the one that a reset brings back', async () => {
    const bench = await temp12({ B5: lamp() }, {}, { onReconnect: 'restore' });
    bench.move({ B5: 1 });
    await bench.arrive();
    bench.move({ B5: 0 });
    expect(await bench.read()).toBe('B5=1');
  });

  test('a heater that is found on stays on until its first reading, unless a reset explains it', async () => {
    const channels = { B4: heater({ minOnSeconds: 60 }), B5: heater({ activeLow: true }) };
    const bench = keptOutputs('TEMP12', channels, { levels: { B4: 1, B5: 0 } });
    expect([await bench.arrive(), await bench.read({ C0: false })]).toEqual(['B5=1', 'B4=0']);
  });

  test('a heater that is found on during its rest goes off', async () => {
    const bench = await temp12({ B4: heater({ minOffSeconds: 60 }) });
    await bench.read({ C0: true });
    await bench.read({ C0: false });
    bench.move({ B4: 1 });
    expect(await bench.arrive()).toBe('B4=0');
  });

  test('a clock pin is driven, but has no state of its own', async () => {
    const bench = await connectedOutputs('INCR3', { D6: relay() });
    expect([bench.driver.levels, bench.states()]).toEqual([{ D6: 0 }, []]);
    await bench.comeBack();
    expect(bench.keeper.waiting).toEqual(['D6']);
  });
});

describe('a missing reading with "hold"', () => {
  const channels = (second) => ({ B4: heater({ follows: ['C0.low', second] }) });

  test.each([
    ['is off before the rule has had a reading', { C0: false }, 'B4=0'],
    ['holds once an alarm has held', { C0: true }, ''],
    ['holds once all alarms were read', { C0: false, C1: false }, ''],
  ])('%s', async (_, first, writes) => {
    const slow = { B4: { ...channels('C1.low').B4, minOnSeconds: 60 } };
    const bench = await temp12(slow, {}, { onReconnect: 'restore' });
    await bench.read({ C0: true });
    await bench.comeBack();
    await bench.read(first);
    expect(await bench.read({ C0: 'missing' })).toBe(writes);
  });

  test('is off after the rule was changed', async () => {
    const bench = await temp12(channels('C1.low'));
    await bench.read({ C0: true });
    await bench.read({ C0: 'missing' });
    expect(await bench.apply(channels('C2.low'))).toBe('B4=0');
  });
});

describe('an edit', () => {
  test.each([
    ['becomes a plain output', { B4: lamp() }, 'B4=0', ['B4 off: Its rule was removed']],
    ['becomes an input', { B4: { role: 'input' } }, 'B4=0', []],
    ['moves to another pin', { B5: heater() }, 'B4=0 B5=1', ['B5 on: C0 is LOW']],
  ])('switches off a heater that %s', async (_, channels, writes, states) => {
    const bench = await temp12({ B4: heater() });
    await bench.read({ C0: true });
    expect([await bench.apply(channels), bench.states()]).toEqual([writes, states]);
  });

  test('switches a retired active-low pin off at HIGH, and then leaves it alone', async () => {
    const bench = await temp12({ B4: lamp({ activeLow: true }) });
    expect([await bench.apply({}), bench.keeper.book.inUse]).toEqual(['B4=1', []]);
    bench.move({ B4: 0 });
    expect([await bench.read(), await bench.comeBack(), bench.events]).toEqual(['', '', []]);
  });

  test('while the board was not connected switches off a heater that lost its rule', async () => {
    const bench = await temp12({ B4: heater() });
    await bench.read({ C0: true });
    bench.driver.hold(bench.profileWith({ B4: lamp() }));
    expect(await bench.arrive()).toBe('B4=0');
  });

  test('switches off a pin that was left on while it waited, once it is no output', async () => {
    const bench = await temp12({ B4: heater({ activeLow: true }) }, { B4: 1 });
    bench.move({ B4: 0 });
    expect(await bench.comeBack({ mayBeAnother: true })).toBe('');
    expect(await bench.apply({ B4: { role: 'input' } })).toBe('B4=1');
  });

  test('does not end a rest, even by way of another role', async () => {
    const channels = { B4: heater({ minOffSeconds: 60 }) };
    const bench = await temp12(channels);
    await bench.read({ C0: true });
    await bench.apply({});
    expect([await bench.apply(channels), await bench.after(60_000)]).toEqual(['', 'B4=1']);
  });

  test('gives port pins their levels in the same write, with no glitch', async () => {
    const channels = { B0: pump(), B1: relay(), B2: pump(), B3: relay() };
    const bench = await gpio18(channels);
    await bench.read({ ADC0: true });
    await bench.set('B1=1');
    const edited = { ...channels, B2: relay(), B3: relay({ level: 1 }), B4: relay() };
    expect(await bench.apply(edited, 'B4=1')).toBe('');
    expect(bench.driver.levels).toEqual({ B0: 1, B1: 1, B2: 0, B3: 1, B4: 1 });
    expect(bench.states().slice(3)).toEqual(['B3 on: Its level on connecting', 'B4 on: Set by hand']);
  });

  test('ends the waiting only of pins that get another job or none', async () => {
    const bench = await gpio18({ B0: pump(), B1: relay(), B2: pump() });
    await bench.comeBack();
    await bench.apply({ B0: pump(), B1: relay({ level: 1 }) });
    expect([bench.keeper.waiting, bench.driver.levels]).toEqual([['B0'], { B1: 1 }]);
  });

  test("makes a PWMIO18's changed levels ours, and leaves the rest to the board", async () => {
    const channels = { B0: relay({ value: 1 }), B1: relay(), B2: { mode: 'pwm' }, B3: pump() };
    const bench = await pwmio18(channels);
    await bench.apply({ ...channels, B1: relay({ value: 1 }) });
    expect(bench.states().slice(0, 2)).toEqual(['B0 on: As the board has it', 'B1 on: Set by hand']);
    await bench.set('B2=1');
    expect(bench.keeper.book.inUse).toEqual(['B3', 'B1']);
  });

  test('that leaves a rule on a pin in another mode makes it "not driven"', async () => {
    const bench = await pwmio18({ B0: pump({ mode: 'pwm' }) });
    expect([await bench.read({ ADC0: true }), bench.keeper.undriven]).toEqual(['', ['B0']]);
    expect(bench.states()).toEqual(['B0 off: Not a digital output on the board']);
  });
});
