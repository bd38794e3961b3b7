import { EventEmitter } from 'node:events';
import { alarmKey, isSilenced, type Alarm, type EndReason } from '../../shared/alarms';

export const MAX_ALARMS = 1000;

interface JournalEvents {
  /** An alarm has begun or ended. */
  alarm: [Alarm];
  /** An alarm has begun or ended, or was acknowledged or silenced. A new peak is no change: it can come with every sample. */
  change: [];
}

/** The alarms of all boards, newest first. An entry is replaced when it ends or is acknowledged. */
export class AlarmJournal extends EventEmitter<JournalEvents> {
  private count: number;

  constructor(public entries: Alarm[] = []) {
    super();
    this.count = Math.max(0, ...entries.map(({ id }) => id));
  }

  of(boardId: string): Alarm[] {
    return this.entries.filter((alarm) => alarm.boardId === boardId);
  }

  /** With `until`, the alarm is entered as already over. */
  begin(fields: Omit<Alarm, 'id' | 'until' | 'acknowledged'>, until: number | null = null): Alarm {
    const alarm: Alarm = { id: ++this.count, ...fields, until, acknowledged: false };
    const last = this.entries.find((entry) => alarmKey(entry) === alarmKey(alarm));
    if (last && isSilenced(last, alarm.since)) alarm.silencedUntil = last.silencedUntil;
    this.entries = [alarm, ...this.entries];
    if (this.entries.length > MAX_ALARMS) this.dropOne();
    this.emit('alarm', alarm);
    this.emit('change');
    return alarm;
  }

  end(id: number, time: number, reason: EndReason): Alarm {
    this.entries = this.entries.map((alarm) =>
      alarm.id === id ? { ...alarm, until: Math.max(time, alarm.since), reason } : alarm,
    );
    const alarm = this.entries.find((entry) => entry.id === id)!;
    this.emit('alarm', alarm);
    this.emit('change');
    return alarm;
  }

  renameBoard(from: string, to: string): void {
    this.entries = this.entries.map((alarm) => (alarm.boardId === from ? { ...alarm, boardId: to } : alarm));
    this.emit('change');
  }

  notePeak(id: number, peak: number): void {
    this.entries.find((alarm) => alarm.id === id)!.peak = peak;
  }

  /** The first acknowledgement keeps its time. A comment can be added later. */
  acknowledge(which: (alarm: Alarm) => boolean, time: number, comment?: string): void {
    this.change(which, ({ acknowledged }) => ({
      ...(!acknowledged && { acknowledged: true, acknowledgedAt: time }),
      ...(comment && { comment }),
    }));
  }

  /** The silence also covers later alarms of the same kind on that channel. An `until` in the past ends it. */
  silence(id: number, until: number): void {
    const chosen = this.entries.find((alarm) => alarm.id === id);
    if (!chosen) return;
    const isAffected = (alarm: Alarm): boolean =>
      alarmKey(alarm) === alarmKey(chosen) && (alarm.id >= id || alarm.silencedUntil !== undefined);
    this.change(isAffected, () => ({ silencedUntil: until }));
  }

  private change(which: (alarm: Alarm) => boolean, changesTo: (alarm: Alarm) => Partial<Alarm>): void {
    this.entries = this.entries.map((alarm) => (which(alarm) ? { ...alarm, ...changesTo(alarm) } : alarm));
    this.emit('change');
  }

  /**
   * Drops the oldest ended alarm that is acknowledged, or else the oldest of the most frequent kind, so
   * that a channel that keeps crossing its limit cannot push out the rare alarms.
   */
  private dropOne(): void {
    const ended = this.entries.filter(({ until }) => until !== null).reverse();
    const counts = new Map<string, number>();
    for (const key of ended.map(alarmKey)) counts.set(key, (counts.get(key) ?? 0) + 1);
    const most = Math.max(...counts.values());
    const dropped =
      ended.find(({ acknowledged }) => acknowledged) ??
      ended.find((alarm) => counts.get(alarmKey(alarm)) === most);
    this.entries = this.entries.filter((alarm) => alarm !== dropped);
  }
}
