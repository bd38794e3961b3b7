import { labelOf, shownUnit } from '../../shared/channels';
import type { TraceInfo } from '../../shared/traces';
import { csvSentence, csvText, type CsvDialect } from './csv';
import type { EventLine } from './export-events';
import type { Line } from './export-lines';

/** Turns lines into CSV text, with the events between them. It does not know where the lines come from. */
export class CsvTable {
  rows = 0;
  private text: string;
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
    this.text =
      start + [...timeHeadings, ...headings, ...(events ? [eventHeading] : [])].join(separator) + lineEnd;
  }

  add({ time, values }: Line): void {
    const { separator, number } = this.dialect;
    if (this.events) this.addEventsBefore(time);
    this.addRow(time, values.map(number).join(separator) + this.rowEnd);
  }

  addEventsBefore(end: number): void {
    const { separator, lineEnd } = this.dialect;
    for (let event; (event = this.events?.[this.nextEvent]) && event.time < end; this.nextEvent++) {
      const cell = csvSentence(this.prefixOf(event.board) + event.text);
      this.addRow(event.time, separator.repeat(this.traces.length) + cell + lineEnd);
    }
  }

  /** The text since the last call. */
  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }

  private addRow(time: number, rest: string): void {
    if (this.rows++ === 0) this.firstTime = time;
    this.text += this.dialect.time(time, time - this.firstTime) + this.dialect.separator + rest;
  }

  private prefixOf(board: string): string {
    return this.namesBoards && board ? `${board}: ` : '';
  }
}
