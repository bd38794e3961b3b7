import { Refusal } from '../../src/main/bridges/webhook/refusal';
import { FakeClock } from '../support/fake-clock';
import { ADDRESS, BoardOnCable } from './board-on-cable';
import { Known } from './known';
import { EPOCHS } from './local-time';
import { MemoryDisk } from './memory-disk';
import { PROMISES } from './promises/all';
import { Run, removeRealFiles } from './run';
import { storyOf } from './story';
import { WIRINGS, planFrom, profileFrom } from './wiring';

const LOOK_MS = 100;
const microtasks = () => new Promise((resolve) => process.nextTick(resolve));

/**
 * A studio and a board through starts, faults and ends. All that can be seen from outside becomes a
 * fact, and the promises judge by facts alone. Commands do not wait: `pass` lets them take effect.
 */
export class Life {
  clock = new FakeClock();
  disk = new MemoryDisk();
  facts = [];
  /** The first promise that was broken. */
  broken;
  run;
  /** The board as a window has been told of it. */
  view;
  refusesNext = false;

  constructor(firmware, { resetsOnOpening = true, season = 'autumn' } = {}) {
    this.clock.epoch = EPOCHS[season];
    this.firmware = firmware;
    this.wiring = WIRINGS[firmware];
    this.known = new Known(firmware, this.clock.epoch);
    this.judges = Object.entries(PROMISES).flatMap(([promise, create]) =>
      create(
        this.known,
        (what) => (this.broken ??= { promise, what, facts: this.facts.length, at: this.clock.time }),
      ),
    );
    this.board = new BoardOnCable(firmware, resetsOnOpening, this.clock, (fact) => this.tell(fact));
    this.tell({ kind: 'born', firmware, resetsOnOpening, season });
    this.board.tellPins('reset');
    for (const sensor of this.wiring.sensors) this.board.feed(sensor, 'quiet');
    const look = () => {
      this.clock.after(LOOK_MS, look);
      this.tell({ kind: 'time' });
    };
    look();
  }

  /** Judges see a fact while `known` still has the state from before it, and then look at the new state. */
  tell(fact) {
    fact.at = this.known.now = this.clock.time;
    if (fact.kind !== 'time' && fact.kind !== 'request') this.facts.push(fact);
    for (const judge of this.judges) judge[fact.kind]?.(fact);
    if (fact.kind === 'request') return;
    this.known.learn(fact);
    for (const judge of this.judges) judge.look?.();
  }

  async pass(ms) {
    let isOver = false;
    this.clock.after(ms, () => (isOver = true));
    for (;;) {
      await microtasks();
      while (this.run?.isWaitingForFiles) await new Promise((resolve) => setImmediate(resolve));
      if (isOver) return;
      this.clock.fireNext();
    }
  }

  start() {
    this.tell({ kind: 'started' });
    this.run = new Run(this, (event) => this.hear(event));
  }

  quit() {
    const { run } = this;
    const closing = () => run.studio.close().then((value) => ({ ok: true, value }));
    void this.command({ client: 'system', method: 'quit' }, closing).then(() => this.stop(run, 'exited'));
  }

  kill() {
    this.board.noteKill();
    this.stop(this.run, 'killed');
  }

  fillDisk(isFull) {
    this.disk.isFull = isFull;
    this.tell({ kind: 'disk', isFull });
  }

  setClock(byMs) {
    this.clock.epoch += byMs;
    this.tell({ kind: 'jump', byMs });
  }

  /** As a webhook's receiver. */
  receive(letter) {
    const isRefused = this.refusesNext;
    this.refusesNext = false;
    this.tell({ kind: 'letter', letter, isRefused });
    if (isRefused) throw new Refusal(400);
    return 200;
  }

  /** A request from a window, about the board. */
  window(method, input = {}, details = {}) {
    const about = method === 'connect' ? { address: ADDRESS } : { board: this.view?.id ?? 'none' };
    const command = { client: 'window', method, ...details };
    return this.command(command, () => this.run.window(method, { ...about, ...input }));
  }

  /** A request from a window, about no board. */
  request(method, input) {
    return this.command({ client: 'window', method, ...input }, () => this.run.window(method, input));
  }

  shell(method, input = {}, details = {}) {
    const command = { client: 'shell', method, ...details };
    return this.command(command, () => this.run.shell(method, { address: ADDRESS, ...input }));
  }

  connectWith(plan) {
    const profile = profileFrom(this.firmware, plan);
    return this.shell('connect', { firmware: this.firmware, profile }, { plan: planFrom(profile) });
  }

  apply(plan, client = 'window') {
    const profile = profileFrom(this.firmware, plan);
    return this[client](client === 'window' ? 'apply' : 'push', { profile }, { plan: planFrom(profile) });
  }

  set(pin, level, client = 'window') {
    return this[client]('set', { assignments: [{ channel: pin, value: level }] }, { pin, level });
  }

  override(pin, level, seconds, client = 'window') {
    return this[client](
      'override',
      { levels: [{ channel: pin, level }], seconds },
      { overrides: pin, level, seconds },
    );
  }

  answer(restore) {
    return this.window('answer', { restore }, { restore });
  }

  /** Sends `set` after `set`, each as soon as the last is answered. */
  async flood(pin, level, ms, client) {
    const endAt = this.clock.time + ms;
    while (this.clock.time < endAt && (await this.set(pin, level, client)).ok);
  }

  /** Gives the story up to the first broken promise, if there is one. */
  end() {
    this.run?.end();
    removeRealFiles();
    return this.broken && { ...this.broken, story: storyOf(this.facts, this.broken) };
  }

  async command(command, send) {
    const { run } = this;
    this.tell({ kind: 'asked', command });
    const outcome = await (command.plan ? run.mayUseFiles(send()) : send());
    if (run.isOver) return { ok: false };
    this.tell({ kind: 'answered', command, ...outcome });
    return outcome;
  }

  stop(run, kind) {
    if (run.isOver) return;
    run.end();
    this.run = this.view = undefined;
    this.tell({ kind });
  }

  hear(event) {
    if (event.type === 'snapshot') return this.tell({ kind: 'app', theme: event.app.preferences.theme });
    if (event.type === 'mark')
      return this.tell({ kind: 'message', message: event.mark.message, time: event.mark.time });
    if (event.type === 'boardRemoved' && event.board === this.view?.id) {
      this.view = undefined;
      return this.tell({ kind: 'view', state: 'unlisted' });
    }
    const isOurs = event.type === 'boardChanged' && event.board === this.view?.id;
    const changes = event.type === 'boardAdded' ? event.snapshot.view : isOurs && event.changes;
    if (!changes) return;
    this.view = { ...this.view, ...changes };
    const { status, profile, waiting, alarms } = changes;
    const plan = profile && planFrom(profile);
    if (plan)
      for (const pin of this.wiring.outputs)
        this.wiring.fitRelay?.(this.board.sim.firmware, pin, plan.pins[pin]);
    if (status || plan || waiting || alarms)
      this.tell({ kind: 'view', state: status?.state, plan, waiting, alarms });
  }
}
