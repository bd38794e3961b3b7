import { axisName } from '../../../shared/firmware/incr3/axis-name';
import {
  COMMANDS,
  command,
  setPosition,
  setRevolutions,
  type Incr3Reading,
} from '../../../shared/firmware/incr3/codec';
import type { CounterLoad } from '../../../shared/firmware/incr3/counter-loads';
import { COUNTER_IDS, type Incr3Profile } from '../../../shared/firmware/incr3/profile';
import { Failure, message, type Message } from '../../../shared/message';
import { isOneOf } from '../../../shared/pins';
import { LinkFault, type Link } from '../../link/link';
import type { Counters } from './counters';
import { proveAligned, send } from './sending';

const BYTE_ORDER_PATTERN = 0x0102;
const REST_MS = 200;

/** Loads counters and checks what arrived. `read` takes a confirmed reading into `counters`. */
export class CounterLoader {
  constructor(
    private readonly link: Link,
    private readonly profile: Incr3Profile,
    private readonly counters: Counters,
    private readonly read: () => Promise<Incr3Reading>,
  ) {}

  /** Sends a load once and never again, whatever becomes of its reply. Gives the reading after it. */
  private async sendLoad(load: CounterLoad): Promise<Incr3Reading> {
    const poll = command(COMMANDS.poll, 0, this.profile.revolutionByteOrder);
    const encode = load.register === 'positions' ? setPosition : setRevolutions;
    await this.link.retrying(() => proveAligned(this.link, poll));
    try {
      await send(this.link, encode(load.counter, load.value, this.profile.revolutionByteOrder));
    } catch (error) {
      if (!(error instanceof LinkFault)) throw error;
    } finally {
      this.counters.willLoad(load, this.link.wire.sentAt);
    }
    return this.read();
  }

  async load(load: CounterLoad, channel: string): Promise<void> {
    const { counter, register, value } = load;
    const { clock } = this.link.wire;
    // Datums move along by the leap from this reading.
    if (register === 'positions') await this.read();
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

  async checkByteOrder(id: string): Promise<Message> {
    if (!isOneOf(COUNTER_IDS, id)) throw new Failure('api.invalid', { detail: id });
    const counter = Number(id) - 1;
    const before = await this.read();
    await this.link.wire.listen(1, REST_MS);
    if ((await this.read()).positions[counter] !== before.positions[counter]) {
      throw new Failure('incr3.notResting', { axis: axisName(id, this.profile.counters[id]) });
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
