import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { MARKUP, writeColdRoom } from '../support/cold-room';
import { client, serve } from '../support/serving';
import { waitFor } from '../support/system';
import { test } from '../support/vitest-bench';

const textOf = (page) =>
  page
    .replace(/<style>[^]*<\/style>|<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ');

async function reported(bench, ...args) {
  const { code, stderr } = await bench.upio('report', ...args, 'out.html', '--force');
  expect(code, stderr).toBe(0);
  return readFileSync(bench.path('out.html'), 'utf8');
}

test("a report weighs by time, heeds the limits of each moment, and keeps users' text as text", async ({
  bench,
}) => {
  const page = await reported(
    bench,
    writeColdRoom(bench),
    '--title',
    MARKUP,
    '--remark',
    `Batch 7 ${MARKUP}`,
  );
  expect(page).not.toMatch(/<img|<script|<link|url\(/);
  expect(page.match(/<svg/g)).toHaveLength(2);
  expect(page.match(/<path class="limit"/g)).toHaveLength(3);
  expect(page.match(/<path class="gap"/g)).toHaveLength(2);
  // The line is level from 8:00 to noon, and has to reach that time, which is the middle of the plot.
  expect(page.match(/<path class="trace" d="M([^Z]*)/)[1]).toMatch(/ 35[23][.,]/);
  for (const words of [
    `${MARKUP} Batch 7 ${MARKUP}`,
    '2026-06-02 00:00:00 to 2026-06-03 00:00:00 (1 d)',
    'Europe/Berlin (UTC+02:00)',
    'Not recorded 4 h (16.7 %)',
    'B0 Cellar 4.0 °C 10.0 °C 5.2 °C 2 … 8 °C 2 … 12 °C 2 h above 4 h',
    'C0 Compressor 40 Running: 5 h 25.0 % 4 h',
    `No reading in the whole period: B1 ${MARKUP}`,
    `2026-06-02 06:30:00 Door was open ${MARKUP}`,
    `Notes Time Event 2026-06-02 09:00:00 Delivery ${MARKUP}`,
    '2026-06-02 12:00:00 The limit was raised.',
  ])
    expect(textOf(page)).toContain(words);
  expect(page).not.toContain('is no longer');
});

test('it takes the choices of an export, and lists the recorded alarms where there is no journal', async ({
  bench,
}) => {
  const flags = [
    '--german',
    '--channels',
    'Cellar',
    '--from',
    '1.6.2026 22:00',
    '--to',
    '2.6.2026 10:00',
    '--data',
    'elsewhere',
  ];
  const text = textOf(await reported(bench, writeColdRoom(bench), ...flags));
  expect(text).toContain('Nicht aufgezeichnet 2 h (16,7 %)');
  expect(text).toContain('4,0 °C 10,0 °C 5,2 °C 2 … 8 °C 2 h darüber');
  expect(text).toContain('02.06.2026 06:00:00 B0 Cellar ist');
  expect(text).not.toMatch(/Compressor|Door was open|limit was raised/);
});

test('wrong usage is refused, and no file is replaced unasked', async ({ bench }) => {
  const file = writeColdRoom(bench);
  bench.write('old.html', 'kept');
  const outcomes = await Promise.all([
    bench.upio('report', file, 'new.pdf'),
    bench.upio('report', file, 'new.html', '--channels', 'Celar'),
    bench.upio('report', file, 'new.html', '--from', '2026-07-01'),
    bench.upio('report', file, 'old.html'),
  ]);
  expect(outcomes.map(({ code }) => code)).toEqual([2, 2, 1, 1]);
  expect(outcomes[2].stderr).toContain('The samples run from 2026-06-02 00:00:00');
  expect(existsSync(bench.path('new.html'))).toBe(false);
  expect(readFileSync(bench.path('old.html'), 'utf8')).toBe('kept');
});

test('a browser gets a report of the live history to download, but no PDF', async ({ bench }) => {
  const { ask, socket, frames } = await client((await serve(bench)).url);
  bench.onDispose(() => socket.terminate());
  const board = await ask('connect', { address: 'sim://GPIO18' });
  await waitFor(() => frames.some(({ event }) => event?.type === 'samples'));
  await ask('addNote', { text: 'Lid closed', time: Date.now() });
  const job = { file: 'live.html', kind: 'html', language: 'en', traces: [`${board}/B2`] };
  expect(await ask('exportReport', job)).toBeGreaterThan(0);
  const page = readFileSync(bench.path('data/exports/live.html'), 'utf8');
  expect(page.match(/<svg/g)).toHaveLength(1);
  expect(textOf(page)).toMatch(/Boards Test bench.* Lid closed/);
  expect(await ask('listDownloads')).toContainEqual(
    expect.objectContaining({ kind: 'html', name: 'live.html' }),
  );
  expect(await ask('exportReport', { ...job, file: 'live.pdf', kind: 'pdf' })).toBe('report.noPdf');
});
