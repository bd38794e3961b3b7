import { cpSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ELECTRON, launch } from '../support/electron';
import { installedCopy } from '../support/installed-copy';
import { succeed } from '../support/succeed';
import { ROOT, waitFor } from '../support/system';
import { button, connect, expect, test } from '../support/ui';

test.describe.configure({ timeout: 900_000 });

test('in a path with %, #, blanks and umlauts, the app opens, records and shows its manual', async ({
  bench,
}) => {
  const appFolder = installedCopy(bench, '100% Größe #1 %41 [µ]?');
  const { app, page, problems } = await launch(bench, { appFolder });
  await connect(page, 'sim://GPIO18');
  await button(page, 'Record').click();
  await expect(page.locator('.sidebar')).toContainText(/\d{2} samples/);
  const [manual] = await Promise.all([app.waitForEvent('window'), button(page, 'Help').click()]);
  await manual.getByRole('link', { name: 'how to add a firmware' }).click();
  await expect(manual.locator('#adding-a-firmware')).toBeInViewport();
  expect(problems).toEqual([]);
});

/** The files that git would take from the working tree, with nothing built or installed. */
async function freshCopy(bench) {
  const files = await succeed(bench, 'git', ['ls-files', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  });
  for (const file of files.trim().split('\n'))
    if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), bench.path('source', file));
  return { cwd: bench.path('source') };
}

const SOURCES = {
  async 'npm pack'(bench) {
    const inSource = await freshCopy(bench);
    return join(
      inSource.cwd,
      (await succeed(bench, 'npm', ['pack', '--silent'], inSource)).trim().split('\n').at(-1),
    );
  },
  async 'a git URL'(bench) {
    const inSource = await freshCopy(bench);
    for (const args of [
      ['init', '-q'],
      ['add', '.'],
      ['-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-qm', 'Copy'],
    ])
      await succeed(bench, 'git', args, inSource);
    return `git+file://${inSource.cwd}`;
  },
};

for (const [name, prepare] of Object.entries(SOURCES)) {
  test(`installed from ${name}, upio reads a board and opens the app`, async ({ bench }) => {
    for (const key of Object.keys(bench.env))
      if (/^npm_(config_(local_prefix|prefix|global)|package|lifecycle)/.test(key)) delete bench.env[key];
    await succeed(bench, 'npm', [
      'install',
      '--global',
      '--install-links',
      '--prefer-offline',
      '--prefix',
      bench.path('prefix'),
      await prepare(bench),
    ]);
    const upio = bench.path('prefix/bin/upio');
    const board = await bench.ptyBoard('TEMP12');
    board.chip.channels[0].celsius = 21.5;
    expect(await succeed(bench, upio, ['read', board.device, '--count', '1', '--format', 'jsonl'])).toContain(
      '"B0":21.5',
    );
    await succeed(bench, upio, ['record', board.device, 'r.sqlite', '--duration', '1']);

    const app = bench.start(upio, ['--demo'], {
      env: { ELECTRON_OVERRIDE_DIST_PATH: dirname(ELECTRON.binary) },
    });
    const log = bench.path('data/logs/upio.log');
    await waitFor(() => existsSync(log) && readFileSync(log, 'utf8').includes('window is ready'));
    app.child.kill();
    expect(await app.exit).toBe(0);
  });
}
