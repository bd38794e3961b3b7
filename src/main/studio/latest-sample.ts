import { Failure, message } from '../../shared/message';
import type { Sample } from '../../shared/overview';
import type { Clock } from '../clock';
import type { ControlledBoard } from '../outputs/controlled-board';

/** A sample counts as old once the next one is this much overdue. */
const OVERDUE_MS = 2000;

/** The newest sample of an entry in the list of boards, for clients that ask for values instead of following them. */
export class LatestSample {
  private board!: ControlledBoard;
  private sample?: Sample;
  private arrivedAt?: number;
  private isBeforeCommand = false;
  private readonly waiting = new Set<() => void>();

  constructor(private readonly clock: Clock) {}

  /** Takes the board of a new connection. */
  take(board: ControlledBoard): void {
    this.board = board;
    this.sample = undefined;
    board.on('gap', (_, isLost) => {
      if (isLost) this.sample = undefined;
    });
    board.on('sample', (time, values) => {
      this.sample = { time, values, channels: board.channels };
      this.arrivedAt = this.clock.now();
      this.isBeforeCommand = false;
      for (const wake of this.waiting) wake();
    });
  }

  /** It goes on counting while the board is away, and is null before the first sample. */
  get ageMs(): number | null {
    return this.arrivedAt === undefined ? null : this.clock.now() - this.arrivedAt;
  }

  /** null if the board is away, or still counts as live but has stopped answering. */
  get fresh(): Sample | null {
    const { status, rate } = this.board;
    if (!this.sample || status.state !== 'live') return null;
    const periodMs = typeof rate === 'number' ? 1000 / rate : 0;
    return this.ageMs! <= periodMs + OVERDUE_MS ? this.sample : null;
  }

  /** Makes `read` wait for a sample that shows the command's effect. The scheduler takes one at once. */
  noteCommand(): void {
    this.isBeforeCommand = true;
  }

  /** Right after connecting, a command or an edit, it waits briefly for the next sample. */
  async read(): Promise<Sample> {
    const isCurrent = (): boolean =>
      !this.isBeforeCommand && this.fresh !== null && this.fresh.channels === this.board.channels;
    if (isCurrent()) return this.sample!;
    const next = this.board.status.state === 'live' ? await this.next() : undefined;
    if (next) return next;
    const { status } = this.board;
    if (status.state === 'live') throw new Failure('http.silent');
    throw new Failure('board.away', { cause: 'reason' in status ? status.reason : message('board.closed') });
  }

  private next(): Promise<Sample | undefined> {
    return new Promise((resolve) => {
      const end = (sample?: Sample): void => {
        cancel();
        this.waiting.delete(wake);
        resolve(sample);
      };
      const wake = (): void => end(this.sample);
      const cancel = this.clock.after(OVERDUE_MS, () => end());
      this.waiting.add(wake);
    });
  }
}
