import { execFileSync } from 'node:child_process';
import { constants, openSync, readSync, writeSync } from 'node:fs';

// The baseline: blocking writes and reads with no checks. node bare-loop.mjs DEVICE REQUEST REPLY SECONDS

const [device, ...numbers] = process.argv.slice(2);
const [requestLength, replyLength, seconds] = numbers.map(Number);
const descriptor = openSync(device, constants.O_RDWR | constants.O_NOCTTY);
execFileSync('stty', ['-F', device, 'raw', '-echo', 'min', '1', 'time', '0']);
const [request, reply] = [Buffer.alloc(requestLength), Buffer.alloc(replyLength)];
const start = performance.now();
let count = 0;
for (; performance.now() - start < 1000 * seconds; count++) {
  writeSync(descriptor, request);
  for (let got = 0; got < replyLength;) got += readSync(descriptor, reply, got, replyLength - got, null);
}
console.log((1000 * count) / (performance.now() - start));
