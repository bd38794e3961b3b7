import { message } from '../../shared/message';
import type { Columns, Mark, TimeRange } from '../../shared/traces';
import { say } from '../text';
import { FONT, placeLabels, shortened, widthOf } from './labels';
import type { Palette } from './lines';
import { MARK_ROW, type Pane } from './panes';
import type { Domain } from './ticks';

export interface Scene {
  width: number;
  height: number;
  range: TimeRange;
  panes: Pane[];
  /** By the keys of the lines. */
  columns: Map<string, Columns>;
  domains: Map<string, Domain>;
  marks: Mark[];
  firedAt?: number | null;
  markedAt?: number;
  /** The key of the line that stands out from the others. */
  pointedAt?: string;
  palette: Palette;
}

type Context = CanvasRenderingContext2D;
type Project = (value: number) => number;

/** Each column is drawn from its lowest to its highest value, so that one sample's spike shows at any zoom. */
export function drawTrace(
  context: Context,
  columns: Columns,
  xOf: Project,
  yOf: Project,
  isStepped: boolean,
): void {
  let [lastX, lastY, points] = [0, 0, 0];
  // A level stretch is one line, however many columns it has.
  let isLevel = false;
  const endLevel = (): void => {
    if (isLevel) context.lineTo(lastX, lastY);
    isLevel = false;
  };
  const endRun = (): void => {
    endLevel();
    // A lone sample makes no line.
    if (points === 1) context.rect(lastX - 1, lastY - 1, 2, 2);
    points = 0;
  };
  context.beginPath();
  for (let index = 0; index < columns.length; index += 3) {
    if (Number.isNaN(columns[index + 1])) {
      endRun();
      continue;
    }
    const x = xOf(columns[index]!);
    const low = yOf(columns[index + 1]!);
    const high = yOf(columns[index + 2]!);
    const startsLow = Math.abs(low - lastY) <= Math.abs(high - lastY);
    const first = startsLow ? low : high;
    const second = startsLow ? high : low;
    if (points++ === 0) context.moveTo(x, first);
    else if (low === lastY && high === lastY) isLevel = true;
    else {
      endLevel();
      if (isStepped) context.lineTo(x, lastY);
      context.lineTo(x, first);
    }
    if (second !== first) context.lineTo(x, second);
    lastX = x;
    lastY = second;
  }
  endRun();
  context.stroke();
}

const RANKS: Partial<Record<Mark['kind'], number>> = { note: 2, alarm: 1 };

/** Lines through the panes, and labels in a row of their own above them. */
function drawMarks(context: Context, scene: Scene, xOf: Project): void {
  const { range, panes, width, palette, firedAt, markedAt } = scene;
  const trigger: Mark[] = firedAt
    ? [{ time: firedAt, kind: 'note', board: '', message: message('chart.trigger') }]
    : [];
  const rankOf = ({ time, kind }: Mark): number => (time === markedAt ? 3 : 0) + (RANKS[kind] ?? 0);
  const byPixel = new Map<number, Mark>();
  for (const mark of [...scene.marks, ...trigger]) {
    if (mark.time < range.from || mark.time > range.to) continue;
    const x = Math.min(Math.floor(width) - 1, Math.floor(xOf(mark.time))) + 0.5;
    if (!byPixel.has(x) || rankOf(mark) >= rankOf(byPixel.get(x)!)) byPixel.set(x, mark);
  }
  // Setting the font makes the browser bring the whole page's style up to date.
  if (byPixel.size === 0) return;
  context.font = FONT;
  context.textBaseline = 'middle';
  context.setLineDash([3, 3]);
  for (const [x, { kind }] of byPixel) {
    context.strokeStyle = palette.marks[kind];
    context.beginPath();
    for (const { top, height } of panes) {
      context.moveTo(x, top);
      context.lineTo(x, top + height);
    }
    context.stroke();
  }
  context.setLineDash([]);

  const labelled = [...byPixel]
    .filter(([, { kind, time }]) => kind !== 'realign' || time === markedAt)
    .sort(([, a], [, b]) => rankOf(b) - rankOf(a) || b.time - a.time);
  const textOf = (index: number): string => say(labelled[index]![1].message);
  const places = placeLabels(
    labelled.map(([x]) => x),
    width,
    (index) => widthOf(textOf(index)),
  );
  places.forEach((place, index) => {
    if (!place) return;
    const [x, { kind }] = labelled[index]!;
    context.fillStyle = palette.marks[kind];
    context.fillRect(x - 1, 1, 2, MARK_ROW - 2);
    context.fillText(shortened(textOf(index), place.width), place.left, MARK_ROW / 2 + 0.5);
  });
}

function drawPane(context: Context, scene: Scene, { unit, lines, top, height }: Pane, xOf: Project): void {
  const [low, high] = scene.domains.get(unit ?? '') ?? [0, 1];
  const laneHeight = height / lines.length;
  context.save();
  context.beginPath();
  context.rect(0, top - 1, scene.width, height + 2);
  context.clip();
  lines.forEach(({ key, color, isLane, toShown }, index) => {
    const columns = scene.columns.get(key);
    if (!columns) return;
    const yOf: Project = isLane
      ? (level) => Math.floor(top + laneHeight * (index + 0.8 - 0.6 * level)) + 0.5
      : (value) => top + (height * (high - toShown(value))) / (high - low);
    context.strokeStyle = color;
    context.globalAlpha = scene.pointedAt === undefined || scene.pointedAt === key ? 1 : 0.25;
    drawTrace(context, columns, xOf, yOf, isLane);
  });
  context.restore();
}

export function drawScene(context: Context, scene: Scene): void {
  const { width, height, range, panes } = scene;
  const xOf: Project = (time) => ((time - range.from) / (range.to - range.from)) * width;
  context.clearRect(0, 0, width, height);
  context.lineJoin = 'bevel';
  // First, so that no mark hides a spike.
  drawMarks(context, scene, xOf);
  for (const pane of panes) drawPane(context, scene, pane, xOf);
}

/** Sizes a canvas for the screen's pixel density, and gives a context that draws in CSS pixels. */
export function contextOf(canvas: HTMLCanvasElement, width: number, height: number, zoom = 1): Context {
  const density = zoom * devicePixelRatio;
  const [pixelWidth, pixelHeight] = [Math.round(width * density), Math.round(height * density)];
  if (canvas.width !== pixelWidth || canvas.height !== pixelHeight)
    Object.assign(canvas, { width: pixelWidth, height: pixelHeight });
  const context = canvas.getContext('2d')!;
  context.setTransform(density, 0, 0, density, 0, 0);
  return context;
}

export function extentOf(columns: Columns): Domain {
  let [low, high] = [Infinity, -Infinity];
  for (let index = 0; index < columns.length; index += 3) {
    if (columns[index + 1]! < low) low = columns[index + 1]!;
    if (columns[index + 2]! > high) high = columns[index + 2]!;
  }
  return [low, high];
}
