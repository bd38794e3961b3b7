import { BETA_RANGE, sortedPoints, type DividerSensor, type Point, type SensorOf } from './sensor-fields';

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

export const USUAL_NTC = { r25: 10_000, beta: 3950 };

/** Three points on the curve of an NTC's B value. */
export function pointsOf({ r25 = USUAL_NTC.r25, beta = USUAL_NTC.beta }: SensorOf<'ntc'>): Point[] {
  return [0, 25, 85].map((celsius) => {
    const ohms = r25 * Math.exp(beta * (inverseKelvins(celsius) - inverseKelvins(25)));
    return [celsius, Number(ohms.toPrecision(5))];
  });
}

/** The B value through the two warmer points of an NTC, if they give a possible one. */
export function betaOf({ points = [] }: SensorOf<'ntc'>): typeof USUAL_NTC | undefined {
  const [[t1, r1], [t2, r2]] = sortedPoints(points).slice(-2) as [Point, Point];
  const beta = Math.round(Math.log(r1 / r2) / (inverseKelvins(t1) - inverseKelvins(t2)));
  const r25 = Math.round(r1 * Math.exp(beta * (inverseKelvins(25) - inverseKelvins(t1))));
  return beta >= BETA_RANGE[0] && beta <= BETA_RANGE[1] ? { r25, beta } : undefined;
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
