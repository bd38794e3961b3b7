import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CATALOG } from '../../src/shared/locales/catalog';
import { ROOT } from './system';
import { expect, request } from './ui';

export const modals = (page) => page.locator('[aria-modal=true]');
export const mainButton = (scope) =>
  scope.locator('.dialog-actions > button:last-of-type:not([data-variant=default])');

/** "Set up B2" and "Set up C4" are one kind of button, and "B2 Name" and "C4 Name" one kind of field. */
const kindOf = (label) =>
  label
    .replace(/ \(\d+\)$/, '')
    .replace(/(\b[BCD])?\d+\b/g, '#')
    .trim();

/** Gives main the time to answer, and the window the time to load a dialog and draw the answer. */
export async function calm(page) {
  await request(page, 'ping');
  await page.evaluate(async () => {
    const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    while (document.querySelector('[data-loading-dialog]')) await nextFrame();
    await nextFrame();
  });
}

/** Each function of the window, with the keys of its texts. Unlike its name, they survive the build. */
const FUNCTIONS = readdirSync(join(ROOT, 'src/renderer'), { recursive: true })
  .filter((file) => file.endsWith('.tsx'))
  .map((file) => readFileSync(join(ROOT, 'src/renderer', file), 'utf8'))
  .flatMap((code) => code.split(/^(?=(?:export )?(?:async )?(?:function|const) )/m))
  .map((code) => ({
    code,
    name: /(?:function|const) (\w+)/.exec(code)?.[1],
    keys: [...code.matchAll(/'([\w.]+)'/g)].map(([, key]) => key).filter((key) => key in CATALOG),
    isInCallback: /\(close\) => \(\s*<(Draft)?Dialog\b/.test(code),
  }));

/** The functions that draw a dialog. One without texts of its own is a frame, whose users count in its place. */
const sitesOf = (frame) =>
  FUNCTIONS.filter(({ code }) => new RegExp(`<${frame}\\b`).test(code)).flatMap((site) =>
    site.keys.length > 0 ? site : sitesOf(site.name),
  );
const SITES = [...sitesOf('Dialog'), ...sitesOf('DraftDialog')];

/** The names of the sites that draw the top dialog. One within a callback is no component, and is known by its title. */
async function identify(page) {
  const { title, components } = await modals(page)
    .last()
    .evaluate((modal) => {
      const components = [];
      let fiber = modal[Object.keys(modal).find((key) => key.startsWith('__reactFiber'))];
      for (; fiber; fiber = fiber.return)
        if (typeof fiber.type === 'function') components.push(`${fiber.type}`);
      return { title: modal.querySelector('h2').textContent, components };
    });
  const isTitle = (key) => kindOf(CATALOG[key][0].replace(/{{\w+}}/g, '1')) === kindOf(title);
  const isDrawnBy = ({ keys }) => components.some((code) => keys.every((key) => code.includes(key)));
  const sites = SITES.filter((site) => (site.isInCallback ? site.keys.some(isTitle) : isDrawnBy(site)));
  return sites.map(({ name }) => name);
}

/** Leaves every dialog by its Cancel or Done, and drops text that was refused. */
export async function closeAll(page) {
  for (let tries = 0; (await modals(page).count()) > 0; tries++) {
    expect(tries, 'tries to close a dialog').toBeLessThan(12);
    await modals(page)
      .last()
      .evaluate(
        (modal) => {
          const way =
            modal.querySelector('[role=alert] [data-cancels]') ?? modal.querySelector('[data-way-out]');
          (way ?? modal.querySelector('header button')).click();
        },
        undefined,
        { timeout: 1000 },
      )
      .catch(() => undefined);
    await calm(page);
  }
}

const labelsOf = (controls) =>
  controls.evaluateAll((all) => all.map((each) => (each.ariaLabel ?? each.textContent).trim()));

/**
 * Finds dialogs by pressing one button of each kind: on the page, in its menus and in the dialogs themselves.
 * `visit` gets each dialog once for each of its tabs and choices, with a function that opens it that way again.
 */
export function dialogWalker(page, { skipped, visit, tidy }) {
  const reached = new Set();
  const explored = new Set();
  /** Also for a question that typing has raised. */
  const note = async () => {
    const names = await identify(page);
    for (const name of names) reached.add(name);
    return names;
  };
  /** A fault in one dialog does not keep the others from being tried. */
  const failures = [];
  const pressed = new Set();
  const press = (control) =>
    control.evaluate((element) => element.click(), undefined, { timeout: 2000 }).then(() => calm(page));
  const top = modals(page).last();

  async function explore(open) {
    const names = await note();
    const id = `${names.join('+')} ${kindOf(await top.locator('h2').first().textContent())}`;
    if (explored.has(id)) return;
    explored.add(id);
    const reopen = async (...steps) => {
      await closeAll(page);
      await open();
      await top.waitFor({ timeout: 5000 });
      for (const step of steps) await step();
    };
    const tabs = await top.getByRole('tab').allTextContents();
    for (const name of tabs) {
      const show = () => press(top.getByRole('tab', { name, exact: true }));
      await show();
      await visit(`${id} ${name}`, () => reopen(show));
    }
    // The choices and buttons of Preferences would change the language, or send something.
    if (tabs.length > 0) return;
    await visit(id, reopen);

    await tidy();
    await reopen();
    const choices = await top
      .locator('select:enabled:not(table *)')
      .evaluateAll((all) =>
        all.flatMap(({ ariaLabel, options }) => [...options].map(({ value }) => [ariaLabel, value])),
      );
    // A choice of a kind can bring new fields. One of a channel or a time does not.
    for (const [label, value] of choices.filter(([, value]) => /^[a-z][^:/]*$/.test(value))) {
      const select = top
        .locator(`select[aria-label="${label}"]:has(option[value="${value}"]:enabled)`)
        .first();
      if (pressed.has(`${label}=${value}`) || (await select.count()) === 0) continue;
      pressed.add(`${label}=${value}`);
      const choose = async () => {
        // Choosing it again would reset its fields, which no user can do.
        if ((await select.inputValue()) !== value) await select.selectOption(value);
        await calm(page);
      };
      await choose();
      if ((await modals(page).count()) > 1) await reopen();
      else await visit(id, () => reopen(choose));
    }
    const isForm = (await top.locator('input').count()) > 0;
    await tidy();
    // The buttons of a form work on its fields. Those of a list can open further dialogs.
    if (isForm) return;
    await pressAll(top.locator('.mantine-Modal-body button:enabled:not(.dialog-actions *)'), reopen, id);
  }

  /** `prepare` brings the buttons on the screen. */
  async function pressAll(buttons, prepare, scope) {
    await prepare();
    await calm(page);
    const atFirst = await labelsOf(buttons);
    for (const label of atFirst) {
      // Only these open different dialogs under one name.
      const key = /^Set up|^Preset/.test(label) ? `${scope} ${kindOf(label)}` : kindOf(label);
      if (pressed.has(key) || skipped.test(label)) continue;
      pressed.add(key);
      await prepare();
      const pressIt = async () => {
        // Typing a name can rename the button. It is then the new one that begins alike.
        const isRenamed = (other) => !atFirst.includes(other) && other.startsWith(label.slice(0, 6));
        const labels = await labelsOf(buttons);
        const index = labels.includes(label) ? labels.indexOf(label) : labels.findIndex(isRenamed);
        if (index >= 0) await press(buttons.nth(index));
      };
      const open = () => prepare().then(pressIt);
      const depth = await modals(page).count();
      await pressIt();
      await calm(page);
      if ((await modals(page).count()) > depth)
        await explore(open).catch((error) => failures.push(`${label}: ${error.message}`));
      else if ((await page.locator('[role=menuitem]').count()) > 0 && !scope.endsWith('menu'))
        await pressAll(page.locator('[role=menuitem]:enabled'), () => showMenu(open), `${label} menu`);
      await closeAll(page);
      await page.keyboard.press('Escape');
    }
  }

  async function showMenu(open) {
    await closeAll(page);
    if ((await page.locator('[aria-haspopup=menu][aria-expanded=true]').count()) === 0) await open();
    await page.locator('[role=menuitem]').first().waitFor();
  }

  return {
    note,
    failures,
    missed: () => SITES.map(({ name }) => name).filter((name) => !reached.has(name)),
    /** `show` goes to a page. `scope` names it. */
    walk: (selector, show, scope = '') =>
      pressAll(page.locator(`${selector}:enabled:visible`), () => closeAll(page).then(show), scope),
  };
}
