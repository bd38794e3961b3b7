import { clamp } from '../../shared/numbers';
import type { TimeRange } from '../../shared/traces';
import type { ChartSettings } from './chart-store';

export type Viewport = Pick<ChartSettings, 'span' | 'end'>;

const MIN_SPAN_MS = 20;
const MIN_LIVE_SPAN_MS = 1000;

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
