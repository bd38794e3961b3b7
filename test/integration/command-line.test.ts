import { chmodSync, readFileSync, realpathSync } from 'node:fs';
import { expect } from 'vitest';
import { FIRMWARES } from '../support/still-life';
import { CLI, waitFor } from '../support/system';
import { jsonLines, test } from '../support/vitest-bench';

const PINS = 'B0 B1 B2 B3 B4 B5 C0 C1 C2 C3 C4 C5 D2 D3 D4 D5 D6 D7';
const KEYS = {
  GPIO18: `${PINS} ADC0 ADC1 ADC2 ADC3 ADC4 ADC5`,
  PWMIO18: `${PINS} ADC0 ADC1 ADC2 ADC3 ADC4 ADC5`,
  INCR3: `${PINS} ${['POS', 'REV', 'DIST', 'TRAVEL', 'SPEED', 'RPM'].map((name) => `${name}1 ${name}2 ${name}3`).join(' ')}`,
  TEMP12: `${PINS.slice(0, 35)} DIFF1 DIFF2 DIFF3 DIFF4`,
};

// Real time: check times the replies, and fails one that a stall has made late.
test.for(FIRMWARES)(
  'simulate, detect, read and check work for %s',
  { retry: 2 },
  async (firmware, { bench }) => {
    const simulator = bench.startUpio(['simulate', firmware, '--listen', 'tcp://127.0.0.1:0']);
    await waitFor(() => simulator.stdout.includes('\n'));
    const { device } = await bench.plugIn(simulator.stdout.trim().split(':')[2], 'ttyUSB0');
    expect(await bench.upio('detect', device)).toEqual({ code: 0, stdout: `${firmware}\n`, stderr: '' });

    const lines = jsonLines((await bench.upio('read', device, '--count', '3', '--format', 'jsonl')).stdout);
    expect(lines.map(({ values }) => Object.keys(values).join(' '))).toEqual(Array(3).fill(KEYS[firmware]));
    expect(new Date(lines[0].time).toISOString()).toBe(lines[0].time);

    const checked = await bench.upio('check', device, '--output', 'report.txt');
    expect(checked).toMatchObject({ code: 0, stdout: expect.not.stringContaining('FAILED') });
    expect(readFileSync(bench.path('report.txt'), 'utf8')).toMatch(/Z rx [0-9A-F]{2} /);
  },
);

test('read prints tables and CSV, and ends with its duration or its reader', async ({ bench }) => {
  expect((await bench.upio('read', 'sim://TEMP12', '--count', '1')).stdout).toMatch(
    /^time +B0\[°C\].*\n20.*Z +\d+\.\d /,
  );
  const csv = await bench.upio(
    'read',
    'sim://GPIO18',
    '--duration',
    '0,5',
    '--rate',
    'max',
    '--format',
    'csv',
  );
  expect([csv.code, csv.stdout.split('\n')[0]]).toEqual([0, `time,${KEYS.GPIO18.replaceAll(' ', ',')}`]);
  const piped = await bench.run('bash', [
    '-o',
    'pipefail',
    '-c',
    `"${process.execPath}" "${CLI}" read sim://GPIO18 | head -n 2 | wc -l`,
  ]);
  expect(piped).toEqual({ code: 0, stdout: '2\n', stderr: '' });
});

test('ports lists likely boards first', async ({ bench }) => {
  expect(await bench.upio('ports')).toMatchObject({
    code: 0,
    stdout: '',
    stderr: expect.stringContaining('No serial port'),
  });
  await bench.ptyBoard('GPIO18', 'ttyUSB0', { socket: '1-1', usbId: '0403:6001' });
  await bench.ptyBoard('GPIO18', 'ttyUSB1', { socket: '1-2' });
  expect((await bench.upio('ports')).stdout.replaceAll(bench.folder, '')).toBe(
    '/dev/ttyUSB1\t1a86:5523\tlikely\tUSB Serial\n/dev/ttyUSB0\t0403:6001\t-\tUSB Serial\n',
  );
});

