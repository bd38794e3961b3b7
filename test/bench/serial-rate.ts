import { setTimeout as sleep } from 'node:timers/promises';
import { Board } from '../../src/main/boards/board';
import { hasAdapterWithoutPort, listPorts } from '../../src/main/transport/ports';
import { openSerial } from '../../src/main/transport/serial';
import { SerialEndpoint } from '../../src/main/transport/serial-endpoint';

// Prints the rate that this Node reaches: node serial-rate.mjs DEVICE direct|threaded RATE SECONDS

const [device, way, rate, seconds] = process.argv.slice(2);
const system = {
  listPorts,
  hasAdapterWithoutPort,
  openSerial: (path, events) => openSerial(path, events, way === 'direct'),
};
const board = new Board({ endpoint: new SerialEndpoint(device, {}, system), rate: Number(rate) });
const times = [];
board.on('sample', (time) => times.push(time));
await board.connect();
await sleep(1000 * Number(seconds));
await board.close();
console.log(String((1000 * (times.length - 1)) / (times.at(-1) - times[0])));
