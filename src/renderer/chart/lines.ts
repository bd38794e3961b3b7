import { uniqueName } from '../../shared/board';
import { labelOf } from '../../shared/channels';
import type { Mark, TraceInfo } from '../../shared/traces';

export const MAX_TRACES = 24;

export interface Palette {
  background: string;
  text: string;
  grid: string;
  /** One for each trace that a chart can hold. */
  traces: string[];
  marks: Record<Mark['kind'], string>;
}

/** Given here and not in CSS, because a canvas and a saved picture need real colours. */
export const PALETTES: Record<'light' | 'dark', Palette> = {
  light: {
    background: '#ffffff',
    text: '#4a5563',
    grid: '#e3e7ed',
    traces: [
      '#1765c1',
      '#c2510a',
      '#0b7f5c',
      '#a233a8',
      '#8a6d00',
      '#0a7c99',
      '#c22a4d',
      '#5a5fd1',
      '#4f8a10',
      '#30363f',
      '#e0559f',
      '#7a4520',
      '#0b2f86',
      '#e08a00',
      '#17b08a',
      '#5e1670',
      '#a8a400',
      '#2fa9e8',
      '#7d0f24',
      '#9b7bf0',
      '#1c4d1c',
      '#838c99',
      '#f2604c',
      '#07505c',
    ],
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
    traces: [
      '#5cadff',
      '#ffa057',
      '#45d6a3',
      '#e58bea',
      '#e6cb4f',
      '#55d3ee',
      '#ff829c',
      '#a3a7ff',
      '#a4dd4a',
      '#e9edf2',
      '#f0509f',
      '#bf9470',
      '#3f78f0',
      '#e8680f',
      '#1f9e55',
      '#b155e8',
      '#fff3a0',
      '#1a9aa8',
      '#f04545',
      '#d9c8ff',
      '#b5f5d0',
      '#8792a2',
      '#ffcfc0',
      '#9c9a24',
    ],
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
  /** No two lines of a chart have the same. */
  label: string;
  /** The start of the label that names the board, in a chart of several. */
  prefix: string;
  color: string;
  unit: string;
  decimals: number;
  isLane: boolean;
  toShown(value: number): number;
}

export function linesOf(traces: TraceInfo[], palette: Palette): Line[] {
  const hasSeveralBoards = traces.some(({ board }) => board !== traces[0]!.board);
  const prefixOf = ({ board }: TraceInfo): string => (hasSeveralBoards ? `${board}: ` : '');
  const names = traces.map((trace) => prefixOf(trace) + labelOf(trace.channel));
  const labels: string[] = [];
  return traces.map((trace, index) => {
    const { factor, offset, unit, decimals } = trace.channel.shown ?? {
      ...trace.channel,
      factor: 1,
      offset: 0,
    };
    const name = names[index]!;
    // In a recording, a channel has a trace for each unit or scale that it has had.
    const isShared = names.indexOf(name) !== names.lastIndexOf(name);
    labels.push(uniqueName(isShared && unit ? `${name} [${unit}]` : name, labels));
    return {
      ...trace,
      label: labels[index]!,
      prefix: prefixOf(trace),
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
