const KEPT = 16;

/** How long the last replies took to begin, beyond the request's time on the wire. */
export class Latencies {
  private recent: number[] = [];
  private usual?: number;

  constructor(private readonly firstGuess: number) {}

  add(ms: number): void {
    if (this.recent.push(ms) > KEPT) this.recent.shift();
    this.usual = undefined;
  }

  /** Three replies in four begin within this time, so a few late ones do not slow everything down. */
  get usualMs(): number {
    const rank = Math.floor((this.recent.length - 1) / 4);
    return (this.usual ??= Math.max(
      0,
      Float64Array.from(this.recent)
        .sort()
        .at(-1 - rank) ?? this.firstGuess,
    ));
  }

  /** Negative on a link that has no baud rate, such as a PTY, and while nothing is known. */
  get shortestMs(): number {
    return this.recent.length < 3 ? -Infinity : Math.min(...this.recent);
  }
}
