import { COMMANDS, dividerForClock } from '../../../shared/firmware/incr3/codec';
import { CLOCK_PIN } from '../../../shared/firmware/incr3/profile';
import { PINS, PORT_D, packPort, type Level } from '../../../shared/pins';
import type { PortPins } from '../port-pins';

export interface PortRegisters {
  direction: number;
  data: number;
  /** Absent while D6 carries no clock. */
  divider?: number;
}

export type PortWrite = [code: number, value: number];

export function registersOf(pins: PortPins, clockHz: number): PortRegisters {
  return {
    direction: packPort(PORT_D, (pin) => pins.driveOf(pin).output),
    data: packPort(PORT_D, (pin) => pins.driveOf(pin).data),
    divider: pins.driveOf(CLOCK_PIN).output ? dividerForClock(clockHz) : undefined,
  };
}

/**
 * Old outputs are let go before the data changes, and new ones are driven only after.
 * With `mayBeReset`, no register is trusted to hold its value still.
 */
export function writesBetween(from: PortRegisters, to: PortRegisters, mayBeReset: boolean): PortWrite[] {
  const writes: PortWrite[] = [];
  const kept = from.direction & to.direction;
  // A pin that is let go with its data unchanged can wait for the last write, which saves one.
  const mustRelease = (from.direction & ~kept & (from.data ^ to.data)) !== 0;
  // After a reset, letting go would drive the kept outputs before they have their levels.
  if (mustRelease && (mayBeReset ? kept : kept & from.data) !== 0)
    writes.push(...dataWrites(from, from, true));
  if (mustRelease) writes.push([COMMANDS.portDirection, kept]);
  // A reset that nothing gave away has cleared the data, and writing the direction would drive a HIGH output LOW.
  const drivesHighAnew = to.direction !== from.direction && (to.direction & to.data) !== 0;
  writes.push(...dataWrites(from, to, mayBeReset || drivesHighAnew));
  if (mustRelease ? to.direction !== kept : mayBeReset || to.direction !== from.direction)
    writes.push([COMMANDS.portDirection, to.direction]);
  return writes;
}

function dataWrites(from: PortRegisters, to: PortRegisters, always: boolean): PortWrite[] {
  const writes: PortWrite[] = [];
  if (to.divider !== undefined && (always || to.divider !== from.divider))
    writes.push([COMMANDS.clockDivider, to.divider]);
  if (always || to.data !== from.data) writes.push([COMMANDS.portData, to.data]);
  return writes;
}

/**
 * For a port that holds anything, as with J1 pulled. A pin that becomes an input may be an output
 * now, so its data follows the level that it shows until it has been let go.
 */
export function writesFromUnknown(levels: Level[], to: PortRegisters): PortWrite[] {
  const direction: PortWrite = [COMMANDS.portDirection, to.direction];
  const data: PortWrite = [COMMANDS.portData, to.data];
  if (to.direction === 0) return [direction, data];
  const shown = packPort(PORT_D, (pin) => levels[PINS.indexOf(pin)] === 1);
  const interim = (to.data & to.direction) | (shown & ~to.direction);
  return [
    ...dataWrites(to, { ...to, data: interim }, true),
    direction,
    ...(interim === to.data ? [] : [data]),
  ];
}
