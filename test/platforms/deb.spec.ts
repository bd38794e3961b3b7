import { once } from 'node:events';
import { chmodSync, copyFileSync, existsSync, readFileSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { smokeTest } from '../smoke/smoke';
import { ELECTRON, launch } from '../support/electron';
import { succeed } from '../support/succeed';
import { ROOT, Workbench, waitFor } from '../support/system';
import { button, connect, expect, group, test } from '../support/ui';

const [PACKAGE, FOLDER, USER] = ['upio-studio', '/opt/upio-studio', `upio-test-${process.pid}`];
const UDEV_RULE = '/usr/lib/udev/rules.d/99-upio.rules';
const UPIO = '/usr/bin/upio';
const ICON_SIZES = [16, 24, 32, 48, 64, 128, 256, 512];

test.describe.configure({ timeout: 900_000 });

/** electron-builder also holds the whole configuration against its schema, for every system. */
async function buildDeb(bench) {
  const options = Object.entries({
    electronDist: ELECTRON.dist,
    electronVersion: ELECTRON.version,
    'directories.output': bench.path('release'),
    'extraMetadata.homepage': 'https://example.org',
  }).map(([key, value]) => `--config.${key}=${value}`);
  await succeed(bench, process.execPath, ['scripts/dist.mjs', '--linux', 'deb:x64', ...options], {
    cwd: ROOT,
    env: { CUSTOM_FPM_PATH: join(ROOT, 'test/platforms/fpm.mjs') },
  });
  const name = readdirSync(bench.path('release')).find((file) => file.endsWith('.deb'));
  return bench.path('release', name);
}

/** Makes a user who owns the workbench, and gives what `launch` needs to start the installed app as that user. */
async function ordinaryUser(bench) {
  await succeed(bench, 'useradd', ['--no-create-home', '--home-dir', bench.folder, '-G', 'dialout', USER]);
  // Chromium's helpers can outlive the app by a moment.
  bench.onDispose(() => succeed(bench, 'userdel', ['--force', USER]));
  copyFileSync(process.env.XAUTHORITY, bench.path('xauthority'));
  await succeed(bench, 'chown', [USER, bench.folder, bench.path('xauthority')]);
  const starter = bench.write(
    'start',
    `#!/bin/sh
# The test runs as root, for which Playwright turns the sandbox off.
for word; do shift; [ "$word" = --no-sandbox ] || set -- "$@" "$word"; done
exec setpriv --reuid ${USER} --regid ${USER} --init-groups /usr/bin/${PACKAGE} "$@"
`,
  );
  chmodSync(starter, 0o755);
  const env = { HOME: bench.folder, XAUTHORITY: bench.path('xauthority') };
  return { executablePath: starter, env, size: null };
}

/** What the kernel says about the window's process. */
async function expectSandbox(app) {
  const pid = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getOSProcessId(),
  );
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  const depthOf = (text) => /^NSpid:(.*)/m.exec(text)[1].split('\t').length;
  expect(status).toMatch(/^Uid:\t[1-9]/m);
  expect(status).toMatch(/^Seccomp:\t2/m);
  expect(depthOf(status)).toBeGreaterThan(depthOf(readFileSync('/proc/self/status', 'utf8')));
}

async function readAndRecord(bench, { app, page, child, problems }) {
  const board = await bench.ptyBoard('GPIO18');
  await succeed(bench, 'chgrp', ['dialout', board.device]);
  chmodSync(board.device, 0o660);
  board.chip.terminals.volts.C0 = 2.5;
  await connect(page, board.device);
  await expect(group(page, 'ADC0')).toContainText('2.502 V');
  await button(page, 'Record').click();
  await expect(page.locator('.sidebar')).toContainText(/\d{3} samples/);
  const name = readdirSync(bench.path('data/recordings')).find((file) => file.endsWith('.sqlite'));
  const file = bench.path('data/recordings', name);
  const [manual] = await Promise.all([app.waitForEvent('window'), button(page, 'Help').click()]);
  await manual.getByRole('link', { name: 'Troubleshooting', exact: true }).click();
  await expect(manual.locator('h1')).toHaveText('Troubleshooting');
  child.kill();
  expect([await once(child, 'exit'), problems]).toEqual([[0, null], []]);
  const query = 'SELECT count(*) > 99, avg(ADC0) BETWEEN 2.5 AND 2.51 FROM samples_1';
  expect(await succeed(bench, 'sqlite3', [file, query])).toBe('1|1\n');
}

/** Starts a program as `user`, with nothing on the path and so with no Node. */
function startWithoutNode(bench, user, words, variables = {}) {
  const env = {
    PATH: bench.path('no-programs'),
    HOME: bench.folder,
    XAUTHORITY: bench.path('xauthority'),
    UPIO_DATA_DIR: bench.path(`data-of-${user}`),
    ...variables,
  };
  const identity = ['--reuid', user, '--regid', user, '--init-groups'];
  return bench.start('/usr/bin/setpriv', [...identity, ...words], { env });
}

async function upio(bench, ...args) {
  const command = startWithoutNode(bench, USER, [UPIO, ...args]);
  expect(await command.exit, command.stderr).toBe(0);
  return command.stdout;
}

async function stop(running) {
  running.child.kill();
  expect(await running.exit, running.stderr).toBe(0);
}

