import { clamp } from '../../shared/numbers';
import type { TimeRange } from '../../shared/traces';
import type { ChartSettings } from './chart-store';

export type Viewport = Pick<ChartSettings, 'span' | 'end'>;

const MIN_SPAN_MS = 20;
const MIN_LIVE_SPAN_MS = 1000;
/** Samples are confirmed up to half a second late, and may still fill in a held view. */
const SETTLING_MS = 1000;
/** A little over half the time between two batches of samples, so that one frame falls between them. */
const MIN_REDRAW_MS = 50;
const MAX_REDRAW_MS = 1000;

export function rangeOf({ span, end }: Viewport, bounds: TimeRange): TimeRange {
  const to = end ?? bounds.to;
  return { from: to - (span === 'all' ? Math.max(MIN_LIVE_SPAN_MS, to - bounds.from) : span), to };
}

/** A held view, kept where there is data. */
export function heldAt(range: TimeRange, bounds: TimeRange): Viewport {
  const span = range.to - range.from;
  return { span, end: clamp(range.to, Math.min(bounds.from + span, bounds.to), bounds.to) };
}

export function panned(range: TimeRange, bounds: TimeRange, ms: number): Viewport {
  return heldAt({ from: range.from + ms, to: range.to + ms }, bounds);
}

/** Zooms around the time at `anchor`, from 0 at the left edge to 1 at the right. Without one, a view that follows goes on following. */
export function zoomed(viewport: Viewport, bounds: TimeRange, factor: number, anchor?: number): Viewport {
  const { from, to } = rangeOf(viewport, bounds);
  const keepsFollowing = viewport.end === null && anchor === undefined;
  const span = Math.max(keepsFollowing ? MIN_LIVE_SPAN_MS : MIN_SPAN_MS, (to - from) * factor);
  if (factor > 1 && span >= Math.max(bounds.to - bounds.from, 60_000))
    return { span: 'all', end: viewport.end === null ? null : bounds.to };
  if (keepsFollowing) return { span, end: null };
  const start = from + (anchor ?? 0.5) * (to - from - span);
  return heldAt({ from: start, to: start + span }, bounds);
}

/** Whether no new sample of a live board can fall into the range any more. */
export const isSettled = (range: TimeRange, bounds: TimeRange): boolean => range.to < bounds.to - SETTLING_MS;

/** When a live view is next worth drawing. A new value shows within a second, however long the span is. */
export const msUntilMoved = (range: TimeRange, bounds: TimeRange, pixels: number): number =>
  isSettled(range, bounds) ? Infinity : clamp((range.to - range.from) / pixels, MIN_REDRAW_MS, MAX_REDRAW_MS);

/** Whether a view moves by a pixel or more from frame to frame. */
export const isQuick = (movedMs: number): boolean => movedMs <= MIN_REDRAW_MS;

/** A view that crawls is moved when a sample comes, and without one once it lags by this many pixels. */
const CRAWLING_STEP = 8;

/** Frames that only move the view may spend this share of the time on drawing. The browser needs several times more. */
const MOVING_SHARE = 0.01;

/**
 * When a live view is drawn even if no sample has come. `movedMs` is from `msUntilMoved`.
 * A computer that takes long to draw gets no frames between those of the samples.
 */
export const msUntilDue = (movedMs: number, drawingMs: number): number =>
  movedMs === Infinity
    ? movedMs
    : clamp(
        drawingMs / MOVING_SHARE,
        isQuick(movedMs) ? movedMs : Math.min(MAX_REDRAW_MS, CRAWLING_STEP * movedMs),
        MAX_REDRAW_MS,
      );

/** A view with that time in its middle. From the view of everything, it also moves closer. */
export function centredOn(time: number, { span }: Viewport, bounds: TimeRange): Viewport {
  const total = Math.max(MIN_LIVE_SPAN_MS, bounds.to - bounds.from);
  const half = (span === 'all' ? Math.min(total, clamp(total / 10, 10_000, 3_600_000)) : span) / 2;
  // An event can lie just before the first sample or after the last.
  const reach = { from: Math.min(bounds.from, time - half / 10), to: Math.max(bounds.to, time + half / 10) };
  return heldAt({ from: time - half, to: time + half }, reach);
}

/** Where a note goes: to cursor A if that is in view, to now while following, and else to the middle of the view. */
export function placeOfNote(
  settings: Viewport & Pick<ChartSettings, 'cursors'>,
  bounds: TimeRange,
  isLive: boolean,
): { at: 'cursor' | 'now' | 'middle'; time: number } {
  const { from, to } = rangeOf(settings, bounds);
  const cursor = settings.cursors?.[0] ?? NaN;
  if (cursor >= from && cursor <= to) return { at: 'cursor', time: cursor };
  if (isLive && settings.end === null) return { at: 'now', time: to };
  const [first, last] = [clamp(bounds.from, from, to), clamp(bounds.to, from, to)];
  return { at: 'middle', time: (first + last) / 2 };
}
