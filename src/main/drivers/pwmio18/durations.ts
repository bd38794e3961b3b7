import * as codec from '../../../shared/firmware/pwmio18/codec';
import { MODES, MODE_NAMES } from '../../../shared/firmware/pwmio18/modes';
import type { Registers } from '../../../shared/firmware/pwmio18/registers';
import { PINS } from '../../../shared/pins';
import type { Dialect } from './dialect';

// While a pulse or a ramp runs, a board may report its time left. That must not be taken for its duration.

type Timing = Pick<Registers, 'modes' | 'status'>;

const modeAt = ({ modes }: Timing, index: number): (typeof MODES)['pwm'] | undefined =>
  MODES[MODE_NAMES[modes[index]!]!];

/** The indices of the channels that can be fired, and whose mode is still the known one. */
export const timedChannels = (now: Timing, known?: Timing): number[] =>
  [...PINS.keys()].filter(
    (index) => modeAt(now, index)?.control === 'trigger' && now.modes[index] === known?.modes[index],
  );

/** The status bytes to write back, for channels that are to stay as they are. */
export function withKnownDurations(now: Timing, known: Timing): number[] {
  const timed = timedChannels(now, known);
  return now.status.map((byte, index) =>
    timed.includes(index) ? Math.max(byte, known.status[index]!) : byte,
  );
}

/** A fault does not end the watch, unless it has changed the modes. Then all has to be read anew. */
async function readStatusAgain(dialect: Dialect, { modes }: Timing): Promise<number[]> {
  let attempts = 0;
  const status = await dialect.link.retrying(async () => {
    const found = attempts++ > 0 ? await dialect.ask(codec.readModes()) : modes;
    return found.join() === modes.join() ? dialect.confirmed(codec.readStatus()) : undefined;
  });
  if (!status) throw dialect.link.garbledFault();
  return status;
}

/**
 * Gives the status bytes with durations in place of times left. A byte below its known duration is
 * watched for one of its time steps, because only a time left changes.
 */
export async function withoutTimeLeft(dialect: Dialect, now: Timing, known?: Timing): Promise<number[]> {
  const { link } = dialect;
  const status = [...now.status];
  const startedAt = link.wire.clock.now();
  let doubtful = timedChannels(now, known).filter(
    (index) => status[index]! > 0 && status[index]! < known!.status[index]!,
  );
  while (doubtful.length > 0) {
    link.giveWay();
    const seconds = (link.wire.clock.now() - startedAt) / 1000;
    const later = await readStatusAgain(dialect, now);
    const moved = doubtful.filter((index) => later[index] !== status[index]);
    for (const index of moved) status[index] = known!.status[index]!;
    dialect.reportsTimeLeft ||= moved.length > 0;
    doubtful = doubtful.filter(
      (index) => !moved.includes(index) && seconds < 1.1 * modeAt(now, index)!.quantity!.factor,
    );
  }
  return status;
}
