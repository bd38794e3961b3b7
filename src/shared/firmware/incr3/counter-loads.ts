import { fromSteps } from '../../channels';
import { Failure } from '../../message';
import { notSettable, requireMeterReading, requireWhole } from '../assignments';
import type { Assignment, Control } from '../definition';
import { COUNTER_IDS, TRAVEL_IDS, signedTravel, type CounterId, type Incr3Profile } from './profile';

/** Well below 2^53, from where single counts would be lost. */
const MAX_TRAVEL_COUNTS = 1e15;

export interface CounterLoad {
  register: 'positions' | 'revolutions';
  counter: number;
  /** Signed, as the board will report it. */
  value: number;
}

/** What `POS1=5`, `REV2=0` or `DIST3=12.5` loads into which counter. */
export function counterLoadOf(assignment: Assignment, profile: Incr3Profile): CounterLoad {
  const { channel, value, unit } = assignment;
  const [, quantity, id] = /^(POS|REV|DIST)([1-3])$/.exec(channel) ?? [];
  if (!quantity) throw notSettable(channel, 'POS1-3, DIST1-3, REV1-3, TRAVEL1-3, D2-D5, D7');
  const counter = Number(id) - 1;
  if (quantity === 'REV') {
    requireWhole(assignment, -(2 ** 15), 2 ** 16 - 1);
    return { register: 'revolutions', counter, value: (value << 16) >> 16 };
  }
  if (quantity === 'POS') {
    requireWhole(assignment, -(2 ** 31), 2 ** 32 - 1);
    return { register: 'positions', counter, value: value | 0 };
  }
  const counts = Math.round(value / signedTravel(profile.counters[id as CounterId]));
  if (unit !== undefined || counts < -(2 ** 31) || counts >= 2 ** 31) {
    throw new Failure('incr3.distanceRange', { channel, value: `${value}${unit ?? ''}` });
  }
  return { register: 'positions', counter, value: counts | 0 };
}

/** What `TRAVEL1=1234.5` means for which counter. The travel is kept on the PC, in whole counts. */
export function travelLoadOf(
  assignment: Assignment,
  profile: Incr3Profile,
): { counter: number; counts: number } {
  const { channel, value } = assignment;
  requireMeterReading(assignment);
  const counter = TRAVEL_IDS.indexOf(channel);
  const counts = Math.round(value / signedTravel(profile.counters[COUNTER_IDS[counter]!])) + 0;
  if (Math.abs(counts) > MAX_TRAVEL_COUNTS)
    throw new Failure('incr3.distanceRange', { channel, value: `${value}` });
  return { counter, counts };
}

export function counterControls({ counters }: Incr3Profile): Control[] {
  const signed = (id: string, bits: number, step = 1): Control => {
    const ends = [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1].map((counts) => fromSteps(counts, step));
    return {
      id,
      range: { min: Math.min(...ends), max: Math.max(...ends), step: Math.abs(step), suffix: '' },
    };
  };
  return COUNTER_IDS.flatMap((id) => [
    signed(`POS${id}`, 32),
    signed(`REV${id}`, 16),
    signed(`DIST${id}`, 32, signedTravel(counters[id])),
  ]);
}
