import * as z from 'zod';
import type { ChannelInfo } from '../channels';
import { message } from '../message';
import { MAX_SHOWN_DECIMALS, USUAL_DECIMALS, roundTo, stepOfDecimals, tidy } from '../numbers';
import { SensorChannel } from '../signals/sensor-channel';
import { SensorCurve } from '../signals/sensor-curve';
import { sensorSchema, unitOfSensor, type Sensor } from '../signals/sensor-fields';
import { reviewSensor } from '../signals/sensor-review';
import type { Line } from '../units';
import {
  describeLimits,
  limitFields,
  optionalLimitFields,
  quantity,
  type AlarmSettings,
} from './alarm-fields';
import { errorAt, warningAt, type Finding, type Path } from './definition';
import {
  ADC_MAX,
  adcVolts,
  inputOf,
  referenceVolts,
  voltDecimals,
  type AdcInput,
  type Reference,
} from './reference';

export const scaleFields = {
  sensor: sensorSchema.optional(),
  unit: z.string().max(12).default(''),
  factor: quantity.default(1),
  offset: quantity.default(0),
  ...limitFields,
};

/** The same for channels that are written to a file only if something is set. */
export const optionalScaleFields = {
  sensor: scaleFields.sensor,
  unit: scaleFields.unit.unwrap().optional(),
  factor: quantity.optional(),
  offset: quantity.optional(),
  ...optionalLimitFields,
};

interface Limits {
  high: number | null;
  low: number | null;
}
export interface Scale extends Line, Limits, Pick<AlarmSettings, 'hysteresis' | 'delaySeconds'> {
  unit: string;
  sensor?: Sensor;
}

/** Fills in what an entry leaves out. */
export function scaleOf(entry: Partial<Scale> = {}): Scale {
  const { unit = '', factor = 1, offset = 0, high = null, low = null } = entry;
  return { ...entry, unit, factor, offset, high, low };
}

export const percentPreset = (fullVolts: number): Line & { unit: string } => ({
  unit: '%',
  factor: tidy(100 / fullVolts),
  offset: 0,
});

const SMALL_FACTOR = 0.001;
const MAX_STEPPED_SCALE = 1000;
/** Numbers end a little beyond this. */
const MAX_DECIMALS = 300;

/** The decimals that a small factor needs on top, so that values keep the digits that they have unscaled. */
function extraDecimals(factor: number): number {
  const size = Math.abs(factor);
  return size > 0 && size < SMALL_FACTOR ? Math.min(MAX_DECIMALS - 9, Math.ceil(-Math.log10(size))) : 0;
}

export const scaled = (reported: number, { factor, offset }: Line): number =>
  roundTo(reported * factor + offset, USUAL_DECIMALS + extraDecimals(factor));

export const isUnscaled = ({ factor, offset, sensor }: Line & Pick<Scale, 'sensor'>): boolean =>
  factor === 1 && offset === 0 && !sensor;

/** The unit that a channel is shown in, where the board reports in `reported`. */
export function unitOfScale(scale: Scale, reported: string): string {
  if (scale.unit) return scale.unit;
  // An offset alone trims a sensor, and keeps its unit.
  if (scale.sensor) return scale.factor === 1 ? unitOfSensor(scale.sensor) : '';
  return isUnscaled(scale) ? reported : '';
}

/** From an ADC's word to its channel's value. Make it once for many samples: a sensor's curve takes time to work out. */
export function adcReader(scale: Scale, reference: Reference): (word: number) => number {
  if (!scale.sensor) return (word) => scaled(adcVolts(word, reference), scale);
  const input = inputOf(reference);
  const channel = new SensorChannel(scale.sensor, scale, input);
  return (word) => channel.valueAt(word * input.stepVolts);
}

