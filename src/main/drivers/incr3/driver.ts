import type { ChannelInfo } from '../../../shared/channels';
import type { Assignment, Exchange } from '../../../shared/firmware/definition';
import {
  COMMANDS,
  COUNTERS,
  command,
  dividerForClock,
  setPosition,
  setRevolutions,
  type Incr3Reading,
} from '../../../shared/firmware/incr3/codec';
import { counterLoadOf, type CounterLoad } from '../../../shared/firmware/incr3/counter-loads';
import {
  CLOCK_PIN,
  COUNTER_IDS,
  channelsOf,
  type Incr3Profile,
  type Incr3State,
} from '../../../shared/firmware/incr3/profile';
import { Failure, message, type Message } from '../../../shared/message';
import { PORT_D, isOneOf, packPort } from '../../../shared/pins';
import { LinkFault } from '../../link/link';
import type { Driver, DriverContext, PendingSample } from '../driver';
import { PortPins } from '../port-pins';
import { Counters } from './counters';
import { proveAligned, send } from './sending';

const BYTE_ORDER_PATTERN = 0x0102;
const REST_MS = 200;

export class Incr3Driver implements Driver<Incr3Profile> {
  channels: ChannelInfo[];
  readonly actions = { checkByteOrder: (counter: string): Promise<Message> => this.checkByteOrder(counter) };
  private pins: PortPins;
  private readonly counters = new Counters();
  /** Port D cannot be read back. This is what was last written, by command code. */
  private written = new Map<number, number>();
  private isAway = false;

  constructor(
    private readonly context: DriverContext,
    public profile: Incr3Profile,
  ) {
    this.channels = channelsOf(profile);
    this.pins = PortPins.of(PORT_D, profile.channels);
  }

  get waiting(): string[] {
    return this.pins.held;
  }

  detail(): Incr3State {
    return { setLevels: this.pins.levels, restarted: [...this.counters.restarted] };
  }

  harmless(): Exchange<Incr3Reading> {
    return command(COMMANDS.poll, 0, this.profile.revolutionByteOrder);
  }

  hold(): void {
    this.pins = this.pins.withHold(true);
    this.counters.interrupt('away');
    this.isAway = true;
  }

  async start(): Promise<void> {
    this.written.clear();
    await this.read();
    this.isAway = false;
    // With nothing to set up, a board that was not reset keeps what another program gave it.
    if (!this.pins.isIdle || this.waiting.length > 0) await this.writePort(this.pins);
  }

  restore(): Promise<void> {
    return this.writePort(this.pins.withHold(false));
  }

  async recover(cause: 'fault' | 'typed-request'): Promise<void> {
    const { link } = this.context;
    if (cause === 'fault') this.counters.interrupt('short');
    else for (const counter of COUNTERS) this.counters.willLoad({ counter, register: 'positions' });
    if (cause === 'typed-request' || link.garbled) this.written.clear();
    await this.read();
    if (link.garbled) await this.writePort(this.pins);
  }

  async poll(guard: boolean): Promise<PendingSample> {
    const reading = await this.context.link.exchange(this.harmless(), guard);
    return (time) => {
      this.track(reading, time);
      return this.counters.values(reading, this.channels);
    };
  }

  async apply(profile: Incr3Profile): Promise<void> {
    await this.read();
    await this.writePort(PortPins.of(PORT_D, profile.channels, this.pins), profile);
    if (profile.revolutionByteOrder !== this.profile.revolutionByteOrder) {
      for (const counter of COUNTERS) this.counters.willLoad({ counter, register: 'revolutions' });
    }
    this.profile = profile;
    this.channels = channelsOf(profile);
  }

  async set(assignments: Assignment[]): Promise<void> {
    const onPins = assignments.filter(({ channel }) => isOneOf(PORT_D, channel));
    const onCounters = assignments.filter((assignment) => !onPins.includes(assignment));
    const loads = onCounters.map((assignment) => counterLoadOf(assignment, this.profile));
    const pins = this.pins.with(onPins);
    if (onPins.length > 0) {
      await this.writePort(pins);
      pins.requireFollowed(onPins, (await this.read()).levels);
    }
    for (const [index, load] of loads.entries()) await this.load(load, onCounters[index]!.channel);
  }

  private track(reading: Incr3Reading, time: number): void {
    if (!this.counters.update(reading, time, this.profile)) return;
    this.context.notice(message('incr3.restarted'));
    if (this.isAway) return;
    this.written.clear();
    this.pins = this.pins.withHold(true);
    this.context.onReset();
  }

