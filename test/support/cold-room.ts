import { mkdirSync } from 'node:fs';
import { RecordingWriter } from '../../src/main/recording/write/writer';
import { describeAlarm } from '../../src/shared/alarms';
import { levelChannel } from '../../src/shared/channels';
import { message } from '../../src/shared/message';
import { profileOf } from './rig';
import { CELLAR } from './runs';

/** Midnight in Berlin. */
const START = Date.parse('2026-06-01T22:00Z');
const at = (hours) => START + hours * 3_600_000;
export const MARKUP = '<img src=x onerror="alert(1)"> & {{time}}';

const ALARM = {
  id: 1,
  boardId: 'cold-room',
  board: 'Cold room',
  channel: 'B0',
  label: 'B0 Cellar',
  side: 'high',
  value: 10,
  peak: 10,
  limit: 8,
  unit: '°C',
  since: at(6),
  until: at(8),
  reason: 'back',
  acknowledged: true,
  acknowledgedAt: at(6.5),
  comment: `Door was open ${MARKUP}`,
};

/**
 * A day in `recordings/day.sqlite` of the data folder, with its journal. The cellar has 4 °C, but 10 °C from 6:00 to
 * 8:00, which is polled ten times as often, and from 18:00 to 20:00. At noon its limit goes from 8 to 12 °C. The board
 * is away from 14:00 to 18:00. The active-low compressor runs for the first quarter of each hour.
 */
export function writeColdRoom(bench) {
  mkdirSync(bench.path('data/recordings'), { recursive: true });
  const file = bench.path('data/recordings/day.sqlite');
  const isWarm = (time) => (time >= at(6) && time < at(8)) || (time >= at(18) && time < at(20));
  const samples = (stream, from, to, everyMs = 10_000) => {
    const times = Array.from({ length: Math.ceil((to - from) / everyMs) }, (_, row) => from + row * everyMs);
    const rows = times.flatMap((time) => [
      time,
      isWarm(time) ? 10 : 4,
      NaN,
      Number(time % 3_600_000 >= 900_000),
    ]);
    return { type: 'samples', stream, rows: Float64Array.from(rows) };
  };
  const stream = (id, high) => {
    const compressor = {
      ...levelChannel('C0', 'Compressor'),
      output: { activeLow: true },
      words: { on: 'Running' },
    };
    const channels = [{ ...CELLAR, low: 2, high }, { ...CELLAR, id: 'B1', name: MARKUP }, compressor];
    const board = { board: ALARM.board, boardId: ALARM.boardId, address: 'sim://TEMP12' };
    return { type: 'stream', head: { id, ...board, profile: profileOf('TEMP12'), channels } };
  };
  const mark = (time, kind, text) => ({
    type: 'mark',
    mark: { time, board: kind === 'note' ? '' : ALARM.board, kind, message: text },
    text: '',
  });
  const writer = new RecordingWriter(file, START);
  writer.append([
    stream(1, 8),
    samples(1, at(0), at(6)),
    samples(1, at(6), at(8), 1000),
    samples(1, at(8), at(12)),
    { type: 'gap', stream: 1, time: at(12) - 0.001 },
    stream(2, 12),
    samples(2, at(12), at(14)),
    { type: 'gap', stream: 2, time: at(14) },
    samples(2, at(18), at(24) + 1),
    mark(at(6), 'alarm', describeAlarm({ ...ALARM, until: null })),
    mark(at(8), 'alarm', describeAlarm(ALARM)),
    mark(at(9), 'note', message('plain', { text: `Delivery ${MARKUP}` })),
    mark(at(12), 'change', message('plain', { text: 'The limit was raised.' })),
  ]);
  writer.close(at(24));
  bench.write('data/alarms.json', { version: 1, alarms: [ALARM] });
  bench.env.TZ = 'Europe/Berlin';
  return file;
}
