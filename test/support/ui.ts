import { test as base, expect } from '@playwright/test';
import { launch } from './electron';
import { startScreen } from './screen';
import { Workbench } from './system';
import { windowHealth } from './window-health';

export { expect };

export const test = base.extend({
  /** On a shared screen, tests would cover each other's windows and take each other's focus. */
  ownScreen: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use, { project }) => {
      // The smoke test runs on any system, on the screen that is there.
      if (project.name !== 'smoke') await startScreen();
      await use();
    },
    { scope: 'worker', auto: true },
  ],
  // eslint-disable-next-line no-empty-pattern
  bench: async ({}, use) => {
    const bench = new Workbench();
    await use(bench);
    await bench.dispose();
  },
  /** The running app. A test fails if its window logs an error, such as a breach of the content security policy. */
  studio: async ({ bench }, use, testInfo) => {
    const studio = await launch(bench);
    await use(studio);
    if (testInfo.errors.length > 0) await testInfo.attach('window', { body: await windowHealth(studio) });
    expect(studio.problems).toEqual([]);
  },
});

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });
export const group = (scope, name) => scope.getByRole('group', { name, exact: true });
export const dialog = (page) => page.getByRole('dialog').last();
export const stateOf = (page) => page.locator('.board-entry[aria-current=true] .state');

/** Types and commits. Where Enter would submit the whole dialog, it leaves the field instead. */
export async function enter(scope, label, text) {
  await field(scope, label).fill(text);
  const wouldSubmit = await field(scope, label).evaluate(
    (input) =>
      !input.closest('[data-enter-moves], form') &&
      !!input.closest('[aria-modal]')?.querySelector('.dialog-actions'),
  );
  await (wouldSubmit ? field(scope, label).blur() : field(scope, label).press('Enter'));
}

export async function connect(page, address) {
  await button(page, 'Add board').click();
  await enter(page, 'Address', address);
  await expect(stateOf(page)).toHaveText('Live');
}

/** Presses Apply, and again in the dialog that warns of `warning`. */
export async function apply(page, warning, scope = page.locator('.draft-bar')) {
  await button(scope, 'Apply').click();
  if (warning) {
    await expect(dialog(page)).toContainText(warning);
    await button(dialog(page), 'Apply').click();
  }
  await expect(page.locator('.draft-bar')).toContainText('No draft');
}

export async function chooseFromMenu(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** Asks the API as the window would. */
export const request = (page, method, input = {}) =>
  page.evaluate((args) => window.upio.request(...args), [method, input]);

/** Opens the newest single recording from the Recordings page. */
export async function openNewestRecording(page) {
  await button(page, 'Recordings').click();
  await page.getByRole('region', { name: 'Single recordings' }).locator('button.choice').first().click();
}
