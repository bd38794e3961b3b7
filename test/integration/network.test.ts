import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync, realpathSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect } from 'vitest';
import { createSimulatedBoard } from '../../src/main/simulator/registry';
import { FIRMWARES } from '../support/still-life';
import { waitFor } from '../support/system';
import { jsonLines, test } from '../support/vitest-bench';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function startSer2net(bench, device, port) {
  const config = bench.write(
    'ser2net.yaml',
    `connection: &board\n  accepter: tcp(nodelay),127.0.0.1,${port}\n  connector: serialdev,${realpathSync(device)},57600n81,local\n  options:\n    kickolduser: true\n    chardelay: false\n`,
  );
  const ser2net = bench.start('/usr/sbin/ser2net', ['-n', '-u', '-c', config]);
  await waitFor(() =>
    readFileSync('/proc/net/tcp', 'utf8').includes(
      `0100007F:${port.toString(16).toUpperCase().padStart(4, '0')} 00000000:0000 0A`,
    ),
  );
  return ser2net;
}

test.for(FIRMWARES)(
  '%s is read through ser2net, also after ser2net was restarted',
  async (firmware, { bench }) => {
    const [{ device }, port] = [await bench.ptyBoard(firmware), await freePort()];
    const address = `tcp://127.0.0.1:${port}`;
    expect((await bench.upio('detect', address)).stderr).toContain('refused the connection');
    const ser2net = await startSer2net(bench, device, port);
    expect((await bench.upio('detect', address)).stdout).toBe(`${firmware}\n`);

    const reading = bench.startUpio(['read', address, '--format', 'jsonl', '--rate', '10']);
    const shape = () =>
      jsonLines(reading.stdout)
        .map(({ values }) => (values.C0 === null ? '-' : '+'))
        .join('');
    await waitFor(() => shape().includes('++'));
    ser2net.child.kill('SIGKILL');
    await ser2net.exit;
    await startSer2net(bench, device, port);
    await waitFor(() => shape().includes('-++'));
    expect(shape()).toMatch(/^\++-\++$/);
  },
);

test('a half-open connection is dropped and made anew', async ({ bench }) => {
  const board = await bench.tcpBoard('GPIO18');
  const reading = bench.startUpio(['read', board.address]);
  await waitFor(() => reading.stdout);
  // The socket stays open, and nothing more comes through it.
  board.sim.host.send = () => {};
  await waitFor(() => reading.stderr.includes('Reconnected'));
  expect(reading.stderr).toContain('The board stopped answering');
});

/** A netPIO module as we assume it. `deliver` decides what becomes of each reply. */
async function netpio(bench, firmware, deliver = (send) => send()) {
  const { firmware: chip } = createSimulatedBoard(firmware);
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  const datagrams = [];
  const ports = new Set();
  let isOpen = true;
  socket.on('message', (datagram, peer) => {
    datagrams.push(datagram);
    ports.add(peer.port);
    const reply = chip.handle(datagram.subarray(6, -2), performance.now());
    deliver((bytes = reply) => isOpen && socket.send(bytes, peer.port, peer.address), {
      reply,
      datagrams,
      chip,
    });
  });
  await once(socket, 'listening');
  bench.onDispose(() => (isOpen = !socket.close()));
  return { chip, datagrams, ports, address: `netpio://127.0.0.1:${socket.address().port}` };
}

test('netPIO datagrams carry TXDATA, the request, the length of the reply and a 0', async ({ bench }) => {
  const { address, datagrams } = await netpio(bench, 'GPIO18');
  expect([(await bench.upio('detect', address)).stderr, datagrams]).toEqual([
    expect.stringContaining('add --firmware'),
    [],
  ]);
  expect((await bench.upio('set', address, 'B0=1', '--firmware', 'GPIO18')).code).toBe(0);
  expect(datagrams.at(-1).toString('hex')).toBe('545844415441' + '01010000010000' + '0f00');
});

// Real time: a reply is late by a timer, which a stall can put before the host's deadline.
test('lost, doubled and late datagrams give no repeated or stale sample', { retry: 2 }, async ({ bench }) => {
  const { address } = await netpio(bench, 'INCR3', (send, { datagrams: { length }, chip }) => {
    Object.assign(chip.encoders[0], { shaft: 1, position: length });
    if (length % 23 === 0) return;
    if (length % 31 === 0) return setTimeout(send, 500);
    send();
    if (length % 3 === 0) setTimeout(send, length % 12);
  });
  const { code, stdout } = await bench.upio(
    'read',
    address,
    '--firmware',
    'INCR3',
    '--count',
    '100',
    '--format',
    'jsonl',
  );
  const positions = jsonLines(stdout).map(({ values }) => values.POS1);
  expect([code, positions.length]).toEqual([0, 100]);
  // The reply to request n holds n - 1.
  expect(
    positions.filter((position, index) => position <= positions[index - 1] || (position + 1) % 31 === 0),
  ).toEqual([]);
});

