import type { Side } from '../../shared/alarms';
import type { Line } from './lines';
import { autoDomain, type Domain } from './ticks';

/** A limit counts as near within this part of the data's own extent. */
const NEAR = 0.5;

/** One level, with all the lines that have it as that limit. It is in the unit shown. */
export interface Limit {
  side: Side;
  value: number;
  lines: Line[];
}

export function limitsOf(lines: Line[]): Limit[] {
  const limits: Limit[] = [];
  for (const side of ['high', 'low'] as const)
    for (const line of lines) {
      const value = line.channel[side];
      if (value === undefined) continue;
      const same = limits.find((limit) => limit.side === side && limit.value === value);
      if (same) same.lines.push(line);
      else limits.push({ side, value, lines: [line] });
    }
  return limits;
}

/** Whether any of these values, in the unit shown, is past a limit of the line. */
export const passesLimit = ({ channel }: Line, values: number[]): boolean =>
  values.some((value) => value > (channel.high ?? Infinity) || value < (channel.low ?? -Infinity));

/** The lines of a pane whose limits are drawn. Those of all would be a band of dashes. */
export const withLimitsDrawn = (lines: Line[], standingOut: string[]): Line[] =>
  lines.filter(({ key }) => lines.length === 1 || standingOut.includes(key));

/** A scale for the data and the drawn limits near it. A distant one would flatten the data. */
export function domainWithLimits(
  [low, high]: Domain,
  lines: Line[],
  alarmed: string[],
  current?: Domain,
): Domain {
  const resolution = 10 ** -lines[0]!.decimals;
  const reach = NEAR * Math.max(high - low, 10 * resolution);
  const near = limitsOf(withLimitsDrawn(lines, alarmed))
    .map(({ value }) => value)
    .filter((value) => value >= low - reach && value <= high + reach);
  return autoDomain(Math.min(low, ...near), Math.max(high, ...near), resolution, current);
}
