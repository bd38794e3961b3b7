import { create } from 'zustand';
import { createJSONStorage, persist } from 'zustand/middleware';
import type { TimeRange } from '../../shared/traces';

export const TRIGGER_MODES = ['rising', 'falling', 'above', 'below'] as const;

export interface Trigger {
  trace: string;
  mode: (typeof TRIGGER_MODES)[number];
  /** In the unit shown. */
  level: number;
  /** Samples from this time on are watched. null when it is off or has fired. */
  armedAt: number | null;
  firedAt: number | null;
}

/** Where a chart is looking. What outlasts the window is in arrangement.ts. */
export interface ChartSettings {
  span: number | 'all';
  /** The right edge; null follows the newest sample. */
  end: number | null;
  cursors: [number, number] | null;
  trigger?: Trigger;
  /** The time of the event that was last jumped to or noted. Its label gives way to no other. */
  markedAt?: number;
}

/** By source id. Kept in the session's storage, so a reloaded window shows the same. */
export const useCharts = create<Record<string, ChartSettings>>()(
  persist(() => ({}), { name: 'charts', storage: createJSONStorage(() => sessionStorage) }),
);

export const firstSettings = (span: ChartSettings['span'] = 'all'): ChartSettings => ({
  span,
  end: null,
  cursors: null,
});

export function updateChart(id: string, changes: Partial<ChartSettings>, initial = firstSettings()): void {
  useCharts.setState((charts) => ({ [id]: { ...(charts[id] ?? initial), ...changes } }));
}

/** What each chart drew last. */
export const shownRanges = new Map<string, TimeRange>();

export interface ChartedChannel {
  /** On a live chart the board's id, and in a recording its name. */
  board: string;
  channel: string;
}

/** What each chart shows, without the traces that are hidden. */
export const shownChannels = new Map<string, ChartedChannel[]>();

/** `chart` is a board's id or a recording's file. */
export const chartedChannels = (chart: string): ChartedChannel[] => shownChannels.get(chart) ?? [];
