/** Virtual time. It moves only while a test waits, and then jumps from timer to timer. */
export class FakeClock {
  time = 0;
  /** Timers fire on multiples of this, as they do at 15.6 ms on Windows. */
  tick = 0;
  /** The date at time 0. Changing it sets the system clock. */
  epoch = Date.UTC(2026, 0, 1);
  private timers = [];

  now = () => this.time;
  wall = (monotonic) => this.epoch + monotonic;

  after = (ms, callback, tick = this.tick) => {
    const due = this.time + Math.max(0, ms);
    const timer = { at: tick ? Math.ceil(due / tick) * tick : due, callback };
    this.timers.splice(this.timers.findLastIndex(({ at }) => at <= timer.at) + 1, 0, timer);
    return () => void (this.timers.includes(timer) && this.timers.splice(this.timers.indexOf(timer), 1));
  };

  afterExactly = this.after;
  afterReads = (callback) => void this.after(0, callback, 0);

  /** The same time with exact timers, for the board's side. */
  exact = { now: this.now, wall: this.wall, after: (ms, callback) => this.after(ms, callback, 0) };

  get pendingTimers() {
    return this.timers.length;
  }

  async until(isDone, limitMs = 30_000) {
    const end = this.time + limitMs;
    for (;;) {
      await new Promise((resolve) => setImmediate(resolve));
      if (isDone()) return;
      if (!(this.timers[0]?.at <= end)) throw new Error(`Still waiting after ${limitMs} ms of virtual time.`);
      this.fireNext();
    }
  }

  fireNext() {
    const timer = this.timers.shift();
    this.time = Math.max(this.time, timer.at);
    timer.callback();
  }

  async pass(ms) {
    let isOver = false;
    this.after(ms, () => (isOver = true), 0);
    await this.until(() => isOver, ms + 1);
  }

  async finish(promise) {
    let isSettled = false;
    promise.then(
      () => (isSettled = true),
      () => (isSettled = true),
    );
    await this.until(() => isSettled, 120_000);
    return promise;
  }
}
