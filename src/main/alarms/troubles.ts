import type { Trouble } from '../../shared/alarms';
import type { Message } from '../../shared/message';
import type { AlarmJournal } from './journal';

/** A trouble is an alarm about the app itself, such as a full disk. It belongs to no board and no channel. */
const OF_THE_APP = {
  boardId: '',
  board: 'µPIO Studio',
  channel: '',
  label: '',
  value: null,
  peak: null,
  limit: null,
  unit: '',
};

/** Keeps one entry open in the journal for as long as there is a `problem`. */
export function keepTrouble(
  journal: AlarmJournal,
  side: Trouble,
  problem: Message | undefined,
  time: number,
): void {
  const open = journal.entries.find((alarm) => alarm.side === side && alarm.until === null);
  if (problem && !open) journal.begin({ ...OF_THE_APP, side, detail: problem, since: time });
  if (open && !problem) journal.end(open.id, time, 'back');
}

/** Enters a trouble that is already over. It needs attention until it is acknowledged. */
export function notePastTrouble(
  journal: AlarmJournal,
  side: 'settings' | 'gap',
  detail: Message,
  since: number,
  until = since,
): void {
  journal.begin({ ...OF_THE_APP, side, detail, since }, until);
}
