import { prepareTour, tour } from '../screenshots/tour';
import { findCutText, findCutTextAtEverySize, findSmallTargets, touchSwitch } from '../support/cut-text';
import { launch } from '../support/electron';
import { switchEverythingOn } from '../support/every-feature';
import { expect, test } from '../support/ui';

for (const language of ['en', 'de']) {
  test(`nothing is cut on any screen at any size, with every feature on: ${language}`, async ({ bench }) => {
    test.setTimeout(400_000);
    const { page, problems } = await launch(bench, { args: ['--demo'] });
    await prepareTour(page, 1);
    await switchEverythingOn(bench, page);
    const setTouch = await touchSwitch(page);
    const findFaultsByTouch = async (): Promise<string[]> => {
      await setTouch(true);
      await page.setViewportSize({ width: 360, height: 740 });
      const found = [...(await findCutText(page)), ...(await findSmallTargets(page))];
      await page.setViewportSize({ width: 1280, height: 800 });
      await setTouch(false);
      return found.map((fault) => `by touch ${fault}`);
    };
    const faults = [];
    await tour(page, { language, theme: 'light' }, async (name) => {
      const found = await findCutTextAtEverySize(page);
      // Larger targets leave the least room where the words are longest.
      if (language === 'de') found.push(...(await findFaultsByTouch()));
      faults.push(...found.map((fault) => `${name} ${fault}`));
    });

    // On a phone the sidebar is a drawer, which the tour does not open.
    await setTouch(true);
    await page.setViewportSize({ width: 360, height: 480 });
    await page.locator('.rail button').first().click();
    await expect(page.locator('.sidebar button').last()).toBeInViewport({ ratio: 1 });
    const inDrawer = [...(await findCutText(page)), ...(await findSmallTargets(page))];
    faults.push(...inDrawer.map((fault) => `drawer ${fault}`));
    expect(faults).toEqual([]);
    expect(problems).toEqual([]);
  });
}
