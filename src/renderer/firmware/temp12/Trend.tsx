import { memo, type ReactElement } from 'react';
import { ringColumns } from '../../../shared/traces';
import { extentOf } from '../../chart/draw';
import { histories, useSampleTick } from '../../stores/history';
import { t } from '../../text';

const [WIDTH, HEIGHT] = [64, 22];
const SPAN_MS = 60_000;
/** In this time the line moves by two pixels. */
const REDRAW_MS = 2000;

/** The last minute as a small line, and its direction as an arrow. */
export const Trend = memo(function Trend({
  board,
  channel,
  decimals,
}: {
  board: string;
  channel: number;
  decimals: number;
}): ReactElement | null {
  useSampleTick(board, REDRAW_MS);
  const ring = histories.get(board)?.ring;
  if (!ring?.length) return null;
  const to = ring.timeAt(ring.length - 1);
  const columns = ringColumns(ring, channel, { from: to - SPAN_MS, to }, 1024);
  const [low, high] = extentOf(columns);
  const resolution = 10 ** -decimals;
  const extent = Math.max(high - low, 10 * resolution);
  let path = '';
  const recent: number[] = [];
  for (let index = 0, isBroken = true; index < columns.length; index += 3) {
    const value = (columns[index + 1]! + columns[index + 2]!) / 2;
    const [x, y] = [
      WIDTH * (1 - (to - columns[index]!) / SPAN_MS),
      HEIGHT / 2 - ((HEIGHT - 2) * (value - (low + high) / 2)) / extent,
    ];
    if (!Number.isNaN(value)) path += `${isBroken ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`;
    if (!Number.isNaN(value) && to - columns[index]! <= SPAN_MS / 4) recent.push(value);
    isBroken = Number.isNaN(value);
  }
  const change = (recent.at(-1) ?? 0) - (recent[0] ?? 0);
  const direction = Math.abs(change) < 1.5 * resolution ? 'steady' : change > 0 ? 'rising' : 'falling';
  return (
    <span className="trend" role="img" aria-label={t(`temp.${direction}`)}>
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} preserveAspectRatio="none">
        <path d={path} />
      </svg>
      {{ steady: '→', rising: '↗', falling: '↘' }[direction]}
    </span>
  );
});
