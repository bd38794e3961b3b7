/** Values are kept to this many decimals, unless their factor is very small. */
export const USUAL_DECIMALS = 6;
/** The most that a channel asks to be shown with. Intl takes 20, and a mean is shown with more. */
export const MAX_SHOWN_DECIMALS = 18;

/** Goes through the digits, because large powers of ten are not exact. */
function roundFinely(value: number, decimals: number): number {
  if (!Number.isFinite(value)) return value;
  const digits = decimals + Math.floor(Math.log10(Math.abs(value))) + 1;
  if (digits < 1) return Math.round(value * 10 ** decimals) * stepOfDecimals(decimals) + 0;
  return Number(value.toPrecision(Math.min(15, digits)));
}

export const stepOfDecimals = (decimals: number): number => Number(`1e-${decimals}`);

/** The decimals of a step that is a power of ten and finer than usual. Undefined for any other. */
export function fineDecimalsOf(step = 1): number | undefined {
  const decimals = Math.round(-Math.log10(step));
  return decimals > USUAL_DECIMALS && stepOfDecimals(decimals) === step ? decimals : undefined;
}

/** Raising to a power takes longer than all the rest of rounding. */
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

export function roundTo(value: number, decimals: number): number {
  if (Number.isInteger(value)) return value + 0;
  if (decimals > 9) return roundFinely(value, decimals);
  const scale = POWERS_OF_TEN[decimals] ?? 10 ** decimals;
  // Adding 0 turns -0 into 0.
  return Math.round(value * scale) / scale + 0;
}

/** Removes binary noise such as 0.30000000000000004. */
export const tidy = (value: number): number => roundTo(value, Math.abs(value) < 1e6 ? 9 : 6);

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

/** How many decimals it takes to show a step of this size, up to `most`. */
export function decimalsFor(step: number, most: number): number {
  let decimals = 0;
  while (decimals < most && roundTo(step, decimals) !== tidy(step)) decimals++;
  return decimals;
}

/** Unlike `tidy`, it leaves a tiny factor or a third as it is, and changes only what is next to a short number. */
function withoutNoise(value: number): number {
  const short = Number(value.toPrecision(12));
  return !Number.isInteger(value) && Math.abs(short - value) <= 1e-14 * Math.abs(value) ? short : value;
}

/**
 * Reads "1.8" and "1,8" alike. With `groupMark`, a text such as "1,000" is ambiguous, because
 * the writer may have meant a thousand.
 */
export function parseDecimal(text: string, groupMark?: ',' | '.'): number | 'invalid' | 'ambiguous' {
  const plain = text.trim().replace('\u2212', '-');
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(plain)) return 'invalid';
  if (groupMark && plain.includes(groupMark) && /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(plain))
    return 'ambiguous';
  const value = Number(plain.replace(',', '.'));
  return Number.isFinite(value) ? withoutNoise(value) : 'invalid';
}
