import { RecordingThread } from '../worker-client';

/** Reads recordings for the windows, in a thread that starts when it is first needed and keeps one file open. */
export class Viewer {
  private started?: RecordingThread;

  get thread(): RecordingThread {
    return (this.started ??= new RecordingThread());
  }

  async closeFile(): Promise<void> {
    await this.started?.call('closeReader');
  }

  async close(): Promise<void> {
    await this.started?.stop();
  }
}