test('a trigger whose datagram gets no reply is not sent again', async ({ bench }) => {
  const { address, chip } = await netpio(bench, 'PWMIO18', (send, { reply }) => reply[0] === 0x53 || send());
  expect((await bench.upio('fire', address, 'B4', '--firmware', 'PWMIO18')).stderr).toContain(
    'not known whether B4 fired',
  );
  expect(chip.fired).toEqual({ B4: 1 });
});

test('a longer datagram is shown, and read only once the user gives an offset', async ({ bench }) => {
  const { address, chip } = await netpio(bench, 'GPIO18', (send, { reply }) =>
    send(Buffer.concat([Buffer.from('RX'), reply, Buffer.of(0)])),
  );
  chip.terminals.volts = { C0: 5 };
  const read = (suffix) =>
    bench.upio('read', address + suffix, '--firmware', 'GPIO18', '--count', '1', '--format', 'jsonl');
  expect(await read('')).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/has 18 bytes.*: 52 58 00 01 03 FF 03.*offset=N/),
  });
  expect(jsonLines((await read('?offset=2')).stdout)[0].values).toMatchObject({ ADC0: 5, ADC1: 0 });
});

test('length and localPort are used, together with an offset', async ({ bench }) => {
  const { address, chip, datagrams, ports } = await netpio(bench, 'GPIO18', (send, { reply }) =>
    send(Buffer.concat([Buffer.from('RX'), reply, Buffer.alloc(200)])),
  );
  chip.terminals.volts = { C0: 5 };
  const other = createSocket('udp4').bind(0, '127.0.0.1');
  await once(other, 'listening');
  const { port } = other.address();
  const read = () =>
    bench.upio(
      'read',
      `${address}?length=255&localPort=${port}&offset=2`,
      '--firmware',
      'GPIO18',
      '--count',
      '2',
      '--format',
      'jsonl',
    );
  expect(await read()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`local UDP port ${port} cannot be used`),
  });
  await once(other.close(), 'close');
  expect(jsonLines((await read()).stdout)[1].values).toMatchObject({ ADC0: 5, ADC1: 0 });
  expect([ports, new Set(datagrams.map((datagram) => datagram.at(-2)))]).toEqual([
    new Set([port]),
    new Set([255]),
  ]);
});

// Real time: a reply is late by a timer, which a stall can put past the host's patience.
test(
  'on a fixed port, a late or doubled reply is not taken for the next',
  { retry: 2 },
  async ({ bench }) => {
    let isOwed = false;
    let overtaken = 0;
    const { address } = await netpio(bench, 'INCR3', (send, { datagrams: { length }, chip }) => {
      Object.assign(chip.encoders[0], { shaft: 1, position: length });
      if (isOwed) overtaken++;
      if (length === 10) return;
      if ((isOwed = length === 20)) return setTimeout(() => ((isOwed = false), send()), 900);
      send();
      if (length % 3 === 0) send();
    });
    const { stdout } = await bench.upio(
      'read',
      `${address}?localPort=${await freePort()}`,
      '--firmware',
      'INCR3',
      '--count',
      '30',
      '--format',
      'jsonl',
    );
    const positions = jsonLines(stdout).map(({ values }) => values.POS1);
    expect([overtaken, new Set(positions).size, positions]).toEqual([
      0,
      30,
      positions.toSorted((a, b) => a - b),
    ]);
  },
);

test.concurrent.for(['changing ports', 'a fixed port'])(
  'a TEMP12 that answers after 2 s is read on %s',
  async (ports, { bench }) => {
    const { address, chip } = await netpio(bench, 'TEMP12', (send) => setTimeout(send, 2000));
    chip.channels[0].celsius = 21.5;
    const query = ports === 'a fixed port' ? `?localPort=${await freePort()}` : '';
    expect(
      await bench.upio('read', address + query, '--firmware', 'TEMP12', '--count', '1', '--format', 'jsonl'),
    ).toMatchObject({ code: 0, stdout: expect.stringContaining('"B0":21.5') });
  },
);
