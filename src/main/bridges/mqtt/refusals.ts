import { message, type Message } from '../../../shared/message';
import { systemClock } from '../../clock';

const MAX_A_MINUTE = 30;

/** Passes refusals on, but not so many that a flood pushes everything else out of the log. */
export function limitingRefusals(tell: (text: Message) => void): (text: Message) => void {
  let minute = { since: -Infinity, count: 0 };
  return (text) => {
    const now = systemClock.now();
    if (now - minute.since > 60_000) minute = { since: now, count: 0 };
    const beyond = ++minute.count - MAX_A_MINUTE;
    if (beyond <= 1) tell(beyond === 1 ? message('mqtt.manyRefused') : text);
  };
}
