import type { ChannelInfo, Remarks } from '../../shared/channels';
import type { Profile } from '../../shared/firmware/registry';
import { withFormulas } from '../../shared/signals/formula-channels';
import { FormulaSet } from '../../shared/signals/formula-set';
import { Board } from '../boards/board';
import type { BoardOptions } from '../boards/board-options';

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

  constructor(options: BoardOptions) {
    super(options);
    this.on('gap', () => this.cached?.formulas.interrupt());
  }

  override get channels(): ChannelInfo[] {
    return this.driver ? this.signals.channels : [];
  }

  /** What the latest sample says of a channel beside its value. */
  get remarks(): Remarks {
    return this.cached?.formulas.remarks ?? {};
  }

  protected override valuesOf(sentAt: number, own: number[]): number[] {
    const results = this.signals.formulas.step(sentAt, own, this.driver!.remarks);
    return results.length > 0 ? own.concat(results) : own;
  }

  private get signals(): Signals {
    const { profile, channels: own } = this.driver!;
    const old = this.cached;
    if (old?.profile === profile && old.own === own) return old;
    const formulas = new FormulaSet(profile, own, old?.formulas);
    return (this.cached = { profile, own, channels: withFormulas(own, profile), formulas });
  }
}
