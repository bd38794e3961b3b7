import type { ChannelInfo } from '../../../shared/channels';
import { isOneOf } from '../../../shared/pins';
import type { SampleRing } from '../../../shared/sample-ring';
import { formulaIdsOf, treeOf } from '../../../shared/signals/formula-check';
import type { FormulaId, WithFormulas } from '../../../shared/signals/formula-fields';
import { inputsOf } from '../../../shared/signals/formula-parse';
import { FormulaSet } from '../../../shared/signals/formula-set';

/** The ids of the channels that a formula names. */
export function namesIn(formula?: string): string[] {
  const tree = treeOf(formula);
  return tree ? inputsOf(tree).map(({ id }) => id) : [];
}

/** The formulas whose text the draft changes, and those that depend on one of them. */
function changedIn(drafted: WithFormulas, inForce: WithFormulas): FormulaId[] {
  const textOf = (id: FormulaId): string | undefined => drafted.channels[id]?.formula;
  const ids = [...formulaIdsOf(drafted), ...formulaIdsOf(inForce)];
  const changed = new Set(ids.filter((id) => textOf(id) !== inForce.channels[id]?.formula));
  // A set's loop also visits what is added on the way.
  for (const cause of changed) for (const id of ids) if (namesIn(textOf(id)).includes(cause)) changed.add(id);
  return [...changed];
}

/**
 * Tries a draft's formulas on a board's samples. A formula that the draft leaves alone is read from the
 * samples like any other channel, so that its sum is the real one.
 */
export class FormulaTrial {
  private readonly given: ChannelInfo[];
  private readonly tried: FormulaId[];
  private readonly set: FormulaSet;
  private results: number[] = [];
  private lastTime?: number;

  constructor(drafted: WithFormulas, inForce: WithFormulas, channels: ChannelInfo[]) {
    const changed = changedIn(drafted, inForce);
    const profile = { channels: Object.fromEntries(changed.map((id) => [id, drafted.channels[id]])) };
    this.given = channels.filter(({ id }) => !isOneOf(changed, id));
    this.tried = formulaIdsOf(profile);
    this.set = new FormulaSet(profile, this.given);
  }

  /** Whether the formula has a count or a sum that began with this trial. */
  hasOwnSum(id: FormulaId): boolean {
    return Boolean(this.set.runOf(id)?.sums.length);
  }

  /** Takes in the samples since the last call, and gives the formula's newest value. */
  valueOf(id: FormulaId, ring: SampleRing): number {
    const newest = ring.length - 1;
    if (newest < 0) return NaN;
    const read = (row: number, channel: string): number => {
      const place = ring.channels.findIndex((other) => other.id === channel);
      return place < 0 ? NaN : ring.valueAt(row, place);
    };
    // The first call, or the clock was set back.
    const isRestart = this.lastTime === undefined || ring.timeAt(newest) < this.lastTime;
    if (isRestart) this.set.interrupt();
    for (let row = isRestart ? newest : ring.rowAt(this.lastTime!); row <= newest; row++) {
      if (!isRestart && ring.timeAt(row) === this.lastTime) continue;
      this.results = this.set.step(
        ring.timeAt(row),
        this.given.map((channel) => read(row, channel.id)),
      );
    }
    this.lastTime = ring.timeAt(newest);
    return this.tried.includes(id) ? this.results[this.tried.indexOf(id)]! : read(newest, id);
  }
}

/** Whether applying the draft would end one of the formula's counts or sums. */
export function losesSum(
  id: FormulaId,
  drafted: WithFormulas,
  inForce: WithFormulas,
  own: ChannelInfo[],
): boolean {
  const sumsOf = (profile: WithFormulas): string[] =>
    new FormulaSet(profile, own).runOf(id)?.sums.map(([key]) => key) ?? [];
  const kept = sumsOf(drafted);
  return sumsOf(inForce).some((key) => !kept.includes(key));
}
