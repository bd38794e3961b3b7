import { message, type Message } from '../message';
import { parseDecimal } from '../numbers';
import { MAX_POINTS, VOLTS_RANGE, type Point } from './sensor-fields';

const MAX_VALUE = 1e9;
const STARTS_AS_NUMBER = /^"?[-+\u2212]?[.,]?\d/;

/** A comma sets the cells apart only where nothing else does, and where it cannot be a decimal comma. */
function cellsOf(line: string, hasDecimalComma: boolean): string[] {
  const cells = line.replace(/"|;$/g, '').split(/\s*;\s*|,?\s+/);
  return cells.length === 1 && !hasDecimalComma ? cells[0]!.split(',') : cells;
}

function readPoint(cells: string[], groupMark: ',' | '.'): Point | Message {
  if (cells.length !== 2) return message('sensor.twoNumbers');
  // A thousand volts are out of range anyway, so "1,250" is a decimal there.
  const numbers = [parseDecimal(cells[0]!), parseDecimal(cells[1]!, groupMark)];
  const ranges = [VOLTS_RANGE, [-MAX_VALUE, MAX_VALUE]] as const;
  for (const [index, number] of numbers.entries()) {
    const [low, high] = ranges[index]!;
    if (typeof number !== 'number') return message(`number.${number}`, { text: cells[index]!.slice(0, 40) });
    if (number < low || number > high) return message('number.range', { low, high });
  }
  return numbers as Point;
}

/** Reads volts and values as they are typed or copied from a spreadsheet, or tells why it cannot. A heading is left out. */
export function readTable(text: string, groupMark: ',' | '.'): Point[] | Message {
  const hasDecimalComma = groupMark === '.' && !/\d\.\d/.test(text);
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ line: line.trim(), number: index + 1 }))
    .filter(({ line }) => line !== '');
  // A first row with a typing mistake still has a number in it, and must not pass for a heading.
  const isHeading = !lines[0]?.line.split(/[\s;,]+/).some((cell) => STARTS_AS_NUMBER.test(cell));
  const rows = isHeading ? lines.slice(1) : lines;
  if (rows.length < 2 || rows.length > MAX_POINTS) return message('sensor.pointCount', { most: MAX_POINTS });
  const points: Point[] = [];
  for (const { line, number } of rows) {
    const point = readPoint(cellsOf(line, hasDecimalComma), groupMark);
    if (!Array.isArray(point)) return message('sensor.badLine', { line: number, cause: point });
    points.push(point);
  }
  return points;
}
