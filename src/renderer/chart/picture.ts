import type { TimeRange } from '../../shared/traces';
import { formatDateTime } from '../text';
import { contextOf } from './draw';
import { widthOf } from './labels';
import type { Line, Palette } from './lines';

const ROW = 20;

async function imageOf(svg: SVGElement): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  await image.decode();
  return image;
}

/** The plot as a PNG, with its times and a key to the colours. */
export async function pictureOf(
  plot: HTMLElement,
  lines: Line[],
  range: TimeRange,
  palette: Palette,
): Promise<Uint8Array> {
  const [frame, axis] = await Promise.all([...plot.querySelectorAll('svg')].map(imageOf));
  const [width, height] = [frame!.width, frame!.height + axis!.height];
  const keys = lines.map(({ label, unit }) => `━ ${label}${unit && ` [${unit}]`}`);
  const columnWidth = Math.min(width - 12, 24 + 1.1 * Math.max(0, ...keys.map(widthOf)));
  const perRow = Math.floor((width - 12) / columnWidth);
  const fullHeight = height + ROW * (1.5 + Math.ceil(lines.length / perRow));
  const canvas = document.createElement('canvas');
  const context = contextOf(canvas, width, fullHeight);
  context.fillStyle = palette.background;
  context.fillRect(0, 0, width, fullHeight);
  context.drawImage(frame!, 0, 0);
  context.drawImage(axis!, 0, frame!.height);
  const traces = plot.querySelector('canvas')!;
  context.drawImage(traces, traces.offsetLeft, traces.offsetTop, traces.offsetWidth, traces.offsetHeight);
  context.font = '12px "Inter Variable", sans-serif';
  context.fillStyle = palette.text;
  context.fillText(`${formatDateTime(range.from)} – ${formatDateTime(range.to)}`, 12, height + ROW);
  lines.forEach(({ color }, index) => {
    context.fillStyle = color;
    context.fillText(
      keys[index]!,
      12 + columnWidth * (index % perRow),
      height + ROW * (2 + Math.floor(index / perRow)),
      columnWidth - 10,
    );
  });
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  return new Uint8Array(await blob!.arrayBuffer());
}
