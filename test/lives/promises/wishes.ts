import { BEGINNINGS, REACTION_MS } from '../known';
import { offLevel } from '../wiring';

/** After this long without a change, what a window shows is up to date. */
const TELLING_MS = 600;

const hasOtherJob = (a, b) => ['role', 'sensor', 'activeLow'].some((key) => a[key] !== b[key]);

/** What the user wants of one pin: whether it waits for an answer, and the levels that may count as set by hand. */
export class Wishes {
  waits = 'no';
  byHand = new Set([0]);
  sets = [];

  constructor(known, pin) {
    this.known = known;
    this.pin = pin;
  }

  get setup() {
    return this.known.plan.pins[this.pin];
  }

  /** A reset takes a poll to be noticed, so a command near it may count as before or after. */
  get isNearReset() {
    return this.known.now - this.known.resetAt < REACTION_MS;
  }

  opened() {
    this.waitedBefore = this.waits;
    this.comeBack(this.known.plan);
  }

  reset() {
    const { known, pin } = this;
    if (
      !known.isLive ||
      (known.plan.onReconnect === 'restore' && known.doubt === 'no' && known.pending.size === 0)
    )
      return;
    // Only a pin that falls gives a reset away, and only if nothing else is written in that moment.
    const isSteady =
      known.isSettled && known.pending.size === 0 && known.now - known.switchedAt[pin] > REACTION_MS;
    const shows =
      !known.wiring.hidesResets && known.levels[pin] === 1 && isSteady && this.setup.role === 'hand';
    if (shows && known.plan.onReconnect !== 'restore') this.waits = 'yes';
    else if (this.waits === 'no') this.waits = 'maybe';
    this.mayBeDeclined(known.plan);
  }

  message({ message }) {
    if (!this.known.showsOldReset(message)) return;
    if (this.waits === 'no') this.waits = 'maybe';
    this.mayBeDeclined(this.known.plan);
  }

  asked({ command }) {
    const { known, pin } = this;
    const setup = command.plan?.pins[pin];
    if (command.pin === pin) {
      this.sets = [
        ...this.sets.filter((set) => known.pending.has(set) || known.now - set.endedAt < 3000),
        command,
      ];
      this.byHand.add(command.level);
    }
    // An edit that is under way may change the start level, which this one then changes back.
    if (setup && (this.isStartedAfresh(setup) || this.beingApplied().length > 0))
      this.byHand.add(setup.start);
    const mayRelease = command.pin === pin || command.restore || (setup && this.isStartedAfresh(setup));
    if (mayRelease && this.waits === 'yes') this.waits = 'maybe';
    if (command.restore === false) this.byHand.add(offLevel(this.setup));
    if (this.isNearReset && (command.plan || this.waits === 'yes')) this.waits = 'maybe';
  }

  answered({ command, ok }) {
    const { known, pin } = this;
    command.endedAt = known.now;
    if (!ok) return;
    const isClear = known.isLive && known.now - known.resetAt > known.now - command.askedAt + REACTION_MS;
    if (command.pin === pin && isClear)
      this.byHand = new Set([command.level, ...this.setSince(known.now), ...this.beingApplied()]);
    if ((command.pin === pin || command.restore) && isClear) this.waits = 'no';
    if (!BEGINNINGS.includes(command.method)) return;
    const { hasStartLevels } = known.wiring;
    const doubt = command.plan ? 'no' : known.doubt;
    this.waits = isClear && (known.firmware !== 'PWMIO18' || doubt === 'yes') ? doubt : 'maybe';
    // A board without start levels is taken as it is found.
    const found = hasStartLevels ? [] : [known.levels[pin], offLevel(this.setup)];
    const isAfresh = isClear && doubt === 'no' && known.firmware !== 'PWMIO18';
    const earlier = isAfresh && !known.overrides[pin] ? [] : this.byHand;
    this.byHand = new Set([this.setup.start, ...found, ...earlier, ...this.setSince(command.askedAt)]);
  }

