import { isOpen } from './local-time';
import { UNUSED, WIRINGS } from './wiring';

/** The studio has this long to bring a pin to its level. */
export const REACTION_MS = 2000;
/** What is older than this has been saved, if the disk works. */
const SAVING_MS = 1100;

export const ENDINGS = ['disconnect', 'remove', 'quit'];
export const BEGINNINGS = ['connect', 'reconnect'];

/** What anyone knows who has followed the facts. Where they leave a thing open, it is 'maybe'. */
export class Known {
  now = 0;
  isRunning = false;
  /** As the studio has told it, or 'unlisted'. */
  state = 'unlisted';
  toldWaiting = [];
  alarms = [];
  /** The commands that are under way. */
  pending = new Set();
  levels = {};
  switchedAt = {};
  readings = {};
  readingSince = {};
  /** When each sensor last left each state, by "C0 dead". */
  leftAt = {};
  /** The last opening of the port, if that connection still stands. */
  openedAt;
  /** When the last reset was over for the studio, which may have had to wait for a reply in vain. */
  resetAt = -Infinity;
  /** The last time that the board was not live, was reset, or was being closed. */
  disturbedAt = 0;
  /** Whether the board may be another one. */
  doubt = 'no';
  hasMoved = false;
  /** An INCR3 whose counters were near 0 gives no sign of a reset, and the studio has reported a short circuit. */
  isResetMistaken = false;
  /** Whether the user has answered since the board last came back. */
  isAnswered = false;
  /** The last run ended with something unsaved, and this one has not yet shown what it remembers. */
  isForgetful = false;
  isDiskFull = false;
  mayHaveFailedToSave = false;
  changedAt = 0;
  hasClockJumped = false;
  /** By pin, its longest override so far, and the last moment at which one may stand. */
  overrides = {};

  constructor(firmware, epoch) {
    this.epoch = epoch;
    this.firmware = firmware;
    this.wiring = WIRINGS[firmware];
    this.plan = {
      onReconnect: 'ask',
      pins: Object.fromEntries(this.wiring.outputs.map((pin) => [pin, UNUSED])),
    };
  }

  get isLive() {
    return this.state === 'live' && this.openedAt !== undefined;
  }

  /** Whether the studio has had its time since the last disturbance. */
  get isSettled() {
    return this.now - this.disturbedAt > REACTION_MS;
  }

  /** Whether an end right now could lose something that the studio knows. */
  wouldForget(isKill) {
    return this.mayHaveFailedToSave || (isKill && this.now - this.changedAt < SAVING_MS);
  }

  /** A reset that changes only a PWMIO18's names shows when they are next read. */
  showsOldReset({ key }) {
    return (
      key === 'pwm.fellBack' &&
      this.isLive &&
      this.resetAt > this.openedAt &&
      this.resetAt < this.now - REACTION_MS
    );
  }

  isInWindow({ window }) {
    return !window || isOpen(window, this.epoch + this.now);
  }

  mayBeOverridden(pin) {
    return (
      this.now < this.overrides[pin]?.until || [...this.pending].some(({ overrides }) => overrides === pin)
    );
  }

  overtimeOf(pin) {
    return this.alarms.find(({ channel, side, until }) => channel === pin && side === 'overtime' && !until);
  }

  isPending(methods, other) {
    for (const command of this.pending)
      if (command !== other && methods.includes(command.method)) return true;
    return false;
  }

  /** The pin's setup in force, and those of the edits that are under way. */
  setupsOf(pin) {
    const setups = [this.plan.pins[pin]];
    for (const { plan } of this.pending) if (plan) setups.push(plan.pins[pin]);
    return setups;
  }

  learn(fact) {
    const wasDisturbed = !this.isLive || this.isResetMistaken || this.isPending(ENDINGS);
    this[`on ${fact.kind}`]?.(fact);
    if (wasDisturbed || !this.isLive) this.disturbedAt = Math.max(this.disturbedAt, this.now);
    if (['pin', 'view', 'asked', 'answered'].includes(fact.kind)) this.changedAt = this.now;
  }

  'on pin'({ pin, level }) {
    this.levels[pin] = level;
    this.switchedAt[pin] = this.now;
  }

