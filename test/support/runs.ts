import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { RecordingWriter } from '../../src/main/recording/write/writer';
import { profileOf } from './rig';

export const CELLAR = { id: 'B0', name: 'Cellar', unit: '°C', kind: 'number', decimals: 1, step: 0.5 };

/** A recording of one TEMP12 with `count` samples. With `isOpen`, the writer goes on and has to be closed. */
export function writeRecording(
  file,
  from,
  count,
  {
    everyMs = 60_000,
    valueAt = () => 20,
    channels = [CELLAR],
    board = 'House',
    ids = {},
    isOpen = false,
  } = {},
) {
  mkdirSync(dirname(file), { recursive: true });
  const writer = new RecordingWriter(file, from);
  const times = Array.from({ length: count }, (_, row) => from + row * everyMs);
  const rows = Float64Array.from(times.flatMap((time) => [time, ...channels.map(() => valueAt(time))]));
  writer.append([
    {
      type: 'stream',
      head: { id: 1, board, ...ids, address: 'sim://TEMP12', profile: profileOf('TEMP12'), channels },
    },
    { type: 'samples', stream: 1, rows },
  ]);
  if (!isOpen) writer.close(from + count * everyMs);
  return writer;
}
