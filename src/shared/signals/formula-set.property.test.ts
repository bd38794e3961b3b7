import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withFormulas } from './formula-channels';
import { isSum, mistakeIn } from './formula-check';
import { FormulaSet } from './formula-set';

const SEED = 20_16;
const OWN = ['A', 'B', 'C'].map((id) => ({ id, name: '', unit: '', kind: 'number', decimals: 2 }));

// The reference never sees the text. It works on the tree from which the text was written, keeps no state,
// and looks back through the samples instead. null is missing.
const PLAIN = {
  or: (a, b) => +Boolean(a || b),
  and: (a, b) => +Boolean(a && b),
  not: (a) => +!a,
  '<': (a, b) => +(a < b),
  '<=': (a, b) => +(a <= b),
  '>': (a, b) => +(a > b),
  '>=': (a, b) => +(a >= b),
  '=': (a, b) => +(a === b),
  '<>': (a, b) => +(a !== b),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': Math.pow,
  minus: (a) => -a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  exp: Math.exp,
  ln: Math.log,
  log10: Math.log10,
  round: (a) => Math.sign(a) * Math.floor(Math.abs(+a.toPrecision(15)) + 0.5),
  min: Math.min,
  max: Math.max,
  mean: (a, b, c) => (a + b + c) / 3,
};

function reference(tree, samples, index) {
  if (typeof tree === 'number') return tree;
  if (typeof tree === 'string') return samples[index].values['ABC'.indexOf(tree)];
  const [name, ...args] = tree;
  const at = (place, arg = args[0]) => reference(arg, samples, place);
  const before = (place) => (place === 0 || samples[place].followsGap ? null : at(place - 1));
  const seconds = (place) => samples[place].ms / 1000;
  const possible = (value) => (Number.isFinite(value) ? value : null);
  const now = at(index);
  if (now === null) return null;
  if (name === 'if') return at(index, args[now ? 1 : 2]);
  if (name === 'rate')
    return before(index) === null ? null : possible((now - before(index)) / seconds(index));
  if (name === 'smooth') {
    if (before(index) === null) return now;
    const last = at(index - 1, tree);
    return last === null ? now : possible(last + (now - last) * -Math.expm1(-seconds(index) / args[1]));
  }
  if (name === 'count' || name === 'integral') {
    let sum = 0;
    for (let place = 1; place <= index; place++) {
      const from = before(place);
      const to = at(place);
      if (from === null || to === null) continue;
      sum = possible(sum + (name === 'count' ? +(!from && !!to) : ((from + to) / 2) * seconds(place))) ?? sum;
    }
    return sum;
  }
  const values = [now, ...args.slice(1).map((arg) => at(index, arg))];
  return values.includes(null) ? null : possible(PLAIN[name](...values));
}

const COMPARISONS = ['<', '<=', '>', '>=', '=', '<>'];
const RANKS = [['or'], ['and'], ['not'], COMPARISONS, ['+', '-'], ['*', '/'], ['minus'], ['^']];
const rankOf = (tree) => {
  const rank = RANKS.findIndex((names) => names.includes(tree[0]));
  return rank < 0 ? RANKS.length : rank;
};

/** With no more brackets than school mathematics needs, so that the parser's precedence is tested. */
function write(tree, separator) {
  if (!Array.isArray(tree)) return `${tree}`;
  const [name, ...args] = tree;
  const rank = rankOf(tree);
  const part = (arg, least) => (rankOf(arg) < least ? `(${write(arg, separator)})` : write(arg, separator));
  if (rank === RANKS.length) return `${name}(${args.map((arg) => part(arg, 0)).join(separator)})`;
  if (name === 'not') return `not ${part(args[0], rank + 1)}`;
  if (name === 'minus') return `-${part(args[0], rank)}`;
  if (name === '^') return `${part(args[0], rank + 1)}^${part(args[1], rank - 1)}`;
  return `${part(args[0], rank + +COMPARISONS.includes(name))} ${name} ${part(args[1], rank + 1)}`;
}

