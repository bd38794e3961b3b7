import { USUAL_DECIMALS, roundTo, tidy } from './numbers';

/** new = old × factor + offset */
export interface Line {
  factor: number;
  offset: number;
}

const multiples = (sizes: Record<string, number>): Map<string, Line> =>
  new Map(Object.entries(sizes).map(([unit, factor]) => [unit, { factor, offset: 0 }]));

const CELSIUS: Line = { factor: 1, offset: 0 };
const FAHRENHEIT: Line = { factor: 1 / 1.8, offset: -32 / 1.8 };
const KELVIN: Line = { factor: 1, offset: -273.15 };
const INCH = 25.4;
const MILLIMETRES = multiples({
  µm: 1e-3,
  μm: 1e-3,
  um: 1e-3,
  mm: 1,
  cm: 10,
  m: 1000,
  km: 1e6,
  in: INCH,
  inch: INCH,
  zoll: INCH,
  '"': INCH,
  ft: 304.8,
});

/** Each leads from its units to one of them. A unit in small letters is also known in capitals. */
const QUANTITIES: Map<string, Line>[] = [
  new Map(
    Object.entries({ '°c': CELSIUS, c: CELSIUS, '°f': FAHRENHEIT, f: FAHRENHEIT, k: KELVIN, '°k': KELVIN }),
  ),
  MILLIMETRES,
  multiples({ mV: 1e-3, v: 1, kV: 1000 }),
  multiples({ µA: 1e-6, μA: 1e-6, uA: 1e-6, mA: 1e-3, a: 1 }),
  multiples({ pa: 1, hpa: 100, kpa: 1000, MPa: 1e6, mbar: 100, bar: 1e5, psi: 6894.757293168 }),
  multiples({ ml: 1e-3, l: 1, 'm³': 1000, m3: 1000 }),
  multiples({ g: 1e-3, kg: 1, t: 1000, lb: 0.45359237 }),
];

function lookUp(units: Map<string, Line>, typed: string): Line | undefined {
  // The ordinal indicator looks like a degree sign, and some keyboards offer it first.
  const unit = typed.replace(/\s/g, '').replace('º', '°');
  return units.get(unit) ?? units.get(unit.toLowerCase());
}

export const millimetresIn = (unit: string): number | undefined => lookUp(MILLIMETRES, unit)?.factor;

/** From one unit to another. Undefined unless both are known, and measure the same. */
export function conversion(fromUnit: string, toUnit: string): Line | undefined {
  for (const units of QUANTITIES) {
    const from = lookUp(units, fromUnit);
    const to = lookUp(units, toUnit);
    if (from && to) return { factor: from.factor / to.factor, offset: (from.offset - to.offset) / to.factor };
  }
  return undefined;
}

/** Twelve digits, or the short number that is next to them, so that converting back gives what was typed. */
export function shortened(value: number): number {
  const short = Number(value.toPrecision(8));
  return Math.abs(short - value) <= 2e-11 * Math.abs(value) ? short : Number(value.toPrecision(12));
}

export function converted(value: number, { factor, offset }: Line): number {
  if (offset === 0) return shortened(value * factor);
  // The terms of a sum can cancel, so its noise goes by decimals and not by digits.
  const sum = value * factor + offset;
  const short = roundTo(sum, USUAL_DECIMALS);
  return Math.abs(short - sum) < 1e-8 ? short : tidy(sum);
}

/** The scale that shows in the new unit what `scale` showed in the old one. */
export const convertedLine = (scale: Line, by: Line): Line => ({
  factor: shortened(scale.factor * by.factor),
  offset: converted(scale.offset, by),
});
