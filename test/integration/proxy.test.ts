import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { createServer, get } from 'node:https';
import { connect } from 'node:net';
import { expect } from 'vitest';
import { makeCertificate } from '../support/certificate';
import { client, serve } from '../support/serving';
import { waitFor } from '../support/system';
import { test } from '../support/vitest-bench';

/** Ends TLS on 127.0.0.2, and passes requests and WebSockets on with the Host that `hostOf` gives. */
async function startProxy(bench, { port }, hostOf) {
  const files = await makeCertificate(bench);
  const [cert, key] = [readFileSync(files.cert), readFileSync(files.key)];
  const headersOf = ({ headers }) => ({ ...headers, host: hostOf(headers.host) });
  const proxy = createServer({ cert, key }, (asked, response) => {
    request({ host: '127.0.0.1', port, path: asked.url, headers: headersOf(asked) }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    ).end();
  });
  proxy.on('upgrade', (asked, near) => {
    const far = connect(port, '127.0.0.1').on('error', () => near.destroy());
    const lines = Object.entries(headersOf(asked)).map(([name, value]) => `${name}: ${value}\r\n`);
    far.write(`GET ${asked.url} HTTP/1.1\r\n${lines.join('')}\r\n`);
    near.on('error', () => far.destroy());
    near.pipe(far).pipe(near);
  });
  bench.onDispose(() => proxy.close());
  await once(proxy.listen(0, '127.0.0.2'), 'listening');
  return { origin: `https://127.0.0.2:${proxy.address().port}`, ca: cert };
}

test('both links work behind a proxy that ends TLS, also without their last slash', async ({ bench }) => {
  const server = await serve(bench, ['serve', '--port', '0', '--allow-host', '127.0.0.2']);
  await waitFor(() => /View only: \S+\n/.test(server.stderr));
  const paths = [server.url.pathname, new URL(/View only: (\S+)/.exec(server.stderr)[1]).pathname];
  for (const hostOf of [(host) => host, () => '127.0.0.2', () => `127.0.0.1:${server.url.port}`]) {
    const { origin, ca } = await startProxy(bench, server.url, hostOf);
    const fetch = (url, headers = {}) =>
      new Promise((resolve) => get(url, { ca, headers, agent: false }, (answer) => resolve(answer.resume())));
    for (const [index, path] of paths.entries()) {
      const link = new URL(path, origin);
      expect((await fetch(link, { origin })).statusCode).toBe(200);
      const { frames, socket } = await client(link, { origin, ca });
      await expect.poll(() => frames[0]?.event.app.isViewOnly).toBe(index === 1);
      socket.close();
      for (const foreign of ['https://other.example', 'https://localhost:1', 'http://127.0.0.2:1', 'null'])
        await expect(client(link, { origin: foreign, ca })).rejects.toThrow('403');

      const short = link.href.slice(0, -1);
      const { statusCode, headers } = await fetch(`${short}?from=chat`);
      expect([statusCode, new URL(headers.location, short).href]).toEqual([302, `${link}?from=chat`]);
      for (const wrong of [short.slice(0, -1), `${short}x`])
        expect((await fetch(wrong)).statusCode).toBe(401);
    }
  }
});
