import { splitCondition, type Side } from '../../shared/alarms';
import { hasRule, isOnAt, levelFor, type Levels, type OutputSetup } from '../../shared/outputs';
import { wallNow, type Clock } from '../clock';
import { decide, type Decision } from './decide';
import { NO_READINGS, type Cause, type Facts, type Readings } from './facts';
import {
  afterEdit,
  firstMemory,
  hasNewJob,
  isInUse,
  isKeptOff,
  overrideLeftMs,
  switched,
  type Kept,
  type Memories,
} from './memory';
import { callsForOn } from './rules';
import type { Setups } from './setups';
import { Waiting } from './waiting';
import { windowAt } from './windows';

/** The readings that an output's rule goes by, as one text. */
const inputsOf = ({ follows, thermostat }: OutputSetup): string => thermostat?.sensor ?? follows.join();

function hasReadings({ setup, memory, causes, sensed }: Facts): boolean {
  // A reading between a thermostat's values says nothing for an output that was found on.
  if (sensed)
    return (
      typeof sensed.reading === 'number' && (!memory.isOn || callsForOn(setup.thermostat!, sensed.reading))
    );
  return causes.some(({ state }) => state === true) || causes.every(({ state }) => state === false);
}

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
    private readonly readings: Readings,
  ) {}

  /** The pins that the app keeps at a level. */
  get inUse(): string[] {
    return [...this.memories].filter(([, memory]) => isInUse(memory)).map(([pin]) => pin);
  }

  /** The levels of the outputs without a rule, where one is remembered. */
  get keptLevels(): Levels {
    return Object.fromEntries([...this.memories].map(([pin, { kept }]) => [pin, kept?.level]));
  }

  /** The levels of the outputs without a rule that an override or too long a time on holds, whatever was set. */
  get heldLevels(): Levels {
    const held = [...this.memories].flatMap(([pin, memory]) => {
      const isOverridden = overrideLeftMs(memory, this.clock.now()) > 0;
      if (memory.hasRule || !(isOverridden || memory.isTripped)) return [];
      return [[pin, levelFor(isOverridden && memory.override!.isOn, memory.activeLow)] as const];
    });
    return Object.fromEntries(held);
  }

  decide(pin: string, setups: Setups): Decision {
    const facts = this.factsOf(pin, setups, this.readings);
    // "hold" must not go on holding what an override has switched on.
    if (facts.memory.override) this.informed.delete(pin);
    else if (hasReadings(facts)) this.informed.set(pin, inputsOf(facts.setup));
    return decide(facts);
  }

  /** The levels to drive before any reading is in. A port pin that waits is not driven at all. */
  levelsBeforeReadings(setups: Setups, { rulesOff = false } = {}): Levels {
    const levelOf = (pin: string): Decision['level'] => {
      const facts = this.factsOf(pin, setups, NO_READINGS);
      const { setup, memory } = facts;
      const { level } = decide(facts);
      // Only the loop starts an output with a rule, because it saves the start first.
      const isStart = hasRule(setup) && isOnAt(level, setup.activeLow) && (rulesOff || !memory.isOn);
      return isStart ? levelFor(false, setup.activeLow) : level;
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
      // With `activeLow` reversed, restoring the old level would switch on what the app had switched off.
      if (memory && isKeptOff(memory) && this.waiting.pins.has(pin)) this.keepOff(pin);
    }
    for (const pin of [...this.waiting.pins].filter((each) => !setups.has(each))) {
      this.waiting.pins.delete(pin);
      // The pin may have been left on while it waited. Noting it as on makes the loop switch it off.
      const memory = this.memories.get(pin);
      if (memory && isOnAt(levels[pin], memory.activeLow)) this.memories.set(pin, { ...memory, isOn: true });
    }
  }

  /** A copy as it would be under `setups`. Nothing is remembered yet: the board may not take them. */
  asEdited(setups: Setups, levels: Levels): OutputBook {
    const trial = new OutputBook(this.clock, this.readings);
    trial.memories = new Map(this.memories);
    for (const pin of this.waiting.pins) trial.waiting.pins.add(pin);
    trial.adoptSetups(setups, levels);
    return trial;
  }

  /** Gives up the pins that are no outputs any more. The loop switches off those that are still on. */
  retire(setups: Setups): void {
    if (this.waiting.lostSettings) return;
    for (const [pin, { isOn, since, activeLow, isTripped }] of this.memories)
      if (!setups.has(pin)) this.memories.set(pin, { isOn, since, activeLow, isTripped, hasRule: false });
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
          this.memories.set(pin, { ...memory, ...firstMemory(setup, level) });
      } else if (!memory?.kept && setups.declared.includes(pin)) {
        if (!setups.boardHoldsLevels || setup.maxOnSeconds) this.keep(pin, { level, why: 'asFound' }, setups);
      }
    }
  }

  /** Whoever connects a board by hand gets the profile's levels or else `found`, not those of some earlier day. */
  startAfresh(found: Levels): void {
    for (const [pin, memory] of this.memories) {
      const level = found[pin];
      const now = this.clock.now();
      // The board may be at an override's level, which must not outlast the override.
      const isOverridden = memory.override?.isOn || overrideLeftMs(memory, now) > 0;
      if (memory.startLevel !== undefined) {
        // The pin starts anew, and so does its longest time on.
        const since = memory.isOn && !memory.hasRule ? now : memory.since;
        this.memories.set(pin, { ...memory, since, kept: memory.isTripped ? memory.kept : undefined });
      } else if (level !== undefined && memory.kept && !isKeptOff(memory) && !isOverridden)
        this.memories.set(pin, { ...memory, kept: { level, why: 'asFound' } });
    }
  }

  /** Keeps `pins` off until the user answers. One that is off, as it was set, needs no question. */
  holdBack(pins: string[], levels: Levels): void {
    for (const pin of this.inUse.filter((each) => pins.includes(each))) {
      const { kept, activeLow, hasRule, override } = this.memories.get(pin)!;
      const off = levelFor(false, activeLow);
      const isOffAsSet = !hasRule && !override?.isOn && kept?.level === off && levels[pin] === off;
      if (isOffAsSet) this.waiting.pins.delete(pin);
      else this.waiting.pins.add(pin);
    }
  }

  /** The user wants nothing restored. Outputs with a rule, and port pins that are not driven, go on waiting for a later yes. */
  decline(setups: Setups, levels: Levels): void {
    this.waiting.lostSettings = undefined;
    for (const pin of [...this.waiting.pins]) {
      const memory = this.memories.get(pin)!;
      if (memory.override?.isOn) this.memories.set(pin, { ...memory, override: undefined });
      const level = levelFor(false, memory.activeLow);
      if (levels[pin] !== undefined) this.keep(pin, { level, why: 'leftOff' }, setups);
    }
    this.retire(setups);
  }

  private keepOff(pin: string): void {
    const memory = this.memories.get(pin)!;
    this.memories.set(pin, {
      ...memory,
      kept: { ...memory.kept!, level: levelFor(false, memory.activeLow) },
    });
  }

  private factsOf(pin: string, setups: Setups, readings: Readings): Facts {
    const setup = setups.get(pin)!;
    const { thermostat, schedule } = setup;
    const causeOf = ([id, side]: [string, Side]): Cause => ({
      channel: setups.labelOf(id),
      side: setups.wordOf(id, side),
      state: readings.stateOf(id, side),
    });
    return {
      setup,
      memory: this.memories.get(pin) ?? firstMemory(setup),
      causes: setup.follows.map(splitCondition).map(causeOf),
      sensed: thermostat && {
        channel: setups.labelOf(thermostat.sensor),
        unit: setups.unitOf(thermostat.sensor),
        reading: readings.readingOf(thermostat.sensor),
      },
      window: schedule && windowAt(schedule, wallNow(this.clock)),
      now: this.clock.now(),
      parkAt: this.parkAt[pin],
      isWaiting: this.waiting.pins.has(pin),
      wasInformed: this.informed.get(pin) === inputsOf(setup),
    };
  }
}
