import { z } from 'zod';
import { levelChannel, type ChannelInfo } from '../../channels';
import { ADCS, PINS, PORT_C, type Pin } from '../../pins';
import { baseFields, perId } from '../profile-base';
import {
  DEFAULT_REFERENCE,
  REFERENCE_SOURCES,
  referenceSchema,
  referenceVolts,
  voltDecimals,
} from '../reference';
import { MAX_NAME_LENGTH } from './codec';
import { MODES, MODE_NAMES, SOURCES } from './modes';

const channelSchema = z.strictObject({
  mode: z.enum(MODE_NAMES),
  value: z
    .number()
    .min(0)
    .max(255)
    .nullable()
    .default(null)
    .describe('0 or 1 for an output, % for PWM, ms for a servo, else seconds. null is the lowest value.'),
  source: z.enum(SOURCES).default('software'),
  name: z.string().max(MAX_NAME_LENGTH).default(''),
});
export type ChannelSetup = z.infer<typeof channelSchema>;

export const profileSchema = z.strictObject({
  ...baseFields('PWMIO18', PINS),
  reference: referenceSchema
    .unwrap()
    .extend({ source: z.enum(REFERENCE_SOURCES) })
    .optional()
    .describe('Without this entry the reference stays as it is.'),
  channels: z
    .strictObject(perId(PINS, channelSchema.optional()))
    .prefault({})
    .describe('A channel that is not listed stays as it is.'),
});
export type Pwmio18Profile = z.infer<typeof profileSchema>;

export interface Pwmio18State {
  /** What a save or load showed the EEPROM to hold; null while that is unknown. */
  eeprom: Pick<Pwmio18Profile, 'channels' | 'reference'> | null;
  /** The mode numbers as reported, for the channels that the profile lacks because theirs is unknown. */
  modeCodes: number[];
  /** The source numbers as reported, also of the channels whose mode takes none. */
  sourceCodes: number[];
}

/** Whether the status byte is a setting. For inputs and ADC-driven outputs it is a reading. */
export function holdsValue({ mode, source }: ChannelSetup): boolean {
  return MODES[mode].quantity !== undefined && !(MODES[mode].control === 'adc' && source !== 'software');
}

function pinChannel(pin: Pin, { channels, reference = DEFAULT_REFERENCE }: Pwmio18Profile): ChannelInfo {
  const { mode, name = '' } = channels[pin] ?? {};
  if (mode && MODES[mode].isLevel) return levelChannel(pin, name);
  const topBits = { unit: 'V', factor: (4 * referenceVolts(reference)) / 1023, offset: 0, decimals: 2 };
  const shown = mode === 'adc' && Number.isFinite(topBits.factor) ? topBits : mode && MODES[mode].quantity;
  return { ...levelChannel(pin, name), kind: 'number', shown, basis: `${shown?.unit} ${shown?.factor}` };
}

export function channelsOf(profile: Pwmio18Profile): ChannelInfo[] {
  const decimals = voltDecimals(profile.reference ?? DEFAULT_REFERENCE);
  return [
    ...PINS.map((pin) => pinChannel(pin, profile)),
    ...ADCS.map((id, index): ChannelInfo => {
      const name = profile.channels[PORT_C[index]!]?.name ?? '';
      return { id, name, unit: 'V', kind: 'number', decimals, step: 1 / 10 ** decimals };
    }),
  ];
}
