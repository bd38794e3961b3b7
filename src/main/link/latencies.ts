const KEPT = 16;

/** How long the last replies took to begin, beyond the request's time on the wire. */
export class Latencies {
  private readonly recent: number[] = [];
  /** The same, shortest first. They are asked for several times in each exchange. */
  private readonly sorted: number[] = [];

  constructor(private readonly firstGuess: number) {}

  add(ms: number): void {
    const { recent, sorted } = this;
    if (recent.push(ms) > KEPT) sorted.splice(sorted.indexOf(recent.shift()!), 1);
    let place = sorted.length;
    for (; place > 0 && sorted[place - 1]! > ms; place--) sorted[place] = sorted[place - 1]!;
    sorted[place] = ms;
  }

  /** Three replies in four begin within this time, so a few late ones do not slow everything down. */
  get usualMs(): number {
    const rank = Math.floor((this.recent.length - 1) / 4);
    return Math.max(0, this.sorted.at(-1 - rank) ?? this.firstGuess);
  }

  /** Negative on a link that has no baud rate, such as a PTY, and while nothing is known. */
  get shortestMs(): number {
    return this.recent.length < 3 ? -Infinity : this.sorted[0]!;
  }
}
