import { OPERATIONS } from './formula-functions';
import { canonical, partsOf, type Call, type Term } from './formula-parse';

/** Gives a finite number, or NaN for a missing one. */
export type Evaluate = () => number;
/** Gives the value of a channel, or of a function with a memory. */
type Resolve = (term: Term) => Evaluate;

export const isSumCall = (term: Term): term is Call =>
  term.type === 'call' && (term.name === 'integral' || term.name === 'count');
export const hasMemory = (term: Term): term is Call =>
  term.type === 'call' && ['smooth', 'rate', 'integral', 'count'].includes(term.name);

const finite = (value: number): number => (Number.isFinite(value) ? value : NaN);

/** Turns a tree into closures. "Missing" is passed on by hand, since `NaN > 5` is false and `NaN ** 0` is 1. */
export function compile(term: Term, resolve: Resolve): Evaluate {
  if (term.type === 'number') return () => term.value;
  if (term.type === 'channel') return resolve(term);
  if (hasMemory(term as Term)) return resolve(term);
  const args = term.args.map((arg) => compile(arg, resolve));
  const [first, second, third] = args as [Evaluate, Evaluate, Evaluate];
  if (term.name === 'if') {
    return () => {
      const condition = first();
      return Number.isNaN(condition) ? NaN : condition !== 0 ? second() : third();
    };
  }
  const operation = OPERATIONS[term.name]!;
  if (args.length === 2) {
    return () => {
      const left = first();
      const right = second();
      return Number.isNaN(left) || Number.isNaN(right) ? NaN : finite(operation.apply(left, right));
    };
  }
  return () => {
    const values = args.map((arg) => arg());
    return values.some(Number.isNaN) ? NaN : finite(operation.apply(...values));
  };
}

/** NaN unless the term is made of numbers alone. */
export const constantOf = (term: Term): number =>
  partsOf(term).some((part) => part.type === 'channel' || hasMemory(part))
    ? NaN
    : compile(term, () => () => NaN)();

/** How much `term` rises with the sum called `key`. NaN unless it is made of sums and numbers in a straight line. */
function slopeOf(term: Term, key: string): number {
  if (!Number.isNaN(constantOf(term))) return 0;
  if (term.type !== 'call') return NaN;
  if (isSumCall(term as Term)) return Number(canonical(term) === key);
  const [left, right] = term.args as [Term, Term];
  switch (term.name) {
    case 'negate':
      return -slopeOf(left, key);
    case '+':
      return slopeOf(left, key) + slopeOf(right, key);
    case '-':
      return slopeOf(left, key) - slopeOf(right, key);
    case '/':
      return slopeOf(left, key) / constantOf(right);
    case '*':
      return Number.isNaN(constantOf(left))
        ? slopeOf(left, key) * constantOf(right)
        : constantOf(left) * slopeOf(right, key);
    default:
      return NaN;
  }
}

/** The sum through which a formula can be given any value, if it has one. */
export function leverOf(term: Term): { key: string; slope: number } | undefined {
  return partsOf(term)
    .filter(isSumCall)
    .map(canonical)
    .map((key) => ({ key, slope: slopeOf(term, key) }))
    .find(({ slope }) => Number.isFinite(slope) && slope !== 0);
}
