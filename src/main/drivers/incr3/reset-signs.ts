import { SWITCHABLE_PINS } from '../../../shared/firmware/incr3/profile';
import { PINS, PORT_D, type Level, type Pin } from '../../../shared/pins';
import type { PortPins } from '../port-pins';
import type { CounterSign } from './counters';

/** An output that read wrong is not believed for this long, so that a loose short is not taken for repeated resets. */
const DISTRUST_MS = 5000;

export interface PortSigns {
  /** Outputs that showed their level, and no longer do. */
  fallen: Pin[];
  /** Pull-ups that read HIGH and now read LOW, if all of them do. A closed switch looks the same. */
  pulledDown: Pin[];
  /** An output is still HIGH. After a reset, only a resistor outside could keep it so. */
  holdsHigh: boolean;
  /** What the pins were set to, and what they read. */
  pins: PortPins;
  levels: Level[];
}

/** Remembers which pins of port D showed what they were set to. D6 as a clock shows nothing. */
export class PortWatch {
  private readonly shown = new Map<Pin, { output: boolean; data: boolean }>();
  private readonly wrongAt = new Map<Pin, number>();

  forget(): void {
    this.shown.clear();
    this.wrongAt.clear();
  }

  note(pins: PortPins, levels: Level[], now: number): void {
    this.shown.clear();
    for (const pin of PORT_D) {
      const drive = pins.driveOf(pin);
      if (drive.output ? !SWITCHABLE_PINS.some((other) => other === pin) : !drive.data) continue;
      if (isHigh(levels, pin) !== drive.data) this.wrongAt.set(pin, now);
      else if (!drive.output || now - (this.wrongAt.get(pin) ?? -Infinity) > DISTRUST_MS)
        this.shown.set(pin, drive);
    }
  }

  signs(pins: PortPins, levels: Level[]): PortSigns {
    const fallen: Pin[] = [];
    const pullUps: Pin[] = [];
    let holdsHigh = false;
    for (const [pin, { output, data }] of this.shown) {
      const drive = pins.driveOf(pin);
      if (drive.output !== output || drive.data !== data) continue;
      if (!output) pullUps.push(pin);
      else if (isHigh(levels, pin) !== data) fallen.push(pin);
      else holdsHigh ||= data;
    }
    const pulledDown = pullUps.some((pin) => isHigh(levels, pin)) ? [] : pullUps;
    return { fallen, holdsHigh, pulledDown, pins, levels };
  }
}

export const isHigh = (levels: Level[], pin: Pin): boolean => levels[PINS.indexOf(pin)] === 1;

/** Whether any output is off its level, also one that has been distrusted of late. */
const isAnyOffLevel = ({ pins, levels }: PortSigns): boolean =>
  SWITCHABLE_PINS.some((pin) => pins.levels[pin] === Number(!isHigh(levels, pin)));

/** One sign alone has another cause too: an axis goes home or meets its index, a pin is shorted, a reply is lost. */
export function isSurelyReset(
  counterSign: CounterSign,
  port: PortSigns,
  { wasSilent, hasRestarted = false }: { wasSilent: boolean; hasRestarted?: boolean },
): boolean {
  if (counterSign === 'kept') return false;
  if (port.fallen.length > 0) return counterSign !== 'none' || (wasSilent && !port.holdsHigh);
  return (counterSign === 'jumped' && wasSilent && !port.holdsHigh) || (hasRestarted && isAnyOffLevel(port));
}
