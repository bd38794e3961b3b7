import { copyFileSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { DatabaseSync } from '@photostructure/sqlite';
import { RecordingWriter } from '../../src/main/recording/write/writer';
import { channelsOf } from '../../src/shared/firmware/temp12/readings';
import { validateProfile } from '../../src/shared/profile/parse';
import { CLI, ROOT } from '../support/system';
import { secondsOf } from './exports';
import { median, report } from './support';

const START = Date.UTC(2025, 0, 1);
const DAY_MS = 86_400_000;
const DAYS = 31;
const INTERVAL_MS = 500;
const RELAY_PERIOD_MS = 1_200_000;

/** Each analog channel is noisy, and passes both of its limits once a day. Each digital one switches every 10 minutes. */
function writeDay(file) {
  const profile = validateProfile(JSON.parse(readFileSync(`${ROOT}/examples/temp12.json`, 'utf8')), 'TEMP12');
  const channels = channelsOf(profile).map((channel) =>
    channel.kind === 'level' ? channel : { ...channel, high: 28, low: 12 },
  );
  const rows = [];
  for (let time = 0; time < DAY_MS; time += INTERVAL_MS) {
    rows.push(START + time);
    channels.forEach(({ kind }, index) => {
      const wave = Math.sin((2 * Math.PI * time) / (kind === 'level' ? RELAY_PERIOD_MS : DAY_MS) + index);
      const noise = 0.06 * Math.sin(time * (index + 1));
      rows.push(kind === 'level' ? Number(wave > 0) : Math.round(16 * (20 + 10 * wave + noise)) / 16);
    });
  }
  const writer = new RecordingWriter(file, START);
  writer.append([
    { type: 'stream', head: { id: 1, board: 'Boiler room', address: 'sim://TEMP12', profile, channels } },
    { type: 'samples', stream: 1, rows: Float64Array.from(rows) },
  ]);
  writer.close(START + DAY_MS);
  return channels.length;
}

export async function monthReport(bench) {
  const folder = bench.path('month');
  mkdirSync(folder);
  const channels = writeDay(`${folder}/0.sqlite`);
  for (let day = 1; day < DAYS; day++) {
    const shift = day * DAY_MS;
    copyFileSync(`${folder}/0.sqlite`, `${folder}/${day}.sqlite`);
    const database = new DatabaseSync(`${folder}/${day}.sqlite`);
    database.exec(`PRAGMA synchronous = OFF; UPDATE recording
      SET origin_ms = origin_ms + ${shift}, started_ms = started_ms + ${shift}, ended_ms = ended_ms + ${shift}`);
    database.close();
  }
  const page = bench.path('report.html');
  const seconds = median(
    [1, 2, 3].map(() => secondsOf(bench, process.execPath, [CLI, 'report', folder, page, '--force'])),
  );
  const charts = readFileSync(page, 'utf8').split('<svg').length - 1;
  if (charts !== channels) throw new Error(`The report has ${charts} charts instead of ${channels}.`);
  const megabytes = statSync(page).size / 1e6;
  report(
    'Report of a month of TEMP12: time',
    `${seconds.toFixed(1)} s`,
    `${channels} channels`,
    '3 s',
    seconds < 3,
  );
  report('Report of a month of TEMP12: size', `${megabytes.toFixed(2)} MB`, '', '2 MB', megabytes < 2);
}
