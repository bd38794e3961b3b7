import type { Alarm } from '../../../shared/alarms';
import type { AlarmJournal } from '../../alarms/journal';
import { topicId } from './topics';

export interface BoardAlarms {
  /** Oldest first. */
  open: Alarm[];
  /** The alarm that ended last, and any that ended at the same moment. */
  ended: Alarm[];
}

/** The journal by board. It is asked ten times a second, so it is sorted only after a change. */
export class AlarmsByBoard {
  private sorted?: Alarm[];
  private readonly boards = new Map<string, BoardAlarms>();

  constructor(private readonly journal: Pick<AlarmJournal, 'entries'>) {}

  of(id: string): BoardAlarms {
    if (this.sorted !== this.journal.entries) this.sort();
    return this.boards.get(id) ?? { open: [], ended: [] };
  }

  private sort(): void {
    this.sorted = this.journal.entries;
    this.boards.clear();
    for (const alarm of this.sorted) {
      const id = topicId(alarm.boardId);
      const alarms = this.boards.get(id) ?? { open: [], ended: [] };
      this.boards.set(id, alarms);
      const lastEnd = alarms.ended[0]?.until ?? -Infinity;
      if (alarm.until === null) alarms.open.unshift(alarm);
      else if (alarm.until > lastEnd) alarms.ended = [alarm];
      else if (alarm.until === lastEnd) alarms.ended.unshift(alarm);
    }
  }
}
