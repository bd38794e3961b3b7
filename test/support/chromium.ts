import { chromium } from '@playwright/test';

/** A page in the system's Chromium, with the errors that it logs. */
export async function openInChromium(bench, url, options = {}) {
  const browser = await chromium.launch({
    executablePath: (await bench.run('which', ['chromium'])).stdout.trim(),
  });
  bench.onDispose(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, locale: 'en-US', ...options });
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (entry) => entry.type() === 'error' && problems.push(entry.text()));
  await page.goto(`${url}`);
  return { page, problems };
}
