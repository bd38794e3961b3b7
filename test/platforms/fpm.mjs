#!/usr/bin/env node
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';

// Stands in for fpm, which electron-builder would download: it hands the same arguments to dpkg-deb.

const FIELDS = {
  Package: 'name',
  Version: 'version',
  Architecture: 'architecture',
  Maintainer: 'maintainer',
  Depends: 'depends',
  Recommends: 'deb-recommends',
  Section: 'category',
  Priority: 'deb-priority',
  Homepage: 'url',
  Description: 'description',
};
const SCRIPTS = { postinst: 'after-install', postrm: 'after-remove' };
const UNUSED = ['deb-compression', 'vendor', 'license', 'iteration', 'log'];

const text = { type: 'string', multiple: true };
const names = [...Object.values(FIELDS), ...Object.values(SCRIPTS), ...UNUSED, 'package'];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ...Object.fromEntries(names.map((name) => [name, text])),
    depends: { ...text, short: 'd' },
    source: { ...text, short: 's' },
    target: { ...text, short: 't' },
    force: { type: 'boolean' },
  },
});

const [deb] = values.package;
const root = mkdtempSync(join(dirname(deb), 'root-'));
chmodSync(root, 0o755);
for (const [source, target] of positionals.map((mapping) => mapping.split('=')))
  cpSync(source, join(root, target), { recursive: true, verbatimSymlinks: true });
mkdirSync(join(root, 'DEBIAN'));
const control = Object.entries(FIELDS)
  .filter(([, name]) => values[name])
  .map(([field, name]) => `${field}: ${values[name].join(', ')}\n`);
writeFileSync(join(root, 'DEBIAN/control'), control.join(''));
for (const [script, name] of Object.entries(SCRIPTS)) {
  cpSync(values[name][0], join(root, 'DEBIAN', script));
  chmodSync(join(root, 'DEBIAN', script), 0o755);
}
execFileSync('dpkg-deb', ['--root-owner-group', '-Znone', '--build', root, deb], { stdio: 'inherit' });
rmSync(root, { recursive: true });
