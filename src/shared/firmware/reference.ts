import * as z from 'zod';
import { message } from '../message';
import { roundTo } from '../numbers';
import { errorAt, warningAt, type Finding, type Path } from './definition';

export const REFERENCE_SOURCES = ['external', 'vcc', 'internal'] as const;
export type ReferenceSource = (typeof REFERENCE_SOURCES)[number];
export const REFERENCE_CODES: Record<ReferenceSource, number> = { external: 0, vcc: 1, internal: 3 };
export const ADC_MAX = 1023;

export const referenceSchema = z
  .strictObject({
    source: z.enum(REFERENCE_SOURCES).default('vcc').describe('"internal" is the 1.1 V reference.'),
    vccVolts: z.number().min(1.8).max(5.5).default(5),
    externalVolts: z.number().min(0.1).max(5.5).nullable().default(null),
  })
  .prefault({});
export type Reference = z.infer<typeof referenceSchema>;

export const DEFAULT_REFERENCE: Reference = referenceSchema.parse({});

export function sourceOfCode(code: number): ReferenceSource | undefined {
  return REFERENCE_SOURCES.find((source) => REFERENCE_CODES[source] === code);
}

/** NaN for an external reference of unknown voltage: a missing reading is better than a guessed one. */
export function referenceVolts({ source, vccVolts, externalVolts }: Reference): number {
  return { external: externalVolts ?? NaN, vcc: vccVolts, internal: 1.1 }[source];
}

export const voltDecimals = (reference: Reference): number => (referenceVolts(reference) < 2 ? 4 : 3);

export function adcVolts(word: number, reference: Reference): number {
  return roundTo((referenceVolts(reference) * word) / ADC_MAX, voltDecimals(reference));
}

/** What a sensor's curve needs to know of the ADC that it is wired to. */
export interface AdcInput {
  fullVolts: number;
  stepVolts: number;
  /** What feeds a divider. */
  supplyVolts: number;
}

export interface AdcState {
  /** The volts at each ADC that has a sensor. Its reading does not tell them, least of all a missing one. */
  sensorVolts: Partial<Record<string, number>>;
}

export function inputOf(reference: Reference): AdcInput {
  const fullVolts = referenceVolts(reference);
  return { fullVolts, stepVolts: fullVolts / ADC_MAX, supplyVolts: reference.vccVolts };
}

/** The same for a board that sends its volts as text, whose last digit may be coarser than its ADC. */
export function textInputOf(reference: Reference, decimals = Infinity): AdcInput {
  const input = inputOf(reference);
  return { ...input, stepVolts: Math.max(input.stepVolts, 10 ** -decimals) };
}

export function reviewReference({ source, vccVolts, externalVolts }: Reference, path: Path): Finding[] {
  if (source !== 'external') return [];
  const place = [...path, 'externalVolts'];
  if (externalVolts === null) return [warningAt(place, message('reference.voltsMissing'))];
  return externalVolts > vccVolts ? [errorAt(place, message('reference.aboveVcc'))] : [];
}
