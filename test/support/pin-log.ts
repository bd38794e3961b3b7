import type { SimulatedBoard } from '../../src/main/simulator/board';
import type { SimulatedFirmware } from '../../src/main/simulator/firmware';
import { SimulatedGpio18 } from '../../src/main/simulator/gpio18';
import { SimulatedIncr3 } from '../../src/main/simulator/incr3';
import { SimulatedPwmio18 } from '../../src/main/simulator/pwmio18';
import { MODE } from '../../src/main/simulator/pwmio18-outputs';
import { TERMINAL_NAMES } from '../../src/main/simulator/terminals';

/** What each pin does, whatever the time: "open", "pullup", "low", "high", or words for a signal. */
type PinLevels = Record<string, string>;

function portLevel(direction: number, data: number, name: string): string {
  const isOutput = (direction >> Number(name[1])) & 1;
  const isSet = (data >> Number(name[1])) & 1;
  return isOutput ? (isSet ? 'high' : 'low') : isSet ? 'pullup' : 'open';
}

function pwmio18Level(chip: SimulatedPwmio18, index: number): string {
  const mode = chip.ram.modes[index]!;
  const status = chip.ram.status[index]!;
  const source = chip.ram.sources[index]!;
  if (chip.output(index, 0).kind === 'open') return mode === MODE.pullUp ? 'pullup' : 'open';
  if ((mode === MODE.pwm || mode === MODE.servo) && source >= 1 && source <= 6)
    return `mode ${mode} by ADC${source - 1}`;
  // A pulse rests low. The chip counts how often it is fired.
  if (mode === 9 || mode === 10 || (status === 0 && mode <= 8 && mode !== MODE.servo)) return 'low';
  return mode === MODE.output || (mode === MODE.pwm && status === 255) ? 'high' : `mode ${mode} at ${status}`;
}

export function pinLevelOf(chip: SimulatedFirmware, name: string): string | undefined {
  if (chip instanceof SimulatedPwmio18) return pwmio18Level(chip, TERMINAL_NAMES.indexOf(name));
  const port = 'BCD'.indexOf(name[0]!);
  if (chip instanceof SimulatedGpio18)
    return portLevel(chip.registers[1 + port]!, chip.registers[4 + port]!, name);
  if (!(chip instanceof SimulatedIncr3) || name[0] !== 'D') return undefined;
  const { direction, data, divider } = chip.portD;
  return name === 'D6' && direction & 0x40 ? `clock ${divider}` : portLevel(direction, data, name);
}

export function pinLevelsOf(chip: SimulatedFirmware): PinLevels {
  return Object.fromEntries(
    TERMINAL_NAMES.map((name) => [name, pinLevelOf(chip, name)]).filter(([, level]) => level),
  ) as PinLevels;
}

interface PinLogEntry {
  /** Empty for the first entry, which has the levels that the log began with. */
  request: Uint8Array;
  levels: PinLevels;
}

/** Gives a list that grows by the levels of all pins after each request. */
export function logPins(board: SimulatedBoard): PinLogEntry[] {
  const log: PinLogEntry[] = [{ request: new Uint8Array(), levels: pinLevelsOf(board.firmware) }];
  const { onRequest } = board;
  board.onRequest = (request, now) => {
    log.push({ request, levels: pinLevelsOf(board.firmware) });
    onRequest?.(request, now);
  };
  return log;
}