  private async read(): Promise<Incr3Reading> {
    const { link } = this.context;
    const reading = await link.retrying(() => link.confirmed(this.harmless()));
    this.track(reading, link.wire.clock.wall(link.wire.sentAt));
    return reading;
  }

  private async writePort(pins: PortPins, profile = this.profile): Promise<void> {
    const directions = packPort(PORT_D, (pin) => pins.driveOf(pin).output);
    const levels = packPort(PORT_D, (pin) => pins.driveOf(pin).data);
    await this.context.link.retrying(async () => {
      // Until the whole sequence is through, a fault may have garbled any part of it.
      const { written } = this;
      this.written = new Map();
      const write = async (code: number, value: number): Promise<void> => {
        if (written.get(code) === value) return;
        await proveAligned(this.context.link, this.harmless());
        await send(this.context.link, command(code, value, profile.revolutionByteOrder));
        written.set(code, value);
      };
      // Old outputs are let go before the data changes, and new ones are driven only after.
      const before = written.get(COMMANDS.portDirection);
      if (before !== undefined) await write(COMMANDS.portDirection, before & directions);
      if (pins.driveOf(CLOCK_PIN).output)
        await write(COMMANDS.clockDivider, dividerForClock(profile.clockHz));
      await write(COMMANDS.portData, levels);
      await write(COMMANDS.portDirection, directions);
      await proveAligned(this.context.link, this.harmless());
      this.written = written;
    });
    this.pins = pins;
  }

  /** Sends a load once and never again, whatever becomes of its reply. Gives the reading after it. */
  private async sendLoad(load: CounterLoad): Promise<Incr3Reading> {
    const encode = load.register === 'positions' ? setPosition : setRevolutions;
    await this.context.link.retrying(() => proveAligned(this.context.link, this.harmless()));
    try {
      await send(this.context.link, encode(load.counter, load.value, this.profile.revolutionByteOrder));
    } catch (error) {
      if (!(error instanceof LinkFault)) throw error;
    } finally {
      this.counters.willLoad(load);
    }
    return this.read();
  }

  private async load(load: CounterLoad, channel: string): Promise<void> {
    const { counter, register, value } = load;
    const { clock } = this.context.link.wire;
    const startedAt = clock.now();
    const after = await this.sendLoad(load);
    const error = Math.abs((after[register][counter]! - value) | 0);
    if (error === 0) return;
    // A turning encoder has moved on since the load, perhaps past the index, which zeroes it.
    const elapsedMs = clock.now() - startedAt;
    await this.read();
    const reach = this.counters.reach(counter, elapsedMs);
    const { indexWired, pulsesPerRevolution } = this.profile.counters[COUNTER_IDS[counter]!];
    const isJustPastIndex = indexWired && reach > 0 && Math.abs(after.positions[counter]!) <= reach;
    if (
      register === 'positions'
        ? error <= reach || isJustPastIndex
        : error <= Math.ceil(reach / pulsesPerRevolution)
    )
      return;
    throw new Failure('incr3.loadFailed', {
      channel,
      wanted: `${value}`,
      found: `${after[register][counter]}`,
    });
  }

  private async checkByteOrder(id: string): Promise<Message> {
    if (!isOneOf(COUNTER_IDS, id)) throw new Failure('api.invalid', { detail: id });
    const counter = Number(id) - 1;
    const before = await this.read();
    await this.context.link.wire.listen(1, REST_MS);
    if ((await this.read()).positions[counter] !== before.positions[counter]) {
      throw new Failure('incr3.notResting', { counter: id });
    }
    const load = async (value: number): Promise<number> =>
      (await this.sendLoad({ register: 'revolutions', counter, value })).revolutions[counter]!;
    const swap = (word: number): number => ((word & 0xff) << 8) | ((word >> 8) & 0xff);
    const old = before.revolutions[counter]!;
    const found = await load(BYTE_ORDER_PATTERN);
    const isSwapped = found === swap(BYTE_ORDER_PATTERN);
    // The old value was read in the wrong order too.
    const restored = await load(isSwapped ? swap(old) : old);
    if (restored !== old)
      throw new Failure('incr3.loadFailed', { channel: `REV${id}`, wanted: `${old}`, found: `${restored}` });
    if (found !== BYTE_ORDER_PATTERN && !isSwapped)
      throw new Failure('incr3.orderUnclear', { found: `${found}` });
    return message(isSwapped ? 'incr3.orderWrong' : 'incr3.orderRight');
  }
}
