import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, ensureSystemPackages } from './downloads.mjs';
import { build, ensureDependencies, run } from './support.mjs';
import { fallbackElectron, officialElectron } from './test-electron.mjs';

const PACKAGES = [
  'xvfb',
  'xauth',
  'libgtk-3-0',
  'libnss3',
  'libasound2',
  'libgbm1',
  'socat',
  'ser2net',
  'chromium',
  'git',
  'unzip',
  'sqlite3',
  'mosquitto',
  'mosquitto-clients',
  'python3-jinja2',
  'systemd',
  'openssl',
];

/** Installs and builds all that the tests and the benchmark need. */
export function setUp(morePackages = []) {
  ensureSystemPackages([...PACKAGES, ...morePackages]);
  ensureDependencies();
  build();
  const electron = officialElectron() ?? fallbackElectron();
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, 'electron.json'), JSON.stringify(electron));
  console.log(`Electron for the tests: ${electron.version} (${electron.origin})`);
}

/** Runs a command on a virtual screen. */
export function runOnScreen(command, args) {
  // Without -noreset the screen starts anew whenever its last window closes, and refuses the next for a moment.
  run('xvfb-run', ['--auto-servernum', '--server-args=-screen 0 1920x1200x24 -noreset', command, ...args]);
}
