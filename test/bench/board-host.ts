import { listen } from '../../src/main/simulator/listen';
import { createSimulatedBoard } from '../../src/main/simulator/registry';
import { systemClock } from '../../src/main/clock';

// The boards of a benchmark, in a process of their own: node board-host.mjs FIRMWARE...

const firmwares = process.argv.slice(2);
const never = new Int32Array(new SharedArrayBuffer(4));

/** Node's timers are a millisecond coarse, which is a quarter of an exchange. These sleep in short slices instead. */
const SLICE_MS = 0.3;
const timers = new Set();
let isTicking = false;

function tick() {
  for (const timer of [...timers])
    if (timer.due <= performance.now() && timers.delete(timer)) timer.callback();
  isTicking = timers.size > 0;
  if (!isTicking) return;
  Atomics.wait(never, 0, 0, Math.min(SLICE_MS, ...[...timers].map(({ due }) => due - performance.now())));
  setImmediate(tick);
}

const exactClock = {
  ...systemClock,
  after(ms, callback) {
    const timer = { due: performance.now() + ms, callback };
    timers.add(timer);
    if (!isTicking) setImmediate(tick);
    isTicking = true;
    return () => timers.delete(timer);
  },
};

const commands = [];
const ports = [];
for (const firmware of firmwares) {
  const board = createSimulatedBoard(firmware, exactClock);
  // This board runs in real time, where bytes can come in a lump that were sent with pauses.
  board.uart.capacity = Infinity;
  const chip = board.firmware;
  let lastKind = '';
  // The third counter counts requests, so that a lost sample shows as a hole.
  if (chip.encoders) chip.encoders[2].shaft = 1;
  const { open } = board;
  let arrivedAt = 0;
  board.open = (host) => {
    const line = open.call(board, host);
    return {
      ...line,
      receive: (bytes) => ((arrivedAt = Number(process.hrtime.bigint()) / 1e6), line.receive(bytes)),
    };
  };
  board.onRequest = (request) => {
    if (chip.encoders) chip.encoders[2].position++;
    const kind = chip.encoders ? request[0] : request[4];
    if (chip.encoders ? kind === 0x47 : kind !== lastKind) commands.push(arrivedAt);
    lastKind = kind;
  };
  ports.push((await listen(board, '127.0.0.1', 0)).port);
}
process.on('message', () => process.send(commands.splice(0)));
process.on('disconnect', () => process.exit());
process.send(ports);
