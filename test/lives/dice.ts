import { createHash } from 'node:crypto';

/** Random choices that a seed repeats. */
export class Dice {
  throws = 0;

  constructor(seed) {
    this.seed = seed;
  }

  /** From 0 up to 1. */
  next() {
    return createHash('sha256').update(`${this.seed} ${this.throws++}`).digest().readUInt32LE() / 2 ** 32;
  }

  chance = (probability) => this.next() < probability;
  between = (from, to) => Math.floor(from + this.next() * (to - from));
  pick = (choices) => choices[this.between(0, choices.length)];

  weighted(choices, weightOf) {
    const weights = choices.map(weightOf);
    let left = this.next() * weights.reduce((sum, weight) => sum + weight);
    return choices.find((_, index) => (left -= weights[index]) < 0);
  }
}
