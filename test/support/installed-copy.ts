import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './system';

/** The built app in a folder of that name on the workbench, as npm would leave it. */
export function installedCopy(bench, name) {
  for (const part of ['out', 'assets/icon.png', 'package.json'])
    cpSync(join(ROOT, part), bench.path(name, part), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), bench.path('node_modules'));
  return bench.path(name);
}
