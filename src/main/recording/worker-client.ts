import { Worker } from 'node:worker_threads';
import { Failure, type Message } from '../../shared/message';
import { builtFile } from '../installation';
import type { Tasks, WorkerMessage } from './worker';

/** A thread that runs the tasks of worker.ts, in the order in which they are asked for. */
export class RecordingThread {
  onProgress?: (fraction: number) => void;
  onProblem?: (problem: Message) => void;
  // A worker cannot be started from inside the packaged app's archive.
  private readonly worker = new Worker(
    builtFile('recording-worker.cjs').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked'),
  );
  private readonly calls = new Map<number, { resolve(value: never): void; reject(error: unknown): void }>();
  private count = 0;
  private ended?: Error;

  constructor() {
    this.worker.on('message', (message: WorkerMessage) => {
      if ('progress' in message) return this.onProgress?.(message.progress);
      if ('problem' in message) return this.onProblem?.(message.problem);
      const call = this.calls.get(message.id);
      this.calls.delete(message.id);
      if ('reason' in message) call?.reject(Failure.from(message.reason));
      else call?.resolve(message.value as never);
    });
    this.worker.on('error', (error) => this.end(error));
    this.worker.on('exit', () => this.end(new Error('The recording thread has ended.')));
  }

  call<T extends keyof Tasks>(
    task: T,
    ...args: Parameters<Tasks[T]>
  ): Promise<Awaited<ReturnType<Tasks[T]>>> {
    return new Promise((resolve, reject) => {
      if (this.ended) return reject(this.ended);
      this.calls.set(++this.count, { resolve, reject });
      this.worker.postMessage({ id: this.count, task, args });
    });
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private end(error: Error): void {
    this.ended ??= error;
    for (const { reject } of this.calls.values()) reject(error);
    this.calls.clear();
  }
}
