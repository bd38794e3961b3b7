import { errorAt, warningAt, type Finding, type Path } from '../firmware/definition';
import type { AdcInput } from '../firmware/reference';
import { message } from '../message';
import { roundTo } from '../numbers';
import { LOOP_MILLIAMPS, SensorCurve, loopVolts } from './sensor-curve';
import { sortedPoints, type Sensor, type SensorOf } from './sensor-fields';
import { thermometerOf } from './sensor-resistance';

/** A real NTC is much closer than this to any curve through its outer points. */
const MAX_MISS_KELVINS = 1;

function reviewNtc(sensor: SensorOf<'ntc'>, path: Path): Finding[] {
  const { r25, beta, points } = sensor;
  if (points ? (r25 ?? beta) : !(r25 && beta)) return [errorAt(path, message('sensor.ntcKeys'))];
  const thermometer = thermometerOf(sensor);
  if (!thermometer) return [errorAt([...path, 'points'], message('sensor.ntcPoints'))];
  return (points ?? [])
    .map(([celsius, ohms]) => ({ celsius, miss: roundTo(Math.abs(thermometer(ohms) - celsius), 1) }))
    .filter(({ miss }) => miss > MAX_MISS_KELVINS)
    .map((params) => warningAt([...path, 'points'], message('sensor.ntcMisses', params)));
}

function reviewLoop(sensor: SensorOf<'4-20mA'>, path: Path, input: AdcInput): Finding[] {
  if (sensor.from === sensor.to) return [errorAt([...path, 'to'], message('sensor.emptyRange'))];
  const { fullVolts, stepVolts } = input;
  if (!(loopVolts(sensor, LOOP_MILLIAMPS.shorted) > fullVolts)) return [];
  const params = {
    milliamps: roundTo((1000 * fullVolts) / sensor.shunt, 1),
    most: Math.floor((1000 * (fullVolts - stepVolts)) / LOOP_MILLIAMPS.shorted),
  };
  const key = new SensorCurve(sensor, input).isCutOff ? 'sensor.shuntCutsOff' : 'sensor.shuntHidesShort';
  return [warningAt([...path, 'shunt'], message(key, params))];
}

function reviewTable(sensor: SensorOf<'table'>, path: Path, input: AdcInput): Finding[] {
  const points = sortedPoints(sensor.points);
  const place = [...path, 'points'];
  const twice = points.find(([volts], index) => volts === points[index - 1]?.[0]);
  if (twice) return [errorAt(place, message('sensor.voltsTwice', { volts: twice[0] }))];
  if (points.every(([, value]) => value === points[0]![1]))
    return [errorAt(place, message('sensor.emptyRange'))];
  const { isCutOff } = new SensorCurve(sensor, input);
  return isCutOff ? [warningAt(place, message('sensor.tableCutOff', { volts: input.fullVolts }))] : [];
}

function reviewSettings(sensor: Sensor, path: Path, input: AdcInput): Finding[] {
  if (sensor.type === 'ntc') return reviewNtc(sensor, path);
  if (sensor.type === 'table') return reviewTable(sensor, path, input);
  return sensor.type === '4-20mA' ? reviewLoop(sensor, path, input) : [];
}

/** `path` leads to the sensor's own entry. */
export function reviewSensor(sensor: Sensor, path: Path, input: AdcInput): Finding[] {
  const findings = reviewSettings(sensor, path, input);
  // A reference of unknown voltage has a warning of its own.
  if (findings.length > 0 || Number.isNaN(input.fullVolts)) return findings;
  return new SensorCurve(sensor, input).knots.length > 0
    ? []
    : [warningAt(path, message('sensor.neverReads'))];
}
