import * as z from 'zod';
import { fromSteps } from '../../channels';
import { clamp, decimalsFor, roundTo, tidy } from '../../numbers';
import { millimetresIn } from '../../units';
import { COUNTER_IDS, signedTravel, type CounterId, type CounterSetup } from './profile';

export const MAX_DATUMS = 20;
export const LENGTH_UNITS = ['mm', 'in'] as const;

/** Where 0 is shown, in the counter's unit, with the frame, the shift and the scale under which that was set. */
const originSchema = z.object({
  offset: z.number(),
  frame: z.string(),
  shift: z.number().optional(),
  scale: z.string(),
});
type Origin = z.infer<typeof originSchema>;
const originsSchema = z.partialRecord(z.enum(COUNTER_IDS), originSchema);
type Origins = z.infer<typeof originsSchema>;

/** How a board's positions are shown. It is kept on the PC, and nothing in it reaches the board. */
export const readoutSchema = z.object({
  lengthUnit: z.enum(LENGTH_UNITS).optional(),
  /** The axes that show INC. */
  incremental: z.array(z.enum(COUNTER_IDS)),
  increments: originsSchema,
  datums: z.array(z.object({ name: z.string(), origins: originsSchema })),
  /** The name of the datum that ABS counts from. Without one, ABS is the board's counter. */
  datum: z.string().optional(),
});
export type Readout = z.infer<typeof readoutSchema>;
export const PLAIN_READOUT: Readout = { incremental: [], increments: {}, datums: [] };

export interface Axis {
  id: CounterId;
  setup: CounterSetup;
  frame: string;
  shift: number;
  counts: number;
}

export interface Position {
  from: 'counter' | 'datum' | 'increment';
  /** NaN while there is a doubt. */
  value: number;
  unit: string;
  decimals: number;
  doubt?: 'unset' | 'rescaled' | 'moved';
}

/** An index zeroes the counter at every pulse, so no offset from it would hold. */
export const takesOrigins = ({ indexWired }: CounterSetup): boolean => !indexWired;
const millimetresOf = ({ unit }: CounterSetup): number | undefined => millimetresIn(unit);
export const isLength = (setup: CounterSetup): boolean => millimetresOf(setup) !== undefined;

const scaleOf = (setup: CounterSetup): string => `${signedTravel(setup)} ${setup.unit}`;
const distanceOf = ({ counts, setup }: Axis): number => fromSteps(counts, signedTravel(setup));
const originAt = (axis: Axis, distance: number): Origin => ({
  offset: tidy(distanceOf(axis) - distance),
  frame: axis.frame,
  shift: axis.shift,
  scale: scaleOf(axis.setup),
});
/** Where the origin lies now, after the loads since it was set. */
const offsetOf = ({ offset, shift = 0 }: Origin, axis: Axis): number =>
  tidy(offset + fromSteps(shift - axis.shift, signedTravel(axis.setup)));

/** From the counter's unit to the one that is shown. */
function factorOf({ lengthUnit }: Readout, setup: CounterSetup): number {
  const millimetres = millimetresOf(setup);
  return lengthUnit && millimetres ? millimetres / millimetresIn(lengthUnit)! : 1;
}

function referenceOf(readout: Readout, { id, setup }: Axis): { from: Position['from']; origin?: Origin } {
  if (!takesOrigins(setup)) return { from: 'counter' };
  if (readout.incremental.includes(id)) return { from: 'increment', origin: readout.increments[id] };
  const datum = readout.datums.find(({ name }) => name === readout.datum);
  return datum ? { from: 'datum', origin: datum.origins[id] } : { from: 'counter' };
}

function doubtOf(origin: Origin | undefined, { setup, frame }: Axis): Position['doubt'] {
  if (!origin) return 'unset';
  if (origin.scale !== scaleOf(setup)) return 'rescaled';
  return origin.frame === frame ? undefined : 'moved';
}

