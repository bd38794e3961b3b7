import { message, type Message } from '../../shared/message';
import { durationText, hasRule, levelFor } from '../../shared/outputs';
import type { Level } from '../../shared/pins';
import type { Facts } from './facts';
import { overrideLeftMs } from './memory';
import { wishOfReadings, wishOfTimer } from './rules';

export interface Decision {
  /** Without a level, the pin is left as the board has it. */
  level?: Level;
  reason: Message;
}

interface Verdict {
  isOn: boolean;
  reason: Message;
}

/** Keeps the output as it is until its minimum on or off time has passed. */
function afterMinimumTime({ setup, memory, now }: Facts, wish: Verdict): Verdict {
  const { isOn, since } = memory;
  const leftMs = since + 1000 * (isOn ? setup.minOnSeconds : setup.minOffSeconds) - now;
  if (wish.isOn === isOn || leftMs <= 0) return wish;
  return {
    isOn,
    reason: message(isOn ? 'reason.running' : 'reason.resting', { time: durationText(leftMs) }),
  };
}

function withoutReading(facts: Facts, channel: string): Verdict {
  const reason = message('reason.missing', { channel });
  const { whenMissing } = facts.setup;
  // Switching on waits for the minimum off time. Switching off cannot wait: without a reading, nothing
  // tells what the output is doing meanwhile.
  if (whenMissing === 'on') return afterMinimumTime(facts, { isOn: true, reason });
  return { isOn: whenMissing === 'hold' && facts.wasInformed && facts.memory.isOn, reason };
}

function byRule(facts: Facts): Verdict {
  const { window, memory } = facts;
  const wish = wishOfReadings(facts);
  if (!wish) return afterMinimumTime(facts, wishOfTimer(window!));
  const verdict = !('lacks' in wish)
    ? afterMinimumTime(facts, wish)
    : wish.state === 'missing'
      ? withoutReading(facts, wish.lacks)
      : { isOn: memory.isOn, reason: message('reason.noReadingYet', { channel: wish.lacks }) };
  if (window?.isOpen === false)
    return verdict.isOn ? afterMinimumTime(facts, wishOfTimer(window)) : wishOfTimer(window);
  if (!verdict.isOn || !window?.until) return verdict;
  return { isOn: true, reason: message('reason.inWindow', { reason: verdict.reason, time: window.until }) };
}

/** "Off" acts at once. "On" waits for the rest, which a compressor needs whoever asks. */
function byOverride(facts: Facts, leftMs: number): Verdict {
  const { isOn } = facts.memory.override!;
  const wish = { isOn, reason: message('reason.override', { time: durationText(leftMs) }) };
  return isOn && hasRule(facts.setup) ? afterMinimumTime(facts, wish) : wish;
}

/**
 * The level that an output should have now, and why. The order is: parking, waiting for the user's answer,
 * too long on, an override, a missing reading, minimum times, the rule, the level last set by hand.
 */
export function decide(facts: Facts): Decision {
  const { setup, memory, parkAt, now } = facts;
  const asDecision = ({ isOn, reason }: Verdict): Decision => ({
    // Of a pin that has lost its job as an output, only the memory knows which level is off.
    level: levelFor(isOn, memory.activeLow),
    reason,
  });
  if (parkAt !== undefined) return { level: parkAt, reason: message('reason.parked') };
  if (setup.isBlocked) return { reason: message('reason.blocked') };
  if (facts.isWaiting) return asDecision({ isOn: false, reason: message('reason.waiting') });
  if (memory.isTripped) return asDecision({ isOn: false, reason: message('reason.overtime') });
  const leftMs = overrideLeftMs(memory, now);
  if (leftMs > 0) return asDecision(byOverride(facts, leftMs));
  if (hasRule(setup)) return asDecision(byRule(facts));
  if (memory.kept) return { level: memory.kept.level, reason: message(`reason.${memory.kept.why}`) };
  const level = setup.startLevel;
  return { level, reason: message(level === undefined ? 'reason.asFound' : 'reason.startLevel') };
}
