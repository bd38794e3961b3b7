import jsep from 'jsep';
import { suggest } from '../suggest';
import { ARITIES, COMPARISONS } from './formula-functions';
import { FormulaError, tokensOf, type Token } from './formula-tokens';

/** A formula's tree. Operators are calls too, and ids are in upper case. */
export type Term = { type: 'number'; value: number } | ChannelTerm | Call;
export type ChannelTerm = { type: 'channel'; id: string; at: number };
export type Call = { type: 'call'; name: string; args: Term[]; at: number };

/** From the weakest to the strongest. `not` is given a dummy on its left, since jsep binds unary operators tightest. */
const PRECEDENCE = [['or'], ['and'], ['not'], Object.keys(COMPARISONS), ['+', '-'], ['*', '/'], ['^']];
PRECEDENCE.forEach((operators, index) =>
  operators.forEach((operator) => jsep.addBinaryOp(operator, index + 1, operator === '^')),
);

const SPELLINGS: Record<string, string> = { '=': '==', '<>': '!=', ';': ',' };

/**
 * What jsep gets in place of a token. Its tree has neither positions nor brackets, so each value is
 * named after its token's index, and a bracket becomes a call.
 */
function spell({ kind, text }: Token, index: number, tokens: Token[]): string {
  if (kind === 'number' || kind === 'name' || kind === 'function') return `t${index}`;
  if (kind === 'open' && tokens[index - 1]?.kind !== 'function') return `t${index}(`;
  if (kind === 'not') return `t${index} not`;
  return SPELLINGS[text] ?? text.toLowerCase();
}

const isBinary = (node: jsep.Expression): node is jsep.BinaryExpression => node.type === 'BinaryExpression';
const isUnary = (node: jsep.Expression): node is jsep.UnaryExpression => node.type === 'UnaryExpression';
const isCall = (node: jsep.Expression): node is jsep.CallExpression => node.type === 'CallExpression';

/** The index of the first token that names a value in `node`. */
function firstIndex(node: jsep.Expression): number {
  if (isBinary(node)) return firstIndex(node.left);
  if (isUnary(node)) return firstIndex(node.argument);
  return isCall(node) ? firstIndex(node.callee) : Number((node as jsep.Identifier).name.slice(1));
}

function functionCall({ text, at }: Token, args: Term[]): Call {
  const name = text.toLowerCase();
  const arity = ARITIES.get(name);
  if (name === 'log') throw new FormulaError(at, 'formula.whichLog');
  if (!arity) {
    const known = [...ARITIES.keys()];
    const meant = suggest(name, known);
    if (meant) throw new FormulaError(at, 'formula.misspelt', { name: text, meant });
    throw new FormulaError(at, 'formula.unknownFunction', { name: text, known: known.join(', ') });
  }
  const { least, most } = arity;
  if (args.length >= least && args.length <= most) return { type: 'call', name, args, at };
  if (most === Infinity) throw new FormulaError(at, 'formula.tooFewArguments', { name });
  const values = ['x', 'a; b', 'x; a; b'][most - 1]!;
  const example = { smooth: 'x; 10', round: 'x; 1' }[name] ?? values;
  throw new FormulaError(at, 'formula.arguments', { name, example });
}

function termOf(node: jsep.Expression, tokens: Token[]): Term {
  const token = tokens[firstIndex(node)]!;
  const { text, at } = token;
  const convert = (part: jsep.Expression): Term => termOf(part, tokens);
  const call = (name: string, ...parts: jsep.Expression[]): Call => ({
    type: 'call',
    name,
    args: parts.map(convert),
    at,
  });
  if (isUnary(node)) return node.operator === '-' ? call('negate', node.argument) : convert(node.argument);
  if (isCall(node))
    return token.kind === 'open'
      ? convert(node.arguments[0]!)
      : functionCall(token, node.arguments.map(convert));
  if (isBinary(node)) {
    const { operator, left, right } = node;
    if (operator === 'not') return call('not', right);
    // jsep reads -x^2 as (-x)^2.
    if (operator === '^' && isUnary(left))
      return convert({ ...left, argument: { ...node, left: left.argument } });
    if (operator in COMPARISONS && isBinary(left) && left.operator in COMPARISONS)
      throw new FormulaError(at, 'formula.chained');
    return call(operator, left, right);
  }
  if (token.kind === 'name') return { type: 'channel', id: text.toUpperCase(), at };
  if (!Number.isFinite(Number(text))) throw new FormulaError(at, 'formula.tooLarge', { text });
  return { type: 'number', value: Number(text) };
}

/** Throws a FormulaError. Whether the channels exist is not its business. */
export function parseFormula(formula: string): Term {
  const tokens = tokensOf(formula);
  return termOf(jsep(tokens.map(spell).join(' ')), tokens);
}

/** The term and all its parts, each behind its own parts. */
export const partsOf = (term: Term): Term[] =>
  term.type === 'call' ? [...term.args.flatMap(partsOf), term] : [term];

export const inputsOf = (term: Term): ChannelTerm[] =>
  partsOf(term).filter((part) => part.type === 'channel');

/** The same for formulas that differ only in spaces, case, separators and needless brackets. Stored sums go by it. */
export function canonical(term: Term): string {
  if (term.type === 'number') return `${term.value}`;
  return term.type === 'channel' ? term.id : `${term.name}(${term.args.map(canonical).join(';')})`;
}
