import * as z from 'zod';
import { levelChannel, type ChannelInfo } from '../../channels';
import { ADCS, PINS, PORT_C, type Pin } from '../../pins';
import { hasRule } from '../../outputs';
import { ruleFields } from '../../rules/rule-fields';
import { formulaFields } from '../../signals/formula-fields';
import {
  describeInput,
  describeLimits,
  describeOutput,
  inputAlarmFields,
  optionalLimitFields,
} from '../alarm-fields';
import { baseFields, nameSchema, perId } from '../profile-base';
import {
  DEFAULT_REFERENCE,
  REFERENCE_SOURCES,
  referenceSchema,
  referenceVolts,
  type AdcState,
} from '../reference';
import { describeVolts, optionalScaleFields, scaleOf } from '../scale';
import { MAX_NAME_LENGTH } from './codec';
import { MODES, MODE_NAMES, SOURCES } from './modes';

export const TRAVEL_DEGREES: [number, number] = [10, 3600];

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
  // The rest lives on the PC. Limits are in the unit of `value`, or in volts.
  travelDegrees: z
    .int()
    .min(TRAVEL_DEGREES[0])
    .max(TRAVEL_DEGREES[1])
    .describe('How far a servo turns from 1 to 2 ms. The grid then shows an angle.')
    .optional(),
  ...optionalLimitFields,
  ...inputAlarmFields,
  ...ruleFields([...PINS, ...ADCS]),
});
const adcSchema = z.strictObject({ name: nameSchema.unwrap().optional(), ...optionalScaleFields });

/** The keys of a channel that the board itself holds. */
export const BOARD_KEYS = ['mode', 'value', 'source', 'name'];
export type ChannelSetup = z.infer<typeof channelSchema>;

export const profileSchema = z.strictObject({
  ...baseFields('PWMIO18', PINS),
  reference: referenceSchema
    .unwrap()
    .extend({ source: z.enum(REFERENCE_SOURCES) })
    .optional()
    .describe('Without this entry the reference stays as it is.'),
  channels: z
    .strictObject({
      ...perId(PINS, channelSchema.optional()),
      ...perId(ADCS, adcSchema.optional()),
      ...formulaFields,
    })
    .prefault({})
    .describe('A channel that is not listed stays as it is.'),
});
export type Pwmio18Profile = z.infer<typeof profileSchema>;

export interface Pwmio18State extends AdcState {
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
  const setup = channels[pin];
  const { mode, name = '' } = setup ?? {};
  // A reset can leave the pin in another mode. What it was to do must then fail aloud, not vanish.
  const { output } = describeOutput(setup ?? {});
  const onPc = {
    ...describeLimits(setup),
    ...describeInput(setup),
    ...(mode === 'output' ? { output } : hasRule(output) && { output: { ...output, isBlocked: true } }),
  };
  if (mode && MODES[mode].isLevel) return { ...levelChannel(pin, name), ...onPc };
  const topBits = { unit: 'V', factor: (4 * referenceVolts(reference)) / 1023, offset: 0, decimals: 2 };
  const shown = mode === 'adc' && Number.isFinite(topBits.factor) ? topBits : mode && MODES[mode].quantity;
  const basis = `${shown?.unit} ${shown?.factor}`;
  return {
    ...levelChannel(pin, name),
    kind: 'number',
    shown,
    basis,
    resolution: shown?.factor ?? 1,
    ...onPc,
  };
}

export function channelsOf(profile: Pwmio18Profile): ChannelInfo[] {
  const { channels, reference = DEFAULT_REFERENCE } = profile;
  return [
    ...PINS.map((pin) => pinChannel(pin, profile)),
    ...ADCS.map((id, index) => ({
      id,
      name: channels[id]?.name || (channels[PORT_C[index]!]?.name ?? ''),
      ...describeVolts(scaleOf(channels[id]), reference),
    })),
  ];
}
