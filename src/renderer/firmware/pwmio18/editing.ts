import {
  MODES,
  modesFor,
  sourcesFor,
  type ModeName,
  type Source,
} from '../../../shared/firmware/pwmio18/modes';
import type { ChannelSetup } from '../../../shared/firmware/pwmio18/profile';
import { normalized } from '../../../shared/firmware/pwmio18/registers';
import type { Pin } from '../../../shared/pins';

/** Off where the mode has an "off"; else the servo's middle, or one second. */
function firstValue(mode: ModeName): number {
  const unit = MODES[mode].quantity?.unit;
  return unit === 'ms' ? 1.5 : unit === 's' ? 1 : 0;
}

/** Undefined if the pin cannot have that mode. Going back to the board's mode brings back its settings. */
export function withMode(
  pin: Pin,
  mode: ModeName,
  drafted?: ChannelSetup,
  onBoard?: ChannelSetup,
): ChannelSetup | undefined {
  if (!modesFor(pin).includes(mode)) return undefined;
  if (mode === drafted?.mode) return drafted;
  const name = drafted?.name ?? '';
  if (mode === onBoard?.mode) return { ...onBoard, name };
  const source = drafted && sourcesFor(mode).includes(drafted.source) ? drafted.source : 'software';
  return normalized({ mode, value: firstValue(mode), source, name });
}

export function withSource(
  source: Source,
  drafted?: ChannelSetup,
  onBoard?: ChannelSetup,
): ChannelSetup | undefined {
  if (!drafted || !sourcesFor(drafted.mode).includes(source)) return undefined;
  const value =
    drafted.value ?? (drafted.mode === onBoard?.mode ? onBoard.value : null) ?? firstValue(drafted.mode);
  return normalized({ ...drafted, source, value });
}

/** A value acts at once only while the row's mode and source are those on the board. */
export const actsAtOnce = (drafted?: ChannelSetup, onBoard?: ChannelSetup): boolean =>
  drafted !== undefined &&
  drafted.mode === onBoard?.mode &&
  drafted.source === onBoard.source &&
  drafted.value === onBoard.value;
