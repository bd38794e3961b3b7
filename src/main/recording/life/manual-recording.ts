import type { Notice } from '../../../shared/studio-events';
import type { Message } from '../../../shared/message';
import type { ControlledBoard } from '../../outputs/controlled-board';
import type { Settings, SettingsFile } from '../../profiles/settings';
import { freeFile } from '../write/disk';
import { LastingRecording, type Surroundings } from './lasting-recording';

/** The recording that the user starts. It keeps itself in the settings, so that the next start can resume it. */
export class ManualRecording extends LastingRecording {
  constructor(
    around: Surroundings,
    private readonly settings: SettingsFile,
    private readonly ongoing: NonNullable<Settings['ongoingRecording']>,
    /** Its newest file. A new recording has none until the first is open. */
    public file?: string,
  ) {
    const stem = ongoing.firstFile.replace(/\.sqlite$/i, '');
    super(around, { fileAt: (_, reserved) => freeFile(stem, reserved) });
  }

  /** Without a choice, every board is recorded, also those that connect later. */
  wants(board: ControlledBoard): boolean {
    return this.ongoing.boards?.includes(board.id) ?? true;
  }

  /** A chosen board stays chosen when the user gives it another id. */
  changeId(from: string, to: string): void {
    const { boards } = this.ongoing;
    if (!boards?.includes(from)) return;
    boards[boards.indexOf(from)] = to;
    this.settings.update({ ongoingRecording: { ...this.ongoing } });
  }

  protected onFile(file: string): void {
    if (this.isStopped) return;
    this.file = file;
    this.settings.update({ ongoingRecording: { ...this.ongoing }, unfinishedRecording: file });
    this.settings.addRecent('recentRecordings', file);
    void this.settings.save();
  }

  protected override notify(severity: Notice['severity'], text: Message): void {
    this.around.notify(severity, text, this.file);
  }
}
