import {
  DIFFS,
  DIFF_OPERANDS,
  TERMINALS,
  type Cell,
  type Terminal,
} from '../../../shared/firmware/temp12/codec';
import type { Temp12Profile } from '../../../shared/firmware/temp12/profile';
import { isJump, isPowerOnValue, type Seen } from '../../../shared/firmware/temp12/sensors';

/** A jump to 85 °C counts once it has outlasted two conversions. At a fast rate, one conversion is read many times. */
const SETTLE_MS = 2000;

/** 85 °C is a legal reading, and also what a DS18B20 reports after losing power. A jump to it has to last. */
export class PowerOnWatch {
  private readonly jumpedAt = new Map<Terminal, number>();
  private before: number[] = [];

  /** The terminals that have jumped to 85 °C and stayed there. */
  get suspect(): Terminal[] {
    return [...this.jumpedAt.keys()];
  }

  /** Gives the terminals that have just jumped. */
  update(cells: Cell[], seen: Seen[], { channels }: Temp12Profile, now: number): Terminal[] {
    const values = cells.map((cell) => (cell.kind === 'number' ? cell.value : NaN));
    const jumped = TERMINALS.filter((pin, index) => {
      if (isPowerOnValue(values[index]!, channels[pin], seen[index]!))
        return isJump(this.before[index] ?? NaN, values[index]!, channels[pin], seen[index]!);
      this.jumpedAt.delete(pin);
      return false;
    });
    for (const pin of jumped) this.jumpedAt.set(pin, now);
    this.before = values;
    return jumped;
  }

  /** The channels, with their differences, whose value does not count for limits yet. */
  unsettled(now: number): string[] {
    const pins = this.suspect.filter((pin) => now - this.jumpedAt.get(pin)! < SETTLE_MS);
    return [...pins, ...DIFFS.filter((diff) => DIFF_OPERANDS[diff].some((pin) => pins.includes(pin)))];
  }

  /** The board was away, and its sensors may have lost power. */
  forget(): void {
    this.before = [];
  }
}
