import type { Exchange } from '../../../shared/firmware/definition';
import { command, type Incr3Reading } from '../../../shared/firmware/incr3/codec';
import { CLOCK_PIN, type Incr3Profile } from '../../../shared/firmware/incr3/profile';
import { PORT_D, type Pin } from '../../../shared/pins';
import type { DriverContext } from '../driver';
import type { PortPins } from '../port-pins';
import type { CounterSign } from './counters';
import { registersOf, writesBetween, writesFromUnknown, type PortRegisters, type PortWrite } from './port-d';
import type { PortSigns } from './reset-signs';
import { proveAligned, send } from './sending';

/** While nothing would show a reset, port D is written again this often; sooner if its pull-ups read LOW. */
const REWRITE_MS = { unseen: 5000, pulledDown: 1000 };

interface WriterOwner {
  harmless(): Exchange<Incr3Reading>;
  wasResetDuringWrite(pins: PortPins): Promise<boolean>;
  answerReset(): void;
}

/** Writes port D, and knows when it must be written again. */
export class PortWriter {
  isWriteOwed = false;
  /** Since the last write there was time for a reset, and no counter rules one out. */
  mayBeReset = false;
  /** Port D's registers cannot be read back. This is what they hold, if that is known. */
  private written?: PortRegisters;
  private writtenAt = Infinity;

  constructor(
    private readonly context: DriverContext,
    public pins: PortPins,
    private readonly owner: WriterOwner,
  ) {}

  get wasWritten(): boolean {
    return this.writtenAt !== Infinity;
  }

  /** The next write takes nothing in the registers for granted. */
  doubt(): void {
    this.written = undefined;
  }

  /** The port counts as never written. */
  forget(): void {
    this.doubt();
    this.writtenAt = Infinity;
  }

  /** The next write, which is then owed, leaves the `off` pins undriven. */
  release(off: readonly Pin[]): void {
    this.isWriteOwed = true;
    this.doubt();
    this.pins = this.pins.without(off);
  }

  /** Writing port D again moves no pin that shows its level, so it is the safe answer to a doubt. */
  needsRewrite(counterSign: CounterSign, { pulledDown }: PortSigns, isAfterGap: boolean): boolean {
    if (this.isWriteOwed) return true;
    if (!this.written || this.pins.isIdle) return false;
    // Without guards, a garbled request can change port D unseen.
    if (counterSign === 'kept')
      return !this.context.link.needsGuards && this.now - this.writtenAt > REWRITE_MS.unseen;
    const interval = pulledDown.length > 0 ? REWRITE_MS.pulledDown : REWRITE_MS.unseen;
    return counterSign !== 'none' || isAfterGap || this.now - this.writtenAt > interval;
  }

  async write(pins: PortPins, profile: Incr3Profile): Promise<void> {
    const { owner } = this;
    const { link } = this.context;
    let wanted = registersOf(pins, profile.clockHz);
    const isRewrite = JSON.stringify(this.written) === JSON.stringify(wanted);
    let tries = 0;
    await link.retrying(async () => {
      if (tries++ > 0 && (await owner.wasResetDuringWrite(pins))) {
        // After a reset, only the pins that this write changes are driven.
        pins = pins.without(PORT_D.filter((pin) => pins.levels[pin] === this.pins.levels[pin]));
        wanted = registersOf(pins, profile.clockHz);
        owner.answerReset();
      }
      // Until the whole sequence is through, a fault may have garbled any part of it.
      const { written } = this;
      this.written = undefined;
      const writes = written
        ? writesBetween(written, wanted, this.mayBeReset)
        : writesFromUnknown((await link.confirmed(owner.harmless())).levels, wanted);
      const sendAll = async (commands: PortWrite[]): Promise<void> => {
        for (const [code, value] of commands) {
          await proveAligned(link, owner.harmless());
          await send(link, command(code, value, profile.revolutionByteOrder));
        }
        await proveAligned(link, owner.harmless());
      };
      await sendAll(writes);
      if (link.needsGuards) return;
      // A board that forgets half a request gives no sign of a garbled command, so it is told twice.
      const again = writesBetween(wanted, wanted, true);
      if (!isRewrite) await sendAll(again);
      const { levels } = await link.confirmed(owner.harmless());
      if (pins.disobedient(levels).some((pin) => pin !== CLOCK_PIN)) await sendAll(again);
    });
    this.written = wanted;
    this.writtenAt = this.now;
    this.isWriteOwed = false;
    this.mayBeReset = false;
    this.pins = pins;
  }

  private get now(): number {
    return this.context.link.wire.clock.now();
  }
}
