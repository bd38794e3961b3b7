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
import { registersOf, writesBetween, writesFromUnknown, type PortRegisters, type PortWrite } from './port-d';
import { PortWatch, isHigh, isSurelyReset, type PortSigns } from './reset-signs';
import { proveAligned, send } from './sending';

/** While nothing would show a reset, port D is written again this often; sooner if its pull-ups read LOW. */
const REWRITE_MS = { unseen: 5000, pulledDown: 1000 };

export class Incr3Driver implements Driver<Incr3Profile> {
  channels: ChannelInfo[];
  readonly actions = {
    checkByteOrder: (counter: string): Promise<Message> => this.loader.checkByteOrder(counter),
  };
  private pins: PortPins;
  private readonly counters = new Counters();
  private readonly watch = new PortWatch();
  /** Port D's registers cannot be read back. This is what they hold, if that is known. */
  private written?: PortRegisters;
  private writtenAt = Infinity;
  private isWriteOwed = false;
  /** Since the last write there was time for a reset, and no counter rules one out. */
  private mayBeReset = false;
  private readAt = -Infinity;
  private restarts = 0;
  private gap?: 'fault' | 'away';

  constructor(
    private readonly context: DriverContext,
    public profile: Incr3Profile,
  ) {
    this.channels = channelsOf(profile);
    this.pins = new PortPins(PORT_D, profile.channels);
  }

  get levels(): Levels {
    return this.pins.levels;
  }

