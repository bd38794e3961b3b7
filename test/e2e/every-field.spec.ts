import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { calm, closeAll, dialogWalker, mainButton, modals } from '../support/dialog-walk';
import { launch } from '../support/electron';
import { rememberBoards } from '../support/serving';
import { expect, request, test } from '../support/ui';

/** The first is for browsers only. The second has no field, and its title comes from its caller. */
const OUT_OF_REACH = ['DataFolderPicker', 'confirm'];
/** These would end the walk, or only add more of what is there. */
const SKIPPED =
  /^(Disconnect|Record$|Stop|Add board|Formula$|Add formula|Full screen|Hide sidebar|Help|Manual|Acknowledge|Send$|Dismiss)/i;
/** Their text is no setting: it acts as it is typed, or is sent by its own button. */
const NO_SETTINGS = /^DiagnosticsDialog/;
/** The points of a calibration are taken or refused as a group, which one field cannot show. */
const IN_A_GROUP = /^Point \d:/;
/** Neither can be taken without the other, which phone.spec.ts covers. */
const NEVER_ALONE = /^TLS/;
const TEXT_FIELDS =
  ':is(input:not([type=checkbox], [type=radio], [type=file], [readonly]), textarea):enabled:visible';
const BAD_TEXT = '?x :/#';

const CHANNELS = {
  B0: {
    mode: 'output',
    thermostat: { sensor: 'ADC1', onAt: 1, offAt: 40 },
    schedule: [{ from: '01:00', to: '23:00' }],
  },
  ADC0: { unit: 'bar', factor: 2, high: -100 },
  F1: { formula: 'count(D2)' },
};
const BOARDS = ['GPIO18', 'PWMIO18', 'TEMP12', 'INCR3'].map((firmware) => ({
  id: firmware.toLowerCase(),
  address: `sim://${firmware}`,
  profile: {
    version: 1,
    firmware,
    rate: 1,
    onReconnect: 'restore',
    ...(firmware === 'GPIO18' && { channels: CHANNELS }),
  },
}));

const WAYS = {
  Tab: (page) => page.keyboard.press('Tab'),
  Enter: (page) => page.keyboard.press('Enter'),
  Escape: (page) => page.keyboard.press('Escape'),
  'the cross': (page, modal) => clickOn(page, modal.locator('header button').first()),
  'a click outside': (page) => page.mouse.click(3, 3),
  'the last button': (page, modal) => clickOn(page, modal.locator('.dialog-actions button').last()),
  'another tab': (page, modal) => clickOn(page, modal.locator('[role=tab][aria-selected=false]').first()),
  'a shortcut': (page) => page.keyboard.press('ControlOrMeta+,').then(() => page.keyboard.press('Shift+Tab')),
};

/** Unlike `click`, it does not wait for the control to stand still. Nor does a user. */
async function clickOn(page, control) {
  const { x, y, width, height } = await control.boundingBox();
  await page.mouse.click(x + width / 2, y + height / 2);
}

/** Texts to try in turn, all different from `old`. Every address is the test's own server. */
function goodTexts({ label, old, isNumeric, isTable }, port, count) {
  const number = parseFloat(old.replaceAll(',', '')) || 0;
  if (isNumeric)
    return [number + 1, number - 1, number / 2, 100 + count].map((each) => `${Number(each.toFixed(3))}`);
  if (isTable) return [`0\t0\n1\t${count}`];
  if (/^\d\d:\d\d$/.test(old)) return [`${old.slice(0, 3)}${10 + (count % 50)}`];
  if (/URL/.test(label)) return [`http://127.0.0.1:${port}/${count}`];
  if (label === 'Broker') return [`mqtt://user${count}@127.0.0.1:${port}`];
  if (label === 'Listen on') return [`127.0.0.${2 + (count % 200)}`];
  if (label === 'Formula') return [`count(D2) * ${count}`];
  return [`a${count}`];
}

/** What the user sees of the text in this field. Runs in the page. */
function sight(input, { text, depth }) {
  const all = [...document.querySelectorAll('[aria-modal=true]')];
  if (all.length > depth) return 'question';
  if (!input.isConnected) return 'gone';
  const modal = input.closest('[aria-modal]');
  const isInSight = (element) => {
    const { top, bottom } = element?.getBoundingClientRect() ?? {};
    return top >= 0 && bottom <= modal.getBoundingClientRect().bottom;
  };
  const reason =
    input.ariaInvalid === 'true' && document.getElementById(input.getAttribute('aria-describedby'));
  if (reason)
    return input.value === text && reason.textContent && isInSight(reason)
      ? 'refused'
      : 'refused out of sight';
  return input.dataset.mantineStopPropagation ? 'waiting' : 'taken';
}