  'on reading'({ sensor, state }) {
    this.leftAt[`${sensor} ${this.readings[sensor]}`] = this.now;
    this.readings[sensor] = state;
    this.readingSince[sensor] = this.now;
  }

  'on view'({ state, plan, waiting, alarms }) {
    this.state = state ?? this.state;
    this.plan = plan ?? this.plan;
    this.toldWaiting = waiting ?? this.toldWaiting;
    this.alarms = alarms ?? this.alarms;
    if (state === 'live') this.isForgetful = false;
    // With nothing that waits, there is nothing to vouch for.
    if (state === 'live' && this.toldWaiting.length === 0) this.blurDoubt();
  }

  'on asked'({ command }) {
    command.askedAt = this.now;
    this.pending.add(command);
    this.noteOverride(command);
    if (command.method === 'quit') this.mayHaveFailedToSave = this.isDiskFull;
    if (command.plan || command.method === 'set' || command.restore) this.blurDoubt();
  }

  'on answered'({ command, ok }) {
    this.pending.delete(command);
    this.noteOverride(command);
    // No window is told of an edit that ends while the board is being removed.
    if (ok && command.plan && this.state === 'unlisted') this.plan = command.plan;
    if (ok && command.method === 'answer') this.isAnswered = true;
    const vouches = command.restore || (command.method === 'connect' && command.plan);
    if (ok && vouches && this.isLive) this.doubt = 'no';
  }

  'on jump'({ byMs }) {
    this.epoch += byMs;
    this.hasClockJumped = true;
  }

  'on opened'() {
    // Across a restart an override goes by the system clock, and begins anew if that was set back.
    if (this.hasClockJumped)
      for (const [overrides, { seconds }] of Object.entries(this.overrides))
        this.noteOverride({ overrides, seconds });
    this.openedAt = this.now;
    this.isResetMistaken = false;
    this.isAnswered = false;
  }

  'on reset'() {
    this.resetAt = this.now + this.wiring.deafMs;
    this.disturbedAt = this.resetAt;
    this.isAnswered = false;
  }

  'on message'({ message }) {
    // Finding the start of a request again can take a second wait.
    const isRecovering = message.key === 'link.timeout' && this.now < this.resetAt;
    if (isRecovering || this.showsOldReset(message)) this['on reset']();
    this.isResetMistaken ||= message.key === 'incr3.outputsStuck' && this.now < this.resetAt + REACTION_MS;
  }

  'on unplugged'() {
    this.openedAt = undefined;
  }

  'on plugged'({ elsewhere }) {
    if (elsewhere) this.doubt = this.isForgetful || this.isPending(BEGINNINGS) ? 'maybe' : 'yes';
    this.hasMoved ||= elsewhere;
  }

  'on disk'({ isFull }) {
    this.isDiskFull = isFull;
    // A save that has failed may be tried again only a minute later, or on quitting.
    this.mayHaveFailedToSave ||= isFull;
  }

  'on damaged'({ loses }) {
    this.isForgetful ||= loses;
    if (this.isForgetful && this.hasMoved) this.doubt = 'maybe';
  }

  'on started'() {
    this.isRunning = true;
    this.mayHaveFailedToSave = this.isDiskFull;
  }

  'on killed'() {
    this.stop(true);
  }

  'on exited'() {
    this.stop(false);
  }

  stop(isKill) {
    this.isForgetful ||= this.wouldForget(isKill);
    if (this.isForgetful && this.hasMoved) this.doubt = 'maybe';
    this.isRunning = false;
    this.pending.clear();
    this.state = 'unlisted';
    this.openedAt = undefined;
  }

  noteOverride({ overrides: pin, seconds }) {
    if (!pin) return;
    const before = this.overrides[pin] ?? { seconds: 0, until: 0 };
    this.overrides[pin] = {
      seconds: Math.max(before.seconds, seconds),
      until: Math.max(before.until, this.now + 1000 * seconds),
    };
  }

  blurDoubt() {
    if (this.doubt === 'yes') this.doubt = 'maybe';
  }
}

/** A pin that is an input drives nothing, so it is off with either kind of relay. */
export const isOn = (level, { activeLow }) => level === Number(!activeLow);
