import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { build as bundle } from 'esbuild';
import { build as buildRenderer } from 'vite';
import { manualFiles } from './manual/pages.mjs';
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
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  logLevel: 'warning',
};
const app = await bundle({
  ...common,
  entryPoints: {
    desktop: 'src/main/desktop/main.ts',
    preload: 'src/main/desktop/preload.ts',
    'mqtt-library': 'src/main/bridges/mqtt/library.ts',
    'recording-worker': 'src/main/recording/worker.ts',
  },
});
const cli = await bundle({
  ...common,
  entryPoints: { cli: 'src/main/cli/main.ts' },
  banner: { js: '#!/usr/bin/env node' },
});
// The bundled libraries' licences have to travel with their code.
const inputs = [app, cli].flatMap(({ metafile }) => Object.keys(metafile.inputs));
const libraries = new Set(
  inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
);
const notices = [...libraries].sort().map((folder) => {
  const files = readdirSync(folder).filter((name) => /^licen[sc]e/i.test(name));
  return [
    `## ${folder.split('node_modules/').at(-1)}`,
    ...files.map((name) => readFileSync(`${folder}/${name}`, 'utf8')),
  ].join('\n\n');
});
writeFileSync('out/main/licenses.md', notices.join('\n'));

await buildRenderer({ logLevel: 'warn' });
mkdirSync('out/renderer/manual');
for (const [name, content] of manualFiles(ROOT)) writeFileSync(`out/renderer/manual/${name}`, content);
writeFileSync(BUILD_STAMP, '');
