import type { ChannelInfo } from '../../../shared/channels';
import type { Assignment, Exchange } from '../../../shared/firmware/definition';
import { COMMANDS, COUNTERS, command, type Incr3Reading } from '../../../shared/firmware/incr3/codec';
import { counterLoadOf, travelLoadOf } from '../../../shared/firmware/incr3/counter-loads';
import {
  CLOCK_PIN,
  TRAVEL_IDS,
  channelsOf,
  type Incr3Profile,
  type Incr3State,
} from '../../../shared/firmware/incr3/profile';
import { message, type Message } from '../../../shared/message';
import type { Levels } from '../../../shared/outputs';
import { PORT_D, isOneOf, type Pin } from '../../../shared/pins';
import type { Driver, DriverContext, PendingSample } from '../driver';
import { PortPins } from '../port-pins';
import { CounterLoader } from './counter-loader';
import { BOOT_MS, Counters, type CounterSign } from './counters';
import { PortWriter } from './port-writer';
import { PortWatch, isHigh, isSurelyReset, type PortSigns } from './reset-signs';

export class Incr3Driver implements Driver<Incr3Profile> {
  channels: ChannelInfo[];
  readonly actions = {
    checkByteOrder: (counter: string): Promise<Message> => this.loader.checkByteOrder(counter),
  };
  private readonly port: PortWriter;
  private readonly counters = new Counters();
  private readonly watch = new PortWatch();
  private readAt = -Infinity;
  private restarts = 0;
  private gap?: 'fault' | 'away';

  constructor(
    private readonly context: DriverContext,
    public profile: Incr3Profile,
  ) {
    this.channels = channelsOf(profile);
    this.port = new PortWriter(context, new PortPins(PORT_D, profile.channels), {
      harmless: () => this.harmless(),
      wasResetDuringWrite: (pins) => this.wasResetDuringWrite(pins),
      answerReset: () => this.answerReset(),
    });
  }

  get levels(): Levels {
    return this.port.pins.levels;
  }

  detail(): Incr3State {
    const { restarted, frames } = this.counters;
    return {
      setLevels: this.port.pins.setLevels,
      restarted: [...restarted],
      frames: [...frames.ids],
      shifts: [...frames.shifts],
    };
  }

  totals(): Record<string, number> | undefined {
    return this.counters.totals(this.profile);
  }

  resumeTotals(totals: Record<string, number>): void {
    this.counters.resumeTotals(totals, this.profile);
  }

  harmless(): Exchange<Incr3Reading> {
    return command(COMMANDS.poll, 0, this.profile.revolutionByteOrder);
  }

  prepare(levels: Levels, wasAway: boolean): void {
    this.port.pins = new PortPins(PORT_D, this.profile.channels, levels);
    if (!wasAway) return;
    this.counters.interrupt();
    this.counters.frames.renew();
    this.gap = 'away';
  }

  async start(): Promise<void> {
    this.forgetPort();
    await this.read();
    // The first reading says nothing of levels that are yet to be written.
    this.watch.forget();
    // With nothing to set up, a board that was not reset keeps what another program gave it.
    this.port.isWriteOwed = !this.port.pins.isIdle || this.port.pins.hasOutputs;
    if (this.port.isWriteOwed) await this.port.write(this.port.pins, this.profile);
  }

  async recover(cause: 'fault' | 'typed-request'): Promise<void> {
    if (cause === 'fault') {
      this.counters.interrupt();
      this.gap ??= 'fault';
    } else {
      for (const counter of COUNTERS) this.counters.willLoad({ counter, register: 'positions' }, this.sentAt);
      this.forgetPort();
    }
    await this.read();
  }

  async poll(guard: boolean): Promise<PendingSample> {
    let reading = await this.context.link.exchange(this.harmless(), guard);
    const counterSign = this.counters.sign(reading, this.sentAt, this.profile);
    const signs = this.watch.signs(this.port.pins, reading.levels);
    if (
      signs.fallen.length > 0 ||
      counterSign === 'jumped' ||
      this.port.needsRewrite(counterSign, signs, this.gap !== undefined)
    ) {
      await this.read();
      reading = await this.context.link.exchange(this.harmless(), guard);
    } else {
      this.noteReading(counterSign);
    }
    const { pins } = this.port;
    return (time) => {
      this.counters.update(reading, time, this.profile);
      this.watch.note(pins, reading.levels, this.now);
      return this.counters.values(reading, this.channels);
    };
  }

  async apply(profile: Incr3Profile, levels: () => Levels): Promise<void> {
    await this.read();
    await this.port.write(new PortPins(PORT_D, profile.channels, levels()), profile);
    if (profile.revolutionByteOrder !== this.profile.revolutionByteOrder) {
      for (const counter of COUNTERS)
        this.counters.willLoad({ counter, register: 'revolutions' }, this.sentAt);
    }
    this.profile = profile;
    this.channels = channelsOf(profile);
  }

  async set(assignments: Assignment[]): Promise<void> {
    const onPins = assignments.filter(({ channel }) => isOneOf(PORT_D, channel));
    const onTravels = assignments.filter(({ channel }) => TRAVEL_IDS.includes(channel));
    const onCounters = assignments.filter((assignment) => ![...onPins, ...onTravels].includes(assignment));
    const travels = onTravels.map((assignment) => travelLoadOf(assignment, this.profile));
    const loads = onCounters.map((assignment) => counterLoadOf(assignment, this.profile));
    if (onPins.length > 0) await this.setPins(onPins);
    for (const [index, load] of loads.entries()) await this.loader.load(load, onCounters[index]!.channel);
    // What was counted before the command is in the meter's reading already.
    if (travels.length > 0) await this.read();
    for (const { counter, counts } of travels) this.counters.setTravel(counter, counts);
  }