/** The line through two (reported, true) pairs; undefined if they do not define a usable one. */
export function calibrate([x1, y1]: [number, number], [x2, y2]: [number, number]): Line | undefined {
  if (x1 === x2 || y1 === y2) return undefined;
  const factor = (y2 - y1) / (x2 - x1);
  const extra = extraDecimals(factor);
  const round = (value: number): number => (extra ? roundTo(value, 9 + extra) : tidy(value));
  return { factor: round(factor), offset: round(y1 - factor * x1) };
}

/** The parts of a channel description that a scale decides. */
export function describeScale(
  scale: Scale,
  reported: { unit: string; decimals: number; step: number },
): Omit<ChannelInfo, 'id' | 'name'> {
  const shift = Math.round(Math.log10(Math.abs(scale.factor) || 1));
  const extra = extraDecimals(scale.factor);
  // Whole steps take half the room in a recording, but those of a huge value would not be exact.
  const hasSteps = extra > 0 || Math.max(Math.abs(scale.factor), Math.abs(scale.offset)) <= MAX_STEPPED_SCALE;
  return {
    unit: unitOfScale(scale, reported.unit),
    kind: 'number',
    decimals: Math.min(extra ? MAX_SHOWN_DECIMALS : USUAL_DECIMALS, Math.max(0, reported.decimals - shift)),
    ...(hasSteps && { step: stepOfDecimals(USUAL_DECIMALS + extra) }),
    basis: `${scale.factor} ${scale.offset}`,
    resolution: reported.step * Math.abs(scale.factor),
    ...describeLimits(scale),
  };
}

/** The same for a channel with a sensor. */
export function describeSensorScale(scale: Scale, channel: SensorChannel): Omit<ChannelInfo, 'id' | 'name'> {
  return {
    unit: unitOfScale(scale, ''),
    kind: 'number',
    hasSensor: true,
    ...channel.describe(),
    ...describeLimits(scale),
  };
}

/** The same for an ADC channel. */
export function describeVolts(scale: Scale, reference: Reference): Omit<ChannelInfo, 'id' | 'name'> {
  if (scale.sensor)
    return describeSensorScale(scale, new SensorChannel(scale.sensor, scale, inputOf(reference)));
  const decimals = voltDecimals(reference);
  return {
    ...describeScale(scale, { unit: 'V', decimals, step: (referenceVolts(reference) || 0) / ADC_MAX }),
    step: isUnscaled(scale)
      ? 1 / 10 ** decimals
      : stepOfDecimals(USUAL_DECIMALS + extraDecimals(scale.factor)),
  };
}

function reviewLimits(scale: Scale, path: Path, range: [number, number]): Finding[] {
  const findings: Finding[] = [];
  const ends = range.map((end) => scaled(end, scale));
  const [from, to] = [Math.min(...ends), Math.max(...ends)];
  for (const key of ['high', 'low'] as const) {
    const limit = scale[key];
    if (limit !== null && (limit < from || limit > to)) {
      findings.push(warningAt([...path, key], message('scale.outOfRange', { limit, from, to })));
    }
  }
  return findings;
}

/** `source` is the ADC that the channel reads, or else the range that it can report before scaling. */
export function reviewScale(scale: Scale, path: Path, source?: AdcInput | [number, number]): Finding[] {
  const { sensor, factor } = scale;
  if (factor === 0) return [errorAt([...path, 'factor'], message('scale.factorZero'))];
  const place = [...path, 'sensor'];
  if (!source || Array.isArray(source)) {
    const unused = sensor
      ? [warningAt(place, message('sensor.needsAdc', { channel: `${path.at(-1)}` }))]
      : [];
    return [...unused, ...(source ? reviewLimits(scale, path, source) : [])];
  }
  if (!sensor) return reviewLimits(scale, path, [0, source.fullVolts]);
  const curve = new SensorCurve(sensor, source);
  const range = curve.range().map((end) => Number(end.toPrecision(4))) as [number, number];
  return [
    ...reviewSensor(sensor, place, source),
    ...(curve.knots.length > 0 ? reviewLimits(scale, path, range) : []),
  ];
}
