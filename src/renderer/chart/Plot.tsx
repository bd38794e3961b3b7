import { useElementSize } from '@mantine/hooks';
import {
  useEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
} from 'react';
import { clamp } from '../../shared/numbers';
import type { TimeRange } from '../../shared/traces';
import { usePolled } from '../stores/history';
import { formatClock, t } from '../text';
import type { ChartSettings } from './chart-store';
import { lanesHeight } from './draw';
import { Frame, plotHeightOf, type Area } from './Frame';
import { useDrawing, type Drawing } from './use-drawing';
import { panned, rangeOf, zoomed } from './viewport';

export interface ChartProps extends Drawing {
  update(changes: Partial<ChartSettings>): void;
}

const DRAG_THRESHOLD_PX = 4;
const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export const togglePause = ({ source, settings, update }: ChartProps): void =>
  update({ end: settings.end === null ? source.bounds().to : null });

function Cursor({
  name,
  time,
  range,
  onMove,
}: {
  name: string;
  time: number;
  range: TimeRange;
  onMove(time: number): void;
}): ReactElement {
  const span = range.to - range.from;
  const fraction = clamp((time - range.from) / span, 0, 1);
  const drag = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    const { left, width } = currentTarget.parentElement!.getBoundingClientRect();
    if (currentTarget.hasPointerCapture(pointerId))
      onMove(range.from + clamp((clientX - left) / width, 0, 1) * span);
  };
  return (
    <div
      className="cursor"
      role="slider"
      tabIndex={0}
      aria-label={t('chart.cursor', { name })}
      aria-valuenow={Math.round(100 * fraction)}
      aria-valuetext={formatClock(time, true)}
      data-outside={time < range.from || time > range.to || undefined}
      style={{ left: `${100 * fraction}%` }}
      onPointerDown={(event) => {
        event.stopPropagation();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onKeyDown={(event) => {
        if (!(event.key in ARROWS)) return;
        event.stopPropagation();
        onMove(range.from + (fraction + ARROWS[event.key]! * (event.shiftKey ? 0.05 : 0.002)) * span);
      }}
    >
      <span>{name}</span>
    </div>
  );
}

/** `pointer` is the crosshair's place, from 0 at the left edge to 1 at the right. */
export function Plot(
  props: ChartProps & { pointer: number | null; onPointer(pointer: number | null): void },
): ReactElement {
  const { source, settings, lines, palette, update, pointer, onPointer } = props;
  const { ref: box, width, height } = useElementSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const overlay = useRef<HTMLDivElement>(null);
  const dragStart = useRef<{ x: number; range: TimeRange; isDragging: boolean }>(null);
  const [area, setArea] = useState<Area>({ x: 0, y: 0, width: 0, height: 0 });
  const domains = useDrawing(canvas, area, props);
  const isFollowing = source.isLive && settings.end === null;
  const now = (): TimeRange => rangeOf(settings, source.bounds());
  // While following, React has work only if the span grows or cursors ride along.
  usePolled(() => (isFollowing && (settings.span === 'all' || settings.cursors) ? now().to : 0));
  const range = now();
  const colors = useMemo(() => {
    const analog = lines.filter(({ isLane }) => !isLane);
    return new Map(
      analog
        .filter((line) => analog.every((other) => other === line || other.unit !== line.unit))
        .map(({ unit, color }) => [unit, color]),
    );
  }, [lines]);

  const fractionAt = (clientX: number): number =>
    clamp((clientX - overlay.current!.getBoundingClientRect().left) / area.width, 0, 1);
  useEffect(() => {
    const element = overlay.current!;
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      update(
        zoomed(
          settings,
          source.bounds(),
          2 ** clamp(event.deltaY / 300, -1, 1),
          isFollowing ? undefined : fractionAt(event.clientX),
        ),
      );
    };
    // React's own wheel listener is passive, and could not keep the page from scrolling.
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  });

  const onPointerMove = ({ clientX }: PointerEvent): void => {
    const start = dragStart.current;
    onPointer(fractionAt(clientX));
    if (!start || !(start.isDragging ||= Math.abs(clientX - start.x) >= DRAG_THRESHOLD_PX)) return;
    update(
      panned(
        start.range,
        source.bounds(),
        ((start.x - clientX) / area.width) * (start.range.to - start.range.from),
      ),
    );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [{ key }, bounds, shown] = [event, source.bounds(), now()];
    if (event.ctrlKey || event.metaKey) return;
    if (key in ARROWS) update(panned(shown, bounds, (ARROWS[key]! * (shown.to - shown.from)) / 10));
    else if ('+=-'.includes(key))
      update(zoomed(settings, bounds, key === '-' ? 2 : 0.5, isFollowing ? undefined : 0.5));
    else if (key === ' ' && source.isLive) togglePause(props);
    else return;
    event.preventDefault();
  };

  const place = { left: area.x, top: area.y, width: area.width, height: area.height };
  const axis = isFollowing ? { from: Math.round(range.from - range.to), to: 0 } : range;
  return (
    <div className="plot" ref={box}>
      {width > 0 && height > 50 && (
        <Frame
          width={Math.floor(width)}
          height={Math.floor(height)}
          from={axis.from}
          to={axis.to}
          isRelative={isFollowing}
          domains={domains}
          colors={colors}
          lanesHeight={lanesHeight(lines, plotHeightOf(Math.floor(height)))}
          palette={palette}
          onArea={setArea}
        />
      )}
      <canvas ref={canvas} style={place} aria-hidden />
      <div
        ref={overlay}
        className="plot-overlay"
        role="group"
        aria-label={t('chart.plot')}
        tabIndex={0}
        style={place}
        onPointerDown={({ currentTarget, pointerId, clientX }) => {
          currentTarget.setPointerCapture(pointerId);
          dragStart.current = { x: clientX, range: now(), isDragging: false };
        }}
        onPointerMove={onPointerMove}
        onLostPointerCapture={() => (dragStart.current = null)}
        onPointerLeave={() => onPointer(null)}
        onKeyDown={onKeyDown}
      >
        {lines.length === 0 && <p className="muted empty">{t('chart.empty')}</p>}
        {pointer !== null && <div className="crosshair" style={{ left: `${100 * pointer}%` }} />}
        {settings.cursors?.map((time, index) => (
          <Cursor
            key={index}
            name={'AB'[index]!}
            time={time}
            range={range}
            onMove={(moved) => update({ cursors: settings.cursors!.with(index, moved) as [number, number] })}
          />
        ))}
      </div>
    </div>
  );
}
