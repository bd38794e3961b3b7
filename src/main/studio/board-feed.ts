import type { BoardSnapshot, StudioEvent } from '../../shared/studio-events';
import type { BoardView } from '../../shared/board';
import type { Edit } from '../../shared/profile/changes';
import { SampleRing } from '../../shared/sample-ring';
import type { ControlledBoard } from '../outputs/controlled-board';
import { systemClock } from '../clock';
import { LatestSample } from './latest-sample';

/** Samples go out in batches at least this far apart, which is as fast as figures can be read. */
const BATCH_INTERVAL_MS = 80;
/** Parts of the view that change without an event, such as an alarm's peak, are sent this often. */
const VIEW_INTERVAL_MS = 200;

/** A long list, such as the alarms, is mostly made of the same objects as before. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!Array.isArray(a) || !Array.isArray(b)) return JSON.stringify(a) === JSON.stringify(b);
  return a.length === b.length && a.every((item, index) => isSame(item, b[index]));
}

/** One entry in the list of boards: its history and draft, and what windows have been told of it. */
export class BoardFeed {
  board!: ControlledBoard;
  history?: SampleRing;
  readonly latest: LatestSample;
  /** Kept here so that it survives the window. */
  draft: Edit[][] = [];
  private told!: BoardView;
  private toldAt = 0;
  private sentAt = 0;
  private sampledAt = 0;
  private isFlushDue = false;
  private hasChanged = false;
  private rows: number[] = [];

  constructor(
    readonly id: string,
    board: ControlledBoard,
    private historyMegabytes: number,
    private readonly send: (event: StudioEvent) => void,
    private readonly clock = systemClock,
  ) {
    this.latest = new LatestSample(clock);
    this.take(board);
    this.told = this.view();
  }

  /** Takes the board of a new connection. The history goes on. */
  take(board: ControlledBoard): void {
    this.board = board;
    this.latest.take(board);
    this.hasChanged = true;
    board.on('change', () => (this.hasChanged = true));
    board.on('gap', (time) => this.history && this.rows.push(time, ...this.history.channels.map(() => NaN)));
    board.on('sample', (time, values) => {
      // Rows under the old descriptions go out before the new descriptions do.
      if (board.channels !== this.told.channels) this.tell();
      this.rows.push(time, ...values);
      this.flushWhileFresh();
    });
  }

  snapshot(): BoardSnapshot {
    const { told: view, draft, historyMegabytes } = this;
    return { view, draft, historyMegabytes, history: this.history?.toRows() ?? new Float64Array() };
  }

  resizeHistory(megabytes: number): void {
    if (megabytes === this.historyMegabytes) return;
    this.historyMegabytes = megabytes;
    this.history = this.history?.resized(megabytes);
    this.send({ type: 'historyResized', board: this.id, megabytes });
  }

  flush(): void {
    if (this.hasChanged || this.clock.now() - this.toldAt >= VIEW_INTERVAL_MS) this.tell();
    else this.sendRows();
  }

  /** Called by a timer. Sends changes, and the rows that are left waiting when samples stop coming. */
  flushLeftovers(): void {
    if (this.hasChanged || this.clock.now() - this.sampledAt >= BATCH_INTERVAL_MS) this.flush();
  }

  /** Sends a batch as soon as it is due. One reply can confirm several samples, so it waits for all of those. */
  private flushWhileFresh(): void {
    this.sampledAt = this.clock.now();
    if (this.isFlushDue || this.sampledAt - this.sentAt < BATCH_INTERVAL_MS) return;
    this.isFlushDue = true;
    this.clock.afterReads(() => {
      this.isFlushDue = false;
      // What a slow board's sample changes in the view is drawn in the same frame.
      if (this.clock.now() - this.sentAt >= VIEW_INTERVAL_MS) this.tell();
      else this.flush();
    });
  }

  private view(): BoardView {
    const view = { id: this.id, ...this.board.view() };
    // Until a new connection is live, the last one's panel and chart stay.
    const last = this.told as BoardView | undefined;
    return view.profile || !last
      ? view
      : { ...view, profile: last.profile, channels: last.channels, detail: last.detail };
  }

  private sendRows(): void {
    if (this.rows.length === 0) return;
    const rows = new Float64Array(this.rows.splice(0));
    this.sentAt = this.clock.now();
    this.history?.append(rows);
    this.send({ type: 'samples', board: this.id, rows });
  }

  private tell(): void {
    this.sendRows();
    const before = this.told;
    const view = this.view();
    const keys = Object.keys(view) as (keyof BoardView)[];
    const changed = keys.filter((key) => !isSame(view[key], before[key]));
    this.told = view;
    this.toldAt = this.clock.now();
    this.hasChanged = false;
    if (view.channels.length > 0) this.history ??= new SampleRing(view.channels, this.historyMegabytes);
    if (changed.includes('channels')) this.history = this.history?.described(view.channels);
    if (changed.length === 0) return;
    this.send({
      type: 'boardChanged',
      board: this.id,
      changes: Object.fromEntries(changed.map((key) => [key, view[key]])),
    });
  }
}
