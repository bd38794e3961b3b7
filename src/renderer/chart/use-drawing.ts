import { useEffect, useRef, useState, type RefObject } from 'react';
import type { Columns, TimeRange } from '../../shared/traces';
import { showError } from '../stores/connection';
import { fixedScale, type Arrangement } from './arrangement';
import { shownRanges, type ChartSettings } from './chart-store';
import { contextOf, drawScene, extentOf } from './draw';
import { domainWithLimits, passesLimit } from './limits';
import type { Palette } from './lines';
import type { Pane } from './panes';
import type { ChartSource } from './source';
import type { Domain } from './ticks';
import { isQuick, msUntilDue, msUntilMoved, rangeOf } from './viewport';

const FRAME_MS = 17;
/** How often a chart whose boards are silent looks for news. */
const SILENT_MS = 250;
/** The weight of the last frame in the mean time of drawing. */
const SMOOTHING = 0.05;

export interface Drawing {
  source: ChartSource;
  settings: ChartSettings;
  arrangement: Arrangement;
  palette: Palette;
  panes: Pane[];
  pointedAt?: string;
  height: number;
  /** How much the whole plot is enlarged. */
  zoom: number;
  /** The traces get the width that the scales' figures leave. */
  widthFor(domains: Domains): number;
}

type Domains = Map<string, Domain>;

/** What the axes and labels take from the data in view. It changes seldom. */
interface Fit {
  domains: Domains;
  /** The keys of the traces that are in alarm, or past a limit somewhere in the view. */
  alarmed: string[];
}

/** Gives `current` itself if nothing has changed. */
function fitFor({ source, panes, arrangement }: Drawing, columns: Map<string, Columns>, current: Fit): Fit {
  const alarmed: string[] = [];
  const entries = panes.flatMap(({ unit, lines }): [string, Domain][] => {
    if (unit === undefined) return [];
    const ends = lines.flatMap((line) => {
      const own = extentOf(columns.get(line.key) ?? new Float64Array())
        .filter(Number.isFinite)
        .map(line.toShown);
      if (source.alarmed?.includes(line.key) || passesLimit(line, own)) alarmed.push(line.key);
      return own;
    });
    const extent: Domain = [Math.min(...ends), Math.max(...ends)];
    const fixed = fixedScale(arrangement, unit);
    return [[unit, fixed ?? domainWithLimits(extent, lines, alarmed, current.domains.get(unit))]];
  });
  const isSame =
    `${alarmed}` === `${current.alarmed}` &&
    entries.length === current.domains.size &&
    entries.every(([unit, domain]) => `${current.domains.get(unit)}` === `${domain}`);
  return isSame ? current : { domains: new Map(entries), alarmed };
}

/**
 * Draws the traces outside React: when something has changed, and when a live view has moved by a pixel.
 * A chart that rests or is hidden asks for no frame.
 */
export function useDrawing(canvas: RefObject<HTMLCanvasElement | null>, drawing: Drawing): Fit {
  const [fit, setFit] = useState<Fit>({ domains: new Map(), alarmed: [] });
  const latest = useRef({ ...drawing, fit, width: 0 });
  const redraw = useRef<{ now(): void; ifMoved(): void }>(undefined);

  useEffect(() => {
    let [frame, timer, newest, movedAt, drawingMs] = [0, 0, 0, 0, 0];
    let [isOn, isFetching, isStale] = [true, false, false];
    let columns = new Map<string, Columns>();
    let asked: { source?: ChartSource; question?: string } = {};

    const paint = (range: TimeRange): void => {
      const now = latest.current;
      const fitting = fitFor(now, columns, now.fit);
      if (fitting !== now.fit) setFit(fitting);
      const { marks } = now.source;
      const { trigger, markedAt } = now.settings;
      // With the scales that the axes show now. New ones are drawn once the axes have them.
      if (canvas.current)
        drawScene(contextOf(canvas.current, now.width, now.height, now.zoom), {
          ...now,
          domains: now.fit.domains,
          range,
          columns,
          marks,
          markedAt,
          firedAt: trigger?.firedAt,
        });
    };

    const fetchColumns = (range: TimeRange): void => {
      const { source, panes, width } = latest.current;
      const keys = panes.flatMap(({ lines }) => lines.map(({ key }) => key));
      const question = JSON.stringify([keys, range.from, range.to, width]);
      // One query at a time. Meanwhile the last columns are moved and stretched.
      if (isFetching || (!source.isLive && asked.source === source && asked.question === question)) return;
      asked = { source, question };
      const keep = (all: Columns[]): void =>
        void (columns = new Map(keys.map((key, index) => [key, all[index]!])));
      const result = source.columns(keys, range, Math.round(width));
      if (Array.isArray(result)) return keep(result);
      isFetching = true;
      void result.then(keep, showError).finally(() => {
        isFetching = false;
        request();
      });
    };

    const onFrame = (): void => {
      frame = 0;
      const { source, settings, width } = latest.current;
      if (width <= 0) return;
      const bounds = source.bounds();
      const range = rangeOf(settings, bounds);
      const hasNews = isStale || bounds.to !== newest;
      [isStale, newest] = [false, bounds.to];
      if (hasNews) {
        const startedAt = performance.now();
        shownRanges.set(source.id, range);
        fetchColumns(range);
        paint(range);
        drawingMs += (performance.now() - startedAt - drawingMs) * SMOOTHING;
      }
      const wait = source.isLive ? msUntilMoved(range, bounds, width) : Infinity;
      // A quick view goes with every batch, which brings a frame for its figures anyway.
      movedAt = performance.now() + (isQuick(wait) ? 0 : wait);
      if (wait < Infinity)
        timer = window.setTimeout(
          askForFrame,
          hasNews ? msUntilDue(wait, drawingMs) - FRAME_MS / 2 : SILENT_MS,
        );
    };
    const askForFrame = (): void => {
      clearTimeout(timer);
      if (isOn && !document.hidden) frame ||= requestAnimationFrame(onFrame);
    };
    const request = (): void => {
      isStale = true;
      askForFrame();
    };

    redraw.current = { now: request, ifMoved: () => performance.now() >= movedAt && askForFrame() };
    document.addEventListener('visibilitychange', request);
    return () => {
      isOn = false;
      cancelAnimationFrame(frame);
      clearTimeout(timer);
      document.removeEventListener('visibilitychange', request);
    };
  }, [canvas]);

  useEffect(() => {
    latest.current = { ...drawing, fit, width: drawing.widthFor(fit.domains) };
    redraw.current?.now();
  }, [drawing, fit]);
  const { source } = drawing;
  useEffect(() => source.watch?.(() => redraw.current?.ifMoved()), [source]);
  return fit;
}
