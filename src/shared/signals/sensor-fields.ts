import * as z from 'zod';
import { quantity } from '../firmware/alarm-fields';

export const SENSOR_TYPES = ['ntc', 'rtd', '4-20mA', 'table'] as const;
export const DIVIDER_SIDES = ['ground', 'supply'] as const;
export const MAX_POINTS = 200;
export const OHMS_RANGE: [number, number] = [1, 1e8];
export const BETA_RANGE: [number, number] = [500, 20_000];
export const CELSIUS_RANGE: [number, number] = [-100, 500];
export const VOLTS_RANGE: [number, number] = [0, 100];

const within = ([low, high]: [number, number]): z.ZodNumber => z.number().min(low).max(high);
const ohms = within(OHMS_RANGE);

const divider = {
  resistor: ohms.describe('The fixed resistor of the divider between Vcc and ground, in ohms.'),
  side: z.enum(DIVIDER_SIDES).default('ground').describe('Where the other end of the sensor is connected.'),
};

export const sensorSchema = z
  .discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('ntc'),
      r25: ohms.describe('Ohms at 25 °C.').optional(),
      beta: within(BETA_RANGE).describe('The B value, in kelvins.').optional(),
      points: z
        .array(z.tuple([within(CELSIUS_RANGE), ohms]))
        .length(3)
        .describe('Three pairs of [°C, ohms], in place of "r25" and "beta".')
        .optional(),
      ...divider,
    }),
    z.strictObject({ type: z.literal('rtd'), r0: ohms.describe('Ohms at 0 °C.'), ...divider }),
    z.strictObject({
      type: z.literal('4-20mA'),
      shunt: ohms.describe('The resistor from the pin to ground, in ohms.'),
      from: quantity.describe('The value at 4 mA.'),
      to: quantity.describe('The value at 20 mA.'),
    }),
    z.strictObject({
      type: z.literal('table'),
      points: z
        .array(z.tuple([within(VOLTS_RANGE), quantity]))
        .min(2)
        .max(MAX_POINTS)
        .describe('Pairs of [volts, value], joined by straight lines.'),
    }),
  ])
  .describe('What is wired to an ADC. "factor" and "offset" act on its result.');

export type Sensor = z.infer<typeof sensorSchema>;
export type SensorOf<T extends Sensor['type']> = Extract<Sensor, { type: T }>;
export type DividerSensor = SensorOf<'ntc' | 'rtd'>;
export type Point = [number, number];

export const isDivider = (sensor: Sensor): sensor is DividerSensor => 'resistor' in sensor;
/** The unit of a sensor's result. A loop or a table can measure anything. */
export const unitOfSensor = (sensor: Sensor): string => (isDivider(sensor) ? '°C' : '');
export const sortedPoints = (points: Point[]): Point[] => [...points].sort(([a], [b]) => a - b);
