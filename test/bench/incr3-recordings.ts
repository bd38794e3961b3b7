import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Counters } from '../../src/main/drivers/incr3/counters';
import { RecordingWriter } from '../../src/main/recording/write/writer';
import { SimulatedIncr3 } from '../../src/main/simulator/incr3';
import { decodeReading } from '../../src/shared/firmware/incr3/codec';
import { channelsOf } from '../../src/shared/firmware/incr3/profile';
import { validateProfile } from '../../src/shared/profile/parse';
import { ROOT } from '../support/system';

const START = Date.UTC(2026, 0, 1);
const DAY = 24 * 3600 * 150;

/** The simulator's three moving encoders, through the real decoder, derived values and writer. */
function write(file, samples) {
  const profile = validateProfile(JSON.parse(readFileSync(`${ROOT}/examples/incr3.json`, 'utf8')), 'INCR3');
  const [chip, counters, channels] = [new SimulatedIncr3(), new Counters(), channelsOf(profile)];
  const writer = new RecordingWriter(file, START);
  writer.append([
    { type: 'stream', head: { id: 1, board: 'Lathe', address: 'sim://INCR3', profile, channels } },
  ]);
  const [batch, width] = [9000, channels.length + 1];
  const rows = new Float64Array(batch * width);
  for (let first = 0; first < samples; first += batch) {
    for (let row = 0; row < batch; row++) {
      const time = ((first + row) * 1000) / 150 + ((row * 37) % 100) / 100;
      const reading = decodeReading(chip.handle(new Uint8Array(5), time), 'low-first');
      counters.update(reading, time, profile);
      rows[row * width] = START + time;
      rows.set(counters.values(reading, channels), row * width + 1);
    }
    writer.append([{ type: 'samples', stream: 1, rows }]);
  }
  writer.close(START);
}

let folder;

/** A day takes minutes to write, so the benchmarks of one run share these files. */
function recording(samples) {
  if (!folder) {
    folder = mkdtempSync(join(tmpdir(), 'upio-bench-'));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  const file = join(folder, `${samples}.sqlite`);
  if (!existsSync(file)) write(file, samples);
  return { file, samples };
}

export const wholeDay = () => recording(DAY);
export const tenthOfDay = () => recording(DAY / 10);
