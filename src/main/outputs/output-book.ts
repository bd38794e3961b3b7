import { splitCondition, type Side } from '../../shared/alarms';
import { hasRule, isOnAt, levelFor, type Levels } from '../../shared/outputs';
import type { ConditionState } from '../alarms/channel-watch';
import type { Clock } from '../clock';
import { decide, type Cause, type Decision, type Facts } from './decide';
import { afterEdit, firstMemory, hasNewJob, isInUse, switched, type Kept, type Memories } from './memory';
import type { Setups } from './setups';
import { Waiting } from './waiting';

export type StateOf = (channel: string, side: Side) => ConditionState;

/** Keeps the facts on a board's outputs, for `decide`. It writes nothing. */
export class OutputBook {
  memories: Memories = new Map();
  readonly waiting = new Waiting();
  /** Set once the board is being closed. */
  parkAt: Levels = {};
  /** By output, the rule under which it has had readings since the board came back. */
  private readonly informed = new Map<string, string>();

  constructor(
    private readonly clock: Clock,
    private readonly stateOf: StateOf,
  ) {}

  /** The pins that the app keeps at a level. */
  get inUse(): string[] {
    return [...this.memories].filter(([, memory]) => isInUse(memory)).map(([pin]) => pin);
  }

  /** The levels of the outputs without a rule, where one is remembered. */
  get keptLevels(): Levels {
    return Object.fromEntries([...this.memories].map(([pin, { kept }]) => [pin, kept?.level]));
  }

  decide(pin: string, setups: Setups): Decision {
    const facts = this.factsOf(pin, setups, this.stateOf);
    const states = facts.causes.map(({ state }) => state);
    if (states.includes(true) || states.every((state) => state === false))
      this.informed.set(pin, facts.setup.follows.join());
    return decide(facts);
  }

  /** The levels to drive before any reading is in. A port pin that waits is not driven at all. */
  levelsBeforeReadings(setups: Setups, { rulesOff = false } = {}): Levels {
    const levelOf = (pin: string): Decision['level'] => {
      const facts = this.factsOf(pin, setups, () => 'unknown');
      return decide(rulesOff ? { ...facts, memory: { ...facts.memory, isOn: false } } : facts).level;
    };
    const driven = [...setups.keys()].filter((pin) => !this.waiting.pins.has(pin));
    return Object.fromEntries(driven.map((pin) => [pin, levelOf(pin)]));
  }

  /** Whether a pin may be another board's although it does not wait for the user, because it is off or was never driven. */
  isUnvouched(pin: string): boolean {
    const memory = this.memories.get(pin);
    const isUntouched = !memory?.hasRule && !(memory?.kept && memory.isOn);
    return this.waiting.mayBeAnother && isUntouched;
  }

  forgetReadings(): void {
    this.informed.clear();
  }

  /** Brings the memories up to date with `setups`, on a board whose pins are at `levels`. */
  adoptSetups(setups: Setups, levels: Levels): void {
    for (const [pin, setup] of setups) {
      const memory = this.memories.get(pin);
      if (memory && hasNewJob(memory, setup)) this.waiting.pins.delete(pin);
      if (memory) this.memories.set(pin, afterEdit(memory, setup, setups.declared.includes(pin)));
      else if (hasRule(setup) || setup.startLevel !== undefined)
        this.memories.set(pin, firstMemory(setup, levels[pin]));
    }
    for (const pin of [...this.waiting.pins].filter((each) => !setups.has(each))) {
      this.waiting.pins.delete(pin);
      // The pin may have been left on while it waited. Noting it as on makes the loop switch it off.
      const memory = this.memories.get(pin);
      if (memory && isOnAt(levels[pin], memory.activeLow)) this.memories.set(pin, { ...memory, isOn: true });
    }
  }

  /** The levels that the outputs would start with under `setups`. Nothing is remembered yet: the board may not take them. */
  levelsAfterEdit(setups: Setups, levels: Levels): Levels {
    const trial = new OutputBook(this.clock, this.stateOf);
    trial.memories = new Map(this.memories);
    for (const pin of this.waiting.pins) trial.waiting.pins.add(pin);
    trial.adoptSetups(setups, levels);
    return trial.levelsBeforeReadings(setups);
  }

