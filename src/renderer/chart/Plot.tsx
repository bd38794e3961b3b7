import { useElementSize, useWindowEvent } from '@mantine/hooks';
import { useMemo, useRef, useState, type CSSProperties, type ReactElement } from 'react';
import { usePolled } from '../stores/history';
import { onDemand } from '../stores/on-demand';
import { t } from '../text';
import { Cursor } from './Cursor';
import { AXIS_HEIGHT, RIGHT_MARGIN, gutterOf } from './frame-room';
import { groupsOf, leastHeight, panesOf, type Pane } from './panes';
import type { ChartProps } from './props';
import { useDrawing, type Drawing } from './use-drawing';
import { useGestures } from './use-gestures';
import { rangeOf } from './viewport';

// The first figures do not wait for recharts.
const Frame = onDemand(async () => (await import('./Frame')).Frame);
const TimeAxis = onDemand(async () => (await import('./Frame')).TimeAxis);

/** Room for the lower half of the lowest figure. */
const FOOT = 5;
const CURSOR_ROW = 16;
/** From this many panes on, a panel above the chart may draw itself together. */
const CROWDED_PANES = 3;

/** The background of a cursor or the crosshair: a line that leaves out the rows of labels. */
function lineThrough(panes: Pane[]): string {
  const stops = panes.map(({ top, height }) => `transparent 0 ${top}px, currentcolor 0 ${top + height}px, `);
  return `linear-gradient(transparent 0, ${stops.join('')}transparent 0) center / 1px 100% no-repeat`;
}

const rootZoom = (): number => parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;

/** On a very large screen the page grows with its font. The plot is laid out in pixels, and enlarged as a whole. */
function useZoom(): number {
  const [zoom, setZoom] = useState(rootZoom);
  useWindowEvent('resize', () => setZoom(rootZoom()));
  return zoom;
}

interface Props extends ChartProps {
  /** The crosshair's place, from 0 at the left edge to 1 at the right. */
  pointer: number | null;
  pointedAt?: string;
  onPointer(pointer: number | null): void;
}

/** A pane per unit on one time axis. */
export function Plot(props: Props): ReactElement {
  const { source, settings, arrangement, chosen, lines, palette, update, pointer, pointedAt, onPointer } =
    props;
  const { ref: box, width: boxWidth, height: boxHeight } = useElementSize<HTMLDivElement>();
  const zoom = useZoom();
  const canvas = useRef<HTMLCanvasElement>(null);
  const overlay = useRef<HTMLDivElement>(null);
  const gestures = useGestures(overlay, props, onPointer);
  const groups = useMemo(() => groupsOf(lines), [lines]);
  const head = settings.cursors ? CURSOR_ROW : 0;
  const least = leastHeight(groups) + FOOT;
  const height = Math.max(least, Math.floor(boxHeight) - head);
  const panes = useMemo(() => panesOf(groups, height - FOOT), [groups, height]);
  const drawing = useMemo(
    (): Drawing => ({
      source,
      settings,
      arrangement,
      palette,
      panes,
      pointedAt,
      height,
      zoom,
      widthFor: (domains) => Math.max(0, Math.floor(boxWidth) - gutterOf(panes, domains) - RIGHT_MARGIN),
    }),
    [source, settings, arrangement, palette, panes, pointedAt, height, zoom, boxWidth],
  );
  const { domains, alarmed } = useDrawing(canvas, drawing);
  // Pointing at a trace shows its limits, but leaves the scale alone.
  const standingOut = useMemo(() => (pointedAt ? [pointedAt] : alarmed), [pointedAt, alarmed]);
  const left = gutterOf(panes, domains);
  const width = drawing.widthFor(domains);

  const isFollowing = source.isLive && settings.end === null;
  // While following, React has work only if the span grows or cursors ride along, and then once per pixel.
  const isMoving = isFollowing && (settings.span === 'all' || settings.cursors !== null);
  usePolled(
    () => {
      if (!isMoving) return 0;
      const { from, to } = rangeOf(settings, source.bounds());
      if (settings.span === 'all') return Math.round(width * Math.log(to - from));
      return Math.round((width * to) / settings.span);
    },
    isMoving ? 100 : null,
  );
  const range = rangeOf(settings, source.bounds());
  const { from, to } = isFollowing ? { from: Math.round(range.from - range.to), to: 0 } : range;
  const axis = { left, width, from, to, isRelative: isFollowing, palette };
  const place = { left, top: 0, width, height };
  return (
    <div
      className="plot"
      data-crowded={groups.length >= CROWDED_PANES || undefined}
      style={
        { '--least-height': `${zoom * (head + least + AXIS_HEIGHT)}px`, '--zoom': zoom } as CSSProperties
      }
    >
      <div className="plot-zoomed">
        <div className="plot-scroll" ref={box}>
          <div className="plot-panes" style={{ height, marginTop: head }}>
            {width > 0 && (
              <Frame {...axis} height={height} panes={panes} domains={domains} standingOut={standingOut} />
            )}
            <canvas ref={canvas} style={place} aria-hidden />
            <div
              ref={overlay}
              className="plot-overlay"
              role="group"
              aria-label={t('chart.plot')}
              tabIndex={0}
              style={{ ...place, '--line': lineThrough(panes) } as CSSProperties}
              {...gestures}
            >
              {lines.length === 0 && (
                <p className="muted empty">{t(chosen.length === 0 ? 'chart.empty' : 'chart.allHidden')}</p>
              )}
              {pointer !== null && <div className="crosshair" style={{ left: `${100 * pointer}%` }} />}
              {settings.cursors?.map((time, index) => (
                <Cursor
                  key={index}
                  name={'AB'[index]!}
                  time={time}
                  range={range}
                  onMove={(moved) =>
                    update({ cursors: settings.cursors!.with(index, moved) as [number, number] })
                  }
                />
              ))}
            </div>
          </div>
        </div>
        <div className="plot-axis" style={{ height: AXIS_HEIGHT }}>
          {width > 0 && <TimeAxis {...axis} />}
        </div>
      </div>
    </div>
  );
}
