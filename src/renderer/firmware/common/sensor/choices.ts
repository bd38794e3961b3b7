import { isUnscaled, percentPreset, type Scale } from '../../../../shared/firmware/scale';
import { SENSOR_TYPES, type Sensor } from '../../../../shared/signals/sensor-fields';
import { USUAL_NTC } from '../../../../shared/signals/sensor-resistance';
import { isOneOf } from '../../../../shared/pins';

/** What the board measures: "unknown" may be either, and so takes no curve of volts. */
export type Measured = 'temperature' | 'volts' | 'unknown';
export type Choice = 'none' | 'linear' | 'twoPoints' | 'percent' | Sensor['type'];

/** Under a reference below this, the parts that are usual at 5 V would drive the ADC beyond its range. */
const LOW_REFERENCE_VOLTS = 4.7;
const UNSCALED = { sensor: undefined, unit: '', factor: 1, offset: 0 };

export function choicesFor(measured: Measured, fullVolts: number): Choice[] {
  return [
    'none',
    ...(measured === 'volts' ? SENSOR_TYPES : []),
    ...(measured !== 'temperature' && Number.isFinite(fullVolts) ? (['percent'] as const) : []),
    'twoPoints',
    'linear',
  ];
}

/** The choice that a scale amounts to. `picked` decides among those that a profile does not tell apart. */
export function choiceOf(scale: Scale, fullVolts: number, picked?: Choice): Choice {
  if (scale.sensor) return scale.sensor.type;
  if (picked === 'twoPoints' || picked === 'linear') return picked;
  if (isUnscaled(scale)) return 'none';
  const { unit, factor } = percentPreset(fullVolts);
  return scale.unit === unit && scale.factor === factor && scale.offset === 0 ? 'percent' : 'linear';
}

/** The most common parts of each kind that fit the reference. */
function usualSensor(type: Sensor['type'], fullVolts: number): Sensor {
  const isLow = fullVolts < LOW_REFERENCE_VOLTS;
  switch (type) {
    case 'ntc':
      return { type, ...USUAL_NTC, resistor: isLow ? 100_000 : 10_000, side: 'ground' };
    case 'rtd':
      return { type, r0: 1000, resistor: isLow ? 5600 : 1000, side: 'ground' };
    case '4-20mA':
      return { type, shunt: isLow ? 47 : 220, from: 0, to: 100 };
    case 'table':
      return {
        type,
        points: [
          [0, 0],
          [fullVolts || 5, 100],
        ],
      };
  }
}

/** What a choice changes. A factor that was meant for volts must not act on a sensor's result, nor the reverse. */
export function changesFor(choice: Choice, scale: Scale, fullVolts: number): Partial<Scale> {
  if (isOneOf(SENSOR_TYPES, choice)) return { ...UNSCALED, sensor: usualSensor(choice, fullVolts) };
  if (choice === 'percent') return { ...UNSCALED, ...percentPreset(fullVolts) };
  return choice === 'none' || scale.sensor ? UNSCALED : {};
}
