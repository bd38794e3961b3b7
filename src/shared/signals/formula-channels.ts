import type { ChannelInfo } from '../channels';
import { describeLimits } from '../firmware/alarm-fields';
import { clamp, decimalsFor, USUAL_DECIMALS } from '../numbers';
import { formulaIdsOf, treeOf } from './formula-check';
import { constantOf } from './formula-compile';
import type { FormulaId, FormulaSetup, WithFormulas } from './formula-fields';
import { COMPARISONS, LOGIC } from './formula-functions';
import { canonical, type Term } from './formula-parse';

/** For a result that has no last digit, such as a quotient. */
const INEXACT_DECIMALS = 3;

/** How many decimals are worth showing, going by those of the inputs. */
function decimalsOf(term: Term, known: ChannelInfo[]): number {
  if (term.type === 'number') return decimalsFor(term.value, USUAL_DECIMALS);
  if (term.type === 'channel') {
    const channel = known.find(({ id }) => id === term.id);
    return (channel?.shown ?? channel)?.decimals ?? INEXACT_DECIMALS;
  }
  const { name, args } = term;
  if (name === 'count' || name in COMPARISONS || name in LOGIC) return 0;
  if (name === 'round') {
    const digits = args[1] ? constantOf(args[1]) : 0;
    return Number.isInteger(digits) ? clamp(digits, 0, USUAL_DECIMALS) : INEXACT_DECIMALS;
  }
  const parts = (name === 'if' ? args.slice(1) : args).map((arg) => decimalsOf(arg, known));
  const most = Math.max(...parts);
  if (name === '*') return Math.min(parts[0]! + parts[1]!, Math.max(most, INEXACT_DECIMALS));
  if (name === 'mean' || name === 'smooth') return Math.max(most, 2);
  const isExact = ['+', '-', 'negate', 'abs', 'min', 'max', 'if'].includes(name);
  return isExact ? most : Math.max(most, INEXACT_DECIMALS);
}

function describeFormula(id: FormulaId, setup: FormulaSetup, known: ChannelInfo[]): ChannelInfo {
  const { formula, name = '', unit = '' } = setup;
  const tree = treeOf(formula);
  const decimals = tree ? decimalsOf(tree, known) : 0;
  return {
    id,
    name,
    unit,
    kind: 'number',
    decimals,
    basis: tree && canonical(tree),
    ...describeLimits(setup),
  };
}

/** The board's own channels, followed by the formulas that the profile sets up. */
export function withFormulas(own: ChannelInfo[], profile: WithFormulas): ChannelInfo[] {
  return formulaIdsOf(profile).reduce(
    (known, id) => [...known, describeFormula(id, profile.channels[id]!, known)],
    own,
  );
}