/** Reading needs the native serial port, and recording needs the worker and the native SQLite. */
async function useCommands(bench) {
  const board = await bench.ptyBoard('GPIO18', 'ttyUSBshell');
  await succeed(bench, 'chgrp', ['dialout', board.device]);
  chmodSync(board.device, 0o660);
  board.chip.terminals.volts.C0 = 2.5;
  const line = await upio(bench, 'read', board.device, '--count', '1', '--units', '--format', 'jsonl');
  expect(line).toMatch(/"ADC0":2\.50/);

  const file = bench.path('with a blank.sqlite');
  await upio(bench, 'record', 'sim://GPIO18', file, '--duration', '0.5');
  expect(await succeed(bench, 'sqlite3', [file, 'SELECT count(*) > 0 FROM samples_1'])).toBe('1\n');
  expect(await startWithoutNode(bench, USER, [UPIO, 'read', '--no-such-flag']).exit).toBe(2);
}

/** Starts the printed unit as systemd would: its command, as its user, with its environment. */
async function runService(bench) {
  const unit = await upio(bench, 'service', '--port', '0');
  const settings = (name) => [...unit.matchAll(new RegExp(`^${name}=(.*)`, 'gm'))].map(([, value]) => value);
  const variables = Object.fromEntries(settings('Environment').map((pair) => pair.split('=')));
  const words = settings('ExecStart')[0].split(' ');
  expect([settings('User'), words[0]]).toEqual([[USER], `${FOLDER}/${PACKAGE}`]);
  const server = startWithoutNode(bench, USER, words, { ...variables, DISPLAY: undefined });
  await expect.poll(() => server.stdout || server.stderr, { timeout: 30_000 }).toMatch(/^http.*\n/);

  const link = server.stdout.trim();
  const served = async (path) => {
    const response = await fetch(new URL(path, link));
    expect(response.status, path).toBe(200);
    return response.text();
  };
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await served(''));
  expect(await served(script)).toBe(readFileSync(join(ROOT, 'out/renderer', script), 'utf8'));
  expect(await served('manual/troubleshooting.html')).toContain('Troubleshooting');
  await upio(bench, 'connect', 'sim://TEMP12', '--id', 'cellar');
  expect(await upio(bench, 'status')).toContain('cellar');
  await stop(server);
}

function commandLineOf(pid) {
  try {
    return readFileSync(`/proc/${pid}/cmdline`, 'utf8');
  } catch {
    return '';
  }
}

/** An app that had inherited ELECTRON_RUN_AS_NODE would start no renderer. */
async function openWindowFromShell(bench, user) {
  const launcher = startWithoutNode(bench, user, [UPIO]);
  const isOurRenderer = (line) => line.includes('--type=renderer') && line.includes(`data-of-${user}`);
  await waitFor(() => readdirSync('/proc').map(commandLineOf).some(isOurRenderer));
  await stop(launcher);
  // It would have printed a link if it had fallen back to serving.
  expect(launcher.stdout).toBe('');
}

test('the deb installs, runs for an ordinary user, and is removed again', async ({ bench }) => {
  const deb = await buildDeb(bench);
  const depends = (await succeed(bench, 'dpkg-deb', ['--field', deb, 'Depends'])).trim().split(', ');
  expect(depends).toEqual(expect.arrayContaining(['libasound2t64 | libasound2', 'libgbm1', 'libnss3']));

  await test.step('the smoke test of every system', async () => {
    // The ordinary user below needs a data folder that root has not used.
    const ownBench = new Workbench();
    await smokeTest(ownBench, bench.path('release')).finally(() => ownBench.dispose());
  });

  test.skip(process.getuid() !== 0, 'Only root can install the deb.');
  test.skip(existsSync(FOLDER), 'µPIO Studio is installed on this machine, and is left alone.');
  const remove = () => succeed(bench, 'dpkg', ['--purge', PACKAGE]);
  bench.onDispose(remove);
  await succeed(bench, 'dpkg', ['--force-unsafe-io', '--install', deb]);

  expect(realpathSync(`/usr/bin/${PACKAGE}`)).toBe(`${FOLDER}/${PACKAGE}`);
  const entry = readFileSync(`/usr/share/applications/${PACKAGE}.desktop`, 'utf8').split('\n');
  expect(entry).toEqual(expect.arrayContaining(['Name=µPIO Studio', `Exec=${FOLDER}/${PACKAGE} %U`]));
  const widthOf = (size) =>
    readFileSync(`/usr/share/icons/hicolor/${size}x${size}/apps/${PACKAGE}.png`).readUInt32BE(16);
  expect(ICON_SIZES.map(widthOf)).toEqual(ICON_SIZES);
  expect(readFileSync(UDEV_RULE, 'utf8')).toMatch(/^ATTRS.*"1a86".*"5523".*ID_MM_DEVICE_IGNORE/m);

  const asUser = await ordinaryUser(bench);
  const namespaces = await bench.run('runuser', ['-u', USER, '--', 'unshare', '--user', 'true']);
  if (namespaces.code === 0) {
    const studio = await launch(bench, asUser);
    expect(await studio.app.evaluate(({ app }) => app.name)).toBe('µPIO Studio');
    await expectSandbox(studio.app);
    await readAndRecord(bench, studio);

    // As the package sets it up on a system without user namespaces.
    chmodSync(`${FOLDER}/chrome-sandbox`, 0o4755);
    const withSuid = await launch(bench, { ...asUser, args: ['--disable-namespace-sandbox'] });
    await expectSandbox(withSuid.app);
    expect(await withSuid.quit()).toBe(0);
  } else {
    console.log('This machine allows no user namespaces, so the app runs as root and without its sandbox.');
    await readAndRecord(bench, await launch(bench, { executablePath: `/usr/bin/${PACKAGE}`, size: null }));
  }

  await test.step('upio, with no Node on the path', async () => {
    await useCommands(bench);
    await runService(bench);
    await openWindowFromShell(bench, namespaces.code === 0 ? USER : 'root');
  });

  await remove();
  expect([FOLDER, UDEV_RULE, UPIO, `/usr/bin/${PACKAGE}`].filter(existsSync)).toEqual([]);
});
