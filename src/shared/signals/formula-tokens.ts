import { message, type Message, type MessageParams } from '../message';
import { MAX_FORMULA_LENGTH } from './formula-fields';

/** What is wrong with a formula. `at` is the index of the character to point at. */
export interface Mistake {
  message: Message;
  at: number;
}

export class FormulaError extends Error {
  readonly mistake: Mistake;

  constructor(at: number, key: Message['key'], params?: MessageParams) {
    super(key);
    this.mistake = { message: message(key, params), at };
  }
}

export interface Token {
  kind: 'number' | 'name' | 'function' | 'sign' | 'not' | 'operator' | 'open' | 'close' | 'separator';
  text: string;
  at: number;
}

const TOKEN = /(\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|([a-z_][a-z_\d]*)(\s*\()?|<=|>=|<>|[=!]=|\S/giu;
const OPERATORS = ['+', '-', '*', '/', '^', '<', '<=', '>', '>=', '=', '==', '!=', '<>', 'and', 'or'];
const PUNCTUATION = new Map<string, Token['kind']>([
  ['(', 'open'],
  [')', 'close'],
  [';', 'separator'],
  [',', 'separator'],
]);

const endsValue = (token?: Token): boolean =>
  token?.kind === 'number' || token?.kind === 'name' || token?.kind === 'close';

function split(formula: string): Token[] {
  const tokens: Token[] = [];
  for (const match of formula.matchAll(TOKEN)) {
    const [whole, digits, word, bracket] = match;
    const at = match.index;
    const text = word ?? whole;
    const lower = text.toLowerCase();
    let kind = PUNCTUATION.get(text);
    if (digits) kind = 'number';
    else if (lower === 'not') kind = 'not';
    else if ((text === '-' || text === '+') && !endsValue(tokens.at(-1))) kind = 'sign';
    else if (OPERATORS.includes(lower)) kind = 'operator';
    else if (word) kind = bracket ? 'function' : 'name';
    if (!kind) throw new FormulaError(at, 'formula.unexpected', { text });
    const decimals = digits && /^,\d+/.exec(formula.slice(at + text.length))?.[0];
    if (decimals) throw new FormulaError(at + text.length, 'formula.decimalComma', { text: text + decimals });
    tokens.push({ kind, text, at });
    if (bracket) tokens.push({ kind: 'open', text: '(', at: at + whole.length - 1 });
  }
  return tokens;
}

/** jsep lets much pass, such as `max(1 2)` and `1,,`, and its messages are in English only. */
function checkOrder(tokens: Token[], length: number): void {
  const brackets: { at: number; isCall: boolean }[] = [];
  tokens.forEach(({ kind, text, at }, index) => {
    const before = tokens[index - 1];
    const needsValue = kind === 'operator' || kind === 'close' || kind === 'separator';
    if (needsValue && !endsValue(before)) throw new FormulaError(at, 'formula.valueBefore', { text });
    if (!needsValue && endsValue(before)) throw new FormulaError(at, 'formula.operatorBefore', { text });
    if (kind === 'not' && before && !/^([(;,]|and|or)$/i.test(before.text))
      throw new FormulaError(at, 'formula.notNeedsBrackets');
    if (kind === 'open') brackets.push({ at, isCall: before?.kind === 'function' });
    if ((kind === 'close' && !brackets.pop()) || (kind === 'separator' && !brackets.at(-1)?.isCall))
      throw new FormulaError(at, 'formula.unexpected', { text });
  });
  if (tokens.length === 0) throw new FormulaError(0, 'formula.empty');
  if (!endsValue(tokens.at(-1))) throw new FormulaError(length, 'formula.valueAtEnd');
  if (brackets.length > 0) throw new FormulaError(brackets.at(-1)!.at, 'formula.unclosed');
}

/** The words of a formula, in an order that is sure to parse. Throws a FormulaError. */
export function tokensOf(formula: string): Token[] {
  if (formula.length > MAX_FORMULA_LENGTH)
    throw new FormulaError(MAX_FORMULA_LENGTH, 'formula.tooLong', { most: MAX_FORMULA_LENGTH });
  const tokens = split(formula);
  checkOrder(tokens, formula.length);
  return tokens;
}
