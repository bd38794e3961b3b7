import { BEGINNINGS, ENDINGS, REACTION_MS, isOn } from '../known';
import { Wishes } from './wishes';

/** A reading is acted on this much later at most: a poll, the time until it counts as missing, and the write. */
const LAG_MS = 1500;
const ANYTHING = { mayRise: true, mayStay: true };

function judgeOf(known, pin, fail) {
  const wishes = new Wishes(known, pin);
  const last = { mayRise: -Infinity, mayStay: 0, mayBeOff: 0 };
  /** The latest moment from which a least time may be counted. */
  let countedFrom = 0;
  /** The setup of an output that an edit has taken away, for as long as the studio answers for the pin. */
  let retired;
  /** A pin that has had an active-low relay is switched off by a HIGH, whatever job it has now. */
  let hasBeenActiveLow = false;
  /** A PWMIO18's output is left as the board has it, until the studio has moved it other than to park it. */
  let wasMoved = false;
  const setupNow = () => (wishes.setup.role === 'none' && retired) || wishes.setup;

  /** A write that a booting board has swallowed is sent again. */
  const lagMs = () => LAG_MS + (wishes.isNearReset ? known.wiring.deafMs : 0);

  function ofFollower(setup) {
    const reading = setup.by === 'timer' ? 'calls' : known.readings[setup.sensor];
    const wanted = reading === 'dead' ? setup.whenMissing : reading === 'calls' ? 'on' : 'off';
    const elapsed = (known.now - Math.max(countedFrom, known.switchedAt[pin], known.disturbedAt)) / 1000;
    if (!known.isInWindow(setup)) return { mayStay: elapsed < setup.minOn };
    if (wanted === 'on') {
      const must = isOn(known.levels[pin], setup) || elapsed > setup.minOff;
      return { mayRise: true, mayStay: true, must };
    }
    // A board that a reset has made deaf gives no reading either.
    if (setup.whenMissing === 'on' && wishes.isNearReset) return ANYTHING;
    if (wanted === 'hold') return { mayStay: known.readingSince[setup.sensor] > known.openedAt };
    return { mayStay: reading !== 'dead' && elapsed < setup.minOn };
  }

  function causeUnder(setup) {
    const on = Number(!setup.activeLow);
    const isAsked = known.isPending(BEGINNINGS);
    if (setup.park === on && known.isPending(ENDINGS) && known.doubt !== 'yes') return ANYTHING;
    // A `set` may just have made it an output.
    if (setup.role === 'none' && known.mayBeOverridden(pin) && known.wiring.hasStartLevels) return ANYTHING;
    // A pin without a job can be set by hand too, and is otherwise left as it is found.
    if (setup.role === 'none')
      return { mayRise: !retired && (wishes.byHand.has(1) || hasBeenActiveLow), mayStay: !retired };
    // An output without a rule that was left off no longer waits, and so can be overridden.
    const isLeftOff =
      setup.role === 'hand' &&
      known.mayBeOverridden(pin) &&
      (known.firmware === 'PWMIO18' || !known.toldWaiting.includes(pin));
    if (wishes.waits === 'yes' && !isAsked && !isLeftOff) return {};
    if (known.mayBeOverridden(pin)) return ANYTHING;
    const mayBeSet = wishes.byHand.has(on) || (isAsked && setup.start === on);
    const cause =
      setup.role === 'follow'
        ? ofFollower(setup)
        : { mayRise: mayBeSet, mayStay: mayBeSet, must: !wishes.byHand.has(1 - on) };
    return wishes.waits === 'no' && !known.overtimeOf(pin) ? cause : { ...cause, must: false };
  }

  /** A rule that is new or has just been restored goes by the latest reading, which may be out of date. */
  function wasJustCalledFor({ role, sensor, whenMissing }) {
    const states = whenMissing === 'on' ? ['calls', 'dead'] : ['calls'];
    const from = Math.max(known.openedAt, known.now - lagMs());
    return (
      role === 'follow' &&
      wishes.waits !== 'yes' &&
      states.some((state) => known.leftAt[`${sensor} ${state}`] > from)
    );
  }

  /** A reset leaves some boards' pins LOW, which is on for an active-low relay. */
  function isLeftAsReset() {
    if (known.firmware === 'PWMIO18' && wishes.setup.role === 'hand' && !wasMoved) return true;
    if (known.wiring.hasStartLevels || !setupNow().activeLow) return false;
    // A HIGH could switch something on if this is another board.
    return known.doubt !== 'no' && wishes.waits !== 'no' && !known.isAnswered;
  }

  function note() {
    const setups = known.setupsOf(pin);
    const isTurning = setups.some(
      ({ role, activeLow }) => role !== 'none' && activeLow !== setupNow().activeLow,
    );
    const found = isTurning || known.isForgetful ? [ANYTHING] : setups.map(causeUnder);
    if (isLeftAsReset()) last.mayStay = known.now;
    if (found.some(({ mayRise }) => mayRise)) last.mayRise = known.now;
    if (found.some(({ mayStay }) => mayStay)) last.mayStay = known.now;
    if (!found.every(({ must }) => must)) last.mayBeOff = known.now;
  }

  const forward = (kind) => (fact) => wishes[kind](fact);
  return {
    ...Object.fromEntries(['message', 'killed', 'exited', 'damaged'].map((kind) => [kind, forward(kind)])),
    answered(fact) {
      // An output that a reset had left on counts as started once it is restored.
      if (fact.command.restore) countedFrom = known.now;
      wishes.answered(fact);
    },
    asked(fact) {
      const setup = fact.command.plan?.pins[pin];
      if (fact.command.pin === pin || (setup && setup.role !== 'none')) retired = undefined;
      hasBeenActiveLow ||= setup?.activeLow ?? false;
      wishes.asked(fact);
    },
    opened() {
      wishes.opened();
      retired = undefined;
      last.mayRise = -Infinity;
    },
    reset() {
      wishes.reset();
      retired = undefined;
      // Each request to such a board carries all levels, so the next one brings them back.
      if (known.wiring.hidesResets && isOn(known.levels[pin], setupNow())) last.mayRise = known.now;
    },
    view(fact) {
      const setup = fact.plan?.pins[pin];
      if (setup && JSON.stringify(setup) !== JSON.stringify(wishes.setup)) countedFrom = known.now;
      // The role "auto" keeps a switch, so what was set by hand may stay.
      const losesJob =
        setup?.role === 'none' &&
        wishes.setup.role !== 'none' &&
        !(setup.isAuto && wishes.setup.role === 'hand');
      if (losesJob && known.isLive && !wishes.isNearReset && wishes.setSince(known.now).length === 0)
        retired = wishes.setup;
      hasBeenActiveLow ||= setup?.activeLow ?? false;
      if (known.isForgetful) wasMoved = false;
      wishes.view(fact);
    },
    pin(fact) {
      if (fact.pin !== pin || fact.by !== 'studio') return;
      wasMoved ||= !known.isPending(ENDINGS);
      // After a disturbance, the time on may be counted from before it.
      const countedMs =
        known.switchedAt[pin] < known.disturbedAt + REACTION_MS
          ? Infinity
          : known.now - known.switchedAt[pin];
      if (known.setupsOf(pin).some(({ maxOn }) => maxOn > 0 && countedMs > 1000 * maxOn - 300))
        last.mayBeOff = known.now;
      if (!isOn(fact.level, setupNow())) return;
      last.mayStay = known.now;
      if (known.now - last.mayRise > lagMs() && !known.setupsOf(pin).some(wasJustCalledFor))
        fail(`${pin} was switched on without a cause`);
    },
    look() {
      wishes.look();
      note();
      if (!known.isSettled) return;
      const isPinOn = isOn(known.levels[pin], setupNow());
      if (isPinOn && known.now - last.mayStay > REACTION_MS) fail(`${pin} stays on without a cause`);
      if (!isPinOn && known.now - last.mayBeOff > REACTION_MS) fail(`${pin} stays off against its cause`);
    },
  };
}

/** A pin is on only while it has a cause, and follows its cause within two seconds. */
export const causes = (known, fail) => known.wiring.outputs.map((pin) => judgeOf(known, pin, fail));
