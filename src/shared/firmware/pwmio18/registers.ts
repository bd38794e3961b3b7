import { ADCS, PINS, type Pin } from '../../pins';
import { FORMULA_IDS } from '../../signals/formula-fields';
import { DEFAULT_REFERENCE, sourceOfCode, type ReferenceSource } from '../reference';
import { MODES, MODE_NAMES, byteOfValue, modesFor, sourcesFor, valueOfByte } from './modes';
import { holdsValue, type ChannelSetup, type Pwmio18Profile } from './profile';

/** The board's RAM, as its read commands report it. */
export interface Registers {
  modes: number[];
  status: number[];
  sources: number[];
  names: string[];
  reference: number;
}

export function statusByteOf(setup: ChannelSetup): number {
  const { quantity } = MODES[setup.mode];
  return quantity && setup.value !== null && holdsValue(setup) ? byteOfValue(setup.value, quantity) : 0;
}

/** The setup as the board would report it: the value on its nearest step, or null where it has no meaning. */
export function normalized(setup: ChannelSetup): ChannelSetup {
  const { quantity } = MODES[setup.mode];
  return {
    ...setup,
    value: quantity && holdsValue(setup) ? valueOfByte(statusByteOf(setup), quantity) : null,
  };
}

/** Undefined for a mode or source number that the datasheet does not allow there. */
export function setupOf(registers: Registers, pin: Pin): ChannelSetup | undefined {
  const index = PINS.indexOf(pin);
  const mode = MODE_NAMES[registers.modes[index]!];
  if (!mode || !modesFor(pin).includes(mode)) return undefined;
  const { quantity, control } = MODES[mode];
  const source = control ? sourcesFor(mode)[registers.sources[index]!] : 'software';
  if (!source) return undefined;
  const value = quantity ? valueOfByte(registers.status[index]!, quantity) : null;
  return normalized({ mode, value, source, name: registers.names[index]! });
}

/** `profile` with its board-side settings replaced by what the registers hold. */
export function profileOf(registers: Registers, profile: Pwmio18Profile): Pwmio18Profile {
  const known = PINS.flatMap((pin) => {
    const setup = setupOf(registers, pin);
    return setup ? [[pin, { ...profile.channels[pin], ...setup }] as const] : [];
  });
  const onPc = [...ADCS, ...FORMULA_IDS]
    .filter((id) => profile.channels[id])
    .map((id) => [id, profile.channels[id]] as const);
  // With an unknown code, treating the reference as external leaves the volts missing instead of guessed.
  const source: ReferenceSource = sourceOfCode(registers.reference) ?? 'external';
  const { channels, reference, ...rest } = profile;
  return {
    ...rest,
    reference: { ...DEFAULT_REFERENCE, ...reference, source },
    channels: { ...Object.fromEntries(known), ...Object.fromEntries(onPc) },
  };
}

type BoardSide = Pick<Pwmio18Profile, 'channels' | 'reference'>;

/** The channels, and REF, on which `actual` is not what `wanted` asks for. */
export function mismatches(wanted: BoardSide, actual: BoardSide): string[] {
  const differs = (pin: Pin): boolean => {
    const [a, b] = [wanted.channels[pin], actual.channels[pin]];
    if (!a || !b) return a !== undefined;
    return (
      a.mode !== b.mode || a.source !== b.source || a.name !== b.name || statusByteOf(a) !== statusByteOf(b)
    );
  };
  const referenceDiffers = wanted.reference && wanted.reference.source !== actual.reference?.source;
  return [...PINS.filter(differs), ...(referenceDiffers ? ['REF'] : [])];
}
