import { expect, test } from 'vitest';
import { FakeClock } from '../../../test/support/fake-clock';
import { SimulatedEncoder } from './incr3';
import { SimulatedPwmio18 } from './pwmio18';
import { outputOf } from './pwmio18-outputs';
import { createSimulatedBoard } from './registry';
import { applyVariant } from './variants';

test('a board resets on opening, is deaf while it boots, and answers at 57600 baud', async () => {
  const clock = new FakeClock();
  const board = createSimulatedBoard('GPIO18', clock);
  const received = [];
  board.firmware.terminals.volts = { C0: 5 };
  const line = board.open({ send: (bytes) => received.push(...bytes), hangUp() {} });
  line.receive(new Uint8Array(7));
  await clock.pass(1000);
  expect(received).toEqual([]);
  line.receive(Uint8Array.of(1, 1, 0, 0, 1, 0, 0x80));
  await clock.until(() => received.length === 15);
  expect(clock.time - 1000).toBeCloseTo((22 * 10) / 57.6);
  expect(Buffer.from(received).toString('hex')).toBe('010183ff0300000000000000000000');
});

function runningGpio18(variant) {
  const clock = new FakeClock();
  const board = Object.assign(createSimulatedBoard('GPIO18', clock), { resetsOnOpening: false });
  applyVariant('GPIO18', board, variant);
  const packets = [];
  const line = board.open({ send: (bytes) => packets.push([clock.time, bytes.length]), hangUp() {} });
  return { clock, board, packets, send: (count) => line.receive(new Uint8Array(count)) };
}

test('a board that replies keeps two bytes and loses the rest', async () => {
  const { clock, board, send } = runningGpio18('usb-frames');
  send(14);
  await clock.pass(100);
  expect([board.uart.bytesWhileBusy, board.uart.overruns, board.heldBytes]).toEqual([7, 5, 2]);
  send(5);
  await clock.pass(100);
  send(7);
  await clock.pass(100);
  expect([board.uart.overruns, board.heldBytes, board.halfRequestMs]).toEqual([5, 0, 100]);
});

test.each([
  [
    'usb-frames',
    [
      [4, 1],
      [6, 14],
    ],
  ],
  ['usb-clumps', [[6, 15]]],
  ['usb-16ms', [[16, 15]]],
])('%s passes a reply on in its own time', async (variant, expected) => {
  const { clock, packets, send } = runningGpio18(variant);
  await clock.pass(1.5);
  send(7);
  await clock.pass(100);
  expect(packets).toEqual(expected);
});

test('an encoder wraps, stops while disabled, and is zeroed by its index in both directions', () => {
  const encoder = new SimulatedEncoder(10);
  const turnTo = (shaft) => {
    encoder.shaft = shaft;
    encoder.catchUp(0);
    return [encoder.position, encoder.revolutions];
  };
  turnTo(10);
  encoder.position = 2 ** 31 - 1;
  expect(turnTo(11)).toEqual([-(2 ** 31), 0]);
  encoder.indexEvery = 100;
  expect([turnTo(205), turnTo(197), turnTo(-3)]).toEqual([
    [5, 2],
    [-3, 1],
    [-3, 0xffff],
  ]);
  encoder.enabled = false;
  expect(turnTo(500)).toEqual([-3, 0xffff]);
});

test('the 23 PWMIO18 modes, 1 s and 7 s after a start with the status byte 4', () => {
  const at = (mode, ms) => {
    const output = outputOf(mode, 4, ms, ms);
    return output.kind === 'open'
      ? '-'
      : output.kind === 'level'
        ? Number(output.high)
        : `${output.kind} ${output.amount.toFixed(2)}`;
  };
  const ramps = (one, onceLater, againLater) =>
    ['pwm', 'servo'].flatMap((kind) => [
      `${kind} ${one},${kind} ${onceLater}`,
      `${kind} ${one},${kind} ${againLater}`,
    ]);
  expect(Array.from({ length: 23 }, (_, mode) => `${at(mode, 1000)},${at(mode, 7000)}`)).toEqual([
    ...[
      '-,-',
      '-,-',
      '-,-',
      '-,-',
      '1,1',
      'pwm 0.02,pwm 0.02',
      'servo 0.02,servo 0.02',
      '1,0',
      '1,0',
      '0,0',
      '1,0',
    ],
    ...ramps('0.25', '1.00', '0.75'),
    ...ramps('0.75', '0.00', '0.25'),
    ...ramps('0.25', '0.25', '0.25'),
  ]);
});

test('PWMIO18 fires on S to one channel and on a falling edge, follows an ADC, and keeps RAM and EEPROM apart', () => {
  const chip = new SimulatedPwmio18();
  const send = (letter, channel, slot, value) => {
    const request = new Uint8Array(20);
    request.set([letter.charCodeAt(0), channel]);
    if (slot !== undefined) request[slot + 2] = value;
    return chip.handle(request, 0);
  };
  send('S', 0, 4, 30);
  expect(chip.fired).toEqual({});
  send('S', 5, 4, 30);
  send('F', 5, 4, 6);
  chip.terminals.volts = { B5: 0, C1: 5 };
  send('F', 3, 2, 2);
  expect([chip.fired, send('T', 0)[4]]).toEqual([{ B4: 2 }, 255]);
  send('X', 0);
  expect(send('T', 0)[6]).toBe(20);
  send('D', 1, 0, 8);
  send('Y', 0);
  chip.reset(0);
  expect(send('E', 0)[2]).toBe(8);
});

test('PWMIO18 can read its datasheet the other way', () => {
  const chip = Object.assign(new SimulatedPwmio18(), {
    answersReferenceInParameter: true,
    repeatsChannel: false,
    repeatsLetter: false,
    sweepsNeedStart: true,
    reportsTimeLeft: true,
    storesStatusOfInputs: false,
  });
  const send = (letter, channel, value = 0, now = 0) => [
    ...chip.handle(Uint8Array.of(letter.charCodeAt(0), channel, ...Array(18).fill(value)), now),
  ];
  expect([send('W', 9).slice(0, 3), send('O', 3).slice(0, 3)]).toEqual([
    [0, 0, 1],
    [0, 0, 0x46],
  ]);
  send('S', 5, 20);
  expect([send('T', 0, 0, 550)[6], send('T', 0, 0, 2000)[6]]).toEqual([15, 20]);
  send('S', 4, 9);
  expect([chip.ram.status[3], send('D', 3, 12)[0], chip.output(2, 1000).amount]).toEqual([0, 0x44, 0]);
  send('S', 3, 4);
  expect(chip.output(2, 5000).amount).toBe(0.25);
});