test('each way in which a port fails has its own message', async ({ bench }) => {
  const failure = async (...args) => {
    const { code, stdout, stderr } = await bench.upio('read', ...args);
    expect([code, stdout]).toEqual([1, '']);
    return stderr;
  };
  const board = await bench.ptyBoard('INCR3');
  expect(await failure(bench.path('ttyUSB9'))).toContain('does not exist');
  expect(await failure(bench.write('notes.txt', 'mine'))).toContain('is not a serial port');
  expect(await failure(board.device, '--firmware', 'gpio18')).toContain('runs INCR3, not GPIO18');
  const owner = bench.startUpio(['read', board.device]);
  await waitFor(() => owner.stdout);
  expect(await failure(board.device)).toContain('is busy');
  owner.child.kill();
  expect(await owner.exit).toBe(0);
  board.sim.isMute = true;
  expect(await failure(board.device)).toContain('No answer');

  chmodSync(realpathSync(board.device), 0o000);
  const asUser =
    process.getuid() === 0
      ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search', '--inh-caps=-all']
      : ['env'];
  expect(
    (await bench.run(asUser[0], [...asUser.slice(1), process.execPath, CLI, 'detect', board.device])).stderr,
  ).toContain('sudo usermod -aG');
});

test.for([
  ['raed', 'Did you mean "read"?'],
  ['config psuh a b', 'Did you mean push?'],
  ['read sim://GPIO18 --cuont 1', 'Did you mean --count?'],
  ['read sim://GPIO18 --rate 0', 'must be from 0.01'],
  ['read sim://GPIO18 --count 1.5', 'whole number'],
  ['read sim://GPIO18 --format xml', 'table, csv, jsonl'],
  ['read sim://PIO', 'not a known firmware'],
  ['read tcp://localhost', 'is not an address'],
  ['read', "'address' is missing"],
  ['set sim://GPIO18 B0', 'CHANNEL=VALUE'],
  ['simulate GPIO18 --listen 4001', 'tcp://127.0.0.1:PORT'],
])('"upio %s" is wrong usage', async ([line, words], { bench }) => {
  expect(await bench.upio(...line.split(' '))).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});

test('help has examples, and messages follow the system language', async ({ bench }) => {
  expect(await bench.upio('--help')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Examples:\n  upio --demo'),
  });
  Object.assign(bench.env, { UPIO_LANG: '', LC_ALL: 'de_DE.UTF-8' });
  expect((await bench.upio('detect', 'ttyNone')).stderr).toContain('ttyNone existiert nicht');
  expect((await bench.upio('read', '--cuont')).stderr).toContain('Meinten Sie --count?');
});

// Real time: it counts the writes, and one whose reply a stall has made late is sent again.
test('set checks everything first, and then writes', { retry: 2 }, async ({ bench }) => {
  const [gpio, incr, temp, pwm] = await Promise.all(
    ['GPIO18', 'INCR3', 'TEMP12', 'PWMIO18'].map((firmware) => bench.tcpBoard(firmware, { j1Pulled: true })),
  );
  for (const encoder of incr.chip.encoders) encoder.shaft = 1;
  const refused = [
    [gpio, 'B0=1', 'ADC0=1'],
    [incr, 'POS1=5', 'REV1=70000'],
    [temp, 'B4=1', 'C0=1'],
    [pwm, 'B0=1', 'B2=256'],
  ];
  for (const [board, ...assignments] of refused)
    expect(await bench.upio('set', board.address, ...assignments)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Nothing was written'),
    });
  expect([gpio.requests, incr.requests, temp.chip.channels[4].isOn, pwm.sent('S')]).toEqual([
    [],
    [],
    false,
    [],
  ]);

  const profile = bench.write('p.json', {
    version: 1,
    firmware: 'GPIO18',
    channels: { D7: { mode: 'output', level: 1 } },
  });
  expect(await bench.upio('set', gpio.address, 'b0=on', 'C1=0', '--profile', profile)).toMatchObject({
    code: 0,
    stdout: 'B0=1\nC1=0\n',
  });
  expect(gpio.chip.registers).toEqual([1, 1, 2, 0x80, 1, 0, 0x80]);
  // The first write follows what the inputs show, so they have to stand still.
  incr.chip.terminals.volts = {};
  await bench.upio('set', incr.address, 'POS1=-500', 'D2=1');
  expect(incr.sent('GYZ')).toEqual(['5904000000', '5a04000000', '470cfeffff']);
  await bench.upio('set', temp.address, 'B4=1');
  await bench.upio('set', pwm.address, 'B2=50%', 'B4=30');
  expect([
    temp.chip.channels[4].isOn,
    pwm.chip.ram.status[2],
    pwm.chip.ram.status[4],
    pwm.chip.fired,
  ]).toEqual([true, 128, 30, {}]);
  await bench.upio('fire', pwm.address, 'B4');
  expect(pwm.chip.fired).toEqual({ B4: 1 });
});

