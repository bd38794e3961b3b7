import type { Assignment } from '../../shared/firmware/definition';
import { Failure } from '../../shared/message';
import { durationText, hasRule, isOnAt, levelFor, type Levels, type OutputState } from '../../shared/outputs';
import type { Level } from '../../shared/pins';
import type { Clock } from '../clock';
import { firstMemory, isInUse, overrideLeftMs, type OutputMemory } from './memory';
import type { OutputBook } from './output-book';
import type { Setups } from './setups';

/** null hands the output back to its rule, or to the level that it had before. */
export interface OverrideRequest {
  channel: string;
  level: Level | null;
}

/** What was switched on by hand is forgotten, so that acknowledging the alarm does not switch it on again. */
const keptOff = ({ hasRule, activeLow }: OutputMemory): OutputMemory['kept'] =>
  hasRule ? undefined : { level: levelFor(false, activeLow), why: 'timedOut' };

/** Notes in the book what ends after a time: an output's longest time on, and an override. It writes nothing. */
export class TimeLimits {
  constructor(
    private readonly book: OutputBook,
    private readonly clock: Clock,
  ) {}

  /** The outputs that were on for too long, and are off until that is acknowledged. */
  get tripped(): string[] {
    return this.pinsWhere(({ isTripped }) => isTripped === true);
  }

  get overridden(): string[] {
    return this.pinsWhere((memory) => overrideLeftMs(memory, this.clock.now()) > 0);
  }

  stateOf(pin: string): Pick<OutputState, 'override' | 'isTripped'> {
    const memory = this.book.memories.get(pin);
    if (!memory) return {};
    const { override, isTripped } = memory;
    const until = override && Math.round(this.clock.wall(override.since) + 1000 * override.seconds);
    return {
      ...(overrideLeftMs(memory, this.clock.now()) > 0 && {
        override: { isOn: override!.isOn, until: until! },
      }),
      ...(isTripped && { isTripped }),
    };
  }

  /** Trips those of `pins` that have been on for too long, and tells whether there were any. */
  tripOverdue(pins: string[], setups: Setups): boolean {
    const now = this.clock.now();
    const overdue = pins.filter((pin) => {
      const memory = this.book.memories.get(pin);
      if (!memory?.isOn || memory.isTripped) return false;
      // The time of an output that was found on counts from now.
      if (memory.since === -Infinity) this.change(pin, { since: now });
      return now - this.book.memories.get(pin)!.since >= 1000 * setups.get(pin)!.maxOnSeconds!;
    });
    for (const pin of overdue) this.trip(pin, setups);
    return overdue.length > 0;
  }

  trip(pin: string, setups: Setups): void {
    const setup = setups.get(pin);
    if (!setup) return;
    const memory = this.book.memories.get(pin) ?? firstMemory(setup);
    const { override } = memory;
    this.book.memories.set(pin, {
      ...memory,
      isTripped: true,
      kept: keptOff(memory),
      override: override?.isOn ? undefined : override,
    });
  }

  release(pin: string): void {
    const memory = this.book.memories.get(pin)!;
    // A pin that is no output any more has no level to keep.
    this.change(pin, { isTripped: undefined, kept: isInUse(memory) ? keptOff(memory) : undefined });
  }

  /** Forgets the overrides whose time is over, and gives their pins. */
  endOverrides(): string[] {
    const now = this.clock.now();
    const ended = this.pinsWhere(
      (memory) => memory.override !== undefined && overrideLeftMs(memory, now) <= 0,
    );
    for (const pin of ended) this.change(pin, { override: undefined });
    return ended;
  }

  /** Throws unless `assignments` may be set by hand now. Someone may be working on an overridden output. */
  checkByHand(assignments: Assignment[]): void {
    for (const { channel, value } of assignments) {
      const memory = this.book.memories.get(channel);
      if (!memory) continue;
      const leftMs = overrideLeftMs(memory, this.clock.now());
      if (leftMs > 0) throw new Failure('override.stands', { channel, time: durationText(leftMs) });
      if (memory.isTripped && isOnAt(value as Level, memory.activeLow))
        throw new Failure('overtime.refused', { channel });
    }
  }

  /** Takes all of `requests` or none, on a board whose pins are at `levels`. */
  override(requests: OverrideRequest[], seconds: number, setups: Setups, levels: Levels): void {
    const { book } = this;
    for (const request of requests) this.checkOverride(request, setups);
    for (const { channel, level } of requests) {
      const setup = setups.get(channel)!;
      const found = levels[channel];
      const memory = book.memories.get(channel) ?? firstMemory(setup, found);
      if (level === null && !memory.override) continue;
      // An output that the app has not set so far needs a level to return to.
      const needsLevel = !hasRule(setup) && setup.startLevel === undefined && found !== undefined;
      const kept = memory.kept ?? (needsLevel ? { level: found, why: 'asFound' as const } : undefined);
      const override =
        level === null
          ? undefined
          : { isOn: isOnAt(level, setup.activeLow), since: this.clock.now(), seconds };
      book.memories.set(channel, { ...memory, kept, override });
    }
  }

  private checkOverride({ channel, level }: OverrideRequest, setups: Setups): void {
    const { output } = setups.channels.find(({ id }) => id === channel) ?? {};
    if (!output || output.isBlocked || !setups.declared.includes(channel))
      throw new Failure('override.notAnOutput', { channel });
    if (level === null || !isOnAt(level, output.activeLow)) return;
    if (this.book.waiting.pins.has(channel)) throw new Failure('override.waits', { channel });
    if (this.tripped.includes(channel)) throw new Failure('overtime.refused', { channel });
  }

  private pinsWhere(test: (memory: OutputMemory) => boolean): string[] {
    const pins: string[] = [];
    for (const [pin, memory] of this.book.memories) if (test(memory)) pins.push(pin);
    return pins;
  }

  private change(pin: string, changes: Partial<OutputMemory>): void {
    this.book.memories.set(pin, { ...this.book.memories.get(pin)!, ...changes });
  }
}
