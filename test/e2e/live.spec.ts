import { launch } from '../support/electron';
import { button, connect, enter, expect, field, group, request, stateOf, test } from '../support/ui';

const LIVE = {
  GPIO18: {
    set: (chip, step) => (chip.terminals.volts.C0 = [2.5, 5][step]),
    at: (page) => group(page, 'ADC0'),
    shows: ['2.502 V', '5.000 V'],
  },
  PWMIO18: {
    set: (chip, step) => (chip.terminals.volts.C3 = [1, 4][step]),
    at: (page) => group(page, 'ADC3'),
    shows: ['1.002 V', '3.998 V'],
  },
  TEMP12: {
    set: (chip, step) => (chip.channels[6].celsius = [20.9, -5.5][step]),
    at: (page) => group(page, 'C0'),
    shows: ['20.9 °C', '-5.5 °C'],
  },
  INCR3: {
    set(chip, step) {
      Object.assign(chip.encoders[0], { enabled: false, position: [123456, -500][step] });
    },
    at: (page) => group(page, 'Axis 1').locator('.readout'),
    shows: ['123456', '-500'],
  },
};

for (const [firmware, { set, at, shows }] of Object.entries(LIVE)) {
  test(`${firmware} behind a serial device is detected, and its values follow the board`, async ({
    bench,
    studio: { page },
  }) => {
    const board = await bench.ptyBoard(firmware);
    await connect(page, board.device);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(firmware);
    for (const step of [0, 1]) {
      set(board.chip, step);
      await expect(at(page)).toContainText(shows[step]);
    }
    await expect(page.locator('.board-entry')).toContainText(/\d\/s/);
  });
}

test('the first screen warns of the reset, follows plugging, and explains a failure', async ({
  bench,
  studio: { page },
}) => {
  await expect(page.getByText('unless jumper J1 is pulled')).toBeVisible();
  await bench.ptyBoard('INCR3', 'ttyUSB0', { socket: '1-1', usbId: '0403:6001' });
  const board = await bench.ptyBoard('GPIO18', 'ttyUSB1', { socket: '1-2' });
  await expect(page.locator('.port')).toHaveText([/ttyUSB1likely a board/, /ttyUSB0/]);
  await field(page, 'Firmware').selectOption('TEMP12');
  await button(page, `Connect to ${board.device}`).click();
  await expect(page.getByRole('alert')).toContainText('runs GPIO18, not TEMP12');
  await board.unplug();
  await expect(page.locator('.port')).toHaveCount(1);
  await enter(page, 'Address', board.device);
  await expect(page.getByRole('alert')).toContainText('does not exist');
  await expect(page.locator('.board-entry')).toHaveCount(0);
  await page.getByRole('button', { name: /^PWMIO18/ }).click();
  await expect(stateOf(page)).toHaveText('Live');
});

test('--demo has four live boards, and the first chart is moving', async ({ bench }) => {
  const { page } = await launch(bench, { args: ['--demo'] });
  await expect(page.locator('.board-entry .state')).toHaveText(Array(4).fill('Live'));
  const picture = () => page.locator('.plot canvas').evaluate((canvas) => canvas.toDataURL());
  const first = await picture();
  await expect.poll(picture).not.toBe(first);
  await expect(page.locator('.legend')).toContainText(/ADC0 Signal\d\.\d{3} V/);
});

test('the renderer is sandboxed, cannot leave or load anything, and is not trusted', async ({ bench }) => {
  const { app, page } = await launch(bench);
  const preferences = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  const board = await bench.tcpBoard('GPIO18');
  const url = `http://127.0.0.1:${board.port}/`;
  const outcomes = await page.evaluate(async (target) => {
    const script = Object.assign(document.createElement('script'), { textContent: 'window.ran = true' });
    document.body.append(script);
    return [
      typeof window.require,
      window.ran,
      window.open(target),
      await fetch(target).catch(() => 'blocked'),
    ];
  }, url);
  expect(outcomes).toEqual(['undefined', undefined, null, 'blocked']);
  expect(await request(page, 'connect', { address: 7 })).toMatchObject({
    ok: false,
    reason: { key: 'api.invalid' },
  });
  expect(await request(page, 'openRecording', { file: bench.write('r.sqlite', '') })).toMatchObject({
    ok: false,
    reason: { key: 'file.notPicked' },
  });
  await page.evaluate((target) => void (location.href = target), url);
  await request(page, 'listPorts');
  expect([page.url().endsWith('index.html'), app.windows().length, board.requests]).toEqual([true, 1, []]);
});

test('with a serial port open, the main process rests between two polls', async ({ bench, studio }) => {
  const board = await bench.ptyBoard('TEMP12');
  await connect(studio.page, board.device);
  const counter = await studio.app.evaluateHandle(() => {
    const seen = { immediates: 0 };
    const init = (_, type) => void (type === 'Immediate' && seen.immediates++);
    process.mainModule.require('node:async_hooks').createHook({ init }).enable();
    return seen;
  });
  let polls = 0;
  board.sim.onRequest = () => polls++;
  await expect.poll(() => polls).toBeGreaterThan(3);
  // A loop that spins makes thousands for each poll.
  expect((await counter.jsonValue()).immediates / polls).toBeLessThan(200);
});
