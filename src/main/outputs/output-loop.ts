import type { Profile } from '../../shared/firmware/registry';
import { reasonOf, type Message } from '../../shared/message';
import { hasRule, isOnAt, levelFor } from '../../shared/outputs';
import type { Level } from '../../shared/pins';
import { endsWithin, type Clock } from '../clock';
import type { Driver } from '../drivers/driver';
import { GaveWay } from '../link/link';
import { LinkLost } from '../link/wire';
import { switched } from './memory';
import type { OutputBook } from './output-book';
import type { Setups } from './setups';

const RETRY_MS = 2000;
/** A disk that hangs must not hold up the board for longer than this. */
const SAVE_WAIT_MS = 500;

interface Write {
  pin: string;
  level: Level;
  isOn: boolean;
}

interface LoopOwner {
  clock: Clock;
  setups(): Setups;
  /** False while the board takes no samples, and once it is being closed. */
  mayWrite(): boolean;
  notice(text: Message): void;
  onWritten(pin: string): void;
  /** Resolves once the memories are on the disk, or cannot be. */
  save(): Promise<void>;
}

/** Writes the difference between the levels that are wanted and those that the board has. */
export class OutputLoop {
  /** The last write of each output whose last write failed. */
  private readonly failures = new Map<string, { level?: Level; at: number }>();
  /** Outputs whose level is not proven, such as one that is driven at one level and reads the other. */
  private readonly doubted = new Set<string>();

  constructor(
    private readonly book: OutputBook,
    private readonly owner: LoopOwner,
  ) {}

  hasFailed(pin: string): boolean {
    return this.failures.has(pin);
  }

  /** The output counts as failed until a write to it succeeds. */
  assumeFailed(pin: string): void {
    this.failures.set(pin, { at: -Infinity });
  }

  doubt(pin: string): void {
    this.doubted.add(pin);
  }

  /** Outputs that go off go first: two that must never be on together may be changing places. */
  due(driver: Driver<Profile>): Write[] {
    if (this.book.memories.size === 0 || !this.owner.mayWrite()) return [];
    const writes = [...this.book.memories.keys()].flatMap((pin) => this.writeFor(pin, driver) ?? []);
    return writes.sort((a, b) => Number(a.isOn) - Number(b.isOn));
  }

  /** Writes the due outputs one by one, so that one that fails does not stop the others. It runs in the board's queue. */
  async settle(driver: Driver<Profile>): Promise<void> {
    const tried = new Set<string>();
    for (;;) {
      const write = this.due(driver).find(({ pin }) => !tried.has(pin));
      if (!write) return;
      tried.add(write.pin);
      await this.write(write, driver);
    }
  }

  private writeFor(pin: string, { levels, profile }: Driver<Profile>): Write | undefined {
    const { book } = this;
    const setups = this.owner.setups();
    const setup = setups.get(pin);
    const { activeLow, isOn } = book.memories.get(pin)!;
    if (!setup) {
      // A pin that the profile no longer calls an output may still be one on the board.
      const isLeftOn = isOn && isOnAt(levels[pin], activeLow);
      return isLeftOn ? { pin, level: levelFor(false, activeLow), isOn: false } : undefined;
    }
    const { level } = book.decide(pin, setups);
    if (level === undefined) return undefined;
    if (book.waiting.pins.has(pin)) {
      // LOW is what a reset gives. HIGH could switch something on, if this is another board.
      const isRisky = level === 1 && book.waiting.hasQuestion && book.waiting.isInDoubt(pin, profile);
      if (levels[pin] === undefined || isRisky) return undefined;
    }
    const failure = this.failures.get(pin);
    if (failure?.level === level && this.owner.clock.now() - failure.at < RETRY_MS) return undefined;
    // A reset may have left the output on before its rule called for it. Writing it again notes it as on.
    const isUnnoted = isOnAt(level, activeLow) && !isOn;
    const needsProof = this.doubted.has(pin) || (hasRule(setup) && (failure !== undefined || isUnnoted));
    return levels[pin] !== level || needsProof ? { pin, level, isOn: isOnAt(level, activeLow) } : undefined;
  }

  private async write({ pin, level, isOn }: Write, driver: Driver<Profile>): Promise<void> {
    const { book, owner } = this;
    const { clock } = owner;
    const before = book.memories.get(pin)!;
    const isChange = before.isOn !== isOn || isOnAt(driver.levels[pin], before.activeLow) !== isOn;
    if (isOn && isChange) {
      // The output is noted as on before the write: after a kill or a lost link, it must count as having been on.
      book.memories.set(pin, switched(before, true, clock.now()));
      if (owner.setups().get(pin)!.minOffSeconds > 0) await endsWithin(clock, SAVE_WAIT_MS, owner.save());
      if (!owner.mayWrite()) return void book.memories.set(pin, before);
    }
    this.doubted.delete(pin);
    try {
      await driver.set([{ channel: pin, value: level }]);
      this.failures.delete(pin);
    } catch (error) {
      if (error instanceof LinkLost || error instanceof GaveWay) throw error;
      if (!this.failures.has(pin)) owner.notice(reasonOf(error));
      this.failures.set(pin, { level, at: clock.now() });
    }
    // A pin that is no output any more gets one try, since the board may have it as an input.
    const wasTaken = driver.levels[pin] === level || !owner.setups().has(pin);
    book.memories.set(pin, wasTaken && isChange ? { ...before, isOn, since: clock.now() } : before);
    owner.onWritten(pin);
  }
}
