import { scheduleAt, type TimeWindow } from '../../shared/rules/schedule';
import { timeInWords } from '../../shared/rules/schedule-words';
import type { WindowState } from './facts';

/** Finding the next change takes longer than a poll, and a schedule changes only with the minute. */
const known = new WeakMap<TimeWindow[], { minute: number; state: WindowState }>();

/** Where `schedule` stands at `time`, in ms since 1970. */
export function windowAt(schedule: TimeWindow[], time: number): WindowState {
  const minute = Math.floor(time / 60_000);
  const last = known.get(schedule);
  if (last?.minute === minute) return last.state;
  const { isOpen, until } = scheduleAt(schedule, time);
  const state = { isOpen, until: until === undefined ? undefined : timeInWords(until, time) };
  known.set(schedule, { minute, state });
  return state;
}
