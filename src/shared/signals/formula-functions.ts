/** An operator, or a function without a memory. It is never given a missing value. */
export interface Operation {
  least: number;
  most: number;
  apply(...values: number[]): number;
}

const unary = (apply: (x: number) => number): Operation => ({ least: 1, most: 1, apply });
const binary = (apply: (a: number, b: number) => number): Operation => ({ least: 2, most: 2, apply });
const ofSeveral = (apply: Operation['apply']): Operation => ({ least: 2, most: Infinity, apply });

/** Halves go away from zero, as in a spreadsheet. Fifteen digits make 1.005 * 100 the half that it was meant to be. */
function round(value: number, decimals = 0): number {
  if (!Number.isInteger(decimals)) return NaN;
  const scale = 10 ** Math.abs(decimals);
  const scaled = decimals < 0 ? Math.abs(value) / scale : Math.abs(value) * scale;
  const whole = Math.sign(value) * Math.round(Number(scaled.toPrecision(15)));
  return decimals < 0 ? whole * scale : whole / scale;
}

export const COMPARISONS: Record<string, Operation> = {
  '<': binary((a, b) => Number(a < b)),
  '<=': binary((a, b) => Number(a <= b)),
  '>': binary((a, b) => Number(a > b)),
  '>=': binary((a, b) => Number(a >= b)),
  '==': binary((a, b) => Number(a === b)),
  '!=': binary((a, b) => Number(a !== b)),
};

export const LOGIC: Record<string, Operation> = {
  and: binary((a, b) => Number(a !== 0 && b !== 0)),
  or: binary((a, b) => Number(a !== 0 || b !== 0)),
  not: unary((x) => Number(x === 0)),
};

const FUNCTIONS: Record<string, Operation> = {
  abs: unary(Math.abs),
  min: ofSeveral(Math.min),
  max: ofSeveral(Math.max),
  mean: ofSeveral((...values) => values.reduce((sum, value) => sum + value) / values.length),
  sqrt: unary(Math.sqrt),
  exp: unary(Math.exp),
  ln: unary(Math.log),
  log10: unary(Math.log10),
  round: { least: 1, most: 2, apply: round },
};

export const OPERATIONS: Record<string, Operation> = {
  '+': binary((a, b) => a + b),
  '-': binary((a, b) => a - b),
  '*': binary((a, b) => a * b),
  '/': binary((a, b) => a / b),
  '^': binary((a, b) => a ** b),
  negate: unary((x) => -x),
  ...COMPARISONS,
  ...LOGIC,
  ...FUNCTIONS,
};

/** Every function that a formula may call, with the number of its arguments. */
export const ARITIES = new Map<string, Pick<Operation, 'least' | 'most'>>([
  ...Object.entries(FUNCTIONS),
  ['if', { least: 3, most: 3 }],
  ['smooth', { least: 2, most: 2 }],
  ...['rate', 'integral', 'count'].map((name) => [name, { least: 1, most: 1 }] as const),
]);
