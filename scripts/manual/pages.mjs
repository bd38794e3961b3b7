import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Marked } from 'marked';

const POLICY = "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'";
const QUICK_START = 'docs/schnellstart.md';
const WORDS = {
  en: { manual: 'Manual', contents: 'All pages', onThisPage: 'On this page' },
  de: { manual: 'Handbuch', contents: 'Alle Seiten (englisch)', onThisPage: 'Auf dieser Seite' },
};
/** A page with fewer sections is taken in at a glance. */
const LEAST_SECTIONS_LISTED = 4;

const escapeHtml = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const isImage = (source) => /\.(png|svg|jpe?g|gif|webp)$/.test(source);

/** All files of the manual lie in one folder, so that a link is just a name. */
function outputName(source) {
  if (source === 'README.md') return 'index.html';
  const name = source.replace(/^docs\//, '').replaceAll('/', '-');
  return isImage(source) ? name : `${name.replace(/\.md$/, '')}.html`;
}

/** GitHub's rule, so that the same links work there and here. */
function anchorFor(headingHtml, taken) {
  const plain = headingHtml.replace(/<[^>]*>|&#?\w+;/g, '').toLowerCase();
  const base = plain.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-');
  let anchor = base;
  for (let count = 1; taken.includes(anchor); count++) anchor = `${base}-${count}`;
  return anchor;
}

/** `onLink` gets each file of the project that the text refers to. */
function renderMarkdown(markdown, source, onLink) {
  const headings = [];
  const marked = new Marked({
    walkTokens(token) {
      if (!['link', 'image'].includes(token.type) || /^(#|[a-z]+:)/.test(token.href)) return;
      const [path, anchor] = token.href.split('#');
      const target = posix.join(posix.dirname(source), path).replace(/\/$/, '');
      onLink(target);
      token.href = outputName(target) + (anchor ? `#${anchor}` : '');
    },
    renderer: {
      heading({ tokens, depth }) {
        const html = this.parser.parseInline(tokens);
        const taken = headings.map(({ anchor }) => anchor);
        const anchor = anchorFor(html, taken);
        headings.push({ anchor, depth, text: html.replace(/<[^>]*>/g, '') });
        return `<h${depth} id="${anchor}">${html}</h${depth}>\n`;
      },
      // The manual has no HTML of its own, so this is a placeholder such as <name>.
      html: ({ text }) => escapeHtml(text),
    },
  });
  // What scrolls sideways on a phone must be in reach of the keyboard too.
  const body = marked
    .parse(markdown)
    .replaceAll('<table>', '<div class="wide" tabindex="0"><table>')
    .replaceAll('</table>', '</table></div>')
    .replaceAll('<pre>', '<pre tabindex="0">');
  return { body, headings };
}

/** A linked file or folder, such as the examples, becomes a page: an installed app has no checkout beside it. */
function asMarkdown(root, source) {
  const path = join(root, source);
  if (source.endsWith('.md')) return readFileSync(path, 'utf8');
  const listing = (file) => `~~~~\n${readFileSync(file, 'utf8').trimEnd()}\n~~~~`;
  const parts = statSync(path).isDirectory()
    ? readdirSync(path, { withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ name }) => `## ${name}\n\n${listing(join(path, name))}`)
    : [listing(path)];
  return [`# ${source}`, ...parts].join('\n\n');
}

function framed({ body, headings }, language) {
  const words = WORDS[language];
  const sections = headings.filter(({ depth }) => depth === 2);
  const links = sections.map(({ anchor, text }) => `<a href="#${anchor}">${text}</a>`).join('\n');
  const list =
    sections.length < LEAST_SECTIONS_LISTED ? '' : `<nav aria-label="${words.onThisPage}">${links}</nav>`;
  return `<!doctype html>
<html lang="${language}">
<head>
<meta charset="UTF-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="assets-icon.svg">
<link rel="stylesheet" href="manual.css">
<title>${headings[0]?.text ?? ''} · ${words.manual}</title>
</head>
<body>
<header>
<a class="brand" href="index.html"><img src="assets-icon.svg" alt="" width="24" height="24">µPIO Studio</a>
<a href="index.html#manual">${words.contents}</a>
${language === 'de' ? '' : `<a href="${outputName(QUICK_START)}" lang="de">Schnellstart</a>`}
</header>
<main>
${body.replace('</h1>', () => `</h1>${list}`)}
</main>
</body>
</html>
`;
}

/** The manual's files by name: the README, the pages in docs, and all that they link to. */
export function manualFiles(root) {
  const pages = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
  const sources = new Set(['README.md', 'assets/icon.svg', ...pages.map((name) => `docs/${name}`)]);
  const files = new Map([['manual.css', readFileSync(new URL('manual.css', import.meta.url))]]);
  // A dead link fails the manual's test, and need not keep the app from being built.
  const include = (target) => existsSync(join(root, target)) && sources.add(target);
  const pageOf = (source) =>
    framed(renderMarkdown(asMarkdown(root, source), source, include), source === QUICK_START ? 'de' : 'en');
  for (const source of sources)
    files.set(outputName(source), isImage(source) ? readFileSync(join(root, source)) : pageOf(source));
  return files;
}
