/** Samples that wait for proof that their reply was sound, and then for a moment to go out. Oldest first. */
export class Unconfirmed {
  private waiting: { publish(): void; cleanExchanges: number }[] = [];
  private readonly proven: (() => void)[] = [];

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  add(publish: () => void): void {
    this.waiting.push({ publish, cleanExchanges: 0 });
  }

  /** Proves those that `needed` clean exchanges have now followed. */
  countCleanExchange(needed: number): void {
    for (const sample of this.waiting) sample.cleanExchanges++;
    while (this.waiting[0] && this.waiting[0].cleanExchanges >= needed)
      this.proven.push(this.waiting.shift()!.publish);
  }

  proveAll(): void {
    for (const { publish } of this.waiting.splice(0)) this.proven.push(publish);
  }

  /** Tells whether there were any. */
  publishProven(): boolean {
    const hasAny = this.proven.length > 0;
    while (this.proven.length > 0) this.proven.shift()!();
    return hasAny;
  }

  publishAll(): void {
    this.proveAll();
    this.publishProven();
  }

  /** Those that are proven go out, ahead of the gap that the others leave. */
  discard(): void {
    this.waiting = [];
    this.publishProven();
  }
}
