import type { Edit } from '../../profile/changes';
import { rescalingEdits } from '../../profile/rescaling';
import { conversion, converted, millimetresIn } from '../../units';
import type { CounterId, Incr3Profile } from './profile';

export interface CounterConversion {
  travelPerPulse: number;
  /** The channels that are in the counter's unit. */
  channels: string[];
  /** For the travel per pulse, and for the limits and thermostats of those channels. */
  edits: Edit[];
}

/** What goes with a new unit, so that the counter measures the same. Undefined unless both units are known. */
export function convertCounter(
  profile: Incr3Profile,
  id: CounterId,
  unit: string,
): CounterConversion | undefined {
  const counter = profile.counters[id];
  const by = conversion(counter.unit, unit);
  if (!by || by.factor === 1 || by.offset !== 0) return undefined;
  const travelPerPulse = converted(counter.travelPerPulse, by);
  const channels = ['DIST', 'TRAVEL', 'SPEED'].map((quantity) => quantity + id);
  const edits = [
    { path: ['counters', id, 'travelPerPulse'], value: travelPerPulse },
    ...channels.flatMap((channel) => rescalingEdits(profile, channel, by)),
  ];
  return { travelPerPulse, channels, edits };
}

/**
 * A step that was typed in `typedUnit`, for an axis in `ownUnit`. An axis without a unit takes a length's,
 * but nobody reads a machine in µm. Undefined if the two do not measure the same.
 */
export function convertStep(
  step: number,
  typedUnit: string,
  ownUnit: string,
): { travelPerPulse: number; unit: string } | undefined {
  if (typedUnit === ownUnit) return { travelPerPulse: step, unit: ownUnit };
  const millimetres = millimetresIn(typedUnit) ?? NaN;
  const unit = ownUnit || (millimetres > 1 ? typedUnit : 'mm');
  const by = conversion(typedUnit, unit);
  return by?.offset === 0 ? { travelPerPulse: converted(step, by), unit } : undefined;
}
