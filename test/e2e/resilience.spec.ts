import { existsSync, readFileSync } from 'node:fs';
import {
  apply,
  button,
  connect,
  dialog,
  enter,
  expect,
  field,
  group,
  request,
  stateOf,
  test,
} from '../support/ui';

test('a pulled board is found again under another name, and its outputs wait', async ({
  bench,
  studio: { page },
}) => {
  const board = await bench.ptyBoard('GPIO18', 'ttyUSB0', { socket: '1-4' });
  await connect(page, board.device);
  await field(page, 'B0 Mode').selectOption('output');
  await apply(page, 'Becomes an output');
  await field(page, 'Switch B0').press('Space');
  await expect(field(page, 'Switch B0')).toBeChecked();

  await board.unplug();
  await expect(stateOf(page)).toHaveText('Reconnecting…');
  await expect(field(page, 'Switch B0')).toBeDisabled();
  await expect(group(page, 'ADC0').locator('.reading')).toHaveCSS('text-decoration-line', 'line-through');
  await board.plug('ttyUSB3');
  await expect(page.locator('.board-entry')).toContainText(/ttyUSB3Live/);
  board.chip.terminals.volts.C0 = 1;
  await expect(group(page, 'ADC0')).toContainText('1.002 V');
  expect(board.chip.driven('B0')).toBeUndefined();
  await button(page, 'Restore outputs').click();
  await expect(field(page, 'Switch B0')).toBeChecked();
  expect(readFileSync(bench.path('data/logs/upio.log'), 'utf8')).toMatch(/Connection lost[^]*Reconnected to/);
});

test('a crashed renderer comes back with the board live, and its history, draft and recording whole', async ({
  bench,
  studio: { app, page },
}) => {
  const board = await bench.ptyBoard('GPIO18');
  await connect(page, board.device);
  await enter(page, 'B2 Name', 'Not applied');
  await button(page, 'Record').click();
  await expect(page.locator('.sidebar')).toContainText(/\d{3} samples/);
  const inWindow = (script) =>
    app.evaluate(({ BrowserWindow }, code) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      return webContents.isCrashed() || webContents.isLoading() ? '' : webContents.executeJavaScript(code);
    }, script);
  await app.evaluate(
    ({ BrowserWindow }) =>
      new Promise((resolve) => {
        const { webContents } = BrowserWindow.getAllWindows()[0];
        webContents.once('render-process-gone', () => resolve());
        process.kill(webContents.getOSProcessId(), 'SIGKILL');
      }),
  );
  board.chip.terminals.volts.C0 = 1;
  await expect
    .poll(() => inWindow('document.body.innerText'))
    .toMatch(/Live[^]*Stop[^]*1\.002 V[^]*Draft changes: 1/);
  const { value: file } = await inWindow('upio.request("stopRecording", {})');
  const { stdout } = await bench.run('sqlite3', [
    file,
    "SELECT count(*) FROM events WHERE kind = 'lost'",
    'SELECT count(DISTINCT ADC0) > 50 FROM samples_1',
  ]);
  expect(stdout).toBe('0\n1\n');
});

test('after sleep the port is opened anew, and quitting frees it', async ({
  bench,
  studio: { app, page, quit },
}) => {
  const board = await bench.ptyBoard('INCR3');
  await connect(page, board.device);
  await request(page, 'startRecording');
  await expect.poll(() => app.evaluate(({ powerSaveBlocker }) => powerSaveBlocker.isStarted(0))).toBe(true);
  await app.evaluate(({ powerMonitor }) => powerMonitor.emit('resume'));
  await button(page, 'Diagnostics').click();
  await expect(dialog(page)).toContainText('Reconnects1');
  board.sim.isMute = true;
  expect(await quit()).toBe(0);
  board.sim.isMute = false;
  expect((await bench.upio('detect', board.device)).stdout).toBe('INCR3\n');
});

test('the protocol console shows, filters, saves and sends', async ({
  bench,
  studio: { app, page, pickNext },
}) => {
  const board = await bench.ptyBoard('INCR3');
  await connect(page, board.device);
  await field(page, 'Poll rate').selectOption('5');
  await button(page, 'Diagnostics').click();
  await expect(dialog(page)).toContainText(/Round trip\d+\.\d ms/);
  await enter(dialog(page), 'Request in hex', '5A FC');
  await expect(dialog(page)).toContainText('A request has exactly 5 bytes');
  await enter(dialog(page), 'Request in hex', '5a fc 00 00 00');
  await field(dialog(page), 'Filter').fill('ddrd');
  await expect(page.locator('.console tr')).toHaveText([/\d\d:\d\d:\d\d\.\d{3}→ TX.*DDRD=11111100/]);
  expect(board.sent('Z')).toEqual(['5afc000000']);
  await button(dialog(page), 'Pause').click();
  await pickNext(bench.path('console.txt'));
  await button(dialog(page), 'Save these lines…').click();
  await expect
    .poll(() => existsSync(bench.path('console.txt')) && readFileSync(bench.path('console.txt'), 'utf8'))
    .toContain('DDRD=11111100');
  await button(dialog(page), 'Copy diagnostics').click();
  await expect
    .poll(() => app.evaluate(({ clipboard }) => clipboard.readText()))
    .toContain('INCR3 live {"samples"');
});
