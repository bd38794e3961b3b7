import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { RecordingWriter } from '../../src/main/recording/write/writer';
import { launch } from '../support/electron';
import { apply, button, connect, dialog, enter, expect, field, request, stateOf, test } from '../support/ui';

/** A GPIO18 that is flat at 1 V, with a way to plant one sample of 5 V. */
async function flatBoard(bench) {
  const board = await bench.ptyBoard('GPIO18');
  let isSpiking = false;
  board.chip.terminals.volts = { C0: () => (isSpiking ? ((isSpiking = false), 5) : 1), C1: 0.5, C2: 0.5 };
  // On a busy machine the one reply can be late, and is then rightly thrown away.
  const spikeUntil = (isSeen) =>
    expect(async () => {
      isSpiking = true;
      await isSeen({ timeout: 4000 });
    }).toPass({ timeout: 30_000 });
  return Object.assign(board, { spikeUntil });
}

/** Runs in the page: the place of a lone spike of ADC0, once it is drawn. Its colour tells it from a mark. */
function placeOfSpike() {
  const canvas = document.querySelector('.plot canvas');
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  const swatch = document.querySelector('[aria-label="Show or hide ADC0"]');
  const color = getComputedStyle(swatch).color.match(/\d+/g);
  const isTrace = (alpha, index) =>
    index % 4 === 3 && alpha > 60 && color.every((part, at) => Math.abs(data[index - 3 + at] - part) < 10);
  const peak = data.findIndex(isTrace) >> 2;
  const nextRows = data.subarray(4 * peak, 4 * (peak + 3 * canvas.width));
  const isLone = nextRows.filter((alpha, index) => isTrace(alpha, index + 4 * peak)).length < 20;
  const { left, top } = canvas.getBoundingClientRect();
  return peak > 0 && isLone && { x: left + (peak % canvas.width), y: top + canvas.height / 2 };
}

/** A figure that the scale has only while the spike is in view. */
const fourVolts = (page) => page.locator('.recharts-yAxis-tick-labels').getByText('4', { exact: true });

const written = (file) =>
  expect
    .poll(() => existsSync(file))
    .toBe(true)
    .then(() => readFileSync(file));

test('record, kill the app, reopen the file, zoom to a planted spike and export it', async ({
  bench,
  studio: first,
}) => {
  const board = await flatBoard(bench);
  await connect(first.page, board.device);
  await enter(first.page, 'D2 Name', '=1+1');
  await apply(first.page);
  await button(first.page, 'Record').click();
  await expect(first.page.locator('.sidebar')).toContainText(/[1-9]\d\d samples/);
  await board.spikeUntil((limit) => expect(fourVolts(first.page)).toBeVisible(limit));
  const folder = bench.path('data/recordings');
  const file = readdirSync(folder).find((name) => name.endsWith('.sqlite'));
  const afterSpike =
    'SELECT count(*) FROM samples_1 WHERE time > (SELECT min(time) FROM samples_1 WHERE ADC0 = 5)';
  await expect
    .poll(async () => Number((await bench.run('sqlite3', [`${folder}/${file}`, afterSpike])).stdout))
    .toBeGreaterThan(300);
  expect(await first.questionOnQuit()).toContain('A recording is running');
  await board.unplug().finally(() => process.kill(-first.child.pid, 'SIGKILL'));

  const { page, pickNext, problems } = await launch(bench);
  await expect(page.getByText('The app ended during a recording')).toBeVisible();
  await button(page, 'Open it').click();
  await expect(page.locator('.legend')).toContainText('ADC0');
  await expect(fourVolts(page)).toBeVisible();
  const { x, y } = await (await page.waitForFunction(placeOfSpike)).jsonValue();
  await page.mouse.move(x, y);
  const span = field(page, 'Time shown').locator('option:checked');
  while (!/^[1-5]\d\d ms$/.test(await span.textContent())) {
    const before = await span.textContent();
    await page.mouse.wheel(0, -300);
    await expect(span).not.toHaveText(before);
  }
  const placeOfView = () => page.locator('.overview > div').evaluate(({ style }) => parseFloat(style.left));
  const zoomedPlace = await placeOfView();
  await page.locator('.plot-overlay').press('ArrowLeft');
  await expect.poll(placeOfView).toBeLessThan(zoomedPlace);
  await page.locator('.plot-overlay').press('ArrowRight');
  await expect.poll(placeOfView).toBeCloseTo(zoomedPlace);
  await pickNext(bench.path('view.csv'));
  await button(page, 'Export CSV…').click();
  await field(dialog(page), 'Time').selectOption('view');
  await field(dialog(page), 'Form').selectOption('german');
  await field(dialog(page), 'Channels').selectOption('all');
  await button(dialog(page), 'Export…').click();
  const [heading, ...rows] = (await written(bench.path('view.csv')))
    .toString()
    .trimEnd()
    .split('\r\n')
    .map((line) => line.split(';'));
  expect(heading).toContain('D2 =1+1');
  expect(rows.map((row) => row[heading.indexOf('ADC0 [V]')]).join(' ')).toMatch(/^(1,002 ?)*5( 1,002)*$/);
  expect(rows.length).toBeLessThan(100);
  expect(problems).toEqual([]);
});

