import { BEGINNINGS, ENDINGS } from '../known';

/** A window hears of a change this much later at most. */
const TELLING_MS = 100;

/** A board that is polled is on the list, and an orderly end parks it, unless it may be another board. */
export function listedAndParked(known, fail) {
  let activeAt = 0;
  /** The ends that began on a live board, which nothing has disturbed since. */
  const orderly = new Set();
  const disturb = () => orderly.clear();
  let isExpected = false;
  let startedAt;
  const stop = (isKill) => {
    const isInUse = known.state === 'live' || (known.state === 'lost' && known.plan.isWatched);
    isExpected = isInUse && known.pending.size === 0 && !known.wouldForget(isKill) && !known.isForgetful;
  };
  return {
    killed: () => stop(true),
    started: () => (startedAt = isExpected ? known.now : undefined),
    exited: () => (isExpected &&= !known.wouldForget(false)),
    reset: disturb,
    unplugged: disturb,
    opened: disturb,
    request() {
      if (known.now - activeAt > TELLING_MS && ['unlisted', 'closed', 'failed'].includes(known.state))
        fail(`the board is polled while it is ${known.state}`);
    },
    asked({ command }) {
      if (command.method === 'quit') stop(false);
      else if (ENDINGS.includes(command.method)) isExpected = false;
      if (
        ENDINGS.includes(command.method) &&
        known.isLive &&
        known.doubt === 'no' &&
        known.now > known.resetAt
      )
        orderly.add(command);
    },
    answered({ command, ok }) {
      if (!orderly.delete(command) || !ok || known.isResetMistaken) return;
      for (const [pin, { park }] of Object.entries(known.plan.pins))
        if (
          known.setupsOf(pin).every((setup) => setup.park !== undefined && setup.park !== known.levels[pin])
        )
          fail(`${pin} is not parked at ${park} after ${command.method}`);
    },
    look() {
      if (known.state !== 'unlisted' || !known.isRunning) startedAt = undefined;
      if (known.now - startedAt > TELLING_MS) fail('the board is not on the list after a restart');
      if (known.isPending(BEGINNINGS) || ['connecting', 'live', 'lost'].includes(known.state))
        activeAt = known.now;
    },
  };
}
