import { scaleLinear, scaleTime } from 'd3-scale';
import { SIDES, type Side } from '../../../shared/alarms';
import { labelOf, levelWord, onLevel, shownUnit } from '../../../shared/channels';
import { clamp, decimalsFor, roundTo } from '../../../shared/numbers';
import type { TimeRange } from '../../../shared/traces';
import { exactlyShown } from '../export/export';
import { limitText } from './figures';
import type { ChannelFindings } from './findings';
import { markup, type Html } from './html';
import { clockOf, type Wording } from './wording';

const WIDTH = 700;
const LEFT = 56;
const RIGHT = WIDTH - 50;
const TOP = 5;
const HEIGHTS = { number: 96, level: 22 };
const AXIS_HEIGHT = 17;
const MIN_TICK_DISTANCE = 58;
const LINE_HEIGHT = 10;
/** So that a gap of a minute can still be seen in a month. */
const MIN_GAP_WIDTH = 1;
/** What fits beside the plot. */
const MAX_WORD_LENGTH = 10;

type Scale = (value: number) => number;
type Point = [x: number, low: number, high: number];

interface TimeAxis {
  x: Scale;
  ticks: { at: number; text: string }[];
}

export function timeAxisOf({ day }: Wording, { from, to }: TimeRange): TimeAxis {
  const scale = scaleTime([from, Math.max(to, from + 1)], [LEFT, RIGHT]);
  const x: Scale = (time) => roundTo(clamp(scale(time), LEFT, RIGHT), 1);
  const times = scale.ticks(7).map(Number);
  const textOf = (time: number): string => {
    const clock = clockOf(time);
    if (times.some((each) => each % 1000)) return `${clock}.${String(time % 1000).padStart(3, '0')}`;
    if (clock === '00:00:00') return day(time);
    return times.some((each) => each % 60_000) ? clock : clock.slice(0, 5);
  };
  const ticks: TimeAxis['ticks'] = [];
  for (const time of times)
    if (x(time) - (ticks.at(-1)?.at ?? -Infinity) >= MIN_TICK_DISTANCE)
      ticks.push({ at: x(time), text: textOf(time) });
  return { x, ticks };
}

/** The unbroken pieces of a trace. Each value holds until the next, as it does in the figures. */
function piecesOf({ columns, channel, tally }: ChannelFindings, x: Scale, y: Scale): Point[][] {
  const pieces: Point[][] = [[]];
  // A column at an edge of the period may hold samples from beyond it.
  const place = (value: number): number => y(exactlyShown(channel, clamp(value, tally.min, tally.max)));
  for (let index = 0; index < columns.length; index += 3) {
    const at = x(columns[index]!);
    const piece = pieces.at(-1)!;
    const last = piece.at(-1);
    const isBreak = Number.isNaN(columns[index + 1]);
    if (last && (isBreak || channel.kind === 'level')) piece.push([at, last[1], last[2]]);
    if (isBreak) pieces.push([]);
    else piece.push([at, place(columns[index + 1]!), place(columns[index + 2]!)]);
  }
  return pieces.filter(({ length }) => length > 0);
}

/** Leaves out the points within a level line. */
const thinned = (edge: number[][]): number[][] =>
  edge.filter(([, y], index) => edge[index - 1]?.[1] !== y || edge[index + 1]?.[1] !== y);

const pathOf = (points: number[][]): string => `M${points.join(' ')}Z`;
const upperEdge = (piece: Point[]): number[][] => thinned(piece.map(([x, a, b]) => [x, Math.min(a, b)]));
const lowerEdge = (piece: Point[]): number[][] =>
  thinned(piece.map(([x, a, b]) => [x, Math.max(a, b)])).reverse();

function traceOf(pieces: Point[][]): Html {
  const bands = pieces.map((piece) => pathOf([...upperEdge(piece), ...lowerEdge(piece)]));
  return markup`<path class="trace" d="${bands.join('')}"/>`;
}

const axisLabel = (y: number, text: string): Html =>
  markup`<text x="${LEFT - 5}" y="${y + 3.5}" text-anchor="end">${text}</text>`;

/** Each limit for as long as it was in force. It is drawn on through a gap that did not change it. */
function limitsOf({ tally }: ChannelFindings, side: Side): (TimeRange & { value: number })[] {
  const limits: (TimeRange & { value?: number })[] = [];
  for (const { from, to, channel } of tally.stretches) {
    const last = limits.at(-1);
    if (last && last.value === channel[side]) last.to = to;
    else limits.push({ from, to, value: channel[side] });
  }
  return limits.flatMap(({ value, ...range }) => (value === undefined ? [] : [{ ...range, value }]));
}