test('read applies the profile: scales, and alarm outputs', async ({ bench }) => {
  const board = await bench.tcpBoard('TEMP12');
  board.chip.channels[0].celsius = 30;
  const channels = {
    B0: { role: 'ds18b20', factor: '1,8', offset: 32, high: 80 },
    B5: { role: 'alarm', follows: ['B0.high'] },
  };
  const profile = bench.write('p.json', { version: 1, firmware: 'TEMP12', channels });
  const { stdout, stderr } = await bench.upio(
    'read',
    board.address,
    '--profile',
    profile,
    '--count',
    '3',
    '--rate',
    '10',
    '--format',
    'jsonl',
  );
  expect(jsonLines(stdout).at(-1).values).toMatchObject({ B0: 86, B5: 1 });
  expect(stderr).toContain('B0 KESSEL is HIGH.');
});

test('pull and push clone a board exactly, and diff tells', async ({ bench }) => {
  const [source, target] = [await bench.tcpBoard('PWMIO18'), await bench.tcpBoard('PWMIO18')];
  const { eeprom } = source.chip;
  eeprom.modes = [4, 5, 7, 8, 9, 3, 1, 10, 11, 12, 19, 20, 6, 13, 14, 21, 22, 0];
  eeprom.status = [1, 201, 255, 1, 77, 0, 0, 9, 8, 7, 6, 5, 3, 4, 254, 2, 1, 0];
  Object.assign(eeprom, { sources: Object.assign(eeprom.sources, { 4: 6, 13: 6 }), reference: 3 });
  eeprom.names[4] = [...Buffer.from(' Türöffner groß ä\0', 'latin1')];

  expect((await bench.upio('config', 'pull', source.address, 'a.json')).code).toBe(0);
  expect(await bench.upio('config', 'diff', target.address, 'a.json')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('channels.B1.mode: "output" -> "pwm"'),
  });
  expect(target.sent('DSFNVXY')).toEqual([]);
  expect((await bench.upio('config', 'push', target.address, 'a.json', '--eeprom')).code).toBe(0);
  expect(await bench.upio('config', 'diff', target.address, 'a.json')).toMatchObject({ code: 0, stdout: '' });
  const withoutReadings = (memory) => ({
    ...memory,
    status: memory.status.filter((_, index) => memory.modes[index] > 3),
  });
  expect([withoutReadings(target.chip.eeprom), target.chip.eepromWrites, target.chip.fired]).toEqual([
    withoutReadings(eeprom),
    1,
    {},
  ]);
});

test('a bad profile is refused before the port is opened', async ({ bench }) => {
  const board = await bench.tcpBoard('PWMIO18');
  let wasOpened = false;
  board.sim.onRequest = () => (wasOpened = true);
  const bad = bench.write('bad.json', {
    version: 1,
    firmware: 'PWMIO18',
    channels: { B0: { mode: 'servo' } },
  });
  expect(await bench.upio('config', 'push', board.address, bad)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('line 6 (channels.B0.mode)'),
  });
  expect(
    (
      await bench.upio(
        'config',
        'push',
        board.address,
        bench.write('t.json', { version: 1, firmware: 'TEMP12' }),
        '--eeprom',
      )
    ).code,
  ).toBe(1);
  expect(wasOpened).toBe(false);
});

// Real time: check times the replies, and fails one that a stall has made late.
test(
  'check drives no output and writes nothing, and reports an assumption that fails',
  { retry: 2 },
  async ({ bench }) => {
    const [gpio, incr, temp, pwm] = await Promise.all(
      ['GPIO18', 'INCR3', 'TEMP12', 'PWMIO18'].map((firmware) => bench.tcpBoard(firmware)),
    );
    const handle = pwm.chip.handle.bind(pwm.chip);
    pwm.chip.handle = (request, now) =>
      request[0] === 0x57 ? Uint8Array.of(0x57, 9, 9, ...Array(17).fill(0)) : handle(request, now);
    const results = await Promise.all(
      [gpio, incr, temp, pwm].map((board) =>
        bench.upio('check', board.address, '--output', `${board.port}.txt`),
      ),
    );
    expect(results.map(({ code }) => code)).toEqual([0, 0, 0, 1]);
    expect(results[3].stdout).toContain('FAILED  W answers in the channel byte');
    expect([
      gpio.requests,
      incr.requests,
      pwm.sent('DSFNVXY'),
      temp.requests.filter((request) => /[01]/.test(request)),
    ]).toEqual([[], [], [], []]);
  },
);
