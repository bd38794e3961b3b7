import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from './downloads.mjs';
import { ROOT, run } from './support.mjs';

const WORKFLOWS = '.github/workflows';

const isOnPath = (program) => spawnSync(program, ['--version']).status === 0;

/** Neither Debian nor actionlint's makers offer it through apt or npm. */
function findActionlint() {
  if (isOnPath('actionlint')) return 'actionlint';
  const folder = join(CACHE, 'runtimes', 'actionlint');
  const program = join(folder, 'bin', 'actionlint');
  if (existsSync(program)) return program;
  if (!isOnPath('micromamba')) return undefined;
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  run('micromamba', ['create', '--yes', '--quiet', '--prefix', folder, ...channel, 'actionlint']);
  return program;
}

/** Ends this process if a workflow has a fault. Without the linter, it says so and goes on. */
export function lintWorkflows() {
  const actionlint = findActionlint();
  if (!actionlint)
    return console.log(
      'The workflows were NOT checked. Put actionlint on the path, or micromamba, which then installs it.',
    );
  const files = readdirSync(join(ROOT, WORKFLOWS)).map((name) => join(WORKFLOWS, name));
  run(actionlint, files);
  console.log(`actionlint finds no fault in ${files.join(' and ')}.`);
}