function analogPlot(words: Wording, found: ChannelFindings, x: Scale, bottom: number): Html {
  const { channel, tally } = found;
  const limits = SIDES.flatMap((side) => limitsOf(found, side));
  const values = [
    ...[tally.min, tally.max].map((value) => exactlyShown(channel, value)),
    ...limits.map(({ value }) => value),
  ];
  const low = Math.min(...values);
  const high = Math.max(...values);
  const margin = Math.max(0.08 * (high - low), 10 ** -(channel.shown?.decimals ?? channel.decimals));
  const scale = scaleLinear([low - margin, high + margin], [bottom, TOP]);
  const y: Scale = (value) => roundTo(scale(value), 1);
  const ticks = scale.ticks(4);
  const decimals = Math.max(...ticks.map((tick) => decimalsFor(tick, 9)));
  const grid = ticks.map(
    (tick) =>
      markup`<path class="grid" d="M${LEFT} ${y(tick)}H${RIGHT}"/>${axisLabel(y(tick), words.number(tick, decimals))}`,
  );
  const taken: number[] = [];
  const dashes = limits.map(({ from, to, value }) => {
    // The last limit is named beside the plot, an earlier one above its end.
    const isLast = to === tally.stretches.at(-1)!.to;
    const baseline = isLast ? y(value) + 3.5 : y(value) - 3;
    const isCrowded = isLast && taken.some((other) => Math.abs(other - baseline) < LINE_HEIGHT);
    if (isLast) taken.push(baseline);
    const spot = isLast
      ? markup`x="${RIGHT + 4}" y="${isCrowded ? taken[0]! + LINE_HEIGHT : baseline}"`
      : markup`x="${x(to)}" y="${Math.max(baseline, TOP + 3)}" text-anchor="end"`;
    return markup`<path class="limit" d="M${x(from)} ${y(value)}H${x(to)}"/><text class="limit" ${spot}>${limitText(words, value)}</text>`;
  });
  return markup`${grid}${traceOf(piecesOf(found, x, y))}${dashes}`;
}

function digitalPlot({ say }: Wording, found: ChannelFindings, x: Scale, bottom: number): Html {
  const on = onLevel(found.channel);
  const y: Scale = (level) => (level === on ? TOP + 3 : bottom - 3);
  const pieces = piecesOf(found, x, y);
  const areas = pieces.map((piece) =>
    pathOf([[piece[0]![0], y(1 - on)], ...upperEdge(piece), [piece.at(-1)![0], y(1 - on)]]),
  );
  const labels = [0, 1].map((level) => {
    const letters = [...say(levelWord(found.channel, level))];
    const fitting =
      letters.length > MAX_WORD_LENGTH ? [...letters.slice(0, MAX_WORD_LENGTH - 1), '…'] : letters;
    return axisLabel(y(level), fitting.join(''));
  });
  return markup`<path class="on" d="${areas.join('')}"/>${traceOf(pieces)}${labels}`;
}

/** Gaps that touch on paper are drawn as one. */
function gapsPath(gaps: TimeRange[], x: Scale, bottom: number): string {
  const bands: [number, number][] = [];
  for (const { from, to } of gaps) {
    const right = Math.max(x(to), roundTo(x(from) + MIN_GAP_WIDTH, 1));
    const last = bands.at(-1);
    if (last && last[1] >= x(from)) last[1] = Math.max(last[1], x(to));
    else bands.push([x(from), right]);
  }
  return bands.map(([left, right]) => `M${left} ${TOP}H${right}V${bottom}H${left}Z`).join('');
}

/** Each channel has a chart of its own, so that a page in black and white needs no legend. */
export function chartOf(
  words: Wording,
  found: ChannelFindings,
  { x, ticks }: TimeAxis,
  namesBoard: boolean,
): Html {
  const { channel, board, gaps } = found;
  const bottom = TOP + HEIGHTS[channel.kind];
  const label = labelOf(channel);
  const details = [shownUnit(channel), namesBoard && board].filter(Boolean).map((text) => ` · ${text}`);
  const times = ticks.map(
    ({ at, text }) =>
      markup`<path class="grid" d="M${at} ${TOP}V${bottom + 3}"/><text x="${at}" y="${bottom + 13}" text-anchor="middle">${text}</text>`,
  );
  const plot = (channel.kind === 'level' ? digitalPlot : analogPlot)(words, found, x, bottom);
  return markup`<figure><figcaption>${label}<span>${details}</span></figcaption>
<svg viewBox="0 0 ${WIDTH} ${bottom + AXIS_HEIGHT}" role="img" aria-label="${label}">
${gaps.length > 0 && markup`<path class="gap" d="${gapsPath(gaps, x, bottom)}"/>`}${times}
<path class="frame" d="M${LEFT} ${TOP}H${RIGHT}V${bottom}H${LEFT}Z"/>${plot}</svg></figure>\n`;
}
