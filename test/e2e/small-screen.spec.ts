import { expectNothingCut, findCutText, findSmallTargets, touchSwitch } from '../support/cut-text';
import { launch } from '../support/electron';
import { button, connect, dialog, enter, expect, field, group, test } from '../support/ui';

test('the sidebar hides by choice, and stays hidden after a restart', async ({ bench }) => {
  const first = await launch(bench);
  await button(first.page, 'Hide sidebar').click();
  await expect(button(first.page, 'Add board')).toHaveCount(0);
  await first.quit();
  const { page } = await launch(bench);
  await button(page, 'Show sidebar').click();
  await expect(button(page, 'Add board')).toBeVisible();
});

test('a limit is set, applied and acknowledged in the smallest window, by touch', async ({ studio }) => {
  const { page, resize } = studio;
  await connect(page, 'sim://GPIO18');
  await expect(field(page, 'ADC reference')).toBeInViewport({ ratio: 1 });
  await expect(page.locator('.chart')).toBeInViewport({ ratio: 1 });
  await resize(360, 740);
  await expect.poll(() => page.evaluate(() => innerWidth)).toBe(360);
  const setTouch = await touchSwitch(page);
  await setTouch(true);

  await button(page, 'Show sidebar').click();
  expect([...(await findCutText(page)), ...(await findSmallTargets(page))]).toEqual([]);
  await page.locator('.board-entry').click();
  await expect(page.getByRole('dialog')).toHaveCount(0);

  await enter(page, 'B0 Name', 'Cellar pump');
  await expect(button(page, 'Apply')).toBeInViewport({ ratio: 1 });
  await page.locator('.limits-button').click();
  await expect(button(page, 'Close')).toBeFocused();
  const limit = dialog(page).locator('[data-id=ADC0] [data-cell=high] input');
  await limit.fill('much');
  await limit.blur();
  await button(page, 'Back to the old value').click();
  await expect(limit).toHaveValue('');
  await limit.fill('0.1');
  await button(dialog(page), 'Apply').click();
  await expect(group(page, 'ADC0')).toHaveAttribute('data-alarm');
  await expect(page.getByRole('dialog')).toHaveCount(0);

  await page.locator('.rail [data-alarm]').click();
  await expect(button(dialog(page), 'Acknowledge')).toBeVisible();
  await expectNothingCut(page);
  await button(dialog(page), 'Acknowledge').click();
  await expect(button(dialog(page), 'Acknowledge')).toHaveCount(0);
});

test('the detector finds each kind of planted fault', async ({ studio: { page } }) => {
  const plant = (selector: string, style: object): Promise<unknown> =>
    page
      .locator(selector)
      .first()
      .evaluate((element, planted) => void Object.assign(element.style, planted), style);
  const faults = [
    ['h1', { width: '30px', overflow: 'hidden', whiteSpace: 'nowrap' }, /^cut: "/],
    ['h1', { height: '8px', overflow: 'hidden' }, /^cut: "/],
    ['.start select', { width: '40px' }, /^does not fit: /],
    ['.simulators strong', { marginLeft: '-40px' }, /^sticks out: "GPIO18"/],
    ['.simulators button + button', { marginLeft: '-40px' }, /^overlap: /],
    ['.sidebar', { marginLeft: '-100px' }, /^off screen: /],
    ['.start', { width: '2000px' }, /^scrolls sideways: main/],
  ] as const;
  for (const [selector, style, fault] of faults) {
    expect(await findCutText(page)).toEqual([]);
    await plant(selector, style);
    expect(await findCutText(page)).toContainEqual(expect.stringMatching(fault));
    await plant(selector, Object.fromEntries(Object.keys(style).map((key) => [key, ''])));
  }
  expect(await findSmallTargets(page)).toContain('too small: [Hide sidebar]');
});