  private get loader(): CounterLoader {
    return new CounterLoader(this.context.link, this.profile, this.counters, () => this.read());
  }

  private get now(): number {
    return this.context.link.wire.clock.now();
  }

  private get sentAt(): number {
    return this.context.link.wire.sentAt;
  }

  private async setPins(assignments: Assignment[]): Promise<void> {
    // Refuses a pin that is no output before anything is sent.
    this.port.pins.with(assignments);
    if (this.gap || this.now - this.readAt > BOOT_MS) await this.read();
    const pins = this.port.pins.with(assignments);
    await this.port.write(pins, this.profile);
    let { levels } = await this.read();
    const stuck = pins.disobedient(levels).filter((pin) => pin !== CLOCK_PIN);
    const areOursAlone = stuck.every((pin) => assignments.some(({ channel }) => channel === pin));
    if (stuck.length > 0 && areOursAlone && this.port.pins === pins) {
      // An unnoticed reset has made the stuck pins inputs. The other pins show their levels, so a rewrite moves none.
      this.port.mayBeReset = true;
      await this.port.write(pins, this.profile);
      ({ levels } = await this.read());
    }
    pins.requireObeyed(assignments, levels);
  }

  private noteReading(counterSign: CounterSign): void {
    this.port.mayBeReset =
      counterSign !== 'kept' && (this.port.mayBeReset || this.now - this.readAt > BOOT_MS);
    this.readAt = this.now;
  }

  private forgetPort(): void {
    this.port.forget();
    this.watch.forget();
  }

  private confirmedReading(): Promise<Incr3Reading> {
    const { link } = this.context;
    return link.retrying(() => link.confirmed(this.harmless()));
  }

  /** Takes a confirmed reading, and deals with any sign of a reset in it. */
  private async read(): Promise<Incr3Reading> {
    const reading = await this.confirmedReading();
    const time = this.sentAt;
    const { gap } = this;
    this.counters.catchUp(reading, time, this.profile);
    const counterSign = this.counters.sign(reading, time, this.profile, gap === 'away' ? 0 : undefined);
    this.noteReading(counterSign);
    const { pins } = this.port;
    const restarts = this.restarts;
    if (gap !== 'away') await this.answerSigns(counterSign, this.watch.signs(pins, reading.levels));
    else if (counterSign === 'fell' || counterSign === 'jumped') this.restartCounters();
    this.gap = undefined;
    this.counters.update(reading, time, this.profile);
    // Pins that a reset has taken down are no loose contacts, and must give the next reset away too.
    if (this.restarts === restarts) this.watch.note(pins, reading.levels, this.now);
    else this.watch.forget();
    return reading;
  }

  private async answerSigns(counterSign: CounterSign, signs: PortSigns): Promise<void> {
    const { context } = this;
    const { garbled } = context.link;
    const wasSilent = this.gap === 'fault';
    const channels = signs.fallen.join(', ');
    // A garbled request can zero a counter or switch a pin too, and leaves the other outputs live.
    const believed = garbled && counterSign === 'jumped' ? 'fell' : counterSign;
    let hasRestarted = wasSilent
      ? believed === 'jumped' || (believed === 'fell' && (!signs.holdsHigh || this.counters.wereResting))
      : believed === 'jumped' && !signs.holdsHigh;
    if (isSurelyReset(believed, signs, garbled ? { wasSilent: false } : { wasSilent, hasRestarted }))
      return this.answerReset();
    if (signs.fallen.length > 0 && counterSign !== 'kept') {
      context.notice(message('incr3.outputsFell', { channels }));
      return this.release(signs.fallen);
    }
    if (signs.fallen.length > 0 && !garbled) context.notice(message('incr3.outputsStuck', { channels }));
    if (garbled && wasSilent) this.port.doubt();
    if ((garbled && wasSilent) || this.port.needsRewrite(counterSign, signs, this.gap !== undefined)) {
      this.port.mayBeReset = true;
      await this.port.write(this.port.pins, this.profile);
      if (signs.pulledDown.length > 0 && counterSign !== 'kept' && (wasSilent || counterSign !== 'none')) {
        // Pull-ups that read HIGH after the rewrite were lost in a reset. A closed switch would still read LOW.
        const { levels } = await this.confirmedReading();
        hasRestarted ||= signs.pulledDown.every((pin) => isHigh(levels, pin));
      }
    }
    if (hasRestarted) this.restartCounters();
  }

  private answerReset(): void {
    this.restartCounters();
    this.release(PORT_D);
  }

  private restartCounters(): void {
    this.restarts++;
    this.counters.restart();
    this.context.notice(message('incr3.restarted'));
  }

  /** Stops driving the `off` pins, which a reset has switched off, until they are asked for. Other outputs stay driven. */
  private release(off: readonly Pin[]): void {
    this.port.release(off);
    this.context.onReset(off);
  }

  /** A booting board swallows a request, and writing the whole port again would hide that. */
  private async wasResetDuringWrite(pins: PortPins): Promise<boolean> {
    const { link } = this.context;
    if (link.garbled || !this.port.wasWritten) return false;
    const reading = await link.confirmed(this.harmless());
    const counterSign = this.counters.sign(reading, this.sentAt, this.profile);
    // The pins that were being written may have either level.
    const signs = this.watch.signs(pins, reading.levels);
    return signs.fallen.length > 0 && isSurelyReset(counterSign, signs, { wasSilent: true });
  }
}
