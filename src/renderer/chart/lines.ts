import { labelOf } from '../../shared/channels';
import type { Mark, TraceInfo } from '../../shared/traces';

export interface Palette {
  background: string;
  text: string;
  grid: string;
  traces: string[];
  marks: Record<Mark['kind'], string>;
}

/** Given here and not in CSS, because a canvas and a saved picture need real colours. */
export const PALETTES: Record<'light' | 'dark', Palette> = {
  light: {
    background: '#ffffff',
    text: '#4a5563',
    grid: '#e3e7ed',
    traces: ['#1765c1', '#c2510a', '#0b7f5c', '#a233a8', '#8a6d00', '#0a7c99', '#c22a4d', '#5a5fd1'],
    marks: {
      alarm: '#c62828',
      lost: '#b25a00',
      reconnect: '#0b7f5c',
      realign: '#8792a2',
      notice: '#b25a00',
      waiting: '#b25a00',
      change: '#667180',
      note: '#5a5fd1',
    },
  },
  dark: {
    background: '#1c2027',
    text: '#aab3c0',
    grid: '#2f3540',
    traces: ['#5cadff', '#ffa057', '#45d6a3', '#e58bea', '#e6cb4f', '#55d3ee', '#ff829c', '#a3a7ff'],
    marks: {
      alarm: '#ff7b7b',
      lost: '#ffb054',
      reconnect: '#45d6a3',
      realign: '#6c7684',
      notice: '#ffb054',
      waiting: '#ffb054',
      change: '#98a2b0',
      note: '#a3a7ff',
    },
  },
};

/** A trace as it is drawn. */
export interface Line extends TraceInfo {
  label: string;
  color: string;
  unit: string;
  decimals: number;
  isLane: boolean;
  toShown(value: number): number;
}

export function linesOf(traces: TraceInfo[], palette: Palette): Line[] {
  const hasSeveralBoards = traces.some(({ board }) => board !== traces[0]!.board);
  return traces.map((trace, index) => {
    const { factor, offset, unit, decimals } = trace.channel.shown ?? {
      ...trace.channel,
      factor: 1,
      offset: 0,
    };
    return {
      ...trace,
      label: (hasSeveralBoards ? `${trace.board}: ` : '') + labelOf(trace.channel),
      color: palette.traces[index % palette.traces.length]!,
      unit,
      decimals,
      isLane: trace.channel.kind === 'level',
      toShown: (value) => value * factor + offset,
    };
  });
}

export const unitsOf = (lines: Line[]): string[] => [
  ...new Set(lines.filter(({ isLane }) => !isLane).map(({ unit }) => unit)),
];
