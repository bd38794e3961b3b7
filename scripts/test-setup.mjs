import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE, ensureSystemPackages } from './downloads.mjs';
import { build, ensureDependencies } from './support.mjs';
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
  'curl',
  'prometheus',
];

/** Debian starts these when it installs them, and at every boot. The tests start their own, on loopback. */
const SERVICES = ['prometheus', 'mosquitto', 'ser2net'];

/** A service that was there before is the user's, and is left alone. */
function installWithoutServices(packages) {
  const isInstalled = (name) => existsSync(`/etc/init.d/${name}`);
  const absent = SERVICES.filter((name) => !isInstalled(name));
  ensureSystemPackages(packages);
  for (const name of absent.filter(isInstalled)) {
    spawnSync('service', [name, 'stop']);
    spawnSync('update-rc.d', [name, 'disable']);
  }
}

/** Installs and builds all that the tests and the benchmark need. */
export function setUp(morePackages = []) {
  installWithoutServices([...PACKAGES, ...morePackages]);
  ensureDependencies();
  build();
  const electron = officialElectron() ?? fallbackElectron();
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, 'electron.json'), JSON.stringify(electron));
  console.log(`Electron for the tests: ${electron.version} (${electron.origin})`);
}