  view({ state, plan, alarms }) {
    const { known, pin } = this;
    if (alarms?.some(({ channel, side, until }) => channel === pin && side === 'overtime' && !until))
      this.byHand.add(offLevel(this.setup));
    if (state === 'live') this.comeBack(plan ?? known.plan, false);
    const setup = plan?.pins[pin];
    if (!setup) return;
    if (setup.isAuto && this.setup.role === 'hand' && !known.isForgetful) return;
    if (known.isForgetful) this.byHand = new Set([0, 1]);
    else if (setup.role !== 'none' && setup.activeLow !== this.setup.activeLow) this.byHand = new Set([0, 1]);
    else if (
      setup.role !== this.setup.role ||
      (known.wiring.hasStartLevels && setup.start !== this.setup.start)
    ) {
      const start = known.wiring.hasStartLevels ? [setup.start] : [offLevel(setup)];
      if (!known.wiring.hasStartLevels && this.setup.role === 'none')
        start.push(known.levels[pin], ...(this.setup.isAuto ? this.byHand : []));
      // The edit may have found the pin as it was just before the cable was pulled.
      if (this.setup.role === 'none' && !known.isLive && known.switchedAt[pin] === known.now)
        start.push(0, 1);
      this.byHand = new Set([...start, ...this.beingApplied(), ...this.setSince(known.now - 200)]);
    }
    // An edit that is still under way may give the pin its job back.
    if (setup.role === 'none') for (const { start } of known.setupsOf(pin).slice(1)) this.byHand.add(start);
  }

  killed() {
    if (this.known.wouldForget(true)) this.byHand = new Set([0, 1]);
  }

  damaged({ loses }) {
    if (loses) this.byHand = new Set([0, 1]);
  }

  exited() {
    if (this.known.wouldForget(false)) this.byHand = new Set([0, 1]);
  }

  /** Where the facts leave it open, the studio is held to what it says. */
  look() {
    const { known, pin } = this;
    if (this.waits !== 'maybe' || !known.isSettled || known.pending.size > 0) return;
    if (known.now - known.changedAt < TELLING_MS) return;
    if (this.setup.role !== 'follow') return;
    if (!known.toldWaiting.includes(pin)) this.waits = 'no';
    // On a PWMIO18, what waits may be no more than the channel's name.
    else if (known.firmware !== 'PWMIO18') this.waits = 'yes';
  }

  comeBack(plan, isBlind = this.known.isForgetful) {
    const { doubt } = this.known;
    if (isBlind) this.waits = 'maybe';
    else if (plan.onReconnect !== 'restore' || doubt === 'yes') this.waits = 'yes';
    else
      this.waits = doubt === 'no' && this.waitedBefore === 'no' && !this.known.isForgetful ? 'no' : 'maybe';
    // A shell's command waits for the first connection, and may then set the pin or give it a new job.
    const isAskedFor = [...this.known.pending].some((command) => command.plan || command.pin === this.pin);
    if (this.waits === 'yes' && isAskedFor) this.waits = 'maybe';
    this.mayBeDeclined(plan);
  }

  mayBeDeclined({ onReconnect, pins }) {
    if (onReconnect === 'off') this.byHand.add(offLevel(pins[this.pin]));
  }

  /** On a PWMIO18 the level is a part of the profile, so every Apply writes it. */
  isStartedAfresh(setup) {
    return (
      this.known.firmware === 'PWMIO18' || hasOtherJob(setup, this.setup) || setup.start !== this.setup.start
    );
  }

  beingApplied() {
    const setups = this.known.setupsOf(this.pin).slice(1);
    return setups.filter((setup) => this.isStartedAfresh(setup)).map(({ start }) => start);
  }

  setSince(time) {
    return this.sets
      .filter((set) => this.known.pending.has(set) || set.endedAt >= time)
      .map(({ level }) => level);
  }
}
