import { sortedPoints, type DividerSensor, type Point, type SensorOf } from './sensor-fields';

// From ohms to degrees Celsius.

type Thermometer = (ohms: number) => number;

const ZERO_CELSIUS = 273.15;
/** The coefficients of IEC 60751. C counts only below 0 °C. */
const PLATINUM = { a: 3.9083e-3, b: -5.775e-7, c: -4.183e-12 };
/** Each round gains more than a digit. */
const PLATINUM_ROUNDS = 8;

/** What a sensor of each kind can measure. Beyond it, a fault in the wiring is the likelier cause. */
export const CELSIUS_LIMITS: Record<DividerSensor['type'], Point> = { ntc: [-55, 300], rtd: [-200, 850] };

const inverseKelvins = (celsius: number): number => 1 / (celsius + ZERO_CELSIUS);
/** Near a short circuit the equations pass through infinity, and would come back below absolute zero. */
const celsiusOf = (inverse: number): number => (inverse <= 0 ? Infinity : 1 / inverse - ZERO_CELSIUS);

function byBeta([celsius, knownOhms]: Point, beta: number): Thermometer {
  return (ohms) => celsiusOf(inverseKelvins(celsius) + Math.log(ohms / knownOhms) / beta);
}

/** Steinhart-Hart. Where its cubic term is not positive the curve would turn back, so the outer points give a B value. */
function throughPoints(points: Point[]): Thermometer | undefined {
  const sorted = sortedPoints(points);
  const [y1, y2, y3] = sorted.map(([celsius]) => inverseKelvins(celsius)) as [number, number, number];
  const [l1, l2, l3] = sorted.map(([, ohms]) => Math.log(ohms)) as [number, number, number];
  if (!(y1 > y2 && y2 > y3 && l1 > l2 && l2 > l3)) return undefined;
  const toMiddle = (y2 - y1) / (l2 - l1);
  const toLast = (y3 - y1) / (l3 - l1);
  const c = (toLast - toMiddle) / (l3 - l2) / (l1 + l2 + l3);
  const b = toMiddle - c * (l1 * l1 + l1 * l2 + l2 * l2);
  if (c <= 0 || b <= 0) return byBeta(sorted[0]!, 1 / toLast);
  const a = y1 - (b + c * l1 * l1) * l1;
  return (ohms) => {
    const log = Math.log(ohms);
    return celsiusOf(a + b * log + c * log ** 3);
  };
}

function ntc({ r25, beta, points }: SensorOf<'ntc'>): Thermometer | undefined {
  if (points) return throughPoints(points);
  return r25 && beta ? byBeta([25, r25], beta) : undefined;
}

function platinumCelsius(ratio: number): number {
  const { a, b, c } = PLATINUM;
  const solve = (excess: number): number => (Math.sqrt(Math.max(0, a * a + 4 * b * excess)) - a) / (2 * b);
  let celsius = solve(ratio - 1);
  for (let round = 0; celsius < 0 && round < PLATINUM_ROUNDS; round++)
    celsius = solve(ratio - 1 - c * (celsius - 100) * celsius ** 3);
  return celsius;
}

/** Undefined where the settings give no curve. */
export function thermometerOf(sensor: DividerSensor): Thermometer | undefined {
  return sensor.type === 'ntc' ? ntc(sensor) : (ohms) => platinumCelsius(ohms / sensor.r0);
}

/** The sensor's resistance, from the volts in the middle of its divider. */
export function ohmsAt({ resistor, side }: DividerSensor, volts: number, supplyVolts: number): number {
  const rest = Math.max(0, supplyVolts - volts);
  return resistor * (side === 'ground' ? volts / rest : rest / volts);
}
