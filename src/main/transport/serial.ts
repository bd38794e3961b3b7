import { stat } from 'node:fs/promises';
import { SerialPort } from 'serialport';
import { Failure, errorText, message } from '../../shared/message';
import { explainOpenError } from './serial-errors';
import { BAUD_RATE, type Transport, type TransportEvents } from './transport';

/** Node 26.4 and later hand over serial data only when something else wakes the event loop. */
const WAKE_INTERVAL_MS = 25;

/** Uses the binding, not the stream, which would queue writes and send them on reopening. */
export async function openSerial(path: string, events: TransportEvents): Promise<Transport> {
  const found = process.platform === 'win32' ? undefined : await stat(path).catch(() => undefined);
  if (found && !found.isCharacterDevice()) throw new Failure('port.notSerial', { path });
  const port = await SerialPort.binding
    .open({ path, baudRate: BAUD_RATE, dataBits: 8, parity: 'none', stopBits: 1 })
    .catch(async (error: unknown) => {
      throw Failure.from(await explainOpenError(path, errorText(error)));
    });

  const waker = setInterval(() => undefined, WAKE_INTERVAL_MS);
  const lose = (): void => events.onLost(message('port.unplugged', { path }));
  const readForever = async (): Promise<void> => {
    const buffer = Buffer.alloc(1024);
    for (;;) {
      const { bytesRead } = await port.read(buffer, 0, buffer.length);
      events.onData(Uint8Array.from(buffer.subarray(0, bytesRead)));
    }
  };
  readForever().catch(lose);

  return {
    latencyMs: 2,
    patienceMs: 400,
    write: (bytes) => port.write(Buffer.from(bytes)).catch(lose),
    close() {
      clearInterval(waker);
      return port.close();
    },
  };
}
