import { useCallback, useEffect, useEffectEvent, useState, useSyncExternalStore } from 'react';
import { create } from 'zustand';
import type { BoardSnapshot } from '../../shared/studio-events';
import type { ChannelInfo, SampleRows } from '../../shared/channels';
import { SampleRing } from '../../shared/sample-ring';

export interface Readings {
  /** By channel id. NaN is missing. */
  values: Record<string, number>;
  /** No sample has come since a gap. */
  isStale: boolean;
}

/** One board's samples. They stay out of React: charts read them per frame, read-outs as they arrive. */
class History {
  ring?: SampleRing;
  private readings?: Readings;

  constructor(private megabytes: number) {}

  resize(megabytes: number): void {
    this.megabytes = megabytes;
    this.ring = this.ring?.resized(megabytes);
  }

  describe(channels: ChannelInfo[]): void {
    if (channels.length === 0) return;
    this.ring = this.ring?.described(channels) ?? new SampleRing(channels, this.megabytes);
    this.readings = undefined;
  }

  append(rows: SampleRows): void {
    if (!this.ring || rows.length === 0) return;
    const before = this.ring.length > 0 ? this.ring.timeAt(this.ring.length - 1) : -Infinity;
    this.ring.append(rows);
    this.readings = undefined;
    const latest = this.ring.timeAt(this.ring.length - 1);
    const offset = latest - performance.now();
    // The sample that came quickest tells main's clock best. A large step is a real change.
    if (offset > clockOffset || clockOffset - offset > 3000 || latest < before) clockOffset = offset;
  }

  get latest(): Readings {
    return (this.readings ??= this.findLatest());
  }

  private findLatest(): Readings {
    const { ring } = this;
    for (let row = (ring?.length ?? 0) - 1; ring && row >= Math.max(0, ring.length - 4); row--) {
      const entries = ring.channels.map(({ id }, channel) => [id, ring.valueAt(row, channel)] as const);
      if (entries.some(([, value]) => !Number.isNaN(value)))
        return { values: Object.fromEntries(entries), isStale: row < ring.length - 1 };
    }
    return NO_READINGS;
  }
}

const NO_READINGS: Readings = { values: {}, isStale: true };
let clockOffset = Date.now() - performance.now();

export const histories = new Map<string, History>();

/** The time on the machine that polls, which a browser's own clock may not show. */
export const mainNow = (): number => performance.now() + clockOffset;

export function loadHistory({ view, history: rows, historyMegabytes }: BoardSnapshot): void {
  const history = new History(historyMegabytes);
  const offset = clockOffset;
  history.describe(view.channels);
  history.append(rows);
  // Old samples say nothing about the clock.
  clockOffset = offset;
  histories.set(view.id, history);
  announceReadings(view.id);
}

const listeners = new Set<{ board: string; listener(): void }>();
/** The boards that something on the page listens to. */
export const useControlledBoards = create<string[]>(() => []);

const listWatched = (): void =>
  useControlledBoards.setState([...new Set([...listeners].map(({ board }) => board))].sort(), true);

export function announceReadings(changed: string): void {
  if (document.hidden) return;
  for (const { board, listener } of listeners) if (board === changed) listener();
}

/** Calls `listener` when a board has new readings. A hidden page hears nothing until it is back. */
export function watchReadings(board: string, listener: () => void): () => void {
  const entry = { board, listener };
  listeners.add(entry);
  listWatched();
  document.addEventListener('visibilitychange', listener);
  return () => {
    listeners.delete(entry);
    listWatched();
    document.removeEventListener('visibilitychange', listener);
  };
}

/** Calls `work` every `intervalMs` while the page is visible, and at once when it comes back. */
export function repeatWhileVisible(work: () => void, intervalMs: number): () => void {
  let timer = 0;
  const schedule = (): void => {
    clearInterval(timer);
    if (!document.hidden) timer = window.setInterval(work, intervalMs);
  };
  const onChange = (): void => {
    schedule();
    if (!document.hidden) work();
  };
  schedule();
  document.addEventListener('visibilitychange', onChange);
  return () => {
    clearInterval(timer);
    document.removeEventListener('visibilitychange', onChange);
  };
}

/** Calls `read` now and then every `intervalMs` unless that is null, and renders when its result is another object or value. */
export function usePolled<T>(read: () => T, intervalMs: number | null): T {
  const [, setLast] = useState(read);
  const poll = useEffectEvent(() => setLast(read()));
  useEffect(() => (intervalMs ? repeatWhileVisible(() => poll(), intervalMs) : undefined), [intervalMs]);
  return read();
}

/** Renders as soon as the part that `pick` takes from a board's newest readings is another. */
function usePicked<T>(board: string, pick: (readings: Readings) => T): T {
  const subscribe = useCallback((listener: () => void) => watchReadings(board, listener), [board]);
  return useSyncExternalStore(subscribe, () => pick(histories.get(board)?.latest ?? NO_READINGS));
}

export const useReadings = (board: string): Readings => usePicked(board, (readings) => readings);
/** NaN is missing. */
export const useReading = (board: string, channel: string): number =>
  usePicked(board, ({ values }) => values[channel] ?? NaN);
export const useIsStale = (board: string): boolean => usePicked(board, ({ isStale }) => isStale);

/** Renders with the first sample of each interval. */
export const useSampleTick = (board: string, intervalMs: number): number =>
  usePicked(board, () => {
    const ring = histories.get(board)?.ring;
    return ring?.length ? Math.floor(ring.timeAt(ring.length - 1) / intervalMs) : 0;
  });
