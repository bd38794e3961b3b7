import type { ContinuousSettings } from '../../../shared/services/continuous';

export interface OwnFile {
  file: string;
  /** The order of writing. See `Archive.nextNumber`. */
  number: number;
  /** Its local date, in days since 1970. */
  day: number;
  bytes: number;
  isOpen: boolean;
}

export type Limits = Pick<ContinuousSettings, 'keepDays' | 'keepGb'>;

export interface PastFile extends OwnFile {
  limit: keyof Limits;
}

/** Earlier releases numbered the files of each folder from 1. Numbers that come from a clock are far higher. */
const isCountedFromOne = ({ number }: OwnFile): boolean => number < 1e9;

function newestFirst(files: OwnFile[]): OwnFile[] {
  const counts = files.filter((own) => !own.isOpen && isCountedFromOne(own)).map(({ number }) => number);
  // A count that occurs twice shows that two folders were mixed. Then only the dates in the names tell the order.
  const areMixed = new Set(counts).size < counts.length;
  const rank = (own: OwnFile): number => (areMixed && isCountedFromOne(own) ? 0 : own.number);
  return [...files].sort(
    (a, b) => Number(b.isOpen) - Number(a.isOpen) || rank(b) - rank(a) || (b.file > a.file ? 1 : -1),
  );
}

/**
 * The files past the limits, oldest first. The calendar alone makes no file too old: that many days
 * must also have been recorded since. So a clock that is years off counts as one day.
 */
export function pastLimits(files: OwnFile[], { keepDays, keepGb }: Limits, today: number): PastFile[] {
  const days = keepDays ?? Infinity;
  const budget = (keepGb ?? Infinity) * 1e9;
  const laterDays = new Set<number>();
  const past: PastFile[] = [];
  let bytes = 0;
  for (const own of newestFirst(files)) {
    const daysSince = laterDays.size - Number(laterDays.has(own.day));
    const isOld = daysSince > days && Math.abs(today - own.day) > days;
    if (own.isOpen || !isOld) bytes += own.bytes;
    if (!own.isOpen && (isOld || bytes > budget))
      past.unshift({ ...own, limit: isOld ? 'keepDays' : 'keepGb' });
    laterDays.add(own.day);
  }
  return past;
}
