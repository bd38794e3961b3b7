import * as z from 'zod';
import { levelChannel, type ChannelInfo } from '../../channels';
import { decimalsFor } from '../../numbers';
import { PINS, PORT_B, PORT_C, PORT_D, isOneOf } from '../../pins';
import { formulaFields } from '../../signals/formula-fields';
import { describeInput, describeLimits, inputAlarmFields, optionalLimitFields } from '../alarm-fields';
import { describePin, pinSchemaFor, type SetLevels } from '../pin-setup';
import { baseFields, nameSchema, perId } from '../profile-base';
import { ASSUMED_BYTE_ORDER, BYTE_ORDERS, COUNTERS } from './codec';

export const COUNTER_IDS = ['1', '2', '3'] as const;
export type CounterId = (typeof COUNTER_IDS)[number];
/** D6 as an output carries the clock instead of a level. */
export const CLOCK_PIN = 'D6';
export const SWITCHABLE_PINS = PORT_D.filter((pin) => pin !== CLOCK_PIN);
/** Speeds are kept in tenths of a count per second. */
export const SPEED_STEP = 0.1;

const QUANTITIES = ['POS', 'REV', 'DIST', 'TRAVEL', 'SPEED', 'RPM'] as const;
type ReadingId = `${(typeof QUANTITIES)[number]}${CounterId}`;
const READING_IDS = QUANTITIES.flatMap((quantity) => COUNTER_IDS.map((id): ReadingId => `${quantity}${id}`));
export const TRAVEL_IDS = COUNTER_IDS.map((id) => `TRAVEL${id}`);
const LOADABLE_IDS = READING_IDS.filter((id) => /^(POS|REV|DIST)/.test(id));

const counterSchema = z
  .strictObject({
    name: nameSchema,
    linear: z.boolean().describe('A linear encoder: the window shows nothing that turns.').optional(),
    pulsesPerRevolution: z.int().min(1).max(1_000_000).default(1000),
    unit: z.string().max(12).default(''),
    travelPerPulse: z.number().min(1e-6).max(1e6).default(1),
    reversed: z.boolean().default(false),
    indexWired: z.boolean().default(false),
    keepsTravel: z.boolean().describe('TRAVEL goes on from its last value after a restart.').optional(),
  })
  .prefault({});
export type CounterSetup = z.infer<typeof counterSchema>;

export const profileSchema = z.strictObject({
  ...baseFields('INCR3', SWITCHABLE_PINS, [...SWITCHABLE_PINS, ...LOADABLE_IDS]),
  revolutionByteOrder: z.enum(BYTE_ORDERS).default(ASSUMED_BYTE_ORDER),
  clockHz: z.number().min(35).max(9000).default(1000).describe('D6 gives the nearest frequency it can.'),
  counters: z.strictObject(perId(COUNTER_IDS, counterSchema)).prefault({}),
  channels: z
    .strictObject({
      ...perId([...PORT_B, ...PORT_C], z.strictObject(inputAlarmFields).optional()),
      ...perId(PORT_D, pinSchemaFor([...PINS, ...READING_IDS])),
      ...perId(READING_IDS, z.strictObject(optionalLimitFields).optional()),
      ...formulaFields,
    })
    .prefault({}),
});
export type Incr3Profile = z.infer<typeof profileSchema>;

export interface Incr3State {
  setLevels: SetLevels;
  /** Per counter: it began again from 0 while the board was away, and has not been set since. */
  restarted: boolean[];
  /** Per counter: changes whenever its 0 may have moved on the machine, which puts its datums in doubt. */
  frames: string[];
  /** Per counter: the counts that loads have taken away, by which its datums move along. */
  shifts: number[];
}

/** The terminals of a counter's signals. */
export function signalPins(counter: number): Record<'A' | 'B' | 'Z' | 'EN', string> {
  return { A: `C${2 * counter}`, B: `C${2 * counter + 1}`, Z: `B${counter}`, EN: `B${counter + 3}` };
}

export const signedTravel = ({ travelPerPulse, reversed }: CounterSetup): number =>
  reversed ? -travelPerPulse : travelPerPulse;

function counterChannels(setup: CounterSetup, number: number): ChannelInfo[] {
  const step = signedTravel(setup);
  const decimals = decimalsFor(setup.travelPerPulse, 4);
  const rpmStep = (Math.sign(step) * SPEED_STEP * 60) / setup.pulsesPerRevolution;
  const channel = (id: string, unit: string, rest: Partial<ChannelInfo>): ChannelInfo => ({
    id: `${id}${number}`,
    name: setup.name,
    unit,
    kind: 'number',
    decimals: 0,
    basis: `${rest.step}`,
    resolution: Math.abs(rest.step!),
    ...rest,
  });
  return [
    channel('POS', '', { step: 1 }),
    channel('REV', '', { step: 1 }),
    channel('DIST', setup.unit, { step, decimals, follows: `POS${number}` }),
    channel('TRAVEL', setup.unit, { step, decimals }),
    channel('SPEED', `${setup.unit || '1'}/s`, {
      step: step * SPEED_STEP,
      decimals: Math.max(1, decimals - 1),
    }),
    channel('RPM', 'rpm', { step: rpmStep, decimals: 1, follows: `SPEED${number}` }),
  ];
}

/** The levels, then POS1-3, REV1-3, DIST1-3, TRAVEL1-3, SPEED1-3 and RPM1-3. */
export function channelsOf({ channels, counters }: Incr3Profile): ChannelInfo[] {
  const perCounter = COUNTER_IDS.map((id) => counterChannels(counters[id], Number(id)));
  const signals = new Map(
    COUNTERS.flatMap((counter) =>
      Object.entries(signalPins(counter)).map(([signal, pin]) => [pin, `${counter + 1}${signal}`] as const),
    ),
  );
  return [
    ...PINS.map((pin) => {
      if (!isOneOf(PORT_D, pin))
        return { ...levelChannel(pin, signals.get(pin)!), ...describeInput(channels[pin]) };
      const isClock = pin === CLOCK_PIN && channels[pin].mode === 'output';
      return isClock ? levelChannel(pin, channels[pin].name) : describePin(pin, channels[pin]);
    }),
    ...perCounter[0]!
      .flatMap((_, quantity) => perCounter.map((counter) => counter[quantity]!))
      .map((channel) => ({ ...channel, ...describeLimits(channels[channel.id as ReadingId]) })),
  ];
}