export function positionOf(readout: Readout, axis: Axis): Position {
  const { setup } = axis;
  const { from, origin } = referenceOf(readout, axis);
  const doubt = from === 'counter' ? undefined : doubtOf(origin, axis);
  const factor = factorOf(readout, setup);
  const offset = origin ? offsetOf(origin, axis) : 0;
  const usual = decimalsFor(setup.travelPerPulse, 4);
  // One count must show, and so must the half count that halving can leave.
  const decimals =
    factor === 1
      ? usual + Number(roundTo(offset, usual) !== offset && usual < 3)
      : clamp(Math.ceil(tidy(-Math.log10(setup.travelPerPulse * factor))), 2, 6);
  return {
    from,
    value: doubt ? NaN : tidy((distanceOf(axis) - offset) * factor),
    unit: (isLength(setup) && readout.lengthUnit) || setup.unit,
    decimals,
    doubt,
  };
}

/** Whether a datum or INC holds for this axis, and would be lost with its frame. */
export const hasOrigins = ({ increments, datums }: Readout, axis: Axis): boolean =>
  takesOrigins(axis.setup) &&
  [increments, ...datums.map(({ origins }) => origins)].some((origins) => !doubtOf(origins[axis.id], axis));

/** Makes the axis show `value`, in the shown unit. An axis that shows the board's counter changes to INC for it. */
export function withPosition(readout: Readout, axis: Axis, value: number): Readout {
  const origin = originAt(axis, value / factorOf(readout, axis.setup));
  if (!Number.isFinite(origin.offset) || !takesOrigins(axis.setup)) return readout;
  const set = (origins: Origins): Origins => ({ ...origins, [axis.id]: origin });
  if (referenceOf(readout, axis).from !== 'datum') {
    const incremental = [...new Set([...readout.incremental, axis.id])];
    return { ...readout, incremental, increments: set(readout.increments) };
  }
  const datums = readout.datums.map(({ name, origins }) => ({
    name,
    origins: name === readout.datum ? set(origins) : origins,
  }));
  return { ...readout, datums };
}

/** Zeroed at one edge and halved at the other, an axis shows 0 at the centre. */
export const withHalf = (readout: Readout, axis: Axis): Readout =>
  withPosition(readout, axis, positionOf(readout, axis).value / 2);

/** Changes between ABS and INC. The first INC begins at 0. */
export function withOtherMode(readout: Readout, axis: Axis): Readout {
  const others = readout.incremental.filter((id) => id !== axis.id);
  if (readout.incremental.includes(axis.id)) return { ...readout, incremental: others };
  const changed = { ...readout, incremental: [...others, axis.id] };
  return readout.increments[axis.id] ? changed : withPosition(changed, axis, 0);
}

/**
 * The user vouches that the counter's 0 is where it was when the shown zero was set. All that was set
 * in the same frame keeps its distance from that zero.
 */
export function withFrameConfirmed(readout: Readout, axis: Axis): Readout {
  const old = referenceOf(readout, axis).origin;
  const confirm = (origins: Origins): Origins => {
    const origin = origins[axis.id];
    if (!origin || origin.frame !== old?.frame) return origins;
    const shift = axis.shift + (origin.shift ?? 0) - (old.shift ?? 0);
    return { ...origins, [axis.id]: { ...origin, frame: axis.frame, shift } };
  };
  const datums = readout.datums.map(({ name, origins }) => ({ name, origins: confirm(origins) }));
  return { ...readout, increments: confirm(readout.increments), datums };
}

/** Saves the place where the axes stand, and shows it. */
export function withNewDatum(readout: Readout, name: string, axes: Axis[]): Readout {
  const known = axes.filter(({ setup, counts }) => takesOrigins(setup) && Number.isFinite(counts));
  const origins = Object.fromEntries(known.map((axis) => [axis.id, originAt(axis, 0)]));
  return { ...readout, incremental: [], datums: [...readout.datums, { name, origins }], datum: name };
}

export const withoutDatum = (readout: Readout, name: string): Readout => ({
  ...readout,
  datums: readout.datums.filter((datum) => datum.name !== name),
  datum: readout.datum === name ? undefined : readout.datum,
});
