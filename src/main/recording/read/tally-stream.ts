import { zoneOf, type Tally } from '../../../shared/tally';
import type { Row } from '../database';
import { SUMMARY_WIDTHS } from '../layout';
import type { StreamReader } from './stream-reader';

/** The finest summary that has sums. */
const FINEST_LEVEL = 1;
/** This bounds the memory that one query takes. */
const MAX_QUERY_TICKS = SUMMARY_WIDTHS[2]!;
/** So few samples are read sooner than their summaries. */
const FEW_SAMPLES = 32;
/** Buckets whose numbers of samples differ by no more than this were polled at the same rate. */
const SAME_RATE_SHARE = 0.01;

/** Only then is the mean of a bucket's samples its mean over time. */
function isEvenlySampled(buckets: Row[], index: number): boolean {
  const samples = buckets[index]![1]!;
  const neighbours = [buckets[index - 1], buckets[index + 1]].filter((row) => row !== undefined);
  const allowed = Math.max(1, SAME_RATE_SHARE * samples);
  return neighbours.length > 0 && neighbours.every((row) => Math.abs(row[1]! - samples) <= allowed);
}

/**
 * Adds a channel's samples from `begin` up to `end`, in ticks, and the one before them. A summary stands in for
 * its samples unless they switch, cross a limit, drop out or change their rate. So the work grows with the
 * number of such events, and hardly with the time.
 */
export function tallyStream(
  tally: Tally,
  stream: StreamReader,
  position: number,
  [begin, end]: [number, number],
  toMs: (ticks: number) => number,
): void {
  const { layout } = stream;
  const channel = layout.channels[position]!;
  const rowsBetween = stream.channelRows(position);
  const addRow = (row: Row): void => tally.add(channel, toMs(row[0]!), layout.valueOf(position, row[1]!));

  // Neighbouring ranges of samples are read in one query, which costs more than a few rows do.
  let waiting: { from: number; to: number } | undefined;
  const addWaiting = (): void => {
    if (waiting) rowsBetween(waiting.from, waiting.to).forEach(addRow);
    waiting = undefined;
  };
  const addSamples = (from: number, to: number): void => {
    if (waiting && (waiting.to !== from || to - waiting.from > MAX_QUERY_TICKS)) addWaiting();
    waiting = { from: waiting?.from ?? from, to };
  };

  const addBucket = (row: Row, width: number): boolean => {
    const [t, samples, gaps, lowest = null, highest = null, sum, count] = row;
    const a = layout.valueOf(position, lowest);
    const b = layout.valueOf(position, highest);
    if (gaps || (count && count !== samples) || zoneOf(channel, a) !== zoneOf(channel, b)) return false;
    addWaiting();
    if (!tally.staysIn(channel, toMs(t!), a)) return false;
    const mean = a === b ? a : (sum! / count!) * (channel.step || 1);
    tally.addSummary(channel, toMs(t!), toMs(t! + width), mean, Math.min(a, b), Math.max(a, b));
    return true;
  };

  const cover = (from: number, to: number, level: number): void => {
    if (from >= to) return;
    if (level < FINEST_LEVEL) return addSamples(from, to);
    const width = SUMMARY_WIDTHS[level]!;
    const start = Math.ceil(from / width) * width;
    const stop = Math.floor(Math.min(to, stream.last) / width) * width;
    if (start >= stop) return cover(from, to, level - 1);
    cover(from, start, level - 1);
    const buckets = rowsBetween(start, stop, level);
    buckets.forEach((row, index) => {
      if (isEvenlySampled(buckets, index) && addBucket(row, width)) return;
      cover(row[0]!, row[0]! + width, row[1]! <= FEW_SAMPLES ? 0 : level - 1);
    });
    cover(stop, to, level - 1);
  };

  const before = stream.neighbour([position], begin, 'before');
  if (before) addRow(before);
  cover(Math.max(begin, stream.first), Math.min(end, stream.last + 1), SUMMARY_WIDTHS.length - 1);
  addWaiting();
}
