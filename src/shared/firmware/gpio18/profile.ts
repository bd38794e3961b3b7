import { z } from 'zod';
import { levelChannel, type ChannelInfo } from '../../channels';
import { ADCS, PINS } from '../../pins';
import type { LimitState } from '../limits';
import { pinSchema, type SetLevels } from '../pin-setup';
import { baseFields, nameSchema, perId } from '../profile-base';
import { referenceSchema, voltDecimals } from '../reference';
import { describeScale, isUnscaled, scaleFields } from '../scale';

const adcSchema = z.strictObject({ name: nameSchema, ...scaleFields }).prefault({});

export const profileSchema = z.strictObject({
  ...baseFields('GPIO18', PINS),
  reference: referenceSchema,
  channels: z.strictObject({ ...perId(PINS, pinSchema), ...perId(ADCS, adcSchema) }).prefault({}),
});
export type Gpio18Profile = z.infer<typeof profileSchema>;

export interface Gpio18State {
  setLevels: SetLevels;
  /** Outputs that read back the opposite of what was set. */
  disobedient: string[];
  limits: Record<string, LimitState>;
}

export function channelsOf({ channels, reference }: Gpio18Profile): ChannelInfo[] {
  const decimals = voltDecimals(reference);
  return [
    ...PINS.map((pin) => levelChannel(pin, channels[pin].name)),
    ...ADCS.map((id) => ({
      id,
      name: channels[id].name,
      ...describeScale(channels[id], { unit: 'V', decimals }),
      step: isUnscaled(channels[id]) ? 1 / 10 ** decimals : 1e-6,
    })),
  ];
}