  detail(): Incr3State {
    const { restarted, frames } = this.counters;
    return {
      setLevels: this.pins.setLevels,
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
    this.pins = new PortPins(PORT_D, this.profile.channels, levels);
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
    this.isWriteOwed = !this.pins.isIdle || this.pins.hasOutputs;
    if (this.isWriteOwed) await this.writePort(this.pins);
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
    const port = this.watch.signs(this.pins, reading.levels);
    if (port.fallen.length > 0 || counterSign === 'jumped' || this.needsRewrite(counterSign, port)) {
      await this.read();
      reading = await this.context.link.exchange(this.harmless(), guard);
    } else {
      this.noteReading(counterSign);
    }
    const { pins } = this;
    return (time) => {
      this.counters.update(reading, time, this.profile);
      this.watch.note(pins, reading.levels, this.now);
      return this.counters.values(reading, this.channels);
    };
  }

  async apply(profile: Incr3Profile, levels: () => Levels): Promise<void> {
    await this.read();
    await this.writePort(new PortPins(PORT_D, profile.channels, levels()), profile);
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
    this.pins.with(assignments);
    if (this.gap || this.now - this.readAt > BOOT_MS) await this.read();
    const pins = this.pins.with(assignments);
    await this.writePort(pins);
    let { levels } = await this.read();
    const stuck = pins.disobedient(levels).filter((pin) => pin !== CLOCK_PIN);
    const areOursAlone = stuck.every((pin) => assignments.some(({ channel }) => channel === pin));
    if (stuck.length > 0 && areOursAlone && this.pins === pins) {
      // An unnoticed reset has made the stuck pins inputs. The other pins show their levels, so a rewrite moves none.
      this.mayBeReset = true;
      await this.writePort(pins);
      ({ levels } = await this.read());
    }
    pins.requireObeyed(assignments, levels);
  }

  private noteReading(counterSign: CounterSign): void {
    this.mayBeReset = counterSign !== 'kept' && (this.mayBeReset || this.now - this.readAt > BOOT_MS);
    this.readAt = this.now;
  }

  private forgetPort(): void {
    this.written = undefined;
    this.writtenAt = Infinity;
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
    const { pins } = this;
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

  /** Writing port D again moves no pin that shows its level, so it is the safe answer to a doubt. */
  private needsRewrite(counterSign: CounterSign, { pulledDown }: PortSigns): boolean {
    if (this.isWriteOwed) return true;
    if (!this.written || this.pins.isIdle) return false;
    // Without guards, a garbled request can change port D unseen.
    if (counterSign === 'kept')
      return !this.context.link.needsGuards && this.now - this.writtenAt > REWRITE_MS.unseen;
    const interval = pulledDown.length > 0 ? REWRITE_MS.pulledDown : REWRITE_MS.unseen;
    return counterSign !== 'none' || this.gap !== undefined || this.now - this.writtenAt > interval;
  }

  private async answerSigns(counterSign: CounterSign, port: PortSigns): Promise<void> {
    const { context } = this;
    const { garbled } = context.link;
    const wasSilent = this.gap === 'fault';
    const channels = port.fallen.join(', ');
    // A garbled request can zero a counter or switch a pin too, and leaves the other outputs live.
    const believed = garbled && counterSign === 'jumped' ? 'fell' : counterSign;
    let hasRestarted = wasSilent
      ? believed === 'jumped' || (believed === 'fell' && (!port.holdsHigh || this.counters.wereResting))
      : believed === 'jumped' && !port.holdsHigh;
    if (isSurelyReset(believed, port, garbled ? { wasSilent: false } : { wasSilent, hasRestarted }))
      return this.answerReset();
    if (port.fallen.length > 0 && counterSign !== 'kept') {
      context.notice(message('incr3.outputsFell', { channels }));
      return this.release(port.fallen);
    }
    if (port.fallen.length > 0 && !garbled) context.notice(message('incr3.outputsStuck', { channels }));
    if (garbled && wasSilent) this.written = undefined;
    if ((garbled && wasSilent) || this.needsRewrite(counterSign, port)) {
      this.mayBeReset = true;
      await this.writePort(this.pins);
      if (port.pulledDown.length > 0 && counterSign !== 'kept' && (wasSilent || counterSign !== 'none')) {
        // Pull-ups that read HIGH after the rewrite were lost in a reset. A closed switch would still read LOW.
        const { levels } = await this.confirmedReading();
        hasRestarted ||= port.pulledDown.every((pin) => isHigh(levels, pin));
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
    this.isWriteOwed = true;
    this.written = undefined;
    this.pins = this.pins.without(off);
    this.context.onReset(off);
  }

  /** A booting board swallows a request, and writing the whole port again would hide that. */
  private async wasResetDuringWrite(pins: PortPins): Promise<boolean> {
    const { link } = this.context;
    if (link.garbled || this.writtenAt === Infinity) return false;
    const reading = await link.confirmed(this.harmless());
    const counterSign = this.counters.sign(reading, this.sentAt, this.profile);
    // The pins that were being written may have either level.
    const port = this.watch.signs(pins, reading.levels);
    return port.fallen.length > 0 && isSurelyReset(counterSign, port, { wasSilent: true });
  }

  private async writePort(pins: PortPins, profile = this.profile): Promise<void> {
    const { link } = this.context;
    let wanted = registersOf(pins, profile.clockHz);
    const isRewrite = JSON.stringify(this.written) === JSON.stringify(wanted);
    let tries = 0;
    await link.retrying(async () => {
      if (tries++ > 0 && (await this.wasResetDuringWrite(pins))) {
        // After a reset, only the pins that this write changes are driven.
        pins = pins.without(PORT_D.filter((pin) => pins.levels[pin] === this.pins.levels[pin]));
        wanted = registersOf(pins, profile.clockHz);
        this.answerReset();
      }
      // Until the whole sequence is through, a fault may have garbled any part of it.
      const { written } = this;
      this.written = undefined;
      const writes = written
        ? writesBetween(written, wanted, this.mayBeReset)
        : writesFromUnknown((await link.confirmed(this.harmless())).levels, wanted);
      const sendAll = async (commands: PortWrite[]): Promise<void> => {
        for (const [code, value] of commands) {
          await proveAligned(link, this.harmless());
          await send(link, command(code, value, profile.revolutionByteOrder));
        }
        await proveAligned(link, this.harmless());
      };
      await sendAll(writes);
      if (link.needsGuards) return;
      // A board that forgets half a request gives no sign of a garbled command, so it is told twice.
      const again = writesBetween(wanted, wanted, true);
      if (!isRewrite) await sendAll(again);
      const { levels } = await link.confirmed(this.harmless());
      if (pins.disobedient(levels).some((pin) => pin !== CLOCK_PIN)) await sendAll(again);
    });
    this.written = wanted;
    this.writtenAt = this.now;
    this.isWriteOwed = this.mayBeReset = false;
    this.pins = pins;
  }
}
