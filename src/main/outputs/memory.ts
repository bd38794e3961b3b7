import * as z from 'zod';
import { levelSchema } from '../../shared/firmware/profile-base';
import { hasRule, isOnAt, levelFor, type OutputSetup } from '../../shared/outputs';
import type { Level } from '../../shared/pins';
import { wallNow, type Clock } from '../clock';

const storedOutput = z.object({
  isOn: z.boolean(),
  /** When it last switched, in ms since 1970. */
  since: z.number().optional(),
  /** The level of an output without a rule, and how it came by it. */
  kept: z
    .object({ level: levelSchema, why: z.enum(['byHand', 'asFound', 'lostRule', 'leftOff', 'timedOut']) })
    .optional(),
  /** It was on for too long, and that is not acknowledged yet. */
  isTripped: z.boolean().optional(),
  override: z.object({ isOn: z.boolean(), since: z.number(), seconds: z.number() }).optional(),
  /** How it was set up, so that an edit shows even if it was made while the board was not connected. */
  hasRule: z.boolean(),
  activeLow: z.boolean(),
  startLevel: levelSchema.optional(),
});
export const storedOutputsSchema = z.record(z.string(), storedOutput);
export type StoredOutputs = z.infer<typeof storedOutputsSchema>;

/** What is remembered of one output. Here times are monotonic, so that setting the clock cuts none short. */
export type OutputMemory = z.infer<typeof storedOutput> & { since: number };
export type Kept = NonNullable<OutputMemory['kept']>;
export type Memories = Map<string, OutputMemory>;

/** The memory of an output that is first seen at `level`. It has no minimum time to wait for. */
export function firstMemory(setup: OutputSetup, level?: Level): OutputMemory {
  const { activeLow, startLevel } = setup;
  return { isOn: isOnAt(level, activeLow), since: -Infinity, hasRule: hasRule(setup), activeLow, startLevel };
}

/** Whether the app keeps this pin at a level. Of any other pin, only the time of the last switching matters. */
export const isInUse = ({ hasRule, kept, startLevel }: OutputMemory): boolean =>
  hasRule || kept !== undefined || startLevel !== undefined;

export const switched = (memory: OutputMemory, isOn: boolean, now: number): OutputMemory =>
  memory.isOn === isOn ? memory : { ...memory, isOn, since: now };

export const overrideLeftMs = ({ override }: OutputMemory, now: number): number =>
  override ? override.since + 1000 * override.seconds - now : 0;

/** Whether `setup` gives the output another job than the one that is remembered. */
export const hasNewJob = (memory: OutputMemory, setup: OutputSetup): boolean =>
  hasRule(setup) ? !memory.hasRule : memory.hasRule || memory.startLevel !== setup.startLevel;

/** Whether the app has switched it off, and only a command may switch it on again. */
export const isKeptOff = ({ kept }: OutputMemory): boolean =>
  kept?.why === 'lostRule' || kept?.why === 'timedOut';

/** `isDeclared`: the profile says that the pin is an output. Otherwise only the old setup knows which level is off. */
export function afterEdit(memory: OutputMemory, setup: OutputSetup, isDeclared: boolean): OutputMemory {
  const { startLevel } = setup;
  const activeLow = isDeclared || !isInUse(memory) ? setup.activeLow : memory.activeLow;
  const edited = { ...memory, hasRule: hasRule(setup), activeLow, startLevel };
  // With `activeLow` reversed, the level that was off means on. It stays, but no later connection may
  // bring it back as "off".
  if (activeLow !== memory.activeLow && isKeptOff(memory)) edited.kept = { ...memory.kept!, why: 'asFound' };
  if (!isDeclared && memory.override?.isOn) edited.override = undefined;
  if (!hasNewJob(memory, setup)) return edited;
  const losesRule = memory.hasRule && memory.startLevel === startLevel;
  return { ...edited, kept: losesRule ? { level: levelFor(false, activeLow), why: 'lostRule' } : undefined };
}

type StoredOutput = StoredOutputs[string];

function withTimes(
  { since = -Infinity, override, ...rest }: StoredOutput,
  convert: (time: number) => number,
): StoredOutput {
  return {
    ...rest,
    ...(since !== -Infinity && { since: convert(since) }),
    ...(override && { override: { ...override, since: convert(override.since) } }),
  };
}

const allWithTimes = (
  outputs: Iterable<[string, StoredOutput]>,
  convert: (time: number) => number,
): StoredOutputs =>
  Object.fromEntries([...outputs].map(([pin, output]) => [pin, withTimes(output, convert)]));

export const toStored = (memories: Memories, clock: Clock): StoredOutputs =>
  allWithTimes(memories, (time) => Math.round(clock.wall(time)));

/** The same moments, after the system clock has jumped by `jumpMs`. */
export const afterJump = (stored: StoredOutputs, jumpMs: number): StoredOutputs =>
  allWithTimes(Object.entries(stored), (time) => Math.round(time + jumpMs));

export function fromStored(stored: StoredOutputs, clock: Clock): Memories {
  // A time in the future means that the clock was set back. A minimum time or an override then starts anew.
  const monotonic = (time: number): number => clock.now() - Math.max(0, wallNow(clock) - time);
  return new Map(
    Object.entries(stored).map(([pin, output]) => [
      pin,
      { since: -Infinity, ...withTimes(output, monotonic) },
    ]),
  );
}
