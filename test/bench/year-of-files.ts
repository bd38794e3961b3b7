import { copyFileSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { DatabaseSync } from '@photostructure/sqlite';
import { RecordingWriter } from '../../src/main/recording/write/writer';
import { channelsOf } from '../../src/shared/firmware/temp12/readings';
import { validateProfile } from '../../src/shared/profile/parse';
import { launch } from '../support/electron';
import { ROOT } from '../support/system';
import { zoomTimes } from './long-recording';
import { median, report } from './support';

const START = Date.UTC(2025, 0, 1);
const DAY_MS = 86_400_000;
const INTERVAL_MS = 500;
/** The zooms close in on the midnight before this day. */
const ZOOMED_DAY = 15;

/** The example's channels, each on a daily wave of its own, through the real writer. */
function writeDay(file) {
  const profile = validateProfile(JSON.parse(readFileSync(`${ROOT}/examples/temp12.json`, 'utf8')), 'TEMP12');
  const channels = channelsOf(profile);
  const rows = [];
  for (let time = 0; time < DAY_MS; time += INTERVAL_MS) {
    rows.push(START + time);
    channels.forEach(({ kind }, index) => {
      const wave = Math.sin((2 * Math.PI * time) / DAY_MS + index);
      rows.push(kind === 'level' ? Number(wave > 0) : Math.round(16 * (20 + 10 * wave)) / 16);
    });
  }
  const writer = new RecordingWriter(file, START);
  writer.append([
    { type: 'stream', head: { id: 1, board: 'Boiler room', address: 'sim://TEMP12', profile, channels } },
    { type: 'samples', stream: 1, rows: Float64Array.from(rows) },
  ]);
  writer.close(START + DAY_MS);
}

/** Whole days would be 7 GB to copy. This one lacks the rows that only a view of a few hours reads. */
function writeThinDay(whole, file) {
  copyFileSync(whole, file);
  const database = new DatabaseSync(file);
  database.exec(`DELETE FROM raw_1
    WHERE t > (SELECT min(t) + 60e6 FROM raw_1) AND t < (SELECT max(t) - 60e6 FROM raw_1)`);
  database.exec('VACUUM');
  database.close();
}

function addDays({ whole, thin }, folder, from, to) {
  for (let day = from; day < to; day++) {
    const shift = day * DAY_MS;
    const file = `${folder}/${new Date(START + shift).toISOString().slice(0, 10)}.sqlite`;
    copyFileSync(day === ZOOMED_DAY || day === ZOOMED_DAY - 1 ? whole : thin, file);
    const database = new DatabaseSync(file);
    database.exec(`PRAGMA synchronous = OFF; UPDATE recording
      SET origin_ms = origin_ms + ${shift}, started_ms = started_ms + ${shift}, ended_ms = ended_ms + ${shift}`);
    database.close();
  }
}

async function measure(bench) {
  const { page, quit } = await launch(bench, { size: [1600, 800] });
  await page.getByRole('button', { name: 'Recordings' }).click();
  const opener = page.getByRole('button', { name: 'All days as one' });
  await opener.waitFor();
  const openedAt = await opener.evaluate((button) => (button.click(), Date.now()));
  const drawn = await page.waitForFunction(
    () => /30/.test(document.querySelector('.recharts-yAxis-tick-labels')?.textContent) && Date.now(),
  );
  const openMs = (await drawn.jsonValue()) - openedAt;
  // The chart starts with the seven temperatures. The first question for the two voltages goes through all files once.
  const [addMs, ...zoomMs] = await zoomTimes(
    page,
    'continuous',
    /^(B[0-2]|C[0-5])$/,
    START + ZOOMED_DAY * DAY_MS,
  );
  await quit();
  return { openMs, addMs, worst: Math.max(...zoomMs), typical: median(zoomMs) };
}

export async function yearOfFiles(bench) {
  const days = { whole: bench.path('whole.sqlite'), thin: bench.path('thin.sqlite') };
  const folder = bench.path('data/recordings/continuous');
  mkdirSync(folder, { recursive: true });
  writeDay(days.whole);
  writeThinDay(days.whole, days.thin);
  addDays(days, folder, 0, 30);
  const month = await measure(bench);
  addDays(days, folder, 30, 365);
  const year = await measure(bench);
  const row = (what, show, target, holds) =>
    report(`A year of TEMP12: ${what}`, show(year), `30 days: ${show(month)}`, target, holds);
  row('opening', ({ openMs }) => `${openMs} ms`, '2 s', year.openMs <= 2000);
  row('two more traces', ({ addMs }) => `${addMs.toFixed(0)} ms`, '2 s', year.addMs <= 2000);
  row(
    'zoom',
    ({ worst, typical }) => `worst ${worst.toFixed(0)} ms, median ${typical.toFixed(0)} ms`,
    '100 ms',
    year.worst <= 100,
  );
  const dayBytes = statSync(days.whole).size;
  report(
    'A year of TEMP12: size',
    `${((365 * dayBytes) / 1e9).toFixed(1)} GB`,
    `a day: ${(dayBytes / 1e6).toFixed(0)} MB`,
    '10 GB',
    365 * dayBytes <= 10e9,
  );
}
