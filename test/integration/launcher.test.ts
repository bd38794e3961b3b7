import { once } from 'node:events';
import { chmodSync, cpSync, mkdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from 'vitest';
import { installedCopy } from '../support/installed-copy';
import { serve } from '../support/serving';
import { ROOT } from '../support/system';
import { test } from '../support/vitest-bench';

const SUID_HELPER =
  "FATAL:setuid_sandbox_host.cc(163)] The SUID sandbox helper binary was found, but is not configured correctly. Rather than run without sandboxing I'm aborting now.";
const NO_SANDBOX =
  'FATAL:zygote_host_impl_linux.cc(128)] No usable sandbox! If you are running on Ubuntu 23.10+ or another Linux distro that has disabled unprivileged user namespaces with AppArmor';
const NO_LIBRARY =
  'electron: error while loading shared libraries: libnss3.so: cannot open shared object file: No such file or directory';

/** What `upio` says when Electron prints these words and crashes. */
async function afterCrash(bench, lastWords, folder = 'dist') {
  mkdirSync(bench.path(folder));
  chmodSync(bench.write(`${folder}/electron`, '#!/bin/sh\necho "$LAST_WORDS" >&2\nexit 133\n'), 0o755);
  const env = { DISPLAY: ':99', ELECTRON_OVERRIDE_DIST_PATH: bench.path(folder), LAST_WORDS: lastWords };
  const server = await serve(bench, [], env);
  await expect.poll(() => server.stderr).toContain('Electron could not start');
  return server.stderr;
}

test.for([SUID_HELPER, NO_SANDBOX])('restricted user namespaces are named: %s', async (words, { bench }) => {
  const said = await afterCrash(bench, words);
  const helper = `'${bench.path('dist/chrome-sandbox')}'`;
  expect(said).toContain('restricts user namespaces');
  expect(said).toContain(`sudo chown root:root ${helper} && sudo chmod 4755 ${helper}`);
  expect(said).not.toContain('apt-get');
});

test('the sandbox helper is not offered in a path with a blank, where it crashes', async ({ bench }) => {
  const said = await afterCrash(bench, SUID_HELPER, 'my apps');
  expect(said).toContain('without blanks');
  expect(said).not.toContain('chmod');
});

test.for([
  [NO_LIBRARY, true],
  ['Missing X server or $DISPLAY', false],
])('libraries are blamed only when one is missing: %s', async ([words, isBlamed], { bench }) => {
  const said = await afterCrash(bench, words);
  expect([said.includes(words), said.includes('apt-get')]).toEqual([true, isBlamed]);
});

test("Electron's first download shows its progress, and a broken one leads to the browser", async ({
  bench,
}) => {
  const app = installedCopy(bench, 'app');
  for (const file of ['package.json', 'index.js', 'install.js', 'checksums.json'])
    cpSync(join(ROOT, 'node_modules/electron', file), join(app, 'node_modules/electron', file));
  const mirror = createServer((_, response) => response.write(Buffer.alloc(3_500_000))).listen(
    0,
    '127.0.0.1',
  );
  bench.onDispose(() => (mirror.closeAllConnections(), void mirror.close()));
  await once(mirror, 'listening');
  const upio = bench.start(process.execPath, [join(app, 'out/main/cli.cjs')], {
    env: {
      DISPLAY: ':99',
      ELECTRON_OVERRIDE_DIST_PATH: undefined,
      // This spelling comes before any other mirror that the machine names.
      npm_config_electron_mirror: `http://127.0.0.1:${mirror.address().port}/`,
      electron_config_cache: bench.path('cache'),
    },
  });
  await expect.poll(() => upio.stderr).toMatch(/^Downloading Electron[^]*3 MB so far/);
  mirror.closeAllConnections();
  await expect.poll(() => upio.stderr).toContain("Electron's binary cannot be had");
  await expect.poll(() => upio.stdout).toMatch(/^http:/);
});
