import type { ProfileOf } from '../../../shared/firmware/registry';
import { DEFAULT_REFERENCE, inputOf, voltDecimals } from '../../../shared/firmware/reference';
import { scaleOf } from '../../../shared/firmware/scale';
import { roundTo } from '../../../shared/numbers';
import type { Adc } from '../../../shared/pins';
import { SensorChannel } from '../../../shared/signals/sensor-channel';

export type AdcProfile = ProfileOf<'GPIO18'> | ProfileOf<'PWMIO18'>;

/** An ADC's reading before its scale. NaN where the reading is missing, or a table gives it at several voltages. */
export function voltsOf(id: Adc, profile: AdcProfile, reading: number): number {
  const scale = scaleOf(profile.channels[id]);
  const reference = profile.reference ?? DEFAULT_REFERENCE;
  const round = (volts: number): number => roundTo(volts, voltDecimals(reference));
  if (!scale.sensor) return round((reading - scale.offset) / scale.factor);
  const places = new Set(
    new SensorChannel(scale.sensor, scale, inputOf(reference)).voltsFor(reading).map(round),
  );
  return places.size === 1 ? [...places][0]! : NaN;
}
