import { describe, expect, test } from 'vitest';
import { gpio18, heater, lamp, pump, relay, temp12 } from '../../../test/support/kept-outputs';
import { Failure } from '../../shared/message';
import { GaveWay } from '../link/link';
import { LinkLost } from '../link/wire';

const STUCK = new Failure('set.readBack', { channels: 'B4' });

describe('writing', () => {
  test.each([
    [false, 'B5=0 B4=1', 'B4=0 B5=1'],
    [true, 'B5=1 B4=0', 'B4=1 B5=0'],
  ])('off comes before on, with activeLow %s', async (activeLow, there, back) => {
    const bench = await temp12({ B4: heater({ activeLow }), B5: heater({ activeLow }, 'C1') });
    await bench.read({ C0: false, C1: true });
    expect(await bench.read({ C0: true, C1: false })).toBe(there);
    expect(await bench.read({ C0: false, C1: true })).toBe(back);
  });

  test('only the difference is written, and nothing while writing is not allowed', async () => {
    const bench = await temp12({ B4: heater() });
    bench.alarms.C0 = true;
    bench.mayWrite = false;
    expect([bench.keeper.hasWork, await bench.read()]).toEqual([false, '']);
    bench.mayWrite = true;
    expect([bench.keeper.hasWork, await bench.read()]).toEqual([true, 'B4=1']);
    expect([bench.keeper.hasWork, await bench.read(), bench.events]).toEqual([false, '', []]);
  });

  test('a pin that reads back wrong is written once more, without prolonging its least time', async () => {
    const bench = await gpio18({ B0: pump({ minOnSeconds: 10 }) });
    await bench.read({ ADC0: true });
    bench.keeper.loop.doubt('B0');
    expect([await bench.after(5000), await bench.read({ ADC0: false })]).toEqual(['B0=1', '']);
    expect(await bench.after(5000)).toBe('B0=0');
  });
});

describe('a write that fails', () => {
  test('is tried again every 2 s, reported once, and holds up no other output', async () => {
    const bench = await temp12({ B4: heater(), B5: heater() });
    bench.clock.time = 9000;
    bench.driver.failures.B4 = STUCK;
    expect(await bench.read({ C0: true })).toBe('B4=1 B5=1');
    expect(bench.events).toHaveLength(1);
    expect([await bench.after(1999), await bench.after(1)]).toEqual(['', 'B4=1']);
    expect([bench.keeper.undriven, bench.events]).toEqual([['B4'], ['notice set.readBack B4']]);
    bench.driver.failures = {};
    expect([await bench.after(2000), bench.keeper.undriven]).toEqual(['B4=1', []]);
  });

  test('is rolled back, so that it begins no least time', async () => {
    const bench = await temp12({ B4: heater({ minOnSeconds: 60, minOffSeconds: 60 }) });
    bench.driver.failures.B4 = STUCK;
    await bench.read({ C0: true });
    bench.driver.failures = {};
    expect([await bench.read({ C0: false }), bench.keeper.undriven]).toEqual(['B4=0', []]);
    expect(await bench.read({ C0: true })).toBe('B4=1');
  });

  test('begins no rest while the output is still on', async () => {
    const bench = await temp12({ B4: heater({ minOffSeconds: 60 }) });
    await bench.read({ C0: true });
    bench.driver.failures.B4 = STUCK;
    await bench.read({ C0: false });
    await bench.read({ C0: true });
    expect(bench.states()).toEqual(['B4 on: C0 is LOW']);
  });

  test('is not taken for a reset if it arrives after all', async () => {
    const bench = await temp12({ B4: heater() });
    bench.driver.failures.B4 = STUCK;
    await bench.read({ C0: true });
    bench.move({ B4: 1 });
    await bench.read();
    expect(bench.keeper.waiting).toEqual([]);
  });

  test.each([LinkLost, GaveWay])('is passed on if cut off, and counts as having been on: %o', async (Cut) => {
    const bench = await temp12({ B4: heater() });
    bench.driver.failures.B4 = new Cut('board.closed');
    await expect(bench.read({ C0: true })).rejects.toBeInstanceOf(Cut);
    expect([bench.keeper.book.memories.get('B4').isOn, bench.events]).toEqual([true, []]);
  });

  test('by hand is refused, and never replayed', async () => {
    const bench = await temp12({ B4: lamp(), B5: lamp() }, {}, { onReconnect: 'restore' });
    bench.driver.failures.B5 = STUCK;
    await expect(bench.set('B4=1', 'B5=1')).rejects.toBe(STUCK);
    bench.driver.failures = {};
    bench.move({ B4: 0 });
    expect(await bench.comeBack()).toBe('B4=1');
  });

  test('of a profile leaves the old rule in force', async () => {
    const bench = await gpio18({ B0: pump() });
    bench.driver.failures.apply = STUCK;
    await expect(bench.apply({ B0: relay() })).rejects.toBe(STUCK);
    expect(await bench.read({ ADC0: true })).toBe('B0=1');
  });

  test('gets no second try on a pin that is no output any more', async () => {
    const bench = await temp12({ B4: heater() });
    await bench.read({ C0: true });
    bench.driver.failures.B4 = STUCK;
    expect([await bench.apply({ B4: { role: 'input' } }), await bench.after(2000)]).toEqual(['B4=0', '']);
  });
});

