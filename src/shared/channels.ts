import { tidy } from './numbers';
import type { Pin } from './pins';

/** All that chart, recorder, export and command line know of a channel. */
export interface ChannelInfo {
  id: string;
  name: string;
  unit: string;
  kind: 'level' | 'number';
  /** Decimals worth showing. */
  decimals: number;
  /** Values are whole multiples of this, so a recording can store small integers. A level with a step is never missing. */
  step?: number;
  /** Always the same number of steps as that channel, so a recording stores only that one. */
  follows?: string;
  /** Changes whenever older values stop being comparable with newer ones. */
  basis?: string;
  /** How to chart a value that is reported as a raw byte. */
  shown?: { factor: number; offset: number; unit: string; decimals: number };
  high?: number;
  low?: number;
}

/** Rows of `[time, value, value, ...]`. Time is in ms since 1970, and a missing value is NaN. */
export type SampleRows = Float64Array;

export function levelChannel(pin: Pin, name: string): ChannelInfo {
  return { id: pin, name, unit: '', kind: 'level', decimals: 0, step: 1 };
}

export const fromSteps = (steps: number, step: number): number => tidy(steps * step);

export const labelOf = ({ id, name }: Pick<ChannelInfo, 'id' | 'name'>): string =>
  name && name !== id ? `${id} ${name}` : id;

export function haveSameMeaning(a: ChannelInfo, b: ChannelInfo): boolean {
  return a.id === b.id && a.kind === b.kind && a.unit === b.unit && a.basis === b.basis;
}
