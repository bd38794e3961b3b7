import type { ChannelInfo } from '../channels';
import { errorAt, type Finding } from '../firmware/definition';
import { message } from '../message';
import { suggest } from '../suggest';
import { constantOf, leverOf } from './formula-compile';
import { FORMULA_IDS, isFormulaId, type FormulaId, type WithFormulas } from './formula-fields';
import { ARITIES } from './formula-functions';
import { inputsOf, parseFormula, partsOf, type ChannelTerm, type Term } from './formula-parse';
import { FormulaError, type Mistake } from './formula-tokens';

const MAX_CACHED = 1000;
/** Descriptions and reviews are asked for with each keystroke and each view, mostly of the same texts. */
const parsed = new Map<string, Term | Mistake>();

function parse(formula: string): Term | Mistake {
  let result = parsed.get(formula);
  if (result) return result;
  try {
    result = parseFormula(formula);
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    result = error.mistake;
  }
  if (parsed.size >= MAX_CACHED) parsed.clear();
  parsed.set(formula, result);
  return result;
}

/** Undefined for a text that does not parse. */
export function treeOf(formula = ''): Term | undefined {
  const result = parse(formula);
  return 'type' in result ? result : undefined;
}

export const formulaIdsOf = ({ channels }: WithFormulas): FormulaId[] =>
  FORMULA_IDS.filter((id) => channels[id]);

/** Whether the formula can be set to a meter's reading. */
export function isSum(formula: string): boolean {
  const tree = treeOf(formula);
  return tree !== undefined && leverOf(tree) !== undefined;
}

export const sumIdsOf = (profile: WithFormulas): string[] =>
  formulaIdsOf(profile).filter((id) => isSum(profile.channels[id]!.formula));

/** Whether the formula takes one reading from another, so that an offset of their unit cancels out. */
export function isDifference(formula: string): boolean {
  const isOne = (term: Term): boolean => {
    if (term.type !== 'call') return false;
    if (term.name === '-') return term.args.every((arg) => inputsOf(arg).length > 0);
    return ['abs', 'negate', 'round', 'smooth'].includes(term.name) && isOne(term.args[0]!);
  };
  const tree = treeOf(formula);
  return tree !== undefined && isOne(tree);
}

function unknownName({ id, at }: ChannelTerm, known: Pick<ChannelInfo, 'id' | 'name'>[]): Mistake {
  if (isFormulaId(id)) return { message: message('formula.notSetUp', { name: id }), at };
  if (ARITIES.has(id.toLowerCase()))
    return { message: message('formula.needsBrackets', { name: id.toLowerCase() }), at };
  const ids = known.map((channel) => channel.id);
  const meant = known.find(({ name }) => name.toUpperCase() === id)?.id ?? suggest(id, ids);
  if (meant) return { message: message('formula.misspelt', { name: id, meant }), at };
  return { message: message('formula.unknownChannel', { name: id, known: ids.join(', ') }), at };
}

/** The formulas that lead from `from` to `goal`, both included. */
function wayTo(goal: string, from: string, profile: WithFormulas, seen: Set<string>): string[] | undefined {
  if (from === goal) return [goal];
  if (seen.has(from) || !isFormulaId(from)) return undefined;
  seen.add(from);
  const tree = treeOf(profile.channels[from]?.formula);
  for (const input of tree ? inputsOf(tree) : []) {
    const way = wayTo(goal, input.id, profile, seen);
    if (way) return [from, ...way];
  }
  return undefined;
}

/** The first mistake in a formula. `own` are the board's channels. */
export function mistakeIn(id: FormulaId, profile: WithFormulas, own: ChannelInfo[]): Mistake | undefined {
  const tree = parse(profile.channels[id]?.formula ?? '');
  if (!('type' in tree)) return tree;
  const formulas = formulaIdsOf(profile).map((other) => ({
    id: other,
    name: profile.channels[other]!.name ?? '',
  }));
  const known = [...own, ...formulas];
  const seen = new Set<string>();
  for (const part of partsOf(tree)) {
    if (part.type === 'call' && part.name === 'smooth' && !(constantOf(part.args[1]!) > 0))
      return { message: message('formula.smoothSeconds'), at: part.at };
    if (part.type !== 'channel') continue;
    if (!known.some((channel) => channel.id === part.id)) return unknownName(part, known);
    const way = wayTo(id, part.id, profile, seen);
    if (way) return { message: message('formula.cycle', { way: [id, ...way].join(' → ') }), at: part.at };
  }
  return undefined;
}

export const reviewFormulas = (profile: WithFormulas, own: ChannelInfo[]): Finding[] =>
  formulaIdsOf(profile).flatMap((id) => {
    const mistake = mistakeIn(id, profile, own);
    if (!mistake) return [];
    const located = message('formula.mistakeAt', { cause: mistake.message, place: mistake.at + 1 });
    return [errorAt(['channels', id, 'formula'], located)];
  });
