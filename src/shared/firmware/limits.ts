import { tidy } from '../numbers';
import type { Limits } from './scale';

export interface LimitState {
  high: boolean;
  low: boolean;
}

export const WITHIN_LIMITS: LimitState = { high: false, low: false };
const HYSTERESIS_LSB = 2;

/** `lsb` is one step of the sensor in the scaled unit. A missing value (NaN) changes nothing. */
export function nextLimitState(state: LimitState, value: number, limits: Limits, lsb: number): LimitState {
  const band = tidy(HYSTERESIS_LSB * lsb);
  const latch = (isSet: boolean, excess: number): boolean =>
    isSet ? !(tidy(excess) < -band) : tidy(excess) > band;
  return {
    high: limits.high !== null && latch(state.high, value - limits.high),
    low: limits.low !== null && latch(state.low, limits.low - value),
  };
}
