import * as codec from '../../../shared/firmware/pwmio18/codec';
import type { Pwmio18Profile } from '../../../shared/firmware/pwmio18/profile';
import { mismatches, profileOf, type Registers } from '../../../shared/firmware/pwmio18/registers';
import { Failure, reasonOf } from '../../../shared/message';
import { PINS } from '../../../shared/pins';
import type { Link } from '../../link/link';
import { planWrites, type Step } from './write-plan';

export type ReportProgress = (fraction: number) => void;

export function readRam(link: Link, report?: ReportProgress): Promise<Registers> {
  return link.retrying(async () => {
    const names: string[] = [];
    for (const pin of PINS) {
      report?.(names.length / PINS.length);
      names.push(await link.exchange(codec.readName(pin)));
    }
    // Each reply is vouched for by the echo in the next; the last one by a quiet line.
    return {
      names,
      modes: await link.exchange(codec.readModes()),
      sources: await link.exchange(codec.readSources()),
      reference: await link.exchange(codec.readReference()),
      status: await link.confirmed(codec.readStatus()),
    };
  });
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

/** Writes what differs and reads it back. After a link fault it looks again, and writes what differs then. */
export async function writeRam(
  link: Link,
  target: Pwmio18Profile,
  known?: Registers,
  report?: ReportProgress,
): Promise<Registers> {
  const [all, started] = [new Set<string>(), new Set<string>()];
  let left: Step[] = [];
  let current = known;
  try {
    return await link.retrying(async () => {
      const before = current ?? (await readRam(link));
      current = undefined;
      left = planWrites(before, target);
      const total = left.length;
      if (total === 0) return before;
      for (const channel of left.flatMap(({ channels }) => channels)) all.add(channel);
      for (let step = left[0]; step; step = left[0]) {
        report?.((0.7 * (total - left.length)) / total);
        for (const channel of step.channels) started.add(channel);
        await link.exchange(step.exchange, true);
        left.shift();
      }
      return readRam(link, (fraction) => report?.(0.7 + 0.3 * fraction));
    });
  } catch (error) {
    throw all.size > 0 ? interrupted(error, all, started, left) : error;
  }
}

export function requireMatch(target: Pwmio18Profile, registers: Registers): void {
  const wrong = mismatches(target, profileOf(registers, target));
  if (wrong.length > 0) throw new Failure('pwm.applyMismatch', { channels: listOf(wrong) });
}
