/** Time is injected, so that tests can run hours of faults in seconds. */
export interface Clock {
  /** Monotonic milliseconds. */
  now(): number;
  /** Milliseconds since 1970 for a value of now(). It never runs backwards. */
  wall(monotonic: number): number;
  /** Returns a function that cancels the call. */
  after(ms: number, callback: () => void): () => void;
}

const STEP_MS = 1000;

/**
 * Ties a monotonic clock to the calendar. It follows a jump forwards, which is what sleep looks
 * like, and ignores one backwards, which would put samples out of order.
 */
export function calendarOf(now: () => number, calendar: () => number): (monotonic: number) => number {
  let offset = calendar() - now();
  return (monotonic) => {
    const current = calendar() - now();
    if (current - offset > STEP_MS) offset = current;
    return monotonic + offset;
  };
}

const now = (): number => performance.now();

export const systemClock: Clock = {
  now,
  wall: calendarOf(now, Date.now),
  after(ms, callback) {
    const timer = setTimeout(callback, Math.ceil(ms));
    return () => clearTimeout(timer);
  },
};

export const wallNow = (clock: Clock = systemClock): number => clock.wall(clock.now());

/** A sleep that someone else can cut short. */
export class Sleeper {
  private end?: () => void;

  constructor(private readonly clock: Clock) {}

  sleep(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.clock.after(ms, () => this.wake());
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
