import type { SimulatedFirmware } from './firmware';
import { TERMINAL_NAMES, Terminals, isHigh } from './terminals';

export class SimulatedGpio18 implements SimulatedFirmware {
  readonly requestLength = 7;
  readonly terminals = new Terminals();
  /** The last request: reference, three direction bytes, three data bytes. */
  registers = [0, 0, 0, 0, 0, 0, 0];
  /** The datasheet does not say whether a reply shows the pins before or after its request. */
  readsBeforeSetting = false;

  reset(): void {
    this.registers = [0, 0, 0, 0, 0, 0, 0];
  }

  /** The level that a terminal is driven to; undefined for an input. */
  driven(name: string): number | undefined {
    return this.bit(1, name) ? this.bit(4, name) : undefined;
  }

  handle(request: Uint8Array, now: number): Uint8Array {
    const before = this.readsBeforeSetting ? this.read(now) : undefined;
    this.registers = [...request];
    return before ?? this.read(now);
  }

  private read(now: number): Uint8Array {
    const reply = new Uint8Array(15);
    for (const name of TERMINAL_NAMES) {
      const port = 'BCD'.indexOf(name[0]!);
      const bit = Number(name[1]);
      const volts = this.terminals.voltsAt(name, now, this.driven(name), this.bit(4, name) === 1);
      if (isHigh(volts)) reply[port]! |= 1 << bit;
      if (port !== 1) continue;
      const word = this.terminals.convert(volts, this.registers[0]!);
      reply.set([word % 256, Math.floor(word / 256)], 3 + 2 * bit);
    }
    // D0 and D1 are the serial line, which idles high.
    reply[2]! |= 0b11;
    return reply;
  }

  private bit(firstByte: number, name: string): number {
    return (this.registers[firstByte + 'BCD'.indexOf(name[0]!)]! >> Number(name[1])) & 1;
  }
}
