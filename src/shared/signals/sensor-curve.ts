import type { AdcInput } from '../firmware/reference';
import { clamp } from '../numbers';
import { sortedPoints, type DividerSensor, type Point, type Sensor, type SensorOf } from './sensor-fields';
import { CELSIUS_LIMITS, ohmsAt, thermometerOf } from './sensor-resistance';

export type SensorFault = 'open' | 'shorted' | 'outOfRange';

/** NAMUR NE 43: a current at or beyond `broken` or `shorted` signals a failure. */
export const LOOP_MILLIAMPS = { broken: 3.6, from: 4, to: 20, shorted: 21 };
/** Noise, leakage and the wires keep an open or shorted divider a few steps away from the rail. */
const RAIL_STEPS = 8;
/** Far less than a step, and more than the error of arithmetic. */
const TINY_VOLTS = 1e-9;
const HALVINGS = 48;

interface Law {
  valueAt(volts: number): number;
  /** Rising volts, from the first that give a reading to the last. Between two of them the curve does not turn. */
  knots: number[];
  /** Why there is no reading at volts beyond the knots. */
  faultAt(volts: number): SensorFault;
  /** How far beyond the knots a reading still counts as on them. */
  slack?: number;
}

/** The volts between two others at which a function that does not turn gives `value`, or else the nearer end. */
function solve(valueAt: Law['valueAt'], value: number, [from, to]: Point): number {
  const isRising = valueAt(to) > valueAt(from);
  let low = from;
  let high = to;
  for (let round = 0; round < HALVINGS; round++) {
    const middle = (low + high) / 2;
    if (valueAt(middle) < value === isRising) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

function dividerLaw(sensor: DividerSensor, { supplyVolts, stepVolts }: AdcInput): Law {
  const thermometer = thermometerOf(sensor);
  const valueAt = (volts: number): number => thermometer?.(ohmsAt(sensor, volts, supplyVolts)) ?? NaN;
  const rails: Point = [RAIL_STEPS * stepVolts, supplyVolts - RAIL_STEPS * stepVolts];
  const ends = CELSIUS_LIMITS[sensor.type].map((celsius) => solve(valueAt, celsius, rails));
  return {
    valueAt,
    knots: thermometer ? ends.sort((a, b) => a - b) : [],
    faultAt(volts) {
      if (volts >= rails[0] && volts <= rails[1]) return 'outOfRange';
      return volts < rails[0] === (sensor.side === 'ground') ? 'shorted' : 'open';
    },
  };
}

export const loopVolts = ({ shunt }: SensorOf<'4-20mA'>, milliamps: number): number =>
  (milliamps * shunt) / 1000;

function loopLaw(sensor: SensorOf<'4-20mA'>): Law {
  const first = loopVolts(sensor, LOOP_MILLIAMPS.from);
  const last = loopVolts(sensor, LOOP_MILLIAMPS.to);
  return {
    valueAt: (volts) => sensor.from + ((volts - first) / (last - first)) * (sensor.to - sensor.from),
    knots: [
      loopVolts(sensor, LOOP_MILLIAMPS.broken) + TINY_VOLTS,
      loopVolts(sensor, LOOP_MILLIAMPS.shorted) - TINY_VOLTS,
    ],
    faultAt: (volts) => (volts < first ? 'open' : 'shorted'),
  };
}

function tableLaw(sensor: SensorOf<'table'>, { stepVolts }: AdcInput): Law {
  const points = sortedPoints(sensor.points);
  return {
    valueAt(volts) {
      const next = points.findIndex(([x], index) => index > 0 && x >= volts);
      const [[x1, y1], [x2, y2]] = (next < 0 ? points.slice(-2) : points.slice(next - 1, next + 1)) as [
        Point,
        Point,
      ];
      return y1 + ((volts - x1) / (x2 - x1)) * (y2 - y1);
    },
    knots: points.map(([volts]) => volts),
    faultAt: () => 'outOfRange',
    // The ADC rounds, so a sensor that stands at an end of the table may read just beyond it.
    slack: stepVolts / 2,
  };
}

function lawOf(sensor: Sensor, input: AdcInput): Law {
  if (sensor.type === 'table') return tableLaw(sensor, input);
  return sensor.type === '4-20mA' ? loopLaw(sensor) : dividerLaw(sensor, input);
}

/** A sensor on one ADC input: from the volts at the pin to its result, and back. */
export class SensorCurve {
  /** As the law's, but only as far as the ADC measures. Empty if no volts give a reading. */
  readonly knots: number[];
  /** Whether the sensor's range goes on above what the ADC measures. */
  readonly isCutOff: boolean;
  private readonly law: Law;

  constructor(
    sensor: Sensor,
    private readonly input: AdcInput,
  ) {
    const { fullVolts, stepVolts } = input;
    this.law = lawOf(sensor, input);
    const { knots } = this.law;
    const last = knots.at(-1) ?? NaN;
    const needed = sensor.type === '4-20mA' ? loopVolts(sensor, LOOP_MILLIAMPS.to) : last;
    this.isCutOff = needed > fullVolts + stepVolts / 2;
    // The highest word stands for any voltage above it too, so it is believed only at the top of the range.
    const top = Math.min(last, this.isCutOff ? fullVolts - stepVolts * 0.75 : fullVolts + stepVolts / 2);
    this.knots = top - knots[0]! > TINY_VOLTS ? [...knots.filter((volts) => volts < top), top] : [];
  }

  /** Why these volts give no reading. Undefined if they give one, or are missing themselves. */
  faultAt(volts: number): SensorFault | undefined {
    if (Number.isNaN(volts) || this.covers(volts)) return undefined;
    return this.isCutOff && volts > this.knots.at(-1)! ? 'outOfRange' : this.law.faultAt(volts);
  }

  /** NaN for a sensor that is open, shorted or out of range. */
  valueAt(volts: number): number {
    return this.covers(volts) ? this.law.valueAt(clamp(volts, this.knots[0]!, this.knots.at(-1)!)) : NaN;
  }

  /** How much the result changes with one step of the ADC. */
  stepAt(volts: number): number {
    if (!this.covers(volts)) return NaN;
    const { knots, input } = this;
    const below = Math.max(knots[0]!, volts - input.stepVolts);
    const above = Math.min(knots.at(-1)!, volts + input.stepVolts);
    return (Math.abs(this.valueAt(above) - this.valueAt(below)) / (above - below)) * input.stepVolts;
  }

  /** The volts that give this result. A table can give it at several places. */
  voltsFor(value: number): number[] {
    return this.pieces()
      .filter(([from, to]) => (this.valueAt(from) - value) * (this.valueAt(to) - value) <= 0)
      .map((piece) => solve(this.law.valueAt, value, piece));
  }

  /** The stretches between the knots. */
  pieces(): Point[] {
    return this.knots.slice(1).map((to, index) => [this.knots[index]!, to]);
  }

  /** The lowest and highest result. */
  range(): Point {
    const values = this.knots.map((volts) => this.valueAt(volts));
    return [Math.min(...values), Math.max(...values)];
  }

  private covers(volts: number): boolean {
    const { knots, law, isCutOff } = this;
    const { slack = 0 } = law;
    return volts >= knots[0]! - slack && volts <= knots.at(-1)! + (isCutOff ? 0 : slack);
  }
}
