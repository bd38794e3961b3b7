import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { launch } from '../support/electron';
import { ROOT } from '../support/system';
import { expect, test } from '../support/ui';
import { prepareTour, tour } from './tour';

const FOLDER = join(ROOT, '.cache/screenshots');
const FOR_THE_DOCS = {
  gpio18: 'light',
  'pwmio18-draft': 'light',
  temp12: 'light',
  incr3: 'dark',
};

for (const size of [
  [1280, 800],
  [1920, 1080],
]) {
  test(`every screen at ${size.join('x')}, in both languages and themes`, async ({ bench }) => {
    test.setTimeout(900_000);
    const { page, problems } = await launch(bench, { args: ['--demo'], size });
    await prepareTour(page, Number(process.env.UPIO_WARM_UP ?? 60));
    mkdirSync(join(ROOT, 'docs/images'), { recursive: true });
    for (const language of ['en', 'de']) {
      for (const theme of ['light', 'dark']) {
        await tour(page, { language, theme }, async (name) => {
          const path = join(FOLDER, `${size[0]}-${language}-${theme}-${name}.png`);
          await page.mouse.move(100, 500);
          await page.waitForTimeout(500);
          await page.screenshot({ path });
          if (size[0] === 1280 && language === 'en' && FOR_THE_DOCS[name] === theme)
            copyFileSync(path, join(ROOT, `docs/images/${name.split('-')[0]}.png`));
        });
      }
    }
    expect(problems).toEqual([]);
  });
}
