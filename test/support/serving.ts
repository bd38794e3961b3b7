import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import WebSocket from 'ws';
import { decodeFrame, encodeFrame } from '../../src/shared/socket-codec';
import { waitFor } from './system';

/** Settings with boards that the app or the server connects on starting. Each is `{ address, profile, id? }`. */
export function rememberBoards(bench, boards, otherSettings = {}) {
  mkdirSync(bench.path('data'), { recursive: true });
  bench.write('data/settings.json', {
    version: 1,
    boards: boards.map((board) => ({ listed: 'connected', ...board })),
    ...otherSettings,
  });
}

export async function serve(bench, args = ['serve', '--port', '0'], env = {}) {
  const server = bench.startUpio(args, { env });
  await waitFor(() => server.stdout.includes('\n'));
  return Object.assign(server, { url: new URL(server.stdout.trim()) });
}

/** Talks to the server as a browser would. */
export async function client(url, { path = `${url.pathname}socket`, ...options } = { origin: url.origin }) {
  const socket = new WebSocket(`${url.origin.replace(/^http/, 'ws')}${path}`, options);
  const frames = [];
  socket.on('message', (bytes) => frames.push(decodeFrame(bytes)));
  await once(socket, 'open');
  const ask = async (method, input = {}) => {
    const id = frames.length;
    socket.send(encodeFrame({ id, method, input }));
    await waitFor(() => frames.some((frame) => frame.id === id));
    const { outcome } = frames.find((frame) => frame.id === id);
    return outcome.ok ? outcome.value : outcome.reason.key;
  };
  return { socket, frames, ask };
}
