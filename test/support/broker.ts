import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { userInfo } from 'node:os';
import { waitFor } from './system';

const MOSQUITTO = existsSync('/usr/sbin/mosquitto') ? '/usr/sbin/mosquitto' : 'mosquitto';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A line to a broker on which everything takes `roundTripMs` there and back. Gives its URL. */
export async function slowLine(bench, broker, roundTripMs) {
  const forward = (from, to) => {
    from.on('data', (bytes) => setTimeout(() => to.write(bytes), roundTripMs / 2));
    from.on('close', () => to.destroy()).on('error', () => {});
  };
  const proxy = createServer((near) => {
    const far = connect(broker.port, '127.0.0.1');
    forward(near, far);
    forward(far, near);
  });
  bench.onDispose(() => proxy.close());
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  return `mqtt://127.0.0.1:${proxy.address().port}`;
}

/**
 * A mosquitto on loopback that keeps nothing when it is killed. `login` is `[user, password]`,
 * and `acl` holds the lines of an access list.
 */
export async function startBroker(bench, { login = undefined, tls = false, acl = undefined } = {}) {
  const port = await freePort();
  const [ca, key, passwords] = ['pem', 'key', 'passwords'].map((ending) => bench.path(`${port}.${ending}`));
  const lines = [`user ${userInfo().username}`, `listener ${port} 127.0.0.1`, `allow_anonymous ${!login}`];
  const access = ['-h', '127.0.0.1', '-p', `${port}`];
  if (login) {
    await bench.run('mosquitto_passwd', ['-c', '-b', passwords, ...login]);
    lines.push(`password_file ${passwords}`);
    access.push('-u', login[0], '-P', login[1]);
  }
  if (tls) {
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=127.0.0.1';
    await bench.run('openssl', [
      ...request.split(' '),
      '-addext',
      'subjectAltName=IP:127.0.0.1',
      '-keyout',
      key,
      '-out',
      ca,
    ]);
    lines.push(`certfile ${ca}`, `keyfile ${key}`);
    access.push('--cafile', ca);
  }
  const writeAcl = (rules) => bench.write(`${port}.acl`, `${rules.join('\n')}\n`);
  if (acl) lines.push(`acl_file ${writeAcl(acl)}`);
  const config = bench.write(`${port}.conf`, `${lines.join('\n')}\n`);
  let running;
  const broker = {
    port,
    ca,
    url: `${tls ? 'mqtts' : 'mqtt'}://${login ? `${login[0]}@` : ''}127.0.0.1:${port}`,
    log: () => running.stderr,
    signal: (name) => running.child.kill(name),
    changeAcl(rules) {
      writeAcl(rules);
      broker.signal('SIGHUP');
    },
    async start() {
      running = bench.start(MOSQUITTO, ['-c', config]);
      await waitFor(() => running.stderr.includes(' running'));
    },
    async kill() {
      running.child.kill('SIGKILL');
      await running.exit;
    },
    publish: (topic, payload, ...flags) =>
      bench.run('mosquitto_pub', [...access, '-q', '1', '-t', topic, '-m', payload, ...flags]),
    /** A mosquitto_pub that stays connected, and sends each line that it is given. */
    publisher(topic) {
      const { child } = bench.start('mosquitto_pub', [...access, '-i', 'publisher', '-t', topic, '-l']);
      return waitFor(() => running.stderr.includes('as publisher')).then(
        () => (line) => child.stdin.write(`${line}\n`),
      );
    },
    /** A mosquitto_sub. `held()` is what the broker would give a newcomer. */
    subscribe(filter = '#') {
      const subscriber = bench.start('mosquitto_sub', [...access, '-t', filter, '-F', '%t %p']);
      const messages = () =>
        subscriber.stdout
          .split('\n')
          .slice(0, -1)
          .map((line) => /^(\S+) (.*)$/.exec(line).slice(1));
      const held = () => Object.fromEntries([...new Map(messages())].filter(([, payload]) => payload));
      return {
        held,
        all: (topic) => messages().flatMap(([name, payload]) => (name === topic ? payload : [])),
        json: (topic) => JSON.parse(held()[topic] ?? '{}'),
        stop: () => subscriber.child.kill(),
      };
    },
  };
  await broker.start();
  return broker;
}
