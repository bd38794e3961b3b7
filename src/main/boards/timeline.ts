import { JumpWatch, type Clock } from '../clock';

/** The least step between two stamps, which a recording still tells apart. */
const STEP_MS = 0.002;

interface TimelineOwner {
  onGap(time: number, isLost: boolean): void;
  onJump(): void;
}

/** Stamps a board's samples and gaps. Stamps rise strictly, except across a jump of the clock. */
export class Timeline {
  private readonly jumps: JumpWatch;
  private lastTime?: number;
  private isInGap = true;

  constructor(
    private readonly clock: Clock,
    private readonly owner: TimelineOwner,
  ) {
    this.jumps = new JumpWatch(clock);
  }

  stampSample(monotonic: number): number {
    const time = this.stamp(monotonic);
    this.isInGap = false;
    return time;
  }

  markGap(isLost: boolean): void {
    if (this.lastTime === undefined || (this.isInGap && !isLost)) return;
    this.isInGap = true;
    this.owner.onGap(this.stamp(this.clock.now()), isLost);
  }

  /** A jump of the clock leaves a gap behind the last stamp. */
  private stamp(monotonic: number): number {
    const jumpMs = this.jumps.look();
    if (jumpMs !== 0) this.owner.onJump();
    if (jumpMs !== 0 && this.lastTime !== undefined)
      this.owner.onGap((this.lastTime += Math.min(0, jumpMs) + STEP_MS), false);
    return (this.lastTime = Math.max(monotonic + this.jumps.offset, (this.lastTime ?? -Infinity) + STEP_MS));
  }
}
