import { EventEmitter } from 'node:events';
import type { Alarm } from '../../shared/alarms';

export const MAX_ALARMS = 1000;

interface JournalEvents {
  /** An alarm has begun or ended. */
  alarm: [Alarm];
  /** That, or one was acknowledged. A new peak is no change: it can come with every sample. */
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

  begin(fields: Omit<Alarm, 'id' | 'until' | 'acknowledged'>): Alarm {
    const alarm = { id: ++this.count, ...fields, until: null, acknowledged: false };
    this.entries = [alarm, ...this.entries];
    if (this.entries.length > MAX_ALARMS) this.dropOne();
    this.emit('alarm', alarm);
    this.emit('change');
    return alarm;
  }

  end(id: number, time: number): Alarm {
    this.entries = this.entries.map((alarm) =>
      alarm.id === id ? { ...alarm, until: Math.max(time, alarm.since) } : alarm,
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

  acknowledge(which: (alarm: Alarm) => boolean): void {
    this.entries = this.entries.map((alarm) => (which(alarm) ? { ...alarm, acknowledged: true } : alarm));
    this.emit('change');
  }

  /** One that someone has seen goes first. Otherwise a channel that keeps crossing must not push out the rare alarms. */
  private dropOne(): void {
    const ended = this.entries.filter(({ until }) => until !== null).reverse();
    const keyOf = ({ boardId, channel, side }: Alarm): string => `${boardId} ${channel} ${side}`;
    const counts = new Map<string, number>();
    for (const key of ended.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
    const most = Math.max(...counts.values());
    const dropped =
      ended.find(({ acknowledged }) => acknowledged) ??
      ended.find((alarm) => counts.get(keyOf(alarm)) === most);
    this.entries = this.entries.filter((alarm) => alarm !== dropped);
  }
}
