import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

// The baseline: timers and sockets with no checks. node bare-sockets.mjs REQUEST REPLY RATE PORT...

const [requestLength, replyLength, rate, ...ports] = process.argv.slice(2).map(Number);
const request = Buffer.alloc(requestLength);
const periodMs = 1000 / rate;
/** Opening a simulated board's port resets it. */
const BOOT_MS = 3000;

async function poll(port, index) {
  let received = 0;
  let dueAt;
  const send = () => {
    dueAt += periodMs;
    socket.write(request);
  };
  const callback = (length) => {
    received = (received + length) % replyLength;
    if (received > 0) return;
    const waitMs = dueAt - performance.now();
    if (waitMs > 0) setTimeout(send, Math.ceil(waitMs));
    else send();
  };
  const onread = { buffer: Buffer.alloc(replyLength), callback };
  const socket = connect({ host: '127.0.0.1', port, noDelay: true, onread });
  await sleep(BOOT_MS + (index / ports.length) * periodMs);
  dueAt = performance.now();
  send();
}

await Promise.all(ports.map(poll));
console.log('polling');
