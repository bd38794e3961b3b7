import { useEffect, useEffectEvent, useState } from 'react';
import type { BoardSnapshot } from '../../shared/api';
import type { ChannelInfo, SampleRows } from '../../shared/channels';
import { SampleRing } from '../../shared/sample-ring';

const READOUT_INTERVAL_MS = 100;

export interface Readings {
  /** By channel id. NaN is missing. */
  values: Record<string, number>;
  /** No sample has come since a gap. */
  isStale: boolean;
}

/** One board's samples. They stay out of React: charts read them per frame, read-outs a few times a second. */
export class History {
  ring?: SampleRing;
  private readings?: Readings;

  constructor(private megabytes: number) {}

  resize(megabytes: number): void {
    this.megabytes = megabytes;
    this.ring = this.ring?.resized(megabytes);
  }

  describe(channels: ChannelInfo[]): void {
    if (channels.length === 0) return;
    this.ring ??= new SampleRing(channels, this.megabytes);
    this.ring.describe(channels);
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
}

/** Calls `read` now and then every `intervalMs`, and renders when its result is another object or value. */
export function usePolled<T>(read: () => T, intervalMs = READOUT_INTERVAL_MS): T {
  const [, setLast] = useState(read);
  const poll = useEffectEvent(() => setLast(read()));
  useEffect(() => {
    const timer = setInterval(() => poll(), intervalMs);
    return () => clearInterval(timer);
  }, [intervalMs]);
  return read();
}

export const useReadings = (board: string): Readings =>
  usePolled(() => histories.get(board)?.latest ?? NO_READINGS);
