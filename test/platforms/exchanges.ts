import { openSerial } from '../../src/main/transport/serial';
import { definitionOf } from '../../src/shared/firmware/registry';

// Talks to a GPIO18 with no timer pending, so that only serialport's own callbacks can drive it on.
// node exchanges.mjs DEVICE direct|threaded COUNT

const [device, way, count] = process.argv.slice(2);
const { requestLength, replyLength } = definitionOf('GPIO18').protocol;
let received = 0;
let onReply;
const events = {
  onData: (bytes) => (received += bytes.length) % replyLength === 0 && onReply(),
  onLost: () => process.exit(1),
};
const port = await openSerial(device, events, way === 'direct');
for (let done = 0; done < Number(count); done++) {
  const reply = new Promise((resolve) => (onReply = resolve));
  await port.write(new Uint8Array(requestLength));
  await reply;
}
console.log(`${received / replyLength} replies`);
process.exit();
