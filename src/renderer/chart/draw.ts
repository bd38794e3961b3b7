import { message } from '../../shared/message';
import type { Columns, Mark, TimeRange } from '../../shared/traces';
import { say, t } from '../text';
import type { Line, Palette } from './lines';
import type { Domain } from './ticks';

export interface Scene {
  width: number;
  height: number;
  range: TimeRange;
  lines: Line[];
  columns: Columns[];
  domains: Map<string, Domain>;
  marks: Mark[];
  firedAt?: number | null;
  palette: Palette;
}

type Context = CanvasRenderingContext2D;
type Project = (value: number) => number;

const FONT = '11px "Inter Variable", sans-serif';

/** The height of all logic lanes together, at the foot of the plot. */
export function lanesHeight(lines: Line[], plotHeight: number): number {
  const lanes = lines.filter(({ isLane }) => isLane).length;
  if (lanes === lines.length) return Math.min(plotHeight, 40 * lanes);
  return Math.min(0.55 * plotHeight, 20 * lanes);
}

/** Each column is drawn from its lowest to its highest value, so that one sample's spike shows at any zoom. */
export function drawTrace(
  context: Context,
  columns: Columns,
  xOf: Project,
  yOf: Project,
  isStepped: boolean,
): void {
  let [lastX, lastY, points] = [0, 0, 0];
  const endRun = (): void => {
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
    const [low, high] = [yOf(columns[index + 1]!), yOf(columns[index + 2]!)];
    const [first, second] = Math.abs(low - lastY) <= Math.abs(high - lastY) ? [low, high] : [high, low];
    if (points++ === 0) context.moveTo(x, first);
    else {
      if (isStepped) context.lineTo(x, lastY);
      context.lineTo(x, first);
    }
    if (second !== first) context.lineTo(x, second);
    [lastX, lastY] = [x, second];
  }
  endRun();
  context.stroke();
}

function label(
  context: Context,
  text: string,
  x: number,
  y: number,
  color: string,
  background: string,
): number {
  const { width } = context.measureText(text);
  context.globalAlpha = 0.85;
  context.fillStyle = background;
  context.fillRect(x - 2, y - 7, width + 4, 14);
  context.globalAlpha = 1;
  context.fillStyle = color;
  context.fillText(text, x, y);
  return width;
}

function dashed(context: Context, color: string, [x1, y1, x2, y2]: number[]): void {
  context.strokeStyle = color;
  context.lineWidth = 1;
  context.setLineDash([4, 4]);
  context.beginPath();
  context.moveTo(x1!, y1!);
  context.lineTo(x2!, y2!);
  context.stroke();
  context.setLineDash([]);
}

function drawMarks(context: Context, { marks, range, height, palette, firedAt }: Scene, xOf: Project): void {
  const trigger: Mark[] = firedAt
    ? [{ time: firedAt, kind: 'note', board: '', message: message('chart.trigger') }]
    : [];
  // The user's notes have a row of their own, so that no other label crowds them out.
  const labelledUntil = [-Infinity, -Infinity];
  let lastX = -Infinity;
  for (const mark of [...marks, ...trigger].filter(({ time }) => time >= range.from && time <= range.to)) {
    const [x, row, color] = [
      Math.round(xOf(mark.time)) + 0.5,
      Number(mark.kind === 'note'),
      palette.marks[mark.kind],
    ];
    if (x !== lastX) dashed(context, color, [x, 0, x, height]);
    lastX = x;
    if (mark.kind === 'realign' || x <= labelledUntil[row]!) continue;
    const text = say(mark.message).replace(/^(.{33}).{2,}$/s, '$1…');
    labelledUntil[row] = x + 8 + label(context, text, x + 4, 8 + 14 * row, color, palette.background);
  }
}

export function drawScene(context: Context, scene: Scene): void {
  const { width, height, range, lines, columns, domains, palette } = scene;
  const xOf: Project = (time) => ((time - range.from) / (range.to - range.from)) * width;
  const lanes = lines.filter(({ isLane }) => isLane);
  const laneHeight = lanesHeight(lines, height) / (lanes.length || 1);
  const analogHeight = height - laneHeight * lanes.length;
  context.clearRect(0, 0, width, height);
  context.font = FONT;
  context.textBaseline = 'middle';
  context.lineJoin = 'bevel';
  // First, so that no label hides a spike.
  drawMarks(context, scene, xOf);

  lines.forEach((line, index) => {
    const [low, high] = domains.get(line.unit) ?? [0, 1];
    const laneTop = analogHeight + lanes.indexOf(line) * laneHeight;
    const yOf: Project = line.isLane
      ? (level) => Math.round(laneTop + laneHeight * (0.85 - 0.55 * level)) + 0.5
      : (value) => (analogHeight * (high - line.toShown(value))) / (high - low);
    context.save();
    if (!line.isLane) {
      context.beginPath();
      context.rect(0, 0, width, analogHeight + 1);
      context.clip();
    }
    for (const side of ['high', 'low'] as const) {
      const limit = line.channel[side];
      if (limit === undefined || yOf(limit) < 0 || yOf(limit) > analogHeight) continue;
      const y = Math.round(yOf(limit)) + 0.5;
      dashed(context, line.color, [0, y, width, y]);
      label(
        context,
        `${line.channel.id} ${t(`limit.${side}`)}`,
        6 + 90 * (index % 6),
        Math.max(7, Math.min(analogHeight - 7, y)),
        line.color,
        palette.background,
      );
    }
    context.strokeStyle = line.color;
    context.lineWidth = 1;
    if (columns[index]) drawTrace(context, columns[index], xOf, yOf, line.isLane);
    context.restore();
    if (line.isLane)
      label(context, line.channel.id, 4, laneTop + laneHeight * 0.58, line.color, palette.background);
  });
}

/** Sizes a canvas for the screen's pixel density, and gives a context that draws in CSS pixels. */
export function contextOf(canvas: HTMLCanvasElement, width: number, height: number): Context {
  const [pixelWidth, pixelHeight] = [
    Math.round(width * devicePixelRatio),
    Math.round(height * devicePixelRatio),
  ];
  if (canvas.width !== pixelWidth || canvas.height !== pixelHeight)
    Object.assign(canvas, { width: pixelWidth, height: pixelHeight });
  const context = canvas.getContext('2d')!;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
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
