import type { TimeRange } from '../../shared/traces';
import type { Viewport } from '../chart/viewport';

export const PERIODS = ['day', 'week', 'thirtyDays', 'thisMonth', 'lastMonth', 'all'] as const;
export type Period = (typeof PERIODS)[number];

const DAY_MS = 86_400_000;
const DAYS = { day: 1, week: 7, thirtyDays: 30 };
/** A run whose last sample is younger than this is taken to be growing. */
const FRESH_MS = 120_000;
/** A range includes its end, and a sample at midnight belongs to the next month. */
const TICK_MS = 0.001;

/** Months are those of the local calendar. Days count back from now, and move on with a growing run. */
export function viewportOf(period: Period, recorded: TimeRange, now: number): Viewport {
  if (period === 'all') return { span: 'all', end: null };
  if (period !== 'thisMonth' && period !== 'lastMonth')
    return { span: DAYS[period] * DAY_MS, end: Math.abs(now - recorded.to) < FRESH_MS ? null : now };
  const today = new Date(now);
  const month = today.getMonth() - Number(period === 'lastMonth');
  const startOf = (index: number): number => new Date(today.getFullYear(), index).getTime();
  const end = startOf(month + 1) - TICK_MS;
  return { span: end - startOf(month), end };
}
