import { mkdir } from 'node:fs/promises';
import { onFile } from '../../file-errors';
import type { Archive } from './archive';
import { LastingRecording, type Surroundings } from './lasting-recording';

const TIDY_INTERVAL_MS = 30_000;

/** Records every board into a file per day, and keeps the archive within its limits. */
export class DailyRecording extends LastingRecording {
  private cancelTidy?: () => void;

  constructor(
    around: Surroundings,
    private readonly archive: Archive,
  ) {
    super(around, archive, archive.clock);
    this.scheduleTidy();
  }

  wants(): boolean {
    return true;
  }

  override stop(): Promise<void> {
    this.cancelTidy?.();
    return super.stop();
  }

  protected override async prepare(): Promise<void> {
    const { folder } = this.archive;
    await onFile(folder, () => mkdir(folder, { recursive: true }));
    await this.archive.tidy();
  }

  protected onFile(): void {
    void this.archive.tidy();
  }

  private scheduleTidy(): void {
    this.cancelTidy = this.clock.after(TIDY_INTERVAL_MS, () => {
      this.scheduleTidy();
      void this.archive.tidy().then(() => {
        if (this.recorder && this.archive.isTooLarge(this.recorder.file)) this.recorder.startNewFile();
      });
    });
  }
}