test('whatever is typed into a dialog is in force or refused in sight, however the user leaves', async ({
  bench,
}) => {
  test.setTimeout(900_000);
  const server = createServer((_, response) => response.end());
  bench.onDispose(() => server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  rememberBoards(bench, BOARDS);
  const { app, page, problems } = await launch(bench);
  page.setDefaultTimeout(8000);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await app.evaluate(({ dialog }) => {
    dialog.showOpenDialog = async () => ({ filePaths: [] });
    dialog.showSaveDialog = async () => ({});
  });
  await expect(page.locator('.state[data-state=live]')).toHaveCount(BOARDS.length);
  const profiles = await Promise.all(BOARDS.map(({ id }) => request(page, 'readProfile', { board: id })));
  const top = modals(page).last();
  const fieldOf = (label) => top.locator(`${TEXT_FIELDS}[aria-label="${label}"]`).first();
  const tried = new Set();
  let count = 0;

  /** Types and leaves. Fails unless the text is refused in sight or in force, and tells which. */
  async function typeAndLeave({ where, label, reopen, isNumeric }, typed, way) {
    const what = `${where}: "${typed}" in ${label}, left by ${way}`;
    if ((await fieldOf(label).count()) === 0) await reopen();
    const input = await fieldOf(label).elementHandle();
    await input.fill(typed);
    const [text, depth, asks] = await input.evaluate((field) => [
      field.value,
      document.querySelectorAll('[aria-modal=true]').length,
      Boolean(field.closest('[aria-modal]').querySelector('[data-way-out=cancel]')),
    ]);
    await WAYS[way](page, top);
    let seen;
    const look = async () => {
      seen = await input.evaluate(sight, { text, depth });
      if (seen !== 'question') return seen;
      await walker.note();
      const yes = mainButton(top);
      await ((await yes.isEnabled()) ? yes : top.locator('[data-way-out]')).evaluate((button) =>
        button.click(),
      );
      await calm(page);
      return look();
    };
    await expect.poll(look, { message: what, intervals: [10, 30, 100] }).toMatch(/^(refused|taken|gone)$/);
    if (seen === 'refused') return false;

    if (asks) {
      // Only the main button may use the text, and so end the dialog.
      if (!/Enter|last button/.test(way)) expect(seen, what).toBe('taken');
      if (/Escape|cross|outside/.test(way)) await expect(top, what).toContainText('has not been used yet');
      if (/Enter|last button/.test(way)) await calm(page).then(() => reopen());
      return true;
    }
    await calm(page);
    await reopen();
    const isSecret = (await fieldOf(label).getAttribute('type')) === 'password';
    const inForce = async () => {
      if (isSecret)
        return JSON.parse(readFileSync(bench.path('data/settings.json'), 'utf8')).services.mqtt.password;
      const shown = await fieldOf(label).inputValue();
      return isNumeric ? `${parseFloat(shown.replaceAll(',', ''))}` : shown;
    };
    await expect.poll(inForce, { message: what, intervals: [10, 30, 100] }).toBe(text);
    return true;
  }

  async function visit(where, reopen) {
    const [hasTabs, waysOut, fields] = await Promise.all([
      top.locator('[role=tab]').count(),
      top.locator('.dialog-actions button').allTextContents(),
      top.locator(TEXT_FIELDS).evaluateAll((all) =>
        all.map((field) => ({
          label: field.ariaLabel,
          // A field that also takes a unit, such as "5 µm", is not marked as numeric.
          isNumeric: 'numeric' in field.dataset || /^\d+(\.\d+)?( \S+)?$/.test(field.value),
          isTable: field.rows > 0,
        })),
      ),
    ]);
    expect.soft(waysOut.join(), `the way out of ${where}`).toMatch(/Cancel|Done|Keep as draft/);
    if (NO_SETTINGS.test(where)) return;
    const isFirstVisit = !tried.has(where);
    tried.add(where);
    const keyOf = ({ label }) => `${where}: ${label.replace(/^[A-Z]+\d+ /, '')}`;
    const fresh = fields
      .filter(({ label }) => !IN_A_GROUP.test(label))
      .filter((field) => !tried.has(keyOf(field)) && tried.add(keyOf(field)));
    const allWays = Object.keys(WAYS).filter((way) => hasTabs || way !== 'another tab');
    for (const [index, found] of fresh.entries()) {
      const field = { ...found, where, reopen };
      if ((await fieldOf(field.label).count()) === 0) await reopen();
      // A field of Preferences is left in every way. The fields of another dialog share the ways among them.
      const share = allWays.filter((_, at) => at % fresh.length === index % allWays.length);
      const ways = hasTabs ? allWays : isFirstVisit ? share : [allWays[count % allWays.length]];
      for (const way of ways) {
        const old = await fieldOf(field.label).inputValue();
        let isTaken = false;
        for (const text of goodTexts({ ...field, old }, server.address().port, ++count))
          isTaken ||= await typeAndLeave(field, text, way);
        expect.soft(isTaken || NEVER_ALONE.test(field.label), `${keyOf(field)} takes good text`).toBe(true);
        const isBadTaken = await typeAndLeave(field, BAD_TEXT, way);
        if (field.isNumeric) expect(isBadTaken, `${keyOf(field)} takes no words`).toBe(false);
        // Escape takes back text that has been refused.
        if (!isBadTaken) await fieldOf(field.label).press('Escape');
      }
    }
  }

  async function tidy() {
    await closeAll(page);
    for (const [index, { id: board }] of BOARDS.entries()) {
      await request(page, 'setDraft', { board, steps: [] });
      const now = await request(page, 'readProfile', { board });
      if (JSON.stringify(now) !== JSON.stringify(profiles[index]))
        await request(page, 'apply', { board, profile: profiles[index].value });
    }
  }

  const walker = dialogWalker(page, { skipped: SKIPPED, visit, tidy });
  const goTo = (entry) => () => entry.evaluate((button) => button.ariaCurrent === 'true' || button.click());
  const boardEntry = (index) => page.locator('.board-entry').nth(index);
  // First, because Preset opens another dialog once an axis shows a datum or INC.
  await walker.walk('.axis-buttons button:has-text("Preset")', goTo(boardEntry(3)), 'no datum');
  for (const index of BOARDS.keys())
    await walker.walk('main button', goTo(boardEntry(index)), BOARDS[index].id);
  for (const entry of await page.locator('.page-entry').all())
    await walker.walk('main button', goTo(entry), 'page');
  await walker.walk('.sidebar button', goTo(boardEntry(0)), 'sidebar');

  expect.soft(walker.failures).toEqual([]);
  expect(walker.missed().filter((name) => !OUT_OF_REACH.includes(name))).toEqual([]);
  expect(problems).toEqual([]);
});
