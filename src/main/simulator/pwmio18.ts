import type { SimulatedFirmware } from './firmware';
import { MODE, isAvailable, isOneShot, isSweep, levelOf, outputOf, type PinOutput } from './pwmio18-outputs';
import { TERMINAL_NAMES, Terminals, isHigh } from './terminals';

interface Memory {
  modes: number[];
  status: number[];
  sources: number[];
  /** Each name has 18 bytes. */
  names: number[][];
  reference: number;
}

const perChannel = <T>(make: (index: number) => T): T[] => TERMINAL_NAMES.map((_, index) => make(index));
const nameBytes = (name: string): number[] => [...Buffer.from(name.padEnd(18, '\0'), 'latin1')];

export function filledMemory(byte: number): Memory {
  const bytes = (): number[] => perChannel(() => byte);
  return { modes: bytes(), status: bytes(), sources: bytes(), names: perChannel(bytes), reference: byte };
}

/** Inputs everywhere, and the ADC on port C. */
export function factoryMemory(): Memory {
  const modes = perChannel((index) => (index >= 6 && index < 12 ? MODE.adc : MODE.pullUp));
  return { ...filledMemory(0), modes, names: TERMINAL_NAMES.map(nameBytes), reference: 1 };
}

/** Something to play with: the factory settings with a few outputs, all at rest. */
function demoMemory(): Memory {
  const memory = factoryMemory();
  const channels: [index: number, mode: number, status: number, name: string][] = [
    [0, 4, 0, 'Relay 1'],
    [1, 4, 0, 'Relay 2'],
    [2, 5, 78, 'Fan'],
    [4, 9, 20, 'Door'],
    [12, 6, 128, 'Flap'],
  ];
  for (const [index, mode, status, name] of channels) {
    memory.modes[index] = mode;
    memory.status[index] = status;
    memory.names[index] = nameBytes(name);
  }
  return memory;
}

const EEPROM_WRITE_MS = 600;
/** The commands whose reply the datasheet calls no echo. */
const UNECHOED = 'ESTFGOVWA';

export class SimulatedPwmio18 implements SimulatedFirmware {
  readonly requestLength = 20;
  readonly terminals = new Terminals();
  busyMs = 0;
  eeprom = demoMemory();
  ram = structuredClone(this.eeprom);
  eepromWrites = 0;
  /** Terminals whose EEPROM cells no longer take a write. */
  wornOut: string[] = [];
  /** How often each terminal's pulse or ramp was started. */
  readonly fired: Record<string, number> = {};
  // The datasheet allows each of these to be either way.
  /** `W` answers in the first parameter instead of the channel byte. */
  answersReferenceInParameter = false;
  /** When false, a reply that is no echo has 0 in place of the channel. */
  repeatsChannel = true;
  /** When false, a reply that is no echo has 0 in place of the command letter. */
  repeatsLetter = true;
  /** A sweep stands still until it is fired like a ramp. */
  sweepsNeedStart = false;
  /** While a pulse or a ramp runs, its status byte counts down. */
  reportsTimeLeft = false;
  /** When false, `S` has no effect on a channel that drives nothing. */
  storesStatusOfInputs = true;
  private firedAt = perChannel(() => -Infinity);
  private startedAt = 0;
  private wasHigh: boolean[] = [];

  reset(now: number): void {
    this.ram = structuredClone(this.eeprom);
    this.firedAt.fill(-Infinity);
    this.startedAt = now;
    this.wasHigh = [];
  }

  output(index: number, now: number): PinOutput {
    const mode = this.ram.modes[index]!;
    if (!isAvailable(mode, TERMINAL_NAMES[index]![0]!)) return { kind: 'open' };
    const sinceFired = now - this.firedAt[index]!;
    const sinceStart = this.sweepsNeedStart && isSweep(mode) ? sinceFired : now - this.startedAt;
    return outputOf(mode, this.drivingStatus(index, now), sinceStart, sinceFired);
  }

  handle(request: Uint8Array, now: number): Uint8Array {
    this.watchTriggers(now);
    this.busyMs = 0;
    const reply = Uint8Array.from(request);
    const letter = String.fromCharCode(request[0]!);
    const answer = this.execute(letter, request[1]!, [...request.subarray(2)], now);
    if (answer) reply.fill(0, 2).set(answer, 2);
    if (UNECHOED.includes(letter) && !this.repeatsLetter) reply[0] = 0;
    if (UNECHOED.includes(letter) && !this.repeatsChannel) reply[1] = 0;
    if (letter === 'W') reply[this.answersReferenceInParameter ? 2 : 1] = this.ram.reference;
    this.watchTriggers(now);
    return reply;
  }

