import { ENDINGS, REACTION_MS, isOn } from '../known';

/** The studio times a switching by its request or its reply, and the log by the moment between them. */
const TOLERANCE_MS = 100;

function judgeOf(known, pin, fail) {
  /** The time on or off that is running, with the lowest least time that a profile has had for it. */
  let period;
  let hasClockJumped = false;
  let missedAt = -Infinity;
  const setup = () => known.plan.pins[pin];

  function stop(isKill) {
    // Across a restart, the saved times and the wall clock are all there is.
    if (known.wouldForget(isKill) || hasClockJumped) period = undefined;
  }

  function mayBeCut({ isOn: wasOn, since }) {
    const parks = known.isPending(ENDINGS) && known.setupsOf(pin).some(({ park }) => park !== undefined);
    if (!wasOn) return parks;
    const wasInterrupted = known.resetAt > since - REACTION_MS || !(known.openedAt < since);
    const isOutranked = known.mayBeOverridden(pin) || known.setupsOf(pin).some(({ maxOn }) => maxOn > 0);
    return parks || isOutranked || wasInterrupted || known.now - missedAt < REACTION_MS;
  }

  return {
    killed: () => stop(true),
    exited: () => stop(false),
    started: () => (hasClockJumped = false),
    jump() {
      hasClockJumped = true;
      if (!known.isRunning) period = undefined;
    },
    reset() {
      // The studio cannot know of it.
      if (known.wiring.hidesResets) period = { isOn: false, since: known.now, least: 0, isUnseen: true };
    },
    pin({ pin: switched, level, by }) {
      const isOnNow = isOn(level, setup());
      if (switched !== pin || isOnNow === isOn(known.levels[pin], setup())) return;
      if (period?.isUnseen && by === 'reset') return;
      if (by === 'studio' && period && period.isOn !== isOnNow && !mayBeCut(period)) {
        const lastedMs = Math.round(known.now - period.since);
        if (lastedMs < 1000 * period.least - TOLERANCE_MS)
          fail(`${pin} was ${period.isOn ? 'on' : 'off'} for ${lastedMs} ms of at least ${period.least} s`);
      }
      // A relay that a reset switches on was started by nobody, so that run counts for nothing.
      // Nor does a start that a reset cuts off before its reply: the studio takes it for a lost request.
      const wasStarted = period?.isOn && (by === 'studio' || known.now - period.since > TOLERANCE_MS);
      const counts = isOnNow ? by === 'studio' && !period?.isUnseen : wasStarted;
      const { activeLow, minOn, minOff, sensor, by: rule } = setup();
      period = counts && {
        isOn: isOnNow,
        since: known.now,
        least: isOnNow ? (known.isPending(ENDINGS) ? 0 : minOn) : minOff,
        activeLow,
        sensor,
        rule,
      };
    },
    look() {
      for (const { role, activeLow, minOn, minOff, sensor, by, whenMissing } of known.setupsOf(pin)) {
        // "hold" has nothing to hold under a rule that has never had a reading.
        const hasNothingToHold = sensor !== period?.sensor || by !== period?.rule || known.overrides[pin];
        const stops = whenMissing === 'off' || (whenMissing === 'hold' && hasNothingToHold);
        if (stops && known.readings[sensor] === 'dead') missedAt = known.now;
        // A new rule goes by the latest reading, which may be out of date.
        else if (stops) missedAt = Math.max(missedAt, known.leftAt[`${sensor} dead`] ?? -Infinity);
        if (!period || period.isUnseen) continue;
        if (role !== 'follow' || activeLow !== period.activeLow || known.isForgetful || known.isResetMistaken)
          period = undefined;
        else period.least = Math.min(period.least, period.isOn ? minOn : minOff);
      }
    },
  };
}

/** A following output keeps its least times, also across restarts and kills. */
export const leastTimes = (known, fail) => known.wiring.outputs.map((pin) => judgeOf(known, pin, fail));
