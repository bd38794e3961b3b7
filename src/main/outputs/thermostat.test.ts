import { expect, test } from 'vitest';
import { lamp, temp12 } from '../../../test/support/kept-outputs';

const thermostat = (onAt, offAt, fields) => ({
  C0: { role: 'ds18b20' },
  B4: lamp({ thermostat: { sensor: 'C0', onAt, offAt }, ...fields }),
});

test.each([
  ['a heater', 18, 20, 'rises', 'falls'],
  ['a cooler', 20, 18, 'falls', 'rises'],
])('%s switches at its very values, and names the next', async (_, onAt, offAt, whileOn, whileOff) => {
  const bench = await temp12(thermostat(onAt, offAt));
  expect([await bench.read({ C0: 19 }), await bench.read({ C0: onAt })]).toEqual(['', 'B4=1']);
  expect(bench.states()).toEqual([`B4 on: Until C0 ${whileOn} to ${offAt} °C`]);
  expect([await bench.read({ C0: 19 }), await bench.read({ C0: offAt })]).toEqual(['', 'B4=0']);
  expect(bench.states()).toEqual([`B4 off: Until C0 ${whileOff} to ${onAt} °C`]);
});

test('a heater that is found on goes on heating only if a reading calls for it', async () => {
  const called = await temp12(thermostat(18, 20), { B4: 1 });
  expect([await called.read({ C0: 17 }), await called.read({ C0: 19 })]).toEqual(['', '']);
  const uncalled = await temp12(thermostat(18, 20), { B4: 1 });
  expect(await uncalled.read({ C0: 19 })).toBe('B4=0');
});

test('a timer that never closes names no time', async () => {
  const bench = await temp12({
    B4: lamp({
      schedule: [
        { from: '00:00', to: '12:00' },
        { from: '12:00', to: '00:00' },
      ],
    }),
  });
  expect(bench.states()).toEqual(['B4 on: By its timer']);
});
