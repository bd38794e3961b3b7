import { fromSteps, type ChannelInfo } from '../../shared/channels';
import { USUAL_DECIMALS, fineDecimalsOf, roundTo, stepOfDecimals } from '../../shared/numbers';

/** "uPIO" in ASCII. It marks a SQLite file as a recording. */
export const APPLICATION_ID = 0x7550494f;
export const FORMAT_VERSION = 1;

/** Bucket widths of the summary tables, in µs. All but the first also hold sums and counts. */
export const SUMMARY_WIDTHS = [2 ** 9, 2 ** 13, 2 ** 17, 2 ** 21].map((ms) => ms * 1000);

export const FILE_SCHEMA = `
  PRAGMA file.application_id = ${APPLICATION_ID};
  PRAGMA file.user_version = ${FORMAT_VERSION};
  CREATE TABLE file.recording (origin_ms INTEGER NOT NULL, started_ms REAL NOT NULL, ended_ms REAL, app_version TEXT);
  CREATE TABLE file.streams (
    id INTEGER PRIMARY KEY, board TEXT NOT NULL, address TEXT, firmware TEXT, profile TEXT, board_id TEXT, first_id TEXT
  );
  CREATE TABLE file.channels (
    stream INTEGER NOT NULL, position INTEGER NOT NULL, id TEXT, name TEXT, unit TEXT, kind TEXT, description TEXT,
    PRIMARY KEY (stream, position)
  );
  CREATE TABLE file.events (time_ms REAL NOT NULL, board TEXT, kind TEXT, text TEXT, message TEXT);`;

const MAX_PACKED_LEVELS = 30;

/** A summary's column, with the SQL that works it out from raw rows, and from a finer summary. */
type SummaryColumn = Record<'name' | 'ofRaw' | 'ofSummary', string>;

const bucketSql = (level: number): string => `t - t % ${SUMMARY_WIDTHS[level]}`;

function valueSql(stored: string, step = 1): string {
  if (step === 1) return stored;
  const value = `round(${stored} * ${step}, 9)`;
  if (step !== stepOfDecimals(USUAL_DECIMALS)) return value;
  // Scripts expect a whole temperature or voltage as 99, not as 99.0.
  const perUnit = 10 ** USUAL_DECIMALS;
  return `CASE WHEN ${stored} % ${perUnit} = 0 THEN ${stored} / ${perUnit} ELSE ${value} END`;
}

/** How one stream's channels map to columns. SQL is built from positions only, never from users' text. */
export class StreamLayout {
  readonly raw: string;
  /** The channels that are bits of the `levels` column. */
  readonly packed: number[];
  /** The channels with a column of their own. */
  readonly stored: number[];
  /** For each channel, the one whose stored number it uses: mostly itself. */
  readonly sources: number[];
  /** For each channel with a very small step, its decimals. */
  private readonly fineDecimals: (number | undefined)[];

  constructor(
    readonly id: number,
    readonly channels: ChannelInfo[],
    /** The finest summary that is a table. If that is 1, summary 0 is a view of the raw rows. */
    readonly finestStored: 0 | 1 = 0,
  ) {
    this.raw = `raw_${id}`;
    this.fineDecimals = channels.map(({ step }) => fineDecimalsOf(step));
    this.sources = channels.map(({ follows }, index) => {
      const leader = channels.findIndex((other) => other.id === follows && !other.follows);
      return leader < 0 ? index : leader;
    });
    const own = this.sources.filter((source, index) => source === index);
    this.packed = own
      .filter((index) => channels[index]!.kind === 'level' && channels[index]!.step)
      .slice(0, MAX_PACKED_LEVELS);
    this.stored = own.filter((index) => !this.packed.includes(index));
  }

  /** A row in which `levels` is NULL stands for a gap, not a sample. */
  get columns(): string[] {
    return ['levels', ...this.stored.map((index) => `c${index}`)];
  }

  summary(level: number): string {
    return `summary_${this.id}_${level}`;
  }

  /** SQL for a channel's stored number in the raw table. */
  expression(channel: number): string {
    const source = this.sources[channel]!;
    const bit = this.packed.indexOf(source);
    return bit < 0 ? `c${source}` : `((levels >> ${bit}) & 1)`;
  }

  /** The raw columns that these channels need. For each channel, its place among them, and its bit there or -1. */
  cellsOf(channels: number[]): { columns: string[]; cells: { column: number; bit: number }[] } {
    const bits = channels.map((channel) => this.packed.indexOf(this.sources[channel]!));
    const names = channels.map((channel, index) => (bits[index]! < 0 ? this.expression(channel) : 'levels'));
    const columns = [...new Set(names)];
    return {
      columns,
      cells: names.map((name, index) => ({ column: columns.indexOf(name), bit: bits[index]! })),
    };
  }

