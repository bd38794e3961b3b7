import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from '../support/electron';
import { apply, button, connect, dialog, expect, field, group, openNewestRecording } from '../support/ui';

// It runs on Windows and macOS too, so it uses no PTY, signal or other program.

/** Where electron-builder leaves the app that it puts into this machine's installers. */
function packagedApp(release) {
  const arch = process.arch === 'x64' ? '' : `-${process.arch}`;
  const places = {
    linux: `linux${arch}-unpacked/upio-studio`,
    win32: `win${arch}-unpacked/upio-studio.exe`,
    darwin: `mac${arch}/upio-studio.app/Contents/MacOS/upio-studio`,
  };
  const program = join(release, places[process.platform]);
  if (!existsSync(program)) throw new Error(`There is no ${program}. Build it with "npm run dist".`);
  return program;
}

/** No board here is on a serial port, so nothing else would miss that module's binary. */
const loadsSerialport = (app) =>
  app.evaluate(({ app }) => {
    const load = process.getBuiltinModule('module').createRequire(`${app.getAppPath()}/package.json`);
    return typeof load('serialport').SerialPort.binding.open === 'function';
  });

async function switchOn(page, chip) {
  await field(page, 'B0 Mode').selectOption('output');
  await button(page, 'Board settings').click();
  await field(dialog(page), 'B0 On disconnecting').selectOption('OFF');
  await button(dialog(page), 'Keep as draft').click();
  await apply(page, 'Becomes an output: B0');
  await field(page, 'Switch B0').press('Space');
  await expect(group(page, 'B0')).toContainText('ON');
  expect(chip.driven('B0')).toBe(1);
}

async function exportedRows({ page, pickNext }, file) {
  await openNewestRecording(page);
  await button(page, 'Export CSV…').click();
  await field(dialog(page), 'Form').selectOption('international');
  await field(dialog(page), 'Channels').selectOption('all');
  await pickNext(file);
  await button(dialog(page), 'Export…').click();
  await expect.poll(() => existsSync(file)).toBe(true);
  await expect(page.getByRole('dialog')).toHaveCount(0);
  const [heading, ...lines] = readFileSync(file, 'utf8').trimEnd().split('\n');
  const names = heading.split(',');
  return lines.map((line) => Object.fromEntries(line.split(',').map((cell, index) => [names[index], cell])));
}

/** Starts the packaged app in the folder `release`, and connects, sets, records, exports and quits. */
export async function smokeTest(bench, release) {
  const { chip, address } = await bench.tcpBoard('GPIO18');
  chip.terminals.volts.C0 = 2.5;
  const slow = await bench.tcpBoard('TEMP12');
  // The window keeps its own size, because a build machine's screen can be small.
  const studio = await launch(bench, { executablePath: packagedApp(release), size: null });
  const { app, page, problems } = studio;
  const [isPackaged, version] = await app.evaluate(({ app }) => [app.isPackaged, process.versions.electron]);
  console.log(`Smoke test on Electron ${version}, ${process.platform} ${process.arch}`);
  expect([isPackaged, await loadsSerialport(app)]).toEqual([true, true]);

  await connect(page, slow.address);
  await expect(group(page, 'B0')).toContainText(/\d °C/);
  await connect(page, address);
  await expect(group(page, 'ADC0')).toContainText('2.502 V');
  await switchOn(page, chip);

  await button(page, 'Record').click();
  await expect(page.locator('.sidebar')).toContainText(/\d{2} samples/);
  // Those may all be the GPIO18's. The TEMP12's sample has been passed on once it is asked for the next.
  let polls = 0;
  slow.sim.onRequest = () => polls++;
  await expect.poll(() => polls).toBeGreaterThan(1);
  await page.getByRole('button', { name: /^Stop/ }).click();
  const rows = await exportedRows(studio, bench.path('Maße 1.csv'));
  expect(Object.keys(rows[0]).join()).toMatch(/TEMP12: B0[^,]* \[°C]/);
  const ofGpio18 = rows.filter((row) => row['GPIO18: B0'] !== '');
  expect(ofGpio18.at(-1)).toMatchObject({ 'GPIO18: B0': '1', 'GPIO18: ADC0 [V]': '2.502' });

  expect([await studio.quit(), chip.driven('B0'), problems]).toEqual([0, 0, []]);
}
