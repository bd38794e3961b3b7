import { Failure, message, type Message } from '../../../shared/message';
import { RecordingThread } from '../worker-client';

/** Runs one export at a time, each in a thread of its own. */
export class Exporter {
  /** How far the export has come. null while there is none. */
  fraction: number | null = null;
  private running?: { thread: RecordingThread; result: Promise<unknown>; cancelling: AbortController };

  constructor(private readonly warn: (text: Message) => void) {}

  async run<T>(work: (thread: RecordingThread, cancelled: AbortSignal) => Promise<T>): Promise<T> {
    if (this.running) throw new Failure('export.running');
    const thread = new RecordingThread();
    thread.onProgress = (fraction) => (this.fraction = fraction);
    thread.onProblem = (cause) => this.warn(message('run.leftOut', { cause }));
    const cancelling = new AbortController();
    const result = work(thread, cancelling.signal);
    this.running = { thread, result, cancelling };
    this.fraction = 0;
    try {
      return await result;
    } finally {
      this.running = undefined;
      this.fraction = null;
      await thread.stop();
    }
  }

  /** Resolves once the export has ended. Its failure is for the caller of `run` to report. */
  async cancel(): Promise<void> {
    this.running?.cancelling.abort();
    if (this.running)
      await Promise.allSettled([this.running.thread.call('cancelExport'), this.running.result]);
  }
}
