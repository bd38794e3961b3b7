import fc from 'fast-check';
import { expect, test } from 'vitest';
import { connectedRig, createRig, profileOf, refusalOf } from '../../../../test/support/rig';
import { MODES, modesFor, sourcesFor, valueOfByte } from '../../../shared/firmware/pwmio18/modes';
import { mismatches } from '../../../shared/firmware/pwmio18/registers';
import { PINS } from '../../../shared/pins';
import { loadFromEeprom, saveToEeprom } from '../../outputs/commands';
import { filledMemory } from '../../simulator/pwmio18';

const writesOf = (rig) => [...'DSFNVXY'].flatMap(rig.sent);
const save = (rig, fields) =>
  rig.clock.finish(saveToEeprom(rig.board, profileOf('PWMIO18', fields), rig.backUp));

test('connecting and polling write nothing, even with a profile that differs', async () => {
  const rig = await connectedRig('PWMIO18', {
    profile: { onReconnect: 'restore', channels: { B0: { mode: 'pwm', value: 50 } } },
  });
  await rig.nextSamples(30);
  expect([writesOf(rig), rig.board.view().waiting]).toEqual([[], ['B0']]);
});

test('from any configuration to any other, nothing fires and no output that should stay low goes high', async () => {
  const setup = (pin) =>
    fc
      .record({
        mode: fc.constantFrom(...modesFor(pin)),
        byte: fc.nat(255),
        source: fc.nat(6),
        name: fc.constantFrom('', 'Tür', pin),
      })
      .map(({ mode, byte, source, name }) => ({
        mode,
        name,
        source: sourcesFor(mode)[source] ?? 'software',
        value: MODES[mode].quantity
          ? valueOfByte(mode === 'output' ? byte % 2 : byte, MODES[mode].quantity)
          : null,
      }));
  // As a trigger's input, only a steady level is of use: a PWM signal there would fire it by design.
  const steady = fc.constantFrom(
    { mode: 'pullup' },
    { mode: 'input' },
    { mode: 'disabled' },
    { mode: 'output', value: 1 },
    { mode: 'output', value: 0 },
  );
  const channels = fc.record(Object.fromEntries(PINS.map((pin) => [pin, pin < 'C' ? steady : setup(pin)])));
  await fc.assert(
    fc.asyncProperty(channels, channels, async (first, second) => {
      const rig = await connectedRig('PWMIO18', { rate: null });
      await rig.apply({ channels: first });
      const staysLow = PINS.filter((pin) => second[pin].mode === 'output' && second[pin].value === 0).map(
        (pin) => PINS.indexOf(pin),
      );
      const wentHigh = [];
      const wasHigh = staysLow.filter(
        (index) => rig.chip.ram.modes[index] === 4 && rig.chip.ram.status[index],
      );
      rig.sim.onRequest = () =>
        wentHigh.push(
          ...staysLow.filter(
            (index) =>
              !wasHigh.includes(index) && rig.chip.ram.modes[index] === 4 && rig.chip.ram.status[index],
          ),
        );
      await rig.apply({ channels: second });
      expect([rig.chip.fired, wentHigh]).toEqual([{}, []]);
      expect(mismatches(profileOf('PWMIO18', { channels: second }), rig.board.driver.profile)).toEqual([]);
    }),
    { seed: 18, numRuns: 60 },
  );
});

test('applying what the board holds writes nothing, and channels that are not listed stay', async () => {
  const rig = await connectedRig('PWMIO18');
  await rig.apply({ channels: { B2: { mode: 'pwm', value: 30.6, name: 'Fan' } } });
  expect([writesOf(rig), rig.backups[0].channels.B4.name]).toEqual([[], 'Door']);
});

test('setting a duration does not fire, and firing does, once', async () => {
  const rig = await connectedRig('PWMIO18');
  await rig.set('B4=1,5s');
  expect([rig.chip.ram.status[4], rig.chip.fired]).toEqual([15, {}]);
  await rig.act('fire', 'B4');
  expect(rig.chip.fired).toEqual({ B4: 1 });
  expect(await refusalOf(rig.act('fire', 'B0'))).toContain('not a pulse or a ramp');
});

test('one bad assignment keeps all from being written', async () => {
  const rig = await connectedRig('PWMIO18');
  for (const bad of ['C0=1', 'B1=2', 'B2=101%', 'D2=50%', 'ADC0=1', 'B0=0'])
    expect(await refusalOf(rig.set('B0=1', bad))).not.toContain('not refused');
  expect(writesOf(rig)).toEqual([]);
});

test('a write that does not stick is named', async () => {
  const rig = await connectedRig('PWMIO18');
  rig.sim.onRequest = () => (rig.chip.ram.modes[17] = 3);
  expect(await refusalOf(rig.apply({ channels: { D7: { mode: 'output' } } }))).toContain(
    'did not take the settings of D7',
  );
});

test('a save writes once and is verified; a load replaces RAM after a backup', async () => {
  const rig = await connectedRig('PWMIO18');
  expect(rig.board.view().detail.eeprom).toBeNull();
  await save(rig, { reference: { source: 'internal' }, channels: { B0: { mode: 'blink-1s', value: 2 } } });
  expect([
    rig.chip.eepromWrites,
    rig.chip.eeprom.reference,
    rig.board.view().detail.eeprom.channels.B0.mode,
  ]).toEqual([1, 3, 'blink-1s']);
  await rig.set('B1=1');
  await rig.clock.finish(loadFromEeprom(rig.board, rig.backUp));
  expect([rig.chip.ram.status[1], rig.backups.at(-1).channels.B1.value]).toEqual([0, 1]);
});

test('nothing is written if the backup fails', async () => {
  const rig = await connectedRig('PWMIO18');
  rig.backUp = () => Promise.reject(new Error('disk'));
  expect(await refusalOf(rig.apply({ channels: { B0: { mode: 'pwm' } } }))).toContain('disk');
  expect(writesOf(rig)).toEqual([]);
});

test('an unplug halfway says what was and was not written', async () => {
  const rig = await connectedRig('PWMIO18');
  rig.sim.onRequest = (request) => request[0] === 0x4e && request[1] === 17 && rig.unplug();
  const channels = Object.fromEntries(
    ['D5', 'D6', 'D7'].map((pin) => [pin, { mode: 'pullup', name: 'New' }]),
  );
  expect(await refusalOf(save(rig, { channels }))).toMatch(
    /Written to RAM: D5\. Partly written: D6\. Not written: D7\..*The EEPROM was not written/,
  );
});

test('an erased board shows unknown modes and no volts, and can be set up', async () => {
  const rig = createRig('PWMIO18');
  rig.chip.eeprom = filledMemory(0xff);
  await rig.connect();
  await rig.nextSamples();
  expect([rig.board.driver.profile.channels, rig.last.ADC0]).toEqual([{}, NaN]);
  await rig.apply({ reference: { source: 'vcc' }, channels: { B0: { mode: 'pwm', value: 20, name: 'A' } } });
  expect([
    rig.chip.ram.modes[0],
    rig.chip.ram.sources[0],
    rig.chip.ram.status[0],
    rig.chip.ram.modes[1],
  ]).toEqual([5, 0, 51, 0xff]);
});