test.describe(() => {
  // Real time: the cursors need samples at fixed times around the trigger.
  test.describe.configure({ retries: 2 });

  test('the live chart: trigger, cursors, notes, other boards, fixed scales, PNG and reload', async ({
    bench,
    studio: { page, pickNext },
  }) => {
    await connect(page, 'sim://TEMP12');
    const board = await flatBoard(bench);
    await connect(page, board.device);
    await button(page, 'Trigger').click();
    await enter(dialog(page), 'Level', '3');
    await button(dialog(page), 'Arm').click();
    await expect(page.getByText('Waiting for the trigger')).toBeVisible();
    await field(page, 'Time shown').selectOption('2000');
    await page.waitForTimeout(1000);
    await board.spikeUntil((limit) => expect(page.getByText(/Triggered at \d\d:/)).toBeVisible(limit));
    await page.waitForTimeout(1500);
    await button(page, 'Cursors').click();
    const figures = page.locator('.legend tr', { hasText: 'ADC0' }).locator('td');
    await expect(figures).toHaveText(['1.002', '1.002', '0.000', '1.002', '5.000', /^1\.\d{4} V$/]);
    await expect(page.locator('.legend')).toContainText('Δt 666.7 ms');
    await expect(stateOf(page)).toHaveText('Live');

    await page.reload();
    await expect(figures.nth(4)).toHaveText('5.000');
    for (let step = 0; step < 5; step++)
      await page.getByRole('slider', { name: 'Cursor B' }).press('Shift+ArrowLeft');
    await expect(figures.nth(4)).toHaveText('1.002');
    await button(page, 'Add a note').click();
    await enter(dialog(page), 'Note', 'Valve <opened>');
    const cursor = await page.getByRole('slider', { name: 'Cursor A' }).boundingBox();
    await page.mouse.move(cursor.x + 6, cursor.y + 50);
    await expect(page.locator('.legend')).toContainText('Valve <opened>');
    await button(page, 'Cursors').click();

    const ticks = page.locator('.recharts-xAxis-tick-labels');
    const before = await ticks.textContent();
    // Towards later times: before the trigger there may be too few samples to move by a whole tick.
    await page.mouse.move(cursor.x + 300, cursor.y + 50);
    await page.mouse.down();
    await page.mouse.move(cursor.x, cursor.y + 50, { steps: 4 });
    await page.mouse.up();
    await expect(ticks).not.toHaveText(before);
    await button(page, 'Follow live').click();
    await expect(ticks).toContainText('now');

    await button(page, 'Channels (5)').click();
    await dialog(page).getByLabel('B0 Boiler').check();
    await page.keyboard.press('Escape');
    await expect(page.locator('.legend')).toContainText(/Boiler room: B0 Boiler\d\d\.\d °C/);
    await button(page, 'Ranges').click();
    await enter(dialog(page), 'Min °C', '-200');
    await enter(dialog(page), 'Max °C', '200');
    await page.keyboard.press('Escape');
    await expect(page.locator('.plot')).toContainText('-200');

    await pickNext(bench.path('chart.png'));
    await button(page, 'Save as PNG…').click();
    const picture = await written(bench.path('chart.png'));
    expect([picture.toString('latin1', 1, 4), picture.readUInt32BE(16) > 600]).toEqual(['PNG', true]);
    await pickNext(bench.path('history.csv'));
    await page.keyboard.press('Control+e');
    await button(dialog(page), 'Export…').click();
    expect((await written(bench.path('history.csv'))).toString()).toMatch(
      /^time,Boiler room: B0 Boiler \[°C\].*GPIO18: ADC0 \[V\][^]*,5,0\.499,/,
    );
  });
});

