import { build } from 'esbuild';
import { ROOT, run } from './support.mjs';
import { setUp } from './test-setup.mjs';

setUp();
// Two folders deep, like the sources, so that paths relative to them still hold.
await build({
  absWorkingDir: ROOT,
  entryPoints: [
    'test/bench/main.ts',
    'test/bench/board-host.ts',
    'test/bench/bare-loop.ts',
    'test/bench/bare-sockets.ts',
    'test/bench/serial-rate.ts',
  ],
  outdir: '.cache/bench',
  outExtension: { '.js': '.mjs' },
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
  logLevel: 'warning',
});
run(process.execPath, ['.cache/bench/main.mjs', ...process.argv.slice(2)]);
