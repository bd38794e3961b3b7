import type { Side } from '../../shared/alarms';
import { labelOf, shownUnit, sideWord, type ChannelInfo } from '../../shared/channels';
import { describeOutput } from '../../shared/firmware/alarm-fields';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import type { Message } from '../../shared/message';
import { hasRule, type OutputSetup } from '../../shared/outputs';

/** A board's digital outputs under one profile, by pin. */
export class Setups extends Map<string, OutputSetup> {
  /** The pins that the profile calls outputs. On a TEMP12, others may turn out to be. */
  readonly declared: string[];
  readonly ruled: string[];
  /** The pins that have a longest time on. */
  readonly limited: string[];
  /** Whether a level is one of the settings that the board itself holds. */
  readonly boardHoldsLevels: boolean;

  constructor(
    profile: Profile,
    readonly channels: ChannelInfo[],
  ) {
    super();
    const { outputs, configuresBoard } = definitionOf(profile.firmware);
    this.declared = outputs(profile);
    this.boardHoldsLevels = configuresBoard;
    for (const { id, output } of channels) {
      if (output) this.set(id, output);
      // A port pin that carries a clock has no level to choose, but waits after a reconnect like the others.
      else if (!configuresBoard && this.declared.includes(id))
        this.set(id, { ...describeOutput({}).output, startLevel: 0 });
    }
    this.ruled = [...this.keys()].filter((pin) => hasRule(this.get(pin)));
    this.limited = [...this.keys()].filter((pin) => this.get(pin)!.maxOnSeconds);
  }

  /** A rule may name a formula that is not set up. */
  labelOf(id: string): string {
    return labelOf(this.channels.find((channel) => channel.id === id) ?? { id, name: '' });
  }

  wordOf(id: string, side: Side): Message {
    const channel = this.channels.find((each) => each.id === id);
    return sideWord(channel, side);
  }

  unitOf(id: string): string {
    const channel = this.channels.find((each) => each.id === id);
    return channel ? shownUnit(channel) : '';
  }
}
