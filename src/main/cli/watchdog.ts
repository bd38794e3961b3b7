import { execFile } from 'node:child_process';
import { message } from '../../shared/message';
import { tell } from './terminal';

/** With three in each period, one that is lost or late does no harm. */
const SIGNS_PER_PERIOD = 3;

/**
 * Tells systemd that this process is alive, if its unit has a watchdog. The timer runs on the thread that
 * polls the boards, so it stops when that hangs. Node has no datagram socket for this, but systemd-notify has.
 */
export function feedWatchdog(): void {
  const periodMs = Number(process.env.WATCHDOG_USEC) / 1000;
  if (!process.env.NOTIFY_SOCKET || !(periodMs > 0)) return;
  let isFailing = false;
  const notify = (): void =>
    void execFile('systemd-notify', ['WATCHDOG=1'], (error) => {
      // Stopping the unit signals all of its processes, which is no failure.
      if (error?.signal) return;
      if (error && !isFailing) tell(message('cli.watchdogFailed', { detail: error.message.trim() }));
      isFailing = error !== null;
    });
  notify();
  setInterval(notify, periodMs / SIGNS_PER_PERIOD).unref();
}
