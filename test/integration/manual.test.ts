import { mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { manualFiles } from '../../scripts/manual/pages.mjs';
import { CATALOG } from '../../src/shared/locales/catalog';
import { LANGUAGES } from '../../src/shared/locales/languages';
import { manualPage } from '../../src/shared/manual';
import { ROOT } from '../support/system';
import { test } from '../support/vitest-bench';

function deadLinks(files) {
  const pages = [...files].filter(([name]) => name.endsWith('.html'));
  return pages.flatMap(([name, html]) =>
    [...html.matchAll(/<(?:a|img|link) [^>]*?(?:href|src)="([^"]*)"/g)]
      .map(([, link]) => decodeURI(link))
      .filter((link) => {
        const [file, anchor] = link.split('#');
        const target = files.get(file || name);
        return !/^https?:/.test(link) && (!target || (anchor && !target.includes(` id="${anchor}"`)));
      })
      .map((link) => `${name}: ${link}`),
  );
}

const manual = manualFiles(ROOT);

test('every link, anchor and image of the manual resolves', () => {
  expect(deadLinks(manual)).toEqual([]);
  for (const language of LANGUAGES)
    expect(manual.get(manualPage(language).replace('manual/', ''))).toContain(`<html lang="${language}">`);
});

test('the first page leads to every other', () => {
  for (const name of readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md')))
    expect(manual.get('index.html')).toContain(`href="${name.replace('.md', '.html')}"`);
});

test("anchors are GitHub's, HTML stays text, and dead links are found", ({ bench }) => {
  for (const folder of ['docs', 'assets']) mkdirSync(bench.path(folder));
  bench.write('assets/icon.svg', '<svg/>');
  bench.write('docs/schnellstart.md', '# A\n\n## Größe & `--x`\n\n## A\n\n<script>x</script>');
  const links = ['größe----x', 'a-1', 'a-2'].map((anchor) => `[x](docs/schnellstart.md#${anchor})`);
  bench.write('README.md', `# Manual\n\n${links.join(' ')} [x](docs/gone.md) ![x](gone.png)`);
  const files = manualFiles(bench.folder);
  expect(deadLinks(files)).toEqual([
    'index.html: schnellstart.html#a-2',
    'index.html: gone.html',
    'index.html: gone.png',
  ]);
  expect(files.get('schnellstart.html')).not.toContain('<script');
});

test('the quick start names only labels that the German interface has', () => {
  const labels = Object.values(CATALOG).map(([, german]) => german);
  const named = [...readFileSync(join(ROOT, 'docs/schnellstart.md'), 'utf8').matchAll(/\*\*(.+?)\*\*/g)];
  expect(named.length).toBeGreaterThan(15);
  expect(named.map(([, label]) => label).filter((label) => !labels.includes(label))).toEqual([]);
});
