import type { Columns, Mark, TimeRange, TraceInfo, TraceStats } from '../../shared/traces';

/** What a chart draws from: the live history, or a recording. Values are as reported, before `shown`. */
export interface ChartSource {
  /** The key of this chart's settings. */
  id: string;
  /** The key of its arrangement, which is the same after a restart. */
  lastingId: string;
  isLive: boolean;
  traces: TraceInfo[];
  suggested: string[];
  marks: Mark[];
  /** The keys of the traces that are in alarm now. */
  alarmed?: string[];
  /** The name under which requests know a trace's board. */
  boardOf(trace: TraceInfo): string;
  addNote(text: string, time: number): Promise<void>;
  /** Calls `listener` when samples have come, and now and then while none do. Returns a function that ends this. */
  watch?(listener: () => void): () => void;
  bounds(): TimeRange;
  columns(keys: string[], range: TimeRange, pixels: number): Columns[] | Promise<Columns[]>;
  stats(keys: string[], range: TimeRange): Promise<TraceStats[]>;
  values(keys: string[], time: number): Promise<number[]>;
}
