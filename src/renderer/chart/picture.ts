import type { TimeRange } from '../../shared/traces';
import { formatDateTime } from '../text';
import { contextOf } from './draw';
import type { Line, Palette } from './lines';

const ROW = 20;

/** The plot as a PNG, with its times and a key to the colours. */
export async function pictureOf(
  plot: HTMLElement,
  lines: Line[],
  range: TimeRange,
  palette: Palette,
): Promise<Uint8Array> {
  const { width, height } = plot.getBoundingClientRect();
  const frame = new Image();
  frame.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(plot.querySelector('svg')!))}`;
  await frame.decode();

  const perRow = Math.max(1, Math.floor(width / 240));
  const fullHeight = height + ROW * (1.5 + Math.ceil(lines.length / perRow));
  const canvas = document.createElement('canvas');
  const context = contextOf(canvas, width, fullHeight);
  context.fillStyle = palette.background;
  context.fillRect(0, 0, width, fullHeight);
  context.drawImage(frame, 0, 0);
  const traces = plot.querySelector('canvas')!;
  context.drawImage(traces, traces.offsetLeft, traces.offsetTop, traces.offsetWidth, traces.offsetHeight);
  context.font = '12px "Inter Variable", sans-serif';
  context.fillStyle = palette.text;
  context.fillText(`${formatDateTime(range.from)} – ${formatDateTime(range.to)}`, 12, height + ROW);
  lines.forEach(({ label, unit, color }, index) => {
    context.fillStyle = color;
    context.fillText(
      `━ ${label}${unit && ` [${unit}]`}`,
      12 + 240 * (index % perRow),
      height + ROW * (2 + Math.floor(index / perRow)),
      230,
    );
  });
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  return new Uint8Array(await blob!.arrayBuffer());
}