  valueOf(channel: number, stored: number | null): number {
    const { step } = this.channels[channel]!;
    if (stored === null || !step) return stored ?? NaN;
    const decimals = this.fineDecimals[channel];
    return decimals ? roundTo(stored * step, decimals) : fromSteps(stored, step);
  }

  /** The values of `columns` for the sample at `start`, which points past its time. */
  pack(rows: Float64Array, start: number): (number | null)[] {
    let levels = 0;
    this.packed.forEach((channel, bit) => (levels |= rows[start + channel]! << bit));
    const cells: (number | null)[] = [levels];
    for (const channel of this.stored) {
      const value = rows[start + channel]!;
      const step = this.channels[channel]!.step;
      const steps = step ? Math.round(value / step) : value;
      cells.push(
        Number.isNaN(value) ? null : !step || this.valueOf(channel, steps) === value ? steps : value / step,
      );
    }
    return cells;
  }

  createSql(originMs: number): string {
    const summaries = SUMMARY_WIDTHS.map((_, level) => {
      if (level < this.finestStored) return this.summaryViewSql(level);
      const columns = this.summaryColumns(level).map(({ name }) => `${name} NUMERIC`);
      return `CREATE TABLE file.${this.summary(level)} (t INTEGER PRIMARY KEY, ${columns.join(', ')});`;
    });
    const readable = this.channels.map(({ id, step }, index) => {
      const stored = this.expression(index);
      const decimals = this.fineDecimals[index];
      const value = decimals ? `${stored} / 1e${decimals}` : valueSql(stored, step);
      return `${value} AS "${id.replaceAll('"', '""')}"`;
    });
    return `
      CREATE TABLE file.${this.raw} (t INTEGER PRIMARY KEY, ${this.columns.map((name) => `${name} NUMERIC`).join(', ')});
      CREATE VIEW file.samples_${this.id} AS SELECT t, ${originMs / 1000} + t / 1e6 AS time, ${readable.join(', ')} FROM ${this.raw};
      ${summaries.join('\n')}`;
  }

  /** Fills the one bucket of a summary table that runs from ?1 to ?2, if there are rows in it. */
  summarizeSql(level: number): string {
    const fromRaw = level < 2;
    const aggregates = this.summaryColumns(level).map((column) =>
      fromRaw ? column.ofRaw : column.ofSummary,
    );
    return `INSERT INTO ${this.summary(level)} SELECT ?1, ${aggregates.join(', ')}
      FROM ${fromRaw ? this.raw : this.summary(level - 1)} WHERE t >= ?1 AND t < ?2 HAVING count(*) > 0`;
  }

  /** Samples and gaps, then per channel its lowest and highest number and, with totals, their sum and count. */
  aggregates(channels: number[], withTotals: boolean): SummaryColumn[] {
    const column = (name: string, ofRaw: string, combine: string): SummaryColumn => ({
      name,
      ofRaw,
      ofSummary: `${combine}(${name})`,
    });
    return [
      column('samples', 'count(levels)', 'sum'),
      column('gaps', 'count(*) - count(levels)', 'sum'),
      ...channels.flatMap((channel) => {
        const source = this.sources[channel];
        const value = this.expression(channel);
        const extremes = [
          column(`min${source}`, `min(${value})`, 'min'),
          column(`max${source}`, `max(${value})`, 'max'),
        ];
        const totals = [
          column(`sum${source}`, `total(${value})`, 'total'),
          column(`count${source}`, `count(${value})`, 'sum'),
        ];
        return withTotals ? [...extremes, ...totals] : extremes;
      }),
    ];
  }

  /** Keeps the view of summary 0 quick. Only other programs and earlier releases read that. */
  bucketIndexSql(): string {
    return `CREATE INDEX file.buckets_${this.id} ON ${this.raw} (${bucketSql(0)})`;
  }

  /** A view of the raw rows that has the same columns and rows as a summary table would. */
  private summaryViewSql(level: number): string {
    const columns = this.summaryColumns(level).map(({ name, ofRaw }) => `${ofRaw} AS ${name}`);
    return `CREATE VIEW file.${this.summary(level)} AS SELECT ${bucketSql(level)} AS t, ${columns.join(', ')} FROM ${this.raw} GROUP BY 1;`;
  }

  private summaryColumns(level: number): SummaryColumn[] {
    return this.aggregates([...this.packed, ...this.stored], level > 0);
  }
}
