import type { ContinuousSettings } from '../../../shared/services/continuous';

export interface OwnFile {
  file: string;
  /** The order of writing, which no clock can upset. */
  number: number;
  /** Its local date, in days since 1970. */
  day: number;
  bytes: number;
  isOpen: boolean;
}

export type Limits = Pick<ContinuousSettings, 'keepDays' | 'keepGb'>;

/**
 * The files past the limits, oldest first. The calendar alone makes no file too old: that many days
 * must also have been recorded since. So a clock that is years off counts as one day.
 */
export function pastLimits(files: OwnFile[], { keepDays, keepGb }: Limits, today: number): OwnFile[] {
  const [days, budget] = [keepDays ?? Infinity, (keepGb ?? Infinity) * 1e9];
  const laterDays = new Set<number>();
  const past: OwnFile[] = [];
  let bytes = 0;
  for (const own of [...files].sort((a, b) => b.number - a.number)) {
    const daysSince = laterDays.size - Number(laterDays.has(own.day));
    const isOld = daysSince > days && Math.abs(today - own.day) > days;
    if (own.isOpen || !isOld) bytes += own.bytes;
    if (!own.isOpen && (isOld || bytes > budget)) past.unshift(own);
    laterDays.add(own.day);
  }
  return past;
}
