import { isTrouble, type Alarm } from '../../../shared/alarms';
import { shownUnit, shownValue } from '../../../shared/channels';
import { roundTo } from '../../../shared/numbers';
import type { BoardReport } from '../../../shared/overview';

type Series = [labels: Record<string, string>, value: number | null];

const escaped = (text: string): string => text.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n');

function family(name: string, help: string, series: Series[]): string[] {
  const type = name.endsWith('_total') ? 'counter' : 'gauge';
  const lines = series
    // A missing value is left out. NaN would spoil every sum and mean that it is part of.
    .filter(([, value]) => Number.isFinite(value))
    .map(([labels, value]) => {
      const pairs = Object.entries(labels).map(([label, text]) => `${label}="${escaped(text)}"`);
      return `${name}${pairs.length > 0 ? `{${pairs.join(',')}}` : ''} ${value}`;
    });
  return lines.length > 0 ? [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`, ...lines] : [];
}

function valuesOf({ id: board, sample }: BoardReport): Series[] {
  if (!sample) return [];
  return sample.channels.map((channel, index) => [
    { board, channel: channel.id, name: channel.name, unit: shownUnit(channel) },
    shownValue(channel, sample.values[index]!),
  ]);
}

/** Prometheus' text format. */
export function metricsText(listed: BoardReport[], journal: Alarm[]): string {
  // A new board has no id until it has answered.
  const boards = listed.filter(({ id }) => id !== '');
  const each = (valueOf: (board: BoardReport) => number | null): Series[] =>
    boards.map((board) => [{ board: board.id }, valueOf(board)]);
  const troubles = new Set(
    journal.filter(({ side, until }) => isTrouble(side) && until === null).map(({ side }) => side),
  );
  return [
    ...family(
      'upio_board_info',
      'The name and firmware of a board.',
      boards.map(({ id, name, firmware }) => [{ board: id, name, firmware: firmware ?? '' }, 1]),
    ),
    ...family(
      'upio_board_up',
      '1 while the board is connected and its samples are fresh.',
      each(({ sample }) => (sample ? 1 : 0)),
    ),
    ...family(
      'upio_value',
      'The latest value of a channel. Absent unless it is fresh.',
      boards.flatMap(valuesOf),
    ),
    ...family(
      'upio_sample_age_seconds',
      'The time since the last sample.',
      each(({ sampleAgeMs }) => (sampleAgeMs === null ? null : roundTo(sampleAgeMs / 1000, 3))),
    ),
    ...family(
      'upio_samples_total',
      'Samples taken.',
      each(({ diagnostics }) => diagnostics.samples),
    ),
    ...family(
      'upio_link_timeouts_total',
      'Replies that did not come in time.',
      each(({ diagnostics }) => diagnostics.timeouts),
    ),
    ...family(
      'upio_link_faults_total',
      'Faults after which the link was realigned, timeouts included.',
      each(({ diagnostics }) => diagnostics.realignments),
    ),
    ...family(
      'upio_link_reconnects_total',
      'Returns after a loss.',
      each(({ diagnostics }) => diagnostics.reconnects),
    ),
    ...family(
      'upio_alarm',
      '1 for each open alarm of a board.',
      boards.flatMap(({ id, alarms }) =>
        alarms.map(({ channel, side }): Series => [{ board: id, channel, kind: side }, 1]),
      ),
    ),
    ...family(
      'upio_alarms_open',
      'The number of open alarms of a board.',
      each(({ alarms }) => alarms.length),
    ),
    ...family('upio_alarms_unacknowledged', 'The number of journal entries that nobody has acknowledged.', [
      [{}, journal.filter(({ acknowledged }) => !acknowledged).length],
    ]),
    ...family(
      'upio_trouble',
      '1 for each open trouble of the app itself, such as a full disk.',
      [...troubles].map((kind) => [{ kind }, 1]),
    ),
    '',
  ].join('\n');
}
