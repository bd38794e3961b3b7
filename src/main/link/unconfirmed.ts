/** Samples that wait for proof that their reply was sound. Oldest first. */
export class Unconfirmed {
  private waiting: { publish(): void; cleanExchanges: number }[] = [];

  get isEmpty(): boolean {
    return this.waiting.length === 0;
  }

  add(publish: () => void): void {
    this.waiting.push({ publish, cleanExchanges: 0 });
  }

  /** Publishes those that `needed` clean exchanges have now followed. */
  countCleanExchange(needed: number): void {
    for (const sample of this.waiting) sample.cleanExchanges++;
    while (this.waiting[0] && this.waiting[0].cleanExchanges >= needed) this.waiting.shift()!.publish();
  }

  publishAll(): void {
    for (const { publish } of this.waiting.splice(0)) publish();
  }

  discard(): void {
    this.waiting = [];
  }
}
