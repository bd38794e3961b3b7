import { rowsOf, type Database, type Row } from '../database';
import { SUMMARY_WIDTHS, type StreamLayout } from '../layout';

/** `[first t, samples, gaps, min, max, (sum, count,) min, max, ...]` in stored numbers. */
type Aggregate = Row;
export const HEAD_CELLS = 3;

const PAGE_ROWS = 2000;

function toColumn(cells: Row): Float64Array {
  const column = new Float64Array(cells.length);
  for (let row = 0; row < cells.length; row++) column[row] = cells[row] ?? NaN;
  return column;
}

/** Queries on one stream. Times are µs from the recording's origin, and ranges leave out their end. */
export class StreamReader {
  first = Infinity;
  last = -Infinity;
  private counted?: { last: number; samples: number };

  constructor(
    private readonly database: Database,
    readonly layout: StreamLayout,
    readonly board: string,
    readonly firmware: string,
  ) {}

  /** The file may still be growing. */
  refresh(): void {
    const { raw } = this.layout;
    const [first, last] = rowsOf(
      this.database,
      `SELECT (SELECT min(t) FROM ${raw}), (SELECT max(t) FROM ${raw})`,
    )()[0]!;
    this.first = first ?? Infinity;
    this.last = last ?? -Infinity;
  }

  get samples(): number {
    const { last } = this;
    if (this.counted?.last !== last)
      this.counted = { last, samples: this.aggregator([], false)(0, last + 1)?.[1] ?? 0 };
    return this.counted.samples;
  }

  /** A function that sums up any range from the coarsest summaries that fit in it, and raw rows at its edges. */
  aggregator(channels: number[], withTotals: boolean): (from: number, to: number) => Aggregate | undefined {
    const columns = this.layout.aggregates(channels, withTotals);
    const query = (table: string, key: 'ofRaw' | 'ofSummary'): ((from: number, to: number) => Row[]) =>
      rowsOf(
        this.database,
        `SELECT min(t), ${columns.map((column) => column[key]).join(', ')} FROM ${table} WHERE t >= ? AND t < ?`,
      );
    const finest = withTotals ? 1 : this.layout.finestStored;
    const ofRaw = query(this.layout.raw, 'ofRaw');
    const ofSummary = SUMMARY_WIDTHS.map((_, level) =>
      level < finest ? ofRaw : query(this.layout.summary(level), 'ofSummary'),
    );

    const cover = (from: number, to: number, level: number): Row[] => {
      if (from >= to || from > this.last || to <= this.first) return [];
      if (level < finest) return ofRaw(from, to);
      const width = SUMMARY_WIDTHS[level]!;
      const start = Math.ceil(from / width) * width;
      const end = Math.floor(Math.min(to, this.last) / width) * width;
      if (start >= end) return cover(from, to, level - 1);
      return [
        ...cover(from, start, level - 1),
        ...ofSummary[level]!(start, end),
        ...cover(end, to, level - 1),
      ];
    };
    const combine = (a: Row, b: Row): Row =>
      a.map((cell, index) => {
        const other = b[index] ?? null;
        if (cell === null || other === null) return cell ?? other;
        const name = columns[index - 1]?.name ?? 'min';
        return name.startsWith('min')
          ? Math.min(cell, other)
          : name.startsWith('max')
            ? Math.max(cell, other)
            : cell + other;
      });
    return (from, to) => {
      const parts = cover(from, to, SUMMARY_WIDTHS.length - 1).filter(([time]) => time !== null);
      return parts.length > 0 ? parts.reduce(combine) : undefined;
    };
  }

  /** A function that gives one channel's raw rows as `[t, stored number]`, or its buckets in a summary with sums. */
  channelRows(channel: number): (from: number, to: number, level?: number) => Row[] {
    const { layout } = this;
    const totals = layout.aggregates([channel], true).map(({ name }) => name);
    const ofRaw = this.quickRows([layout.expression(channel)], layout.raw);
    const ofSummary = SUMMARY_WIDTHS.map((_, level) => this.quickRows(totals, layout.summary(level)));
    return (from, to, level) => (level === undefined ? ofRaw : ofSummary[level]!)(from, to);
  }

  /** `[t, stored numbers...]` of the last row before `t`, or of the first from it on. */
  neighbour(channels: number[], t: number, side: 'before' | 'from'): Row | undefined {
    if (side === 'before' ? t <= this.first : t > this.last) return undefined;
    const where = side === 'before' ? 't < ? ORDER BY t DESC' : 't >= ? ORDER BY t';
    const columns = ['t', ...channels.map((channel) => this.layout.expression(channel))];
    return rowsOf(
      this.database,
      `SELECT ${columns.join(', ')} FROM ${this.layout.raw} WHERE ${where} LIMIT 1`,
    )(t)[0];
  }

  /**
   * `t` and these raw columns, each as an array with NaN for NULL. A page at a time, so that no long read
   * keeps the writer from tidying its log.
   */
  *pages(columns: string[], from: number, to: number): Generator<Float64Array[]> {
    const names = ['t', ...columns];
    const source = `FROM ${this.layout.raw} WHERE t >= ? AND t < ?`;
    const endOfPage = rowsOf(this.database, `SELECT t ${source} ORDER BY t LIMIT 1 OFFSET ${PAGE_ROWS}`);
    // Handing over cell after cell takes the library several times as long as a column in one text.
    const asTexts = rowsOf<string[]>(
      this.database,
      `SELECT ${names.map((name) => `json_group_array(${name})`).join(', ')} ${source}`,
    );
    const asCells = names.map((name) => rowsOf(this.database, `SELECT ${name} ${source} ORDER BY t`));
    for (let start = from, end; start < to; start = end) {
      end = endOfPage(start, to)[0]?.[0] ?? to;
      const range = [start, end];
      yield asTexts(...range)[0]!.map((text, index) =>
        // As text, a fraction could lose digits.
        toColumn(text.includes('.') ? asCells[index]!(...range).flat() : (JSON.parse(text) as Row)),
      );
    }
  }

  /** Rows of `t` and these columns. As in `pages`, they come as one text until a fraction turns up. */
  private quickRows(columns: string[], table: string): (from: number, to: number) => Row[] {
    const cells = ['t', ...columns].join(', ');
    const source = `FROM ${table} WHERE t >= ? AND t < ?`;
    const asText = rowsOf<[string]>(this.database, `SELECT json_group_array(json_array(${cells})) ${source}`);
    const asCells = rowsOf(this.database, `SELECT ${cells} ${source} ORDER BY t`);
    let hasFractions = false;
    return (from, to) => {
      const text = hasFractions ? '' : asText(from, to)[0]![0];
      hasFractions ||= text.includes('.');
      return hasFractions ? asCells(from, to) : (JSON.parse(text) as Row[]);
    };
  }
}
