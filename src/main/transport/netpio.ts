import { createSocket, type Socket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import type { Address } from '../../shared/address';
import { toHex, toLatin1 } from '../../shared/bytes';
import { Failure, errorText, message } from '../../shared/message';
import type { Transport, TransportEvents } from './transport';

const SYNC_BYTE = 0;

/** Assumed: the byte after the request is the length of the reply, and the reply is one datagram. */
const netpioDatagram = (request: Uint8Array, replyLength: number): Uint8Array =>
  Uint8Array.of(...toLatin1('TXDATA'), ...request, replyLength, SYNC_BYTE);

export async function openNetpio(
  { host, port, offset }: Extract<Address, { kind: 'netpio' }>,
  events: TransportEvents,
): Promise<Transport> {
  const target = `${host}:${port}`;
  const unreachable = (error: unknown): Failure =>
    new Failure('tcp.unreachable', { target, detail: errorText(error) });
  const peer = await lookup(host).catch((error: unknown) => Promise.reject(unreachable(error)));
  let current: Socket | undefined;
  let previous: Socket | undefined;

  const deliver = (datagram: Uint8Array, replyLength: number): void => {
    if (offset !== undefined) return events.onData(datagram.subarray(offset, offset + replyLength));
    if (datagram.length <= replyLength) return events.onData(datagram);
    const params = { length: datagram.length, expected: replyLength, hex: toHex(datagram.subarray(0, 300)) };
    events.onLost(message('netpio.longReply', params));
  };

  return {
    latencyMs: 5,
    patienceMs: 400,
    wholeRequestsOnly: true,
    // Each request leaves from a new port, so a late or doubled reply cannot pass for the next one's.
    write: (request, replyLength) =>
      new Promise((written) => {
        const socket = createSocket(peer.family === 6 ? 'udp6' : 'udp4');
        previous?.close();
        [previous, current] = [current, socket];
        let isAnswered = false;
        socket.on('message', (datagram, sender) => {
          if (socket !== current || isAnswered || sender.address !== peer.address) return;
          isAnswered = true;
          deliver(datagram, replyLength);
        });
        socket.on('error', (error) => events.onLost(unreachable(error).reason));
        socket.send(netpioDatagram(request, replyLength), port, peer.address, () => written());
      }),
    async close() {
      previous?.close();
      current?.close();
      previous = current = undefined;
    },
  };
}
