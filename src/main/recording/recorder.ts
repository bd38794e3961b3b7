import { describeAlarm } from '../../shared/alarms';
import { boardName, uniqueName, type BoardEvent } from '../../shared/board';
import type { ChannelInfo } from '../../shared/channels';
import { createTranslator } from '../../shared/locales/translator';
import { Failure, message, reasonOf, type Message } from '../../shared/message';
import type { Mark } from '../../shared/traces';
import { wallNow } from '../clock';
import type { SampleSource } from './sample-source';
import { RecordingThread } from './worker-client';
import type { Entry } from './writer';

const FLUSH_INTERVAL_MS = 200;
const CLOSING_MS = 2000;
/** A disk that is a minute behind has failed, and memory must not pay for it. */
const MAX_BATCHES_BEHIND = 60_000 / FLUSH_INTERVAL_MS;

const english = createTranslator('en');

/** Collects the samples and events of boards, and hands them to the writing thread. */
export class Recorder {
  readonly since = wallNow();
  samples = 0;
  /** The recording has stopped by itself. What was written is kept. */
  onFailure?: (reason: Message) => void;
  private readonly thread = new RecordingThread();
  private readonly timer = setInterval(() => this.flush(), FLUSH_INTERVAL_MS);
  private readonly names = new Map<string, string>();
  private readonly watched = new Map<SampleSource, () => void>();
  private entries: Entry[] = [];
  private readonly rows = new Map<number, number[]>();
  private streams = 0;
  private batchesBehind = 0;
  private stopping?: Promise<void>;

  private constructor(readonly file: string) {}

  static async start(file: string, overwrite: boolean): Promise<Recorder> {
    const recorder = new Recorder(file);
    await recorder.thread.call('create', file, recorder.since, overwrite).catch(async (error: unknown) => {
      await recorder.stop();
      throw error;
    });
    return recorder;
  }

  /** `id` tells boards apart. A board that is connected anew under the same id keeps its name. */
  watch(board: SampleSource, id: string): void {
    if (this.watched.has(board) || this.stopping) return;
    const name = (): string => {
      if (!this.names.has(id)) this.names.set(id, uniqueName(boardName(board.view()), this.names.values()));
      return this.names.get(id)!;
    };
    let stream: { id: number; channels: ChannelInfo[] } | undefined;
    const onSample = (time: number, values: number[]): void => {
      const { channels, profile } = board.driver!;
      if (
        !stream ||
        (stream.channels !== channels && JSON.stringify(stream.channels) !== JSON.stringify(channels))
      ) {
        if (stream) onGap(time - 0.001);
        stream = { id: ++this.streams, channels };
        this.entries.push({
          type: 'stream',
          head: { ...stream, board: name(), address: board.endpoint.address, profile },
        });
      }
      stream.channels = channels;
      if (!this.rows.has(stream.id)) this.rows.set(stream.id, []);
      this.rows.get(stream.id)!.push(time, ...values);
      this.samples++;
    };
    const onGap = (time: number): void => {
      this.collectRows();
      if (!stream) return;
      const gap = { type: 'gap' as const, stream: stream.id, time };
      // A board that closes together with the recording leaves no gap.
      if (board.status.state === 'closed') setTimeout(() => this.entries.push(gap), CLOSING_MS).unref();
      else this.entries.push(gap);
    };
    const onEvent = (event: BoardEvent): void => this.mark({ ...event, board: name() });
    for (const alarm of board.openAlarms)
      onEvent({ time: wallNow(), kind: 'alarm', message: describeAlarm(alarm) });
    board.on('sample', onSample).on('gap', onGap).on('event', onEvent);
    this.watched.set(board, () => board.off('sample', onSample).off('gap', onGap).off('event', onEvent));
  }

  mark(mark: Mark): void {
    this.entries.push({ type: 'mark', mark, text: english.say(mark.message) });
  }

  stop(): Promise<void> {
    return (this.stopping ??= (async () => {
      this.detach();
      try {
        await this.thread.call('append', this.takeEntries());
        await this.thread.call('finish', wallNow());
      } finally {
        await this.thread.stop();
      }
    })());
  }

  private detach(): void {
    clearInterval(this.timer);
    for (const unwatch of this.watched.values()) unwatch();
  }

  private collectRows(): void {
    for (const [stream, rows] of this.rows)
      this.entries.push({ type: 'samples', stream, rows: Float64Array.from(rows) });
    this.rows.clear();
  }

  private takeEntries(): Entry[] {
    this.collectRows();
    return this.entries.splice(0);
  }

  private flush(): void {
    const entries = this.takeEntries();
    if (entries.length === 0) return;
    if (++this.batchesBehind > MAX_BATCHES_BEHIND) return this.fail(new Failure('recording.diskSlow'));
    this.thread.call('append', entries).then(
      () => this.batchesBehind--,
      (error: unknown) => this.fail(error),
    );
  }

  private fail(error: unknown): void {
    const { onFailure } = this;
    this.onFailure = undefined;
    this.stop().catch(() => undefined);
    onFailure?.(message('recording.stopped', { file: this.file, cause: reasonOf(error) }));
  }
}
