import { createSocket, type Socket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import type { Address } from '../../shared/address';
import { toHex, toLatin1 } from '../../shared/bytes';
import { Failure, errorText, message } from '../../shared/message';
import type { Transport, TransportEvents } from './transport';

const SYNC_BYTE = 0;
/** On a fixed port only time tells a reply from the next, so it gets longer than the slowest board needs. */
const PATIENCE_MS = { changingPorts: 400, fixedPort: 2500 };
/** The silence before a request on a fixed port. A doubled reply that comes within it is dropped. */
const QUIET_MS = 15;

type OnDatagram = (datagram: Uint8Array) => void;

interface Peer {
  address: string;
  port: number;
  /** Makes a socket that hears this peer only. */
  createSocket(onDatagram: OnDatagram): Socket;
}

interface Sender {
  /** `onReply` gets one datagram at most, and none once the next request has been given. */
  send(datagram: Uint8Array, onReply: OnDatagram): Promise<void>;
  close(): Promise<void>;
}

/** Each request leaves from a new port, so a late or doubled reply cannot pass for the next one's. */
function fromChangingPorts(peer: Peer): Sender {
  let current: Socket | undefined;
  let previous: Socket | undefined;
  return {
    send: (datagram, onReply) =>
      new Promise((written) => {
        let isAnswered = false;
        const socket = peer.createSocket((reply) => {
          if (socket !== current || isAnswered) return;
          isAnswered = true;
          onReply(reply);
        });
        previous?.close();
        previous = current;
        current = socket;
        socket.send(datagram, peer.port, peer.address, () => written());
      }),
    async close() {
      previous?.close();
      current?.close();
      previous = current = undefined;
    },
  };
}

async function fromFixedPort(peer: Peer, localPort: number): Promise<Sender> {
  let awaited: OnDatagram | undefined;
  let heardAt = performance.now();
  let holding: NodeJS.Timeout | undefined;
  const socket = peer.createSocket((reply) => {
    const onReply = awaited;
    awaited = undefined;
    heardAt = performance.now();
    onReply?.(reply);
  });
  await once(socket.bind(localPort), 'listening').catch((error: unknown) => {
    socket.close();
    throw new Failure('netpio.localPortRefused', { port: `${localPort}`, detail: errorText(error) });
  });
  return {
    send: (datagram, onReply) =>
      new Promise((written) => {
        // A request that is still held back has been given up, and must never leave.
        clearTimeout(holding);
        awaited = undefined;
        const sendWhenQuiet = (): void => {
          const left = heardAt + QUIET_MS - performance.now();
          if (left > 0) return void (holding = setTimeout(sendWhenQuiet, Math.ceil(left)));
          awaited = onReply;
          socket.send(datagram, peer.port, peer.address, () => written());
        };
        sendWhenQuiet();
      }),
    close() {
      clearTimeout(holding);
      return new Promise((closed) => socket.close(closed));
    },
  };
}

export async function openNetpio(
  { host, port, offset, length, localPort }: Extract<Address, { kind: 'netpio' }>,
  events: TransportEvents,
): Promise<Transport> {
  const unreachable = (error: unknown): Failure =>
    new Failure('tcp.unreachable', { target: `${host}:${port}`, detail: errorText(error) });
  const { address, family } = await lookup(host).catch((error: unknown) =>
    Promise.reject(unreachable(error)),
  );
  const peer: Peer = {
    address,
    port,
    createSocket: (onDatagram) =>
      createSocket(family === 6 ? 'udp6' : 'udp4')
        .on('message', (datagram, from) => from.address === address && onDatagram(datagram))
        .on('error', (error) => events.onLost(unreachable(error).reason)),
  };
  const sender = localPort === undefined ? fromChangingPorts(peer) : await fromFixedPort(peer, localPort);

  const deliver = (datagram: Uint8Array, replyLength: number): void => {
    if (offset !== undefined) return events.onData(datagram.subarray(offset, offset + replyLength));
    if (datagram.length <= replyLength) return events.onData(datagram);
    const params = { length: datagram.length, expected: replyLength, hex: toHex(datagram.subarray(0, 300)) };
    events.onLost(message('netpio.longReply', params));
  };

  return {
    latencyMs: 5,
    patienceMs: localPort === undefined ? PATIENCE_MS.changingPorts : PATIENCE_MS.fixedPort,
    wholeRequestsOnly: true,
    // Assumed: the byte after the request is the length of the reply, and the reply is one datagram.
    write: (request, replyLength) =>
      sender.send(
        Uint8Array.of(...toLatin1('TXDATA'), ...request, length ?? replyLength, SYNC_BYTE),
        (reply) => deliver(reply, replyLength),
      ),
    close: () => sender.close(),
  };
}
