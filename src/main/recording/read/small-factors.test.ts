import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { profileOf } from '../../../../test/support/rig';
import { Workbench } from '../../../../test/support/system';
import { channelsOf as gpio18 } from '../../../shared/firmware/gpio18/profile';
import { channelsOf as pwmio18 } from '../../../shared/firmware/pwmio18/profile';
import { scaled } from '../../../shared/firmware/scale';
import { channelsOf as temp12 } from '../../../shared/firmware/temp12/readings';
import { readBriefly } from '../database';
import { exportCsv } from '../export/export';
import { RecordingReader } from './reader';
import { RecordingWriter } from '../write/writer';

const bench = new Workbench();
afterAll(() => bench.dispose());
const START = Date.UTC(2026, 5, 1, 12);
const BOARDS = [
  ['GPIO18', 'ADC0', gpio18],
  ['PWMIO18', 'ADC0', pwmio18],
  ['TEMP12', 'C0', temp12],
];
const FACTORS = [
  [1e-9, ['1.234e-9', '2.5e-9', '2.5e-9'], '2.078e-9'],
  [-1e-30, ['-1.234e-30', '-2.5e-30', '-2.5e-30'], '-2.078e-30'],
  [1e-5, ['0.00001234', '0.000025', '0.000025'], '0.00002078'],
  [0.001, ['0.001234', '0.0025', '0.0025'], '0.002078'],
];

test.each(BOARDS.flatMap((board) => FACTORS.map((factor) => [board[0], factor[0], board, factor])))(
  '%s records and exports the digits under a factor of %d',
  async (_, __, [firmware, id, channelsOf], [factor, texts, mean]) => {
    const profile = profileOf(firmware, { channels: { [id]: { factor } } });
    const channels = channelsOf(profile).filter((channel) => channel.id === id);
    const rows = [1.234, 2.5, 2.5].flatMap((volts, row) => [
      START + row,
      scaled(volts, { factor, offset: 0 }),
    ]);
    const recording = bench.path(`${firmware}${factor}.sqlite`);
    const writer = new RecordingWriter(recording, START);
    writer.append([
      { type: 'stream', head: { id: 1, board: 'A', address: `sim://${firmware}`, profile, channels } },
      { type: 'samples', stream: 1, rows: Float64Array.from(rows) },
    ]);
    writer.close(START + 3);

    const exported = async (intervalMs) => {
      const file = `${recording}.csv`;
      const job = { recording, file, form: 'international', overwrite: true, intervalMs };
      await exportCsv(job, { onProgress() {}, isCancelled: () => false });
      const lines = readFileSync(file, 'utf8').trim().split('\n');
      return lines.slice(1).map((line) => line.split(',')[1]);
    };
    expect([await exported(), await exported(1000)]).toEqual([texts, [mean]]);

    const reader = new RecordingReader(recording);
    const [stats] = reader.stats([reader.info().traces[0].key], { from: START, to: START + 3 });
    reader.close();
    expect(stats.mean / factor).toBeCloseTo(2.078, 6);

    const { value } = readBriefly(recording, (database) =>
      database.prepare(`SELECT ${id} AS value FROM samples_1`).get(),
    );
    expect(value / factor).toBeCloseTo(1.234, 6);
  },
);
