import { labelOf, type ChannelInfo, type Remarks } from '../../shared/channels';
import type { Assignment } from '../../shared/firmware/definition';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { message } from '../../shared/message';
import { roundTo } from '../../shared/numbers';
import { withFormulas } from '../../shared/signals/formula-channels';
import { FormulaSet } from '../../shared/signals/formula-set';
import { Board } from '../boards/board';
import type { BoardOptions } from '../boards/board-options';

/** A sample that is this much overdue follows a gap, even if nothing has failed: the process may have stood still. */
const OVERDUE_MS = 2000;

/** What was worked out from one profile and one list of the driver's channels. */
interface Signals {
  profile: Profile;
  own: ChannelInfo[];
  channels: ChannelInfo[];
  formulas: FormulaSet;
}

/** A board with its formulas: they follow its own channels, in the descriptions and in every sample. */
export class SignalBoard extends Board {
  private cached?: Signals;
  /** The signals of the latest sample, and when the next one is due. */
  private last?: Signals;
  private dueAt = Infinity;

  constructor(options: BoardOptions) {
    super(options);
    this.on('gap', () => this.cached?.formulas.interrupt());
  }

  override get channels(): ChannelInfo[] {
    return this.driver ? this.signals.channels : [];
  }

  /** What the latest sample says of a channel beside its value. */
  get remarks(): Remarks {
    return this.last?.formulas.remarks ?? {};
  }

  /** The sums that are to outlast a restart. Undefined until the board has been live, since a failed connection changes none. */
  get totals(): Record<string, number> | undefined {
    return this.hasBeenLive ? { ...this.driver!.totals?.(), ...this.signals.formulas.totals() } : undefined;
  }

  /** To be called on the "driver" event. */
  resumeTotals(totals: Record<string, number>): void {
    this.driver!.resumeTotals?.(totals);
    this.signals.formulas.resumeTotals(totals);
  }

  /** Takes the checked assignments of a command, once the driver has had its share. Those to formulas are carried out here. */
  takeAssignments(assignments: Assignment[]): void {
    const { formulas, channels } = this.signals;
    for (const { channel, value } of assignments) {
      const run = formulas.runOf(channel);
      if (run) run.total = value;
    }
    const ids = assignments.map(({ channel }) => channel);
    const sums = ids.filter((id) => formulas.runOf(id) || definitionOf(this.firmware!).sums?.includes(id));
    formulas.interruptAfter(sums);
    // A driver's totals also hold what its counters showed, which a load has just changed.
    const isLoad =
      this.driver!.totals?.() && channels.some(({ id, kind }) => kind === 'number' && ids.includes(id));
    if (sums.length > 0 || isLoad) this.emit('totals');
  }

  protected override valuesOf(sentAt: number, own: number[]): number[] {
    const { signals, last, rate } = this;
    if (sentAt - this.dueAt > OVERDUE_MS) signals.formulas.interrupt();
    this.dueAt = sentAt + (typeof rate === 'number' ? 1000 / rate : 0);
    this.last = signals;
    if (last && last !== signals) this.reportEndedSums(last, signals);
    const results = signals.formulas.step(sentAt, own, this.driver!.remarks);
    return results.length > 0 ? own.concat(results) : own;
  }

  private get signals(): Signals {
    const { profile, channels: own } = this.driver!;
    const old = this.cached;
    if (old?.profile === profile && old.own === own) return old;
    const formulas = new FormulaSet(profile, own, old?.formulas);
    return (this.cached = { profile, own, channels: withFormulas(own, profile), formulas });
  }

  /** A sum may stand for months of running, so its last value is left in the events, from where it can be set again. */
  private reportEndedSums(before: Signals, after: Signals): void {
    for (const channel of before.channels) {
      const old = before.formulas.runOf(channel.id);
      const kept = new Map(after.formulas.runOf(channel.id)?.sums);
      if (!old?.total || old.sums.every(([key]) => kept.has(key))) continue;
      const value = roundTo(old.total, channel.decimals);
      this.report('notice', message('formula.sumEnded', { channel: labelOf(channel), value }));
    }
  }
}
