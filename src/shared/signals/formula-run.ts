import { compile, constantOf, hasMemory, isSumCall, leverOf, type Evaluate } from './formula-compile';
import { Memory } from './formula-memory';
import { canonical, partsOf, type Term } from './formula-parse';

interface Stage {
  memory: Memory;
  input: Evaluate;
  isSum: boolean;
}

/** One formula at work, with the memories of its functions. */
export class FormulaRun {
  /** By canonical text, inner calls first. They take every sample, also in the branch that an `if` does not choose. */
  private readonly stages = new Map<string, Stage>();
  private readonly evaluate: Evaluate;

  /** Calls that the `previous` version of the formula had too go on where they were. */
  constructor(
    private readonly tree: Term,
    readChannel: (id: string) => Evaluate,
    previous?: FormulaRun,
  ) {
    const resolve = (term: Term): Evaluate => {
      if (term.type === 'channel') return readChannel(term.id);
      const { memory } = this.stages.get(canonical(term))!;
      return () => memory.value;
    };
    for (const call of partsOf(tree).filter(hasMemory)) {
      const key = canonical(call);
      if (this.stages.has(key)) continue;
      const [input, length] = call.args;
      const memory = previous?.stages.get(key)?.memory ?? new Memory(call.name, length && constantOf(length));
      this.stages.set(key, { memory, input: compile(input!, resolve), isSum: isSumCall(call) });
    }
    this.evaluate = compile(tree, resolve);
  }

  get isWarmingUp(): boolean {
    return [...this.stages.values()].some(({ memory }) => memory.isWarmingUp);
  }

  /** The memories of `integral` and `count`, by their canonical text. */
  get sums(): [string, Memory][] {
    return [...this.stages].filter(([, { isSum }]) => isSum).map(([key, { memory }]) => [key, memory]);
  }

  /** The result by the sums alone, which is known even while an input is missing. NaN for a formula that is no sum. */
  get total(): number {
    if (!leverOf(this.tree)) return NaN;
    return compile(this.tree, (term) => () => this.stages.get(canonical(term))!.memory.sum)();
  }

  set total(value: number) {
    const { key, slope } = leverOf(this.tree)!;
    const { memory } = this.stages.get(key)!;
    // Starting from 0 keeps the rounding error of a large old sum out of the new one.
    memory.sum = 0;
    const sum = (value - this.total) / slope;
    if (Number.isFinite(sum)) memory.sum = sum;
  }

  step(timeMs: number): number {
    for (const { memory, input } of this.stages.values()) memory.take(timeMs, input());
    return this.evaluate();
  }

  interrupt(): void {
    for (const { memory } of this.stages.values()) memory.interrupt();
  }
}