test('several boards go into one recording, which opens while it is written; other files are refused', async ({
  bench,
  studio: { page, pickNext },
}) => {
  await pickNext(bench.write('notes.sqlite', 'my notes'));
  await page.keyboard.press('Control+Shift+o');
  await expect(page.getByText('is not a µPIO Studio recording. It was left untouched.')).toBeVisible();
  for (const firmware of ['GPIO18', 'INCR3', 'TEMP12']) await connect(page, `sim://${firmware}`);
  await button(page, 'Recordings').click();
  await button(page, 'Record chosen boards…').click();
  await dialog(page).getByLabel('Boiler room').uncheck();
  await pickNext(bench.path('two.sqlite'));
  await button(dialog(page), 'Choose file…').click();
  await page.getByRole('button', { name: /^two.sqlite.*Recording since/ }).click();
  await expect(page.locator('.legend')).toContainText(
    /Test bench: ADC0.*Lathe: DIST1|Lathe: DIST1.*Test bench: ADC0/,
  );
  await expect(page.locator('.page-header')).toContainText(/\d,\d{3} samples/);
  await request(page, 'stopRecording');
  expect((await bench.run('sqlite3', ['two.sqlite', 'SELECT board FROM streams ORDER BY 1'])).stdout).toBe(
    'Lathe\nTest bench\n',
  );
});

test("a long export warns of Excel's limit, shows progress and can be cancelled", async ({
  bench,
  studio: { page, pickNext },
}) => {
  const [file, start] = [bench.path('long.sqlite'), Date.UTC(2026, 0, 1)];
  const writer = new RecordingWriter(file, start);
  const channels = [{ id: 'ADC0', name: '', unit: 'V', kind: 'number', decimals: 0, step: 1 }];
  const rows = Float64Array.from({ length: 2 * 1_500_000 }, (_, cell) =>
    cell % 2 ? cell % 7 : start + 5 * cell,
  );
  writer.append([
    {
      type: 'stream',
      head: { id: 1, board: 'A', address: 'sim://GPIO18', profile: { firmware: 'GPIO18' }, channels },
    },
    { type: 'samples', stream: 1, rows },
  ]);
  writer.close(start);
  await pickNext(file);
  await button(page, 'Recordings').click();
  await button(page, 'Open recording…').click();
  await button(page, 'Export CSV…').click();
  await expect(dialog(page)).toContainText('Excel shows only the first 1,048,576 rows');
  await pickNext(bench.path('long.csv'));
  await button(dialog(page), 'Export…').click();
  await expect(page.getByRole('progressbar')).toBeAttached();
  await button(dialog(page), 'Cancel').dispatchEvent('click');
  await expect(page.getByText('The export was cancelled')).toBeVisible();
  expect(readdirSync(bench.folder).filter((name) => name.includes('.csv'))).toEqual([]);
  expect((await bench.upio('export', file, 'all.csv')).stderr).toMatch(
    /1,500,000 rows written[^]*Excel shows only/,
  );
});
