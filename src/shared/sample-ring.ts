import { haveSameMeaning, type ChannelInfo, type SampleRows } from './channels';

/** The newest samples of one board, in a fixed amount of memory. */
export class SampleRing {
  readonly width: number;
  readonly capacity: number;
  readonly data: Float64Array;
  length = 0;
  private first = 0;

  constructor(
    public channels: ChannelInfo[],
    private readonly megabytes: number,
  ) {
    this.width = channels.length + 1;
    this.capacity = Math.floor((megabytes * 2 ** 20) / (8 * this.width));
    this.data = new Float64Array(this.capacity * this.width);
  }

  /** Where in `data` a row starts; row 0 is the oldest. */
  offsetOf(row: number): number {
    return ((this.first + row) % this.capacity) * this.width;
  }

  timeAt(row: number): number {
    return this.data[this.offsetOf(row)]!;
  }

  valueAt(row: number, channel: number): number {
    return this.data[this.offsetOf(row) + 1 + channel]!;
  }

  /** A row from before the last one means that the clock was set back. The past moves with it, and stays in order. */
  append(rows: SampleRows): void {
    for (let start = 0; start < rows.length; start += this.width) {
      const stepMs = this.length > 0 ? rows[start]! - this.timeAt(this.length - 1) : 0;
      if (stepMs < 0)
        for (let row = 0; row < this.length; row++) this.data[this.offsetOf(row)]! += stepMs - 0.002;
      this.data.set(rows.subarray(start, start + this.width), this.offsetOf(this.length));
      if (this.length < this.capacity) this.length++;
      else this.first = (this.first + 1) % this.capacity;
    }
  }

  /** The first row at or after `time`; `length` if there is none. */
  rowAt(time: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.timeAt(middle) < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /**
   * The ring for these channels: this one, or a new one if their ids are others. It blanks the past of a
   * channel whose meaning changed, since old numbers under a new unit would be wrong.
   */
  described(channels: ChannelInfo[]): SampleRing {
    const sources = channels.map((channel) =>
      this.channels.findIndex((old) => haveSameMeaning(old, channel)),
    );
    const hasSameIds =
      channels.length === this.channels.length &&
      channels.every(({ id }, index) => id === this.channels[index]!.id);
    if (!hasSameIds) return this.rearranged(channels, sources);
    sources.forEach((source, index) => {
      if (source >= 0) return;
      for (let row = 0; row < this.length; row++) this.data[this.offsetOf(row) + 1 + index] = NaN;
    });
    this.channels = channels;
    return this;
  }

  /** `sources` has each channel's place in this ring, or -1. */
  private rearranged(channels: ChannelInfo[], sources: number[]): SampleRing {
    const ring = new SampleRing(channels, this.megabytes);
    ring.length = Math.min(this.length, ring.capacity);
    for (let row = 0; row < ring.length; row++) {
      const from = this.offsetOf(this.length - ring.length + row);
      let to = ring.offsetOf(row);
      ring.data[to] = this.data[from]!;
      for (const source of sources) ring.data[++to] = source < 0 ? NaN : this.data[from + 1 + source]!;
    }
    return ring;
  }

  /** A ring of another size with the newest samples of this one. */
  resized(megabytes: number): SampleRing {
    const ring = new SampleRing(this.channels, megabytes);
    for (let row = Math.max(0, this.length - ring.capacity); row < this.length; row++)
      ring.append(this.data.subarray(this.offsetOf(row), this.offsetOf(row) + this.width));
    return ring;
  }

  toRows(): SampleRows {
    const rows = new Float64Array(this.length * this.width);
    const untilEnd = this.data.subarray(this.first * this.width, this.first * this.width + rows.length);
    rows.set(untilEnd);
    rows.set(this.data.subarray(0, rows.length - untilEnd.length), untilEnd.length);
    return rows;
  }
}
