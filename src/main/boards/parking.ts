import type { Assignment } from '../../shared/firmware/definition';
import type { Profile } from '../../shared/firmware/registry';
import { message, reasonOf, type Message } from '../../shared/message';
import { endsWithin } from '../clock';
import type { Driver } from '../drivers/driver';
import type { Link } from '../link/link';
import { LinkLost } from '../link/wire';
import type { Scheduler } from './scheduler';

/** With the deadline on closing the port, this keeps quitting under 2 s when a board is silent. */
const SILENCE_MS = 1000;
/** A board that keeps answering gets this long, so that a write that has begun can end. */
const LONGEST_MS = 20_000;

/** One pin that cannot be set must not keep the others from their levels. */
async function setAllThatCan(driver: Driver<Profile>, levels: Assignment[]): Promise<void> {
  try {
    await driver.set(levels, true);
  } catch (error) {
    if (error instanceof LinkLost || levels.length === 1) throw error;
    const failures: unknown[] = [];
    for (const level of levels) await driver.set([level], true).catch((each: unknown) => failures.push(each));
    if (failures.length > 0) throw failures[0];
  }
}

async function confirmLastSamples(driver: Driver<Profile>, link: Link): Promise<void> {
  if (!link.hasUnconfirmed) return;
  if (link.confirmsByGuard) await link.exchange(driver.harmless(), true);
  else await link.confirm();
}

/** Sets the levels for disconnecting and ends the connection. Gives the cause if that may have failed. */
export async function parkAndEnd(
  scheduler: Scheduler,
  driver: Driver<Profile>,
  link: Link,
  levelsNow: () => Assignment[],
): Promise<Message | undefined> {
  const { wire } = link;
  const parking = scheduler.park(async () => {
    try {
      const levels = levelsNow();
      if (levels.length > 0) await setAllThatCan(driver, levels);
      await confirmLastSamples(driver, link).catch(() => undefined);
    } finally {
      // No poll may follow: it could switch an alarm output back.
      wire.lose(message('board.closed'));
    }
  });
  const startedAt = wire.clock.now();
  const timeLeft = (): number => {
    const silenceEnd = Math.max(startedAt, wire.firstArrival.at) + SILENCE_MS + 4 * wire.latencies.usualMs;
    return Math.min(silenceEnd, startedAt + LONGEST_MS) - wire.clock.now();
  };
  do {
    if (await endsWithin(wire.clock, timeLeft(), parking)) return parking.then(() => undefined, reasonOf);
  } while (timeLeft() >= 1);
  return message('link.timeout');
}
