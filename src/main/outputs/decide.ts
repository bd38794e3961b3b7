import type { Side } from '../../shared/alarms';
import { message, type Message } from '../../shared/message';
import { durationText, hasRule, levelFor, type OutputSetup } from '../../shared/outputs';
import type { Level } from '../../shared/pins';
import type { ConditionState } from '../alarms/channel-watch';
import type { OutputMemory } from './memory';

/** One alarm that an output follows, as it stands now. */
export interface Cause {
  channel: string;
  side: Side;
  state: ConditionState;
}

/** All that an output's level depends on. Times are monotonic. */
export interface Facts {
  setup: OutputSetup;
  memory: OutputMemory;
  causes: Cause[];
  now: number;
  /** The output's level for disconnecting, once the board is being closed. */
  parkAt?: Level;
  isWaiting: boolean;
  /** Whether its rule has had readings to go by since the board came back. */
  wasInformed: boolean;
}

export interface Decision {
  /** Without a level, the pin is left as the board has it. */
  level?: Level;
  reason: Message;
}

type Verdict = [isOn: boolean, reason: Message];

/** Keeps the output as it is until its minimum on or off time has passed. */
function afterMinimumTime({ setup, memory, now }: Facts, wish: Verdict): Verdict {
  const leftMs = memory.since + 1000 * (memory.isOn ? setup.minOnSeconds : setup.minOffSeconds) - now;
  if (wish[0] === memory.isOn || leftMs <= 0) return wish;
  const time = durationText(leftMs);
  return [memory.isOn, message(memory.isOn ? 'reason.running' : 'reason.resting', { time })];
}

function withoutReading(facts: Facts, { channel }: Cause): Verdict {
  const reason = message('reason.missing', { channel });
  const { whenMissing } = facts.setup;
  // Switching on waits for the minimum off time. Switching off cannot wait: without a reading, nothing
  // tells what the output is doing meanwhile.
  if (whenMissing === 'on') return afterMinimumTime(facts, [true, reason]);
  return [whenMissing === 'hold' && facts.wasInformed && facts.memory.isOn, reason];
}

const inWords = (key: 'reason.holds' | 'reason.holdsNot', { channel, side }: Cause): Message =>
  message(key, { channel, side: message(`limit.${side}`) });

function byRule(facts: Facts): Verdict {
  const { causes, memory } = facts;
  const first = (state: ConditionState): Cause | undefined => causes.find((cause) => cause.state === state);
  const holding = first(true);
  if (holding) return afterMinimumTime(facts, [true, inWords('reason.holds', holding)]);
  const missing = first('missing');
  if (missing) return withoutReading(facts, missing);
  const unread = first('unknown');
  if (unread) return [memory.isOn, message('reason.noReadingYet', { channel: unread.channel })];
  const reason = causes.length > 1 ? message('reason.noneHolds') : inWords('reason.holdsNot', causes[0]!);
  return afterMinimumTime(facts, [false, reason]);
}

/**
 * The level that an output should have now, and why. The order is: parking, waiting for the
 * user's answer, a missing reading, minimum times, the rule, the level last set by hand.
 */
export function decide(facts: Facts): Decision {
  const { setup, memory, parkAt } = facts;
  if (parkAt !== undefined) return { level: parkAt, reason: message('reason.parked') };
  if (setup.isBlocked) return { reason: message('reason.blocked') };
  if (facts.isWaiting) return { level: levelFor(false, setup.activeLow), reason: message('reason.waiting') };
  if (hasRule(setup)) {
    const [isOn, reason] = byRule(facts);
    return { level: levelFor(isOn, setup.activeLow), reason };
  }
  if (memory.kept) return { level: memory.kept.level, reason: message(`reason.${memory.kept.why}`) };
  const level = setup.startLevel;
  return { level, reason: message(level === undefined ? 'reason.asFound' : 'reason.startLevel') };
}