function trees(depth) {
  const leaf = fc.constantFrom('A', 'B', 'C', 0, 1, 2, 0.5, 3, 10);
  if (depth === 0) return leaf;
  const inner = trees(depth - 1);
  const call = (names, ...args) => fc.tuple(fc.constantFrom(...names), ...args);
  return fc.oneof(
    leaf,
    { weight: 4, arbitrary: call(['+', '-', '*', '/', '^'], inner, inner) },
    call([...COMPARISONS, 'and', 'or', 'min', 'max'], inner, inner),
    call(['and', 'or'], inner, inner),
    { weight: 2, arbitrary: call(['minus', 'not'], inner) },
    call(['abs', 'sqrt', 'exp', 'ln', 'log10', 'round'], inner),
    call(['if', 'mean'], inner, inner, inner),
    call(['rate', 'integral', 'count'], inner),
    call(['smooth'], inner, fc.constantFrom(0.5, 10)),
  );
}

const reading = fc.constantFrom(0, 0, 1, 1, -1.5, 2.5, 3, 0.25, 21.37, null);
const sampleLists = fc.array(
  fc.record({
    values: fc.tuple(reading, reading, reading),
    ms: fc.constantFrom(250, 1000, 4000),
    followsGap: fc.constantFrom(false, false, false, false, true),
  }),
  { minLength: 4, maxLength: 8 },
);

test('formulas agree with an independent evaluator', () => {
  const outcomes = { number: 0, missing: 0 };
  const property = fc.property(
    trees(4),
    fc.constantFrom(';', ', '),
    sampleLists,
    (tree, separator, samples) => {
      const profile = { channels: { F1: { formula: write(tree, separator) } } };
      fc.pre(profile.channels.F1.formula.length <= 500);
      expect(mistakeIn('F1', profile, OWN)).toBeUndefined();
      const set = new FormulaSet(profile, OWN);
      let time = 0;
      samples.forEach(({ values, ms, followsGap }, index) => {
        if (followsGap) set.interrupt();
        const [found] = set.step(
          (time += ms),
          values.map((value) => value ?? NaN),
        );
        const wanted = reference(tree, samples, index);
        outcomes[wanted === null ? 'missing' : 'number']++;
        if (wanted === null) expect(found).toBeNaN();
        else expect(Math.abs(found - wanted)).toBeLessThanOrEqual(1e-9 * Math.max(1, Math.abs(wanted)));
      });
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 3000 });
  expect(Math.min(outcomes.number, outcomes.missing)).toBeGreaterThan(2000);
});

test('no text crashes the parser, and what it accepts can be computed', () => {
  const pieces =
    '( ( ) ) ; , . + - * / ^ < = ! A B F1 1 2.5 e 1e308 not and or if( max( count( round( smooth( __proto__ toString( " [ ? 😀';
  const texts = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 30 }),
    {
      weight: 6,
      arbitrary: fc
        .array(fc.constantFrom(' ', ...pieces.split(' ')), { maxLength: 7 })
        .map((parts) => parts.join('')),
    },
    fc
      .tuple(fc.constantFrom('(', '-', 'A^', '-A^-', 'abs(', 'A*'), fc.nat(600))
      .map(([piece, times]) => `${piece.repeat(times)}1`),
    // A sound formula with one slip gets furthest.
    {
      weight: 4,
      arbitrary: fc
        .tuple(trees(3), fc.nat(40), fc.nat(2), fc.constantFrom('', ...pieces.split(' ')))
        .map(([tree, at, cut, piece]) => [...write(tree, ';')].toSpliced(at, cut, piece).join('')),
    },
  );
  let accepted = 0;
  const property = fc.property(texts, (formula) => {
    const profile = { channels: { F1: { formula } } };
    const mistake = mistakeIn('F1', profile, OWN);
    const [value] = new FormulaSet(profile, OWN).step(0, [1, 2, 3]);
    isSum(formula);
    expect(withFormulas(OWN, profile)[3].decimals).toBeLessThanOrEqual(6);
    expect(Math.abs(value)).not.toBe(Infinity);
    if (!mistake) return void accepted++;
    expect(value).toBeNaN();
    expect(mistake.at >= 0 && mistake.at <= formula.length).toBe(true);
  });
  fc.assert(property, { seed: SEED, numRuns: 10_000 });
  expect(accepted).toBeGreaterThan(300);
});
