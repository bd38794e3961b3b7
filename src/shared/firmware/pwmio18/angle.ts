import { MODES, type Quantity } from './modes';
import type { ChannelSetup } from './profile';

/**
 * How a servo's status byte reads in degrees. The datasheet promises only pulses of 1 to 2 ms, so this
 * is undefined until the user has stated how far the servo turns between them.
 */
export function angleOf({ mode, travelDegrees }: ChannelSetup): Quantity | undefined {
  if (mode !== 'servo' || !travelDegrees) return undefined;
  const { maxByte } = MODES.servo.quantity!;
  return { unit: '°', factor: travelDegrees / maxByte, offset: 0, decimals: 1, maxByte };
}
