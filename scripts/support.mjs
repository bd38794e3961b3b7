import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// Runs before anything is installed, so it uses Node's own modules only.

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const BUILD_STAMP = join(ROOT, 'out', '.built');

/** Runs a command in the project's folder, and ends this process if it fails. */
export function run(command, args, options = {}) {
  const shell = process.platform === 'win32' && ['npm', 'npx'].includes(command);
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', shell, ...options });
  if (error) console.error(`${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function newestChange(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => newestChange(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

const isOlder = (stamp, sources) =>
  sources.some((source) => newestChange(join(ROOT, source)) > newestChange(stamp) + 2000);

export function ensureDependencies() {
  const stamp = join(ROOT, 'node_modules', '.package-lock.json');
  if (
    existsSync(join(ROOT, 'node_modules', 'esbuild', 'package.json')) &&
    !isOlder(stamp, ['package-lock.json'])
  )
    return;
  // During "npm install -g <git URL>", the outer npm's settings would send this install elsewhere.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(global|prefix|location|omit)$/i.test(name)),
  );
  // The native modules ship their binaries, so no install script is needed.
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--loglevel=error'], {
    env,
    stdio: ['ignore', 2, 2],
  });
}

export function build() {
  run(process.execPath, ['scripts/build.mjs'], { stdio: ['ignore', 2, 2] });
}

export function ensureBuild() {
  ensureDependencies();
  if (isOlder(BUILD_STAMP, ['src', 'examples', 'docs', 'scripts', 'README.md', 'package.json'])) build();
}