  /** Gives up the pins that are no outputs any more. The loop switches off those that are still on. */
  retire(setups: Setups): void {
    if (this.waiting.lostSettings) return;
    for (const [pin, { isOn, since, activeLow }] of this.memories)
      if (!setups.has(pin)) this.memories.set(pin, { isOn, since, activeLow, hasRule: false });
  }

  /** Gives an output without a rule its level, which also ends its waiting. */
  keep(pin: string, kept: Kept, setups: Setups): void {
    const setup = setups.get(pin);
    if (!setup || hasRule(setup)) return;
    const memory = this.memories.get(pin) ?? firstMemory(setup);
    const isOn = isOnAt(kept.level, memory.activeLow);
    this.memories.set(pin, { ...switched(memory, isOn, this.clock.now()), kept });
    this.waiting.pins.delete(pin);
  }

  /** An output that is found off begins its minimum off time. One that is found on against its rule has no minimum on time. */
  noteLevels(levels: Levels): void {
    for (const [pin, memory] of this.memories) {
      const isOn = isOnAt(levels[pin], memory.activeLow);
      if (!isOn || (isInUse(memory) && !memory.hasRule))
        this.memories.set(pin, switched(memory, isOn, this.clock.now()));
    }
  }

  /** Where neither the profile nor a memory names a level, an output goes on from the one that the board has. */
  adoptLevels(setups: Setups, levels: Levels): void {
    for (const [pin, setup] of setups) {
      const level = levels[pin];
      const memory = this.memories.get(pin);
      if (level === undefined || setup.startLevel !== undefined) continue;
      if (hasRule(setup)) {
        // A reset leaves a pin LOW, so an active-low output that is found on is not taken to have been switched on.
        if (memory?.since === -Infinity && !setup.activeLow)
          this.memories.set(pin, firstMemory(setup, level));
      } else if (!memory?.kept && !setups.boardHoldsLevels && setups.declared.includes(pin))
        this.keep(pin, { level, why: 'asFound' }, setups);
    }
  }

  /** Whoever connects a board by hand gets the profile's levels or else `found`, not those of some earlier day. */
  startAfresh(found: Levels): void {
    for (const [pin, memory] of this.memories) {
      const level = found[pin];
      if (memory.startLevel !== undefined) this.memories.set(pin, { ...memory, kept: undefined });
      else if (level !== undefined && memory.kept && memory.kept.why !== 'lostRule')
        this.memories.set(pin, { ...memory, kept: { level, why: 'asFound' } });
    }
  }

  /** Keeps `pins` off until the user answers. One that is off, as it was set, needs no question. */
  holdBack(pins: string[], levels: Levels): void {
    for (const pin of this.inUse.filter((each) => pins.includes(each))) {
      const { kept, activeLow, hasRule } = this.memories.get(pin)!;
      const off = levelFor(false, activeLow);
      if (!hasRule && kept?.level === off && levels[pin] === off) this.waiting.pins.delete(pin);
      else this.waiting.pins.add(pin);
    }
  }

  /** The user wants nothing restored. Outputs with a rule, and port pins that are not driven, go on waiting for a later yes. */
  decline(setups: Setups, levels: Levels): void {
    this.waiting.lostSettings = undefined;
    for (const pin of [...this.waiting.pins]) {
      const level = levelFor(false, this.memories.get(pin)!.activeLow);
      if (levels[pin] !== undefined) this.keep(pin, { level, why: 'leftOff' }, setups);
    }
    this.retire(setups);
  }

  private factsOf(pin: string, setups: Setups, stateOf: StateOf): Facts {
    const setup = setups.get(pin)!;
    const causeOf = ([id, side]: [string, Side]): Cause => ({
      channel: setups.labelOf(id),
      side,
      state: stateOf(id, side),
    });
    return {
      setup,
      memory: this.memories.get(pin) ?? firstMemory(setup),
      causes: setup.follows.map(splitCondition).map(causeOf),
      now: this.clock.now(),
      parkAt: this.parkAt[pin],
      isWaiting: this.waiting.pins.has(pin),
      wasInformed: this.informed.get(pin) === setup.follows.join(),
    };
  }
}
