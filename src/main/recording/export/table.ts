import { labelOf, shownUnit } from '../../../shared/channels';
import type { TraceInfo } from '../../../shared/traces';
import { csvSentence, csvText, type CsvDialect } from './csv';
import { CsvBytes } from './csv-bytes';
import type { EventLine } from './events';
import type { Line } from './lines';

/** Turns lines into CSV text, with the events between them. It does not know where the lines come from. */
export class CsvTable {
  rows = 0;
  private readonly bytes: CsvBytes;
  private firstTime = NaN;
  private nextEvent = 0;
  private readonly namesBoards: boolean;
  private readonly rowEnd: string;

  /** With `events`, even none, there is a last column for them. */
  constructor(
    private readonly dialect: CsvDialect,
    private readonly traces: TraceInfo[],
    inShownUnits: boolean,
    private readonly events?: EventLine[],
  ) {
    const { start, separator, lineEnd, timeHeadings, eventHeading } = dialect;
    this.namesBoards = traces.some(({ board }) => board !== traces[0]!.board);
    this.rowEnd = events ? separator + lineEnd : lineEnd;
    const headings = traces.map(({ board, channel }) => {
      const unit = inShownUnits ? shownUnit(channel) : channel.unit;
      return csvText(`${this.prefixOf(board)}${labelOf(channel)}${unit && ` [${unit}]`}`);
    });
    this.bytes = new CsvBytes(dialect);
    this.bytes.text(
      start + [...timeHeadings, ...headings, ...(events ? [eventHeading] : [])].join(separator) + lineEnd,
    );
  }

  add({ time, values }: Line): void {
    if (this.events) this.addEventsBefore(time);
    this.beginRow(time);
    this.bytes.numbers(values);
    this.bytes.ascii(this.rowEnd);
  }

  addEventsBefore(end: number): void {
    const { separator, lineEnd } = this.dialect;
    for (let event; (event = this.events?.[this.nextEvent]) && event.time < end; this.nextEvent++) {
      const cell = csvSentence(this.prefixOf(event.board) + event.text);
      this.beginRow(event.time);
      this.bytes.text(separator.repeat(this.traces.length + 1) + cell + lineEnd);
    }
  }

  /** The text since the last call, valid until more is added. */
  take(): Buffer {
    return this.bytes.take();
  }

  private beginRow(time: number): void {
    if (this.rows++ === 0) this.firstTime = time;
    this.bytes.time(time, time - this.firstTime);
  }

  private prefixOf(board: string): string {
    return this.namesBoards && board ? `${board}: ` : '';
  }
}
