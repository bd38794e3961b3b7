import * as codec from '../../../shared/firmware/pwmio18/codec';
import type { Pwmio18Profile } from '../../../shared/firmware/pwmio18/profile';
import {
  mismatches,
  profileOf,
  statusByteOf,
  type Registers,
} from '../../../shared/firmware/pwmio18/registers';
import { Failure, reasonOf } from '../../../shared/message';
import { PINS, type Pin } from '../../../shared/pins';
import { LinkFault, type Link } from '../../link/link';
import type { Dialect } from './dialect';
import { withoutTimeLeft } from './durations';
import { planWrites, type Step } from './write-plan';

export type ReportProgress = (fraction: number) => void;

/** A write that a garbled request has spoiled is repeated, but one that never sticks must end. */
const MAX_ROUNDS = 3;

/** Goes on with `work` after faults for as long as that leaves less to do. */
async function whileAdvancing(link: Link, left: () => number, work: () => Promise<void>): Promise<void> {
  for (;;) {
    const before = left();
    try {
      return await link.retrying(work);
    } catch (error) {
      if (!(error instanceof LinkFault) || left() >= before) throw error;
    }
  }
}

/**
 * Reads all settings but the names. Each reply is proven sound by the next, and the last one by a quiet line.
 * After a fault all four are read again: it may have been a reset, and a status byte means nothing without its mode.
 */
async function readSettings(
  dialect: Dialect,
  known?: Registers,
  between?: () => void,
): Promise<Omit<Registers, 'names'>> {
  between?.();
  const modes = await dialect.ask(codec.readModes());
  between?.();
  const sources = await dialect.ask(codec.readSources());
  between?.();
  const reference = await dialect.readReference(known?.reference);
  between?.();
  return { modes, sources, reference, status: await dialect.confirmed(codec.readStatus()) };
}

/** After a fault, it goes on from the last reply before it, which only a clean next one would have proven. */
async function readNames(
  dialect: Dialect,
  pins: readonly Pin[],
  known: string[],
  report?: ReportProgress,
): Promise<string[]> {
  const { link } = dialect;
  const names = [...known];
  let proven = 0;
  let attempts = 0;
  const readRest = async (): Promise<void> => {
    if (attempts++ > 0) dialect.repeatedReads++;
    for (let index = proven; index < pins.length; index++) {
      link.giveWay();
      report?.(index / pins.length);
      names[PINS.indexOf(pins[index]!)] = await dialect.readName(pins[index]!);
      proven = index;
    }
    await link.confirm();
  };
  if (pins.length > 0) await whileAdvancing(link, () => pins.length - proven, readRest);
  return names;
}

/** Reads all settings and the names of `pins`. Other names come from `known`. It gives up when the board is being closed. */
export async function readRam(
  dialect: Dialect,
  known?: Registers,
  report?: ReportProgress,
  pins: readonly Pin[] = PINS,
): Promise<Registers> {
  const { link } = dialect;
  const names = await readNames(dialect, pins, known?.names ?? [], report);
  let attempts = 0;
  const settings = await link.retrying(async () => {
    if (attempts++ > 0) dialect.repeatedReads++;
    const found = await readSettings(dialect, known, () => link.giveWay());
    return { ...found, status: await withoutTimeLeft(dialect, found, known) };
  });
  return { ...settings, names };
}

const listOf = (channels: string[]): string => channels.join(', ') || '–';

function interrupted(error: unknown, all: Set<string>, started: Set<string>, left: Step[]): Failure {
  const unfinished = new Set(left.flatMap(({ channels }) => channels));
  const where = (test: (channel: string) => boolean): string => listOf([...all].sort().filter(test));
  return new Failure('pwm.interrupted', {
    cause: reasonOf(error),
    written: where((channel) => !unfinished.has(channel)),
    partly: where((channel) => unfinished.has(channel) && started.has(channel)),
    missing: where((channel) => unfinished.has(channel) && !started.has(channel)),
  });
}

/**
 * Writes what differs and reads it back. After a link fault, or if `known` is in doubt, it looks again and
 * writes what differs then. The names take long to read, so they wait until the pins are right.
 */
export async function writeRam(
  dialect: Dialect,
  target: Pwmio18Profile,
  known: Registers,
  { report, isInDoubt = false }: { report?: ReportProgress; isInDoubt?: boolean },
): Promise<Registers> {
  const { link } = dialect;
  const all = new Set<string>();
  const started = new Set<string>();
  const names = PINS.map((pin, index) => target.channels[pin]?.name ?? known.names[index]!);
  const status = PINS.map((pin, index) =>
    target.channels[pin] ? statusByteOf(target.channels[pin]) : known.status[index]!,
  );
  let left = planWrites(known, target);
  let now = known;
  let attempts = isInDoubt ? 1 : 0;

  const look = async (): Promise<void> => {
    const settings = await readSettings(dialect, now);
    now = { ...now, ...settings, status: await withoutTimeLeft(dialect, settings, { ...settings, status }) };
  };
  const writePins = async (): Promise<void> => {
    if (attempts++ > 0) await look();
    for (let round = 0; round < MAX_ROUNDS; round++) {
      left = planWrites(now, target);
      const total = left.length;
      if (total === 0) return;
      for (const channel of left.flatMap(({ channels }) => channels)) all.add(channel);
      for (let step = left[0]; step; step = left[0]) {
        report?.((0.8 * (total - left.length)) / total);
        for (const channel of step.channels) started.add(channel);
        await dialect.ask(step.exchange, true);
        left.shift();
        // A look does not read the names, so those that are done are noted here.
        if (step.renames)
          now = {
            ...now,
            names: now.names.with(PINS.indexOf(step.renames), target.channels[step.renames]!.name),
          };
      }
      await look();
    }
  };

  try {
    await whileAdvancing(link, () => left.length, writePins);
    const suspects = PINS.filter((_, index) => attempts > 1 || names[index] !== known.names[index]);
    if (suspects.length === 0) return now;
    const readBack = (): Promise<Registers> =>
      readRam(dialect, now, (fraction) => report?.(0.8 + 0.2 * fraction), suspects);
    now = await readBack();
    left = planWrites(now, target);
    if (left.length === 0) return now;
    await whileAdvancing(link, () => left.length, writePins);
    return await readBack();
  } catch (error) {
    throw all.size > 0 ? interrupted(error, all, started, left) : error;
  }
}

export function requireMatch(target: Pwmio18Profile, registers: Registers): void {
  const wrong = mismatches(target, profileOf(registers, target));
  if (wrong.length > 0) throw new Failure('pwm.applyMismatch', { channels: listOf(wrong) });
}
