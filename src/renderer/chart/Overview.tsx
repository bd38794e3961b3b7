import { useElementSize } from '@mantine/hooks';
import { useEffect, useRef, useState, type PointerEvent, type ReactElement } from 'react';
import { clamp } from '../../shared/numbers';
import { bucketWidth } from '../../shared/traces';
import { contextOf, drawTrace, extentOf } from './draw';
import type { ChartProps } from './props';
import { heldAt, rangeOf } from './viewport';

const HEIGHT = 22;
const MAX_LINES = 3;

/** All of the history in a strip, with the view as a window in it. The arrow keys on the plot do the same. */
export function Overview({ source, settings, lines, update }: ChartProps): ReactElement {
  const { ref: box, width } = useElementSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement>(null);
  // It is drawn again when the history has grown by a pixel, and at most once a second.
  const [age, setAge] = useState(0);
  useEffect(
    () =>
      source.watch?.(() => {
        const all = source.bounds();
        setAge(Math.floor(all.to / Math.max(1000, bucketWidth(all, width || 1))));
      }),
    [source, width],
  );
  const bounds = source.bounds();
  const total = Math.max(1, bounds.to - bounds.from);
  const range = rangeOf(settings, bounds);

  useEffect(() => {
    if (width === 0) return;
    const [shown, all] = [lines.slice(0, MAX_LINES), source.bounds()];
    const paint = async (): Promise<void> => {
      const columns = await source.columns(
        shown.map(({ key }) => key),
        { from: all.from, to: all.to },
        Math.ceil(width / 2),
      );
      if (!canvas.current) return;
      const context = contextOf(canvas.current, width, HEIGHT);
      context.clearRect(0, 0, width, HEIGHT);
      shown.forEach(({ color, isLane }, index) => {
        const [low, high] = extentOf(columns[index]!);
        context.strokeStyle = color;
        drawTrace(
          context,
          columns[index]!,
          (time) => (width * (time - all.from)) / (all.to - all.from || 1),
          (value) => 2 + (HEIGHT - 4) * (high > low ? (high - value) / (high - low) : 0.5),
          isLane,
        );
      });
    };
    // The plot reports the same failure.
    paint().catch(() => undefined);
  }, [source, lines, width, age]);

  const moveTo = ({ currentTarget, pointerId, clientX, type }: PointerEvent): void => {
    if (type === 'pointerdown') currentTarget.setPointerCapture(pointerId);
    else if (!currentTarget.hasPointerCapture(pointerId)) return;
    const middle = bounds.from + (total * (clientX - currentTarget.getBoundingClientRect().left)) / width;
    const half = (range.to - range.from) / 2;
    update(heldAt({ from: middle - half, to: middle + half }, bounds));
  };
  const percent = (time: number): number => clamp((100 * (time - bounds.from)) / total, 0, 100);
  return (
    <div className="overview" ref={box} aria-hidden onPointerDown={moveTo} onPointerMove={moveTo}>
      <canvas ref={canvas} />
      <div style={{ left: `${percent(range.from)}%`, right: `${100 - percent(range.to)}%` }} />
    </div>
  );
}
