import * as z from 'zod';
import type { ChannelInfo } from '../../channels';
import { ADCS, PINS } from '../../pins';
import { formulaFields } from '../../signals/formula-fields';
import { describePin, pinSchemaFor, type SetLevels } from '../pin-setup';
import { baseFields, nameSchema, perId } from '../profile-base';
import { referenceSchema, type AdcState } from '../reference';
import { describeVolts, scaleFields } from '../scale';

const adcSchema = z.strictObject({ name: nameSchema, ...scaleFields }).prefault({});

export const profileSchema = z.strictObject({
  ...baseFields('GPIO18', PINS),
  reference: referenceSchema,
  channels: z
    .strictObject({
      ...perId(PINS, pinSchemaFor([...PINS, ...ADCS])),
      ...perId(ADCS, adcSchema),
      ...formulaFields,
    })
    .prefault({}),
});
export type Gpio18Profile = z.infer<typeof profileSchema>;

export interface Gpio18State extends AdcState {
  setLevels: SetLevels;
  /** Outputs that read back the opposite of what was set. */
  disobedient: string[];
}

export function channelsOf({ channels, reference }: Gpio18Profile): ChannelInfo[] {
  return [
    ...PINS.map((pin) => describePin(pin, channels[pin])),
    ...ADCS.map((id) => ({ id, name: channels[id].name, ...describeVolts(channels[id], reference) })),
  ];
}
