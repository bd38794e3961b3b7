import { boardName, uniqueName } from '../../../shared/board';
import type { ChannelInfo } from '../../../shared/channels';
import { createTranslator } from '../../../shared/locales/translator';
import type { Mark } from '../../../shared/traces';
import type { LastingIds, SampleSource } from './sample-source';
import type { Entry } from './writer';

const CLOSING_MS = 2000;

const english = createTranslator('en');

/** Gathers what goes into one file. */
export class Collector {
  /** The latest time that the file covers. */
  latest: number;
  private readonly entries: Entry[] = [];
  private readonly streams = new WeakMap<
    SampleSource,
    { id: number; boardId?: string; channels: ChannelInfo[] }
  >();
  private readonly rows = new Map<number, number[]>();
  /** A board keeps its name to the end of a file. */
  private readonly named: { origin: string | SampleSource; ids?: LastingIds; name: string }[] = [];
  private streamCount = 0;

  constructor(
    readonly file: string,
    readonly since: number,
    /** Samples from then on belong in another file. */
    readonly until: number,
  ) {
    this.latest = since;
  }

  get isEmpty(): boolean {
    return this.entries.length === 0 && this.rows.size === 0;
  }

  nameOf(board: SampleSource, ids?: LastingIds): string {
    const origin = ids ? (ids.firstId ?? ids.id) : board;
    const named =
      this.named.find((other) => other.origin === origin) ??
      // No two listed boards share an id, so a board with an earlier one's id has replaced it.
      this.named.find((other) => ids && other.ids?.id === ids.id);
    if (named) return Object.assign(named, { origin, ids }).name;
    const taken = this.named.map(({ name }) => name);
    const name = uniqueName(boardName(board.view()), taken);
    this.named.push({ origin, ids, name });
    return name;
  }

  sample(board: SampleSource, ids: LastingIds | undefined, time: number, values: number[]): void {
    const { channels } = board;
    let stream = this.streams.get(board);
    if (
      !stream ||
      stream.boardId !== ids?.id ||
      (stream.channels !== channels && JSON.stringify(stream.channels) !== JSON.stringify(channels))
    ) {
      this.gap(board, time - 0.001);
      stream = { id: ++this.streamCount, boardId: ids?.id, channels };
      this.streams.set(board, stream);
      const { address, profile } = board.view();
      const head = {
        ...stream,
        board: this.nameOf(board, ids),
        firstId: ids?.firstId,
        address,
        profile: profile!,
      };
      this.add({ type: 'stream', head });
    }
    stream.channels = channels;
    if (!this.rows.has(stream.id)) this.rows.set(stream.id, []);
    this.rows.get(stream.id)!.push(time, ...values);
    this.latest = Math.max(this.latest, time);
  }

  gap(board: SampleSource, time: number): void {
    const stream = this.streams.get(board);
    if (!stream) return;
    this.collectRows();
    const gap = { type: 'gap' as const, stream: stream.id, time };
    // A board that closes together with the recording leaves no gap.
    if (board.status.state === 'closed') setTimeout(() => this.add(gap), CLOSING_MS).unref();
    else this.add(gap);
  }

  mark(mark: Mark): void {
    this.add({ type: 'mark', mark, text: english.say(mark.message) });
  }

  add(entry: Entry): void {
    this.entries.push(entry);
  }

  take(): Entry[] {
    this.collectRows();
    return this.entries.splice(0);
  }

  private collectRows(): void {
    for (const [stream, rows] of this.rows)
      this.add({ type: 'samples', stream, rows: new Float64Array(rows) });
    this.rows.clear();
  }
}
