import { rmSync, writeFileSync } from 'node:fs';
import { build as bundle } from 'esbuild';
import { build as buildRenderer } from 'vite';
import { BUILD_STAMP, ROOT } from './support.mjs';

process.chdir(ROOT);
rmSync('out', { recursive: true, force: true });

// CommonJS for Node 18 runs in every Electron from 25 on, and in plain Node.
const common = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node18',
  outdir: 'out/main',
  outExtension: { '.js': '.cjs' },
  mainFields: ['module', 'main'],
  external: ['electron', 'serialport', '@photostructure/sqlite', 'bufferutil', 'utf-8-validate'],
  logLevel: 'warning',
};
await bundle({
  ...common,
  entryPoints: {
    desktop: 'src/main/desktop/main.ts',
    preload: 'src/main/desktop/preload.ts',
    'recording-worker': 'src/main/recording/worker.ts',
  },
});
await bundle({
  ...common,
  entryPoints: { cli: 'src/main/cli/main.ts' },
  banner: { js: '#!/usr/bin/env node' },
});
await buildRenderer({ logLevel: 'warn' });
writeFileSync(BUILD_STAMP, '');
