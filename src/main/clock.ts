/** Time is injected, so that tests can run hours of faults in seconds. */
export interface Clock {
  /** Monotonic milliseconds. */
  now(): number;
  /** Milliseconds since 1970 for a value of now(). It jumps when the system clock is set. */
  wall(monotonic: number): number;
  /** Returns a function that cancels the call. */
  after(ms: number, callback: () => void): () => void;
  /** Like after(), but on time to a fraction of a millisecond, because it spends the last one awake. */
  afterExactly(ms: number, callback: () => void): () => void;
  /** Calls back once what has arrived is read, without waiting for a timer. */
  afterReads(callback: () => void): void;
}

const STEP_MS = 1000;

/** Ties a monotonic clock to the calendar. It follows a correction either way; sleep looks like one forwards. */
export function calendarOf(now: () => number, calendar: () => number): (monotonic: number) => number {
  let offset = calendar() - now();
  return (monotonic) => {
    // The date is read between two readings of the monotonic clock, so that a stall here cannot pass for a jump.
    const before = now();
    const date = calendar();
    const after = now();
    if (date - after - offset > STEP_MS || offset - (date - before) > STEP_MS) offset = date - after;
    return monotonic + offset;
  };
}

const now = (): number => performance.now();

export const systemClock: Clock = {
  now,
  wall: calendarOf(now, Date.now),
  after(ms, callback) {
    const timer = setTimeout(callback, Math.max(0, Math.ceil(ms)));
    return () => clearTimeout(timer);
  },
  afterExactly(ms, callback) {
    const dueAt = now() + ms;
    let turn: NodeJS.Immediate | undefined;
    const look = (): void => (now() >= dueAt ? callback() : void (turn = setImmediate(look)));
    const timer = setTimeout(look, Math.max(0, Math.floor(ms - 0.5)));
    return () => {
      clearTimeout(timer);
      clearImmediate(turn);
    };
  },
  afterReads: (callback) => void setImmediate(callback),
};

export const wallNow = (clock: Clock = systemClock): number => clock.wall(clock.now());

/** Notices when the system clock is set. */
export class JumpWatch {
  /** What turns a monotonic time into a date, as of the last look. */
  offset: number;

  constructor(private readonly clock: Clock) {
    this.offset = clock.wall(0);
  }

  /** By how many ms the clock has jumped since the last look. */
  look(): number {
    const before = this.offset;
    this.offset = this.clock.wall(0);
    return this.offset - before;
  }
}

/** A sleep that someone else can cut short. */
export class Sleeper {
  private end?: () => void;

  constructor(private readonly clock: Clock) {}

  sleep(ms: number, isExact = false): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.clock[isExact ? 'afterExactly' : 'after'](ms, () => this.wake());
      this.end = () => {
        cancel();
        resolve();
      };
    });
  }

  wake(): void {
    const { end } = this;
    this.end = undefined;
    end?.();
  }
}

/** Waits for `work` to end either way, but no longer than `ms`. Tells whether it ended. */
export function endsWithin(clock: Clock, ms: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const cancel = clock.after(ms, () => resolve(false));
    const done = (): void => {
      cancel();
      resolve(true);
    };
    work.then(done, done);
  });
}
