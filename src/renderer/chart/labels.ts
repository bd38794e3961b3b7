import type { Domain } from './ticks';

export const FONT = '11px "Inter Variable", sans-serif';

const GAP = 8;
/** A label that would be cut to less says nothing. */
const LEAST_WIDTH = 48;
const MOST_WIDTH = 260;

let ruler: CanvasRenderingContext2D | undefined;

export function widthOf(text: string): number {
  ruler ??= Object.assign(document.createElement('canvas').getContext('2d')!, { font: FONT });
  return ruler.measureText(text).width;
}

export function shortened(text: string, width: number): string {
  if (widthOf(text) <= width + 0.5) return text;
  const letters = [...text].slice(0, Math.ceil(width / 3));
  while (letters.length > 1 && widthOf(`${letters.join('')}…`) > width)
    letters.length -= Math.ceil(letters.length / 12);
  return `${letters.join('').trimEnd()}…`;
}

export interface Place {
  left: number;
  width: number;
}

/**
 * Places labels in one row, the most important first: right of their `x` if they fit, else on the roomier side.
 * Those for which no room is left get no place. `measure` is asked only for the others.
 */
export function placeLabels(
  xs: number[],
  rowWidth: number,
  measure: (index: number) => number,
): (Place | undefined)[] {
  const taken: Domain[] = [];
  return xs.map((x, index) => {
    if (taken.some(([from, to]) => x >= from && x <= to)) return undefined;
    const right = Math.min(rowWidth, ...taken.map(([from]) => (from > x ? from : Infinity))) - x - GAP / 2;
    const left = x - Math.max(0, ...taken.map(([, to]) => (to < x ? to : 0))) - GAP / 2;
    if (Math.max(left, right) < LEAST_WIDTH) return undefined;
    const wanted = Math.min(MOST_WIDTH, measure(index));
    const isRight = right >= wanted || right >= left;
    const width = Math.min(wanted, isRight ? right : left);
    const place = { left: isRight ? x + GAP / 2 : x - GAP / 2 - width, width };
    taken.push([place.left - GAP, place.left + width + GAP]);
    return place;
  });
}
