import type { Language } from '../../shared/locales/languages';
import { parseDecimal } from '../../shared/numbers';

interface Expected {
  language: Language;
  unit?: string;
  isWhole?: boolean;
  range: [number, number];
}

function withoutUnit(text: string, unit: string): string {
  // A unit that starts like a number would swallow digits, unless a space sets it apart.
  const ending = /^[\d.,]/.test(unit) ? ` ${unit}` : unit;
  return unit && text.endsWith(ending) ? text.slice(0, -ending.length).trim() : text;
}

/** Reads what was typed into a number field, or tells why it cannot be read. The range is not enforced. */
export function readNumber(
  text: string,
  { language, unit = '', isWhole, range }: Expected,
): number | 'invalid' | 'ambiguous' | 'whole' {
  let plain = withoutUnit(text.trim(), unit.trim()).replace('\u2212', '-');
  const [group, point] = language === 'de' ? (['.', ','] as const) : ([',', '.'] as const);
  const isGrouped = new RegExp(`^[+-]?[1-9]\\d{0,2}([${group}]\\d{3})+([${point}]\\d+)?$`).test(plain);
  const hasSeveralMarks = /[.,].*[.,]/.test(plain);
  if (isGrouped && (isWhole || hasSeveralMarks)) plain = plain.replaceAll(group, '');
  // Where a thousand is out of range anyway, "1.500" can only be one and a half.
  const allowsThousands = range.some((end) => Math.abs(end) >= 1000);
  // Nobody writes three decimals into a whole number, so there the decimal mark is the doubtful one.
  const doubtfulMark = isWhole ? point : group;
  const number = parseDecimal(plain, allowsThousands ? doubtfulMark : undefined);
  return typeof number === 'number' && isWhole && !Number.isInteger(number) ? 'whole' : number;
}
