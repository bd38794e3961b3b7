import type { CsvDialect } from './csv';

const ZERO = 0x30;
const MINUS = 0x2d;
/** Room enough for a separator with any number, or for any time. */
const MAX_CELL_BYTES = 64;
/** Below this, a number with six decimals has at most 15 digits. Writing them out then matches `String`. */
const MAX_PLAIN = 1e9;

/** Writes what a dialect's `time` and `number` give, straight into bytes. A string for each cell takes most of an export's time. */
export class CsvBytes {
  private bytes = Buffer.allocUnsafe(1 << 16);
  private length = 0;
  private second = NaN;
  private clock = '';
  private readonly separator: number;
  private readonly decimalMark: number;

  constructor(private readonly dialect: CsvDialect) {
    this.separator = dialect.separator.charCodeAt(0);
    this.decimalMark = dialect.decimalMark.charCodeAt(0);
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.length += this.bytes.write(text, this.length);
  }

  /** Quicker than `text` for a few characters. */
  ascii(text: string): void {
    this.reserve(text.length);
    const { bytes, length } = this;
    for (let index = 0; index < text.length; index++) bytes[length + index] = text.charCodeAt(index);
    this.length += text.length;
  }

  time(timeMs: number, sinceStartMs: number): void {
    const { dialect } = this;
    const wholeMs = Math.trunc(timeMs);
    const second = Math.floor(wholeMs / 1000);
    if (second !== this.second) {
      this.second = second;
      this.clock = dialect.clock(timeMs);
    }
    this.ascii(this.clock);
    this.reserve(2 * MAX_CELL_BYTES);
    this.bytes[this.length++] = this.decimalMark;
    this.digits(wholeMs - 1000 * second, 3);
    this.ascii(dialect.zoneMark);
    if (dialect.timeHeadings.length === 1) return;
    this.bytes[this.length++] = this.separator;
    this.number(Math.round(sinceStartMs) / 1000);
  }

  /** Writes each value with a separator in front. NaN is an empty cell. */
  numbers(values: Float64Array): void {
    this.reserve(MAX_CELL_BYTES * values.length);
    const { bytes, separator } = this;
    for (let column = 0; column < values.length; column++) {
      const value = values[column]!;
      bytes[this.length++] = separator;
      if (value === 0 || value === 1) bytes[this.length++] = ZERO + (value | 0);
      else if (!Number.isNaN(value)) this.number(value);
    }
  }

  /** The bytes since the last call. They are valid until more is written. */
  take(): Buffer {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  private number(value: number): void {
    const size = Math.abs(value);
    const millionths = Math.round(size * 1e6);
    if (size >= MAX_PLAIN || millionths / 1e6 !== size) {
      this.length += this.bytes.write(this.dialect.number(value), this.length, 'latin1');
      return;
    }
    if (value < 0) this.bytes[this.length++] = MINUS;
    const whole = size | 0;
    let count = 1;
    for (let limit = 10; whole >= limit; limit *= 10) count++;
    this.digits(whole, count);
    if (whole === size) return;
    this.bytes[this.length++] = this.decimalMark;
    this.digits(millionths - whole * 1e6, 6);
    while (this.bytes[this.length - 1] === ZERO) this.length--;
  }

  private digits(whole: number, count: number): void {
    const { bytes, length } = this;
    for (let at = length + count - 1, rest = whole | 0; at >= length; at--) {
      const tenth = (rest / 10) | 0;
      bytes[at] = ZERO + rest - 10 * tenth;
      rest = tenth;
    }
    this.length += count;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + count));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
  }
}
