import type { Clock } from '../clock';

interface Chore {
  ms: number;
  work(): void;
  isNeeded(): boolean;
  cancel?: () => void;
}

/** Work that is repeated only while it is needed, so that an app with nothing to do sleeps. */
export class Chores {
  private readonly chores: Chore[] = [];

  constructor(private readonly clock: Clock) {}

  /** The last turn comes after the need has ended, so `work` sees that end. */
  every(ms: number, work: () => void, isNeeded = (): boolean => true): void {
    const chore = { ms, work, isNeeded };
    this.chores.push(chore);
    this.plan(chore);
  }

  /** Gives each resting chore a turn. To be called when a need may have arisen. */
  wake(): void {
    for (const chore of this.chores) this.plan(chore);
  }

  stop(): void {
    for (const chore of this.chores.splice(0)) chore.cancel?.();
  }

  private plan(chore: Chore): void {
    chore.cancel ??= this.clock.after(chore.ms, () => {
      chore.cancel = undefined;
      if (chore.isNeeded()) this.plan(chore);
      chore.work();
    });
  }
}
