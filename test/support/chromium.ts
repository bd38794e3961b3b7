import { chromium } from '@playwright/test';

/** A page in the system's Chromium, with the errors that it and the pages it opens log. */
export async function openInChromium(bench, url, { args, ...options } = {}) {
  const browser = await chromium.launch({
    executablePath: (await bench.run('which', ['chromium'])).stdout.trim(),
    args,
  });
  bench.onDispose(() => browser.close());
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    locale: 'en-US',
    ...options,
  });
  const problems = [];
  context.on('weberror', (event) => problems.push(event.error().message));
  context.on('console', (entry) => entry.type() === 'error' && problems.push(entry.text()));
  const page = await context.newPage();
  await page.goto(`${url}`);
  return { page, problems };
}
