import type { TimeRange } from '../../shared/traces';

export type Domain = [number, number];

/** Removes binary noise from a multiple of a step, however small the step is. */
const tidy = (value: number): number => Number(value.toPrecision(14));

function niceStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find((multiple) => multiple * power >= rough * 0.999)!;
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.max(0, Math.floor(to / step + 1e-9) - first + 1) }, (_, index) =>
    tidy((first + index) * step),
  );
}

export const valueTicks = ([low, high]: Domain, most: number): number[] =>
  multiples(niceStep((high - low) / most), low, high);

/** A round domain around the data. It stays as it is while the data fits and fills half of it, so that the axis rests. */
export function autoDomain(low: number, high: number, resolution: number, current?: Domain): Domain {
  if (!(low <= high)) return current ?? [0, 1];
  const extent = Math.max(high - low, 10 * resolution, Math.abs(high) * 1e-7);
  const step = niceStep(extent / 5);
  const margin = (extent - (high - low)) / 2 + extent * 0.02;
  const floor = low >= 0 ? 0 : -Infinity;
  const fresh: Domain = [
    Math.max(floor, tidy(Math.floor((low - margin) / step) * step)),
    tidy(Math.ceil((high + margin) / step) * step),
  ];
  const stillFits =
    current &&
    current[0] <= low &&
    high <= current[1] &&
    current[1] - current[0] <= 2 * (fresh[1] - fresh[0]);
  return stillFits ? current : fresh;
}

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const TIME_STEPS = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
].sort((a, b) => a - b);

export function timeStep(span: number, most: number): number {
  return TIME_STEPS.find((step) => span / step <= most) ?? DAY * niceStep(Math.max(1, span / most / DAY));
}

/** On round local times, or with `isRelative` on round distances from 0. */
export function timeTicks({ from, to }: TimeRange, step: number, isRelative: boolean): number[] {
  const zoneAt = (time: number): number => (isRelative ? 0 : new Date(time).getTimezoneOffset() * MINUTE);
  const zone = zoneAt(from);
  // Days stay on midnight across a change of summer time.
  return multiples(step, from - zone, to - zone).map(
    (tick) => tick + (step >= DAY ? zoneAt(tick + zone) : zone),
  );
}
