import { haveSameMeaning, shownUnit, shownValue, type ChannelInfo, type Remarks } from '../channels';
import { tidy } from '../numbers';
import { formulaIdsOf, mistakeIn, treeOf } from './formula-check';
import type { Evaluate } from './formula-compile';
import type { FormulaId, WithFormulas } from './formula-fields';
import { canonical, inputsOf } from './formula-parse';
import { FormulaRun } from './formula-run';

interface Entry {
  id: FormulaId;
  /** Its place among the formula channels. */
  index: number;
  run: FormulaRun;
  inputs: string[];
  text: string;
}

const NO_REMARKS: Remarks = {};

/** All formulas of one board. One with a mistake gives missing values. */
export class FormulaSet {
  /** The board's remarks on the latest sample, with those that pass on to formulas. */
  remarks = NO_REMARKS;
  /** Each comes after the formulas that it uses. */
  private readonly entries = new Map<string, Entry>();
  private readonly results: number[];
  private ownValues: ArrayLike<number> = [];

  /** What an edit has left alone goes on from the `previous` set. */
  constructor(
    profile: WithFormulas,
    private readonly own: ChannelInfo[],
    previous?: FormulaSet,
  ) {
    const ids = formulaIdsOf(profile);
    this.results = ids.map(() => NaN);
    const add = (id: FormulaId): void => {
      if (this.entries.has(id) || mistakeIn(id, profile, own)) return;
      const tree = treeOf(profile.channels[id]!.formula)!;
      const inputs = [...new Set(inputsOf(tree).map((input) => input.id))];
      ids.filter((other) => inputs.includes(other)).forEach(add);
      const run = new FormulaRun(tree, (input) => this.readerOf(input, ids), previous?.runOf(id));
      this.entries.set(id, { id, index: ids.indexOf(id), run, inputs, text: canonical(tree) });
    };
    ids.forEach(add);
    if (previous) this.interruptAfter(this.changedSince(previous));
  }

  /** The values of the formula channels for one sample of the board's own. `timeMs` must not follow the system clock. */
  step(timeMs: number, ownValues: ArrayLike<number>, ownRemarks = NO_REMARKS): number[] {
    this.ownValues = ownValues;
    let remarks = ownRemarks;
    for (const { id, index, run, inputs } of this.entries.values()) {
      const isUnsettled = inputs.some((input) => remarks[input] === 'unsettled');
      // A reading that is not to be judged yet is not to be summed either.
      if (isUnsettled) run.interrupt();
      const result = run.step(timeMs);
      if (isUnsettled) run.interrupt();
      if (isUnsettled || (Number.isNaN(result) && run.isWarmingUp))
        remarks = { ...remarks, [id]: 'unsettled' };
      this.results[index] = result;
    }
    this.remarks = remarks;
    return this.results.map(tidy);
  }

  /** Samples were missed. Sums stay, and nothing is added for the time until the next sample. */
  interrupt(): void {
    for (const { run } of this.entries.values()) run.interrupt();
  }

  /** These channels leap to another value, which is no rate, no edge and nothing to smooth. */
  interruptAfter(leaping: string[]): void {
    const affected = new Set(leaping);
    for (const { id, run, inputs } of this.entries.values()) {
      if (!inputs.some((input) => affected.has(input))) continue;
      run.interrupt();
      affected.add(id);
    }
  }

  runOf(id: string): FormulaRun | undefined {
    return this.entries.get(id)?.run;
  }

  /** Every sum, under a key such as "F1 count(D2)". */
  totals(): Record<string, number> {
    const entries = [...this.entries.values()];
    return Object.fromEntries(
      entries.flatMap(({ id, run }) => run.sums.map(([key, { sum }]) => [`${id} ${key}`, sum])),
    );
  }

  resumeTotals(totals: Record<string, number>): void {
    for (const { id, run } of this.entries.values())
      for (const [key, memory] of run.sums) memory.sum = totals[`${id} ${key}`] ?? 0;
  }

  private readerOf(id: string, formulaIds: string[]): Evaluate {
    const place = formulaIds.indexOf(id);
    if (place >= 0) return () => this.results[place]!;
    const index = this.own.findIndex((channel) => channel.id === id);
    const channel = this.own[index]!;
    return () => shownValue(channel, this.ownValues[index] ?? NaN);
  }

  /** The channels whose values mean something else than in the `previous` set. */
  private changedSince(previous: FormulaSet): string[] {
    const own = this.own.filter(
      (channel) =>
        !previous.own.some((old) => haveSameMeaning(old, channel) && shownUnit(old) === shownUnit(channel)),
    );
    const formulas = [...this.entries.values()].filter(
      ({ id, text }) => previous.entries.get(id)?.text !== text,
    );
    return [...own, ...formulas].map(({ id }) => id);
  }
}
