import { formatNumber } from '../text';
import type { Pane } from './panes';
import { valueTicks, type Domain } from './ticks';

export const RIGHT_MARGIN = 16;
export const AXIS_HEIGHT = 22;

export function ticksOf({ height }: Pane, domain: Domain): number[] {
  const choices = [26, 14].map((rowHeight) => valueTicks(domain, Math.max(2, height / rowHeight)));
  // One figure alone is no scale.
  return choices.find(({ length }) => length >= 2) ?? domain;
}

/** The room on the left for the widest figure or lane name, in steps, so that it seldom changes. */
export function gutterOf(panes: Pane[], domains: Map<string, Domain>): number {
  const texts = panes.flatMap((pane) =>
    pane.unit === undefined
      ? pane.lines.map(({ channel }) => channel.id)
      : ticksOf(pane, domains.get(pane.unit) ?? [0, 1]).map((tick) => formatNumber(tick)),
  );
  return 14 + 7 * Math.max(4, ...texts.map(({ length }) => length));
}
