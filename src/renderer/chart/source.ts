import type { Columns, Mark, TimeRange, TraceInfo, TraceStats } from '../../shared/traces';

/** What a chart draws from: the live history, or a recording. Values are as reported, before `shown`. */
export interface ChartSource {
  /** The key of this chart's settings. */
  id: string;
  isLive: boolean;
  traces: TraceInfo[];
  suggested: string[];
  marks: Mark[];
  bounds(): TimeRange;
  columns(keys: string[], range: TimeRange, pixels: number): Columns[] | Promise<Columns[]>;
  stats(keys: string[], range: TimeRange): Promise<TraceStats[]>;
  values(keys: string[], time: number): Promise<number[]>;
}
