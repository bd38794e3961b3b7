import { readSync, writeSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { SerialPort } from 'serialport';
import { Failure, errorText, message } from '../../shared/message';
import { keepReadsPrompt } from './prompt-reads';
import { explainOpenError } from './serial-errors';
import { BAUD_RATE, type Transport, type TransportEvents } from './transport';

type Port = Awaited<ReturnType<typeof SerialPort.binding.open>>;
type PolledPort = Extract<Port, { poller: unknown }>;
/** Starts reading, and gives the way to write. */
type Attach<P> = (port: P, onData: TransportEvents['onData'], lose: () => void) => Transport['write'];

const READ_SIZE = 1024;

const attachThroughThreads: Attach<Port> = (port, onData, lose) => {
  const readForever = async (): Promise<void> => {
    const buffer = Buffer.alloc(READ_SIZE);
    for (;;) onData(Uint8Array.from(buffer.subarray(0, (await port.read(buffer, 0, READ_SIZE)).bytesRead)));
  };
  readForever().catch(lose);
  return (bytes) => port.write(Buffer.from(bytes)).catch(lose);
};

/**
 * The descriptor does not block, so it needs no detour through the thread pool, which slow file
 * work can fill. This also sees a hang-up, on which the binding's own read would spin.
 */
const attachDirectly: Attach<PolledPort> = (port, onData, lose) => {
  const buffer = new Uint8Array(READ_SIZE);
  const onReadable = (error: Error | null): void => {
    if (error || port.fd === null) return lose();
    let length = 0;
    try {
      length = readSync(port.fd, buffer);
      if (length === 0) return lose();
    } catch (readError) {
      if ((readError as NodeJS.ErrnoException).code !== 'EAGAIN') return lose();
    }
    port.poller.once('readable', onReadable);
    if (length > 0) onData(buffer.slice(0, length));
  };
  port.poller.once('readable', onReadable);
  return async (bytes) => {
    try {
      // A request is a few bytes. If they do not fit, nothing has been leaving the port.
      if (writeSync(port.fd!, bytes) < bytes.length) lose();
    } catch {
      lose();
    }
  };
};

/** Uses the binding, not the stream, which would queue writes and send them on reopening. */
export async function openSerial(
  path: string,
  events: TransportEvents,
  isDirect = process.platform === 'linux',
): Promise<Transport> {
  const found = process.platform === 'win32' ? undefined : await stat(path).catch(() => undefined);
  if (found && !found.isCharacterDevice()) throw new Failure('port.notSerial', { path });
  const port = await SerialPort.binding
    .open({ path, baudRate: BAUD_RATE, dataBits: 8, parity: 'none', stopBits: 1 })
    .catch(async (error: unknown) => {
      throw Failure.from(await explainOpenError(path, errorText(error)));
    });

  const release = keepReadsPrompt();
  const lose = (): void => events.onLost(message('port.unplugged', { path }));
  return {
    latencyMs: 2,
    patienceMs: 400,
    write:
      isDirect && 'poller' in port
        ? attachDirectly(port, events.onData, lose)
        : attachThroughThreads(port, events.onData, lose),
    close() {
      release();
      return port.close();
    },
  };
}