describe('least times', () => {
  test('hold an output on, and then off', async () => {
    const bench = await temp12({
      C0: { name: 'Room' },
      B4: heater({ minOnSeconds: 30, minOffSeconds: 200 }),
    });
    await bench.read({ C0: true });
    expect(bench.states()).toEqual(['B4 on: C0 Room is LOW']);
    expect([await bench.read({ C0: false }), await bench.after(30_000)]).toEqual(['', 'B4=0']);
    expect([await bench.read({ C0: true }), bench.states()]).toEqual([
      '',
      ['B4 off: Resting for 3 min 20 s'],
    ]);
    expect([await bench.after(199_999), await bench.after(1)]).toEqual(['', 'B4=1']);
  });

  test.each([
    [60, [{ isOn: true, level: 0 }]],
    [0, []],
  ])(
    'a start is saved before it is written, if a rest will follow: %i s',
    async (minOffSeconds, expected) => {
      const bench = await temp12({ B4: heater({ minOffSeconds }) });
      const saved = [];
      bench.save = async () =>
        saved.push({ isOn: bench.keeper.book.memories.get('B4').isOn, level: bench.driver.levels.B4 });
      await bench.read({ C0: true });
      bench.keeper.loop.doubt('B4');
      await bench.read();
      await bench.read({ C0: false });
      expect(saved).toEqual(expected);
    },
  );

  test('a disk that hangs delays a start by half a second', async () => {
    const bench = await temp12({ B4: heater({ minOffSeconds: 60 }) });
    bench.save = () => new Promise(() => {});
    expect([await bench.clock.finish(bench.read({ C0: true })), bench.clock.time]).toEqual(['B4=1', 500]);
  });

  test('a start is called off if the board is closed while it is saved', async () => {
    const bench = await temp12({ B4: heater({ minOffSeconds: 60 }) });
    bench.save = async () => (bench.mayWrite = false);
    expect([await bench.read({ C0: true }), bench.keeper.book.memories.get('B4').isOn]).toEqual(['', false]);
  });

  test('an output that is switched on again after a return has its whole least on time', async () => {
    const bench = await temp12({ B4: heater({ minOnSeconds: 30 }) }, {}, { onReconnect: 'restore' });
    await bench.read({ C0: true });
    bench.clock.time = 60_000;
    bench.move({ B4: 0 });
    await bench.comeBack();
    await bench.read({ C0: true });
    expect([await bench.read({ C0: false }), bench.states()]).toEqual(['', ['B4 on: Stays on for 30 s']]);
  });

  test('an output that is switched off against its will begins a rest', async () => {
    const bench = await temp12({ B4: heater({ minOffSeconds: 9 }) }, {}, { onReconnect: 'restore' });
    await bench.read({ C0: true });
    await bench.read({ C0: false });
    bench.clock.time = 60_000;
    bench.move({ B4: 1 });
    expect([await bench.read(), await bench.read({ C0: true })]).toEqual(['B4=0', '']);
  });
});