  /** Gives the reply's parameters, or nothing for an echo. */
  private execute(letter: string, channel: number, parameters: number[], now: number): number[] | undefined {
    const { ram } = this;
    const addressed = perChannel((index) => index).filter((index) => channel === 0 || channel === index + 1);
    const store = (target: number[], indices = addressed): void =>
      indices.forEach((index) => (target[index] = parameters[index]!));
    const isSingle = addressed.length === 1;
    if (letter === 'D') store(ram.modes);
    if (letter === 'F') store(ram.sources);
    if (letter === 'S')
      store(
        ram.status,
        addressed.filter((index) => this.storesStatusOfInputs || ram.modes[index]! >= MODE.output),
      );
    if (letter === 'S' && isSingle) this.fire(channel - 1, now);
    if (letter === 'N' && isSingle) ram.names[channel - 1] = parameters;
    if (letter === 'V') ram.reference = channel;
    if (letter === 'X') this.ram = structuredClone(this.eeprom);
    if (letter === 'Y') this.saveToEeprom();
    if (letter === 'E') return ram.modes;
    if (letter === 'G') return ram.sources;
    if (letter === 'O') return ram.names[channel - 1];
    if (letter === 'S' || letter === 'T') return perChannel((index) => this.reportedStatus(index, now));
    if (letter !== 'A') return undefined;
    return [0, 1, 2, 3, 4, 5].flatMap((adc) => {
      const word = this.convert(adc, now) * 64 + (Math.floor(now * 7 + adc * 13) % 64);
      return [word % 256, Math.floor(word / 256)];
    });
  }

  private saveToEeprom(): void {
    const old = this.eeprom;
    const saved = structuredClone(this.ram);
    for (const index of this.wornOut.map((name) => TERMINAL_NAMES.indexOf(name))) {
      for (const field of ['modes', 'status', 'sources'] as const) saved[field][index] = old[field][index]!;
      saved.names[index] = old.names[index]!;
    }
    this.eeprom = saved;
    this.eepromWrites++;
    this.busyMs = EEPROM_WRITE_MS;
  }

  private fire(index: number, now: number): void {
    const mode = this.ram.modes[index]!;
    const canStart = isOneShot(mode) || (this.sweepsNeedStart && isSweep(mode));
    if (!canStart || this.ram.status[index] === 0) return;
    const name = TERMINAL_NAMES[index]!;
    this.firedAt[index] = now;
    this.fired[name] = (this.fired[name] ?? 0) + 1;
  }

  /** Edges are seen when a request arrives, which is the only time that the simulation runs. */
  private watchTriggers(now: number): void {
    const high = [0, 1, 2, 3, 4, 5].map((index) => isHigh(this.volts(index, now)));
    this.ram.sources.forEach((source, index) => {
      if (this.wasHigh[source - 1] && !high[source - 1]) this.fire(index, now);
    });
    this.wasHigh = high;
  }

  private volts(index: number, now: number): number {
    const driven = levelOf(this.output(index, now), now);
    return this.terminals.voltsAt(TERMINAL_NAMES[index]!, now, driven, this.ram.modes[index] === MODE.pullUp);
  }

  private convert(adc: number, now: number): number {
    return this.terminals.convert(this.volts(6 + adc, now), this.ram.reference);
  }

  private drivingStatus(index: number, now: number): number {
    const mode = this.ram.modes[index];
    const source = this.ram.sources[index]!;
    if ((mode !== MODE.pwm && mode !== MODE.servo) || source < 1 || source > 6)
      return this.ram.status[index]!;
    const fed = this.terminals.voltsAt(`C${source - 1}`, now, undefined, false);
    return this.terminals.convert(fed, this.ram.reference) >> 2;
  }

  private reportedStatus(index: number, now: number): number {
    const mode = this.ram.modes[index]!;
    if (this.reportsTimeLeft && isOneShot(mode)) {
      const stepsDone = Math.floor((now - this.firedAt[index]!) / (mode === 9 ? 100 : 1000));
      if (stepsDone < this.ram.status[index]!) return this.ram.status[index]! - stepsDone;
    }
    if (mode === MODE.adc && index >= 6 && index < 12) return this.convert(index - 6, now) >> 2;
    if (mode !== MODE.openInput && mode !== MODE.pullUp) return this.drivingStatus(index, now);
    // The datasheet promises only "not 0" for a high input.
    return isHigh(this.volts(index, now)) ? 1 << Number(TERMINAL_NAMES[index]![1]) : 0;
  }
}
