const KEPT = 16;
/** The longest that a USB adapter sits on a reply, with the frame that carried the request. */
export const LONGEST_USB_MS = 17;
/** An old peak counts for this much less with each reply, so it is half forgotten after 700. */
const PEAK_FADING = 0.999;
/** On a line that passes bytes on every millisecond, the usual reply is less than this behind the quickest. */
const EVEN_WITHIN_MS = 2;
/** So many replies in a row have to agree that a line is even. */
const EVEN_REPLIES = 4 * KEPT;

/** How long the last replies took to begin, beyond the request's time on the wire. */
export class Latencies {
  private readonly recent: number[] = [];
  /** The same, shortest first. They are asked for several times in each exchange. */
  private readonly sorted: number[] = [];
  private peakMs = 0;
  private evenReplies = Infinity;

  constructor(private readonly firstGuess: number) {}

  add(ms: number): void {
    this.peakMs = Math.max(this.peakMs * PEAK_FADING, Math.min(ms, LONGEST_USB_MS));
    const { recent, sorted } = this;
    if (recent.push(ms) > KEPT) sorted.splice(sorted.indexOf(recent.shift()!), 1);
    let place = sorted.length;
    for (; place > 0 && sorted[place - 1]! > ms; place--) sorted[place] = sorted[place - 1]!;
    sorted[place] = ms;
    this.evenReplies = this.usualMs - sorted[0]! > EVEN_WITHIN_MS ? 0 : this.evenReplies + 1;
  }

  /** A pause inside a reply shows a whole wait of the adapter, of which a reply's start meets only a part. */
  addPause(ms: number): void {
    if (this.areUneven) this.peakMs = Math.max(this.peakMs, Math.min(ms, LONGEST_USB_MS));
  }

  /** Three replies in four begin within this time, so a few late ones do not slow everything down. */
  get usualMs(): number {
    const rank = Math.floor((this.recent.length - 1) / 4);
    return Math.max(0, this.sorted.at(-1 - rank) ?? this.firstGuess);
  }

  /**
   * A reply has begun by this time. Polls can fall in step with an adapter's timer and meet its short waits
   * only, so an earlier long one counts too. On a quick line that was a hiccup, and counts for little.
   */
  get safeMs(): number {
    const { usualMs } = this;
    return Math.max(usualMs + Math.min(200, usualMs / 2), Math.min(this.peakMs, 3 * usualMs));
  }

  /** Whether the wait for a reply has lately depended on the moment of its request, as with an adapter's timer. */
  get areUneven(): boolean {
    return this.evenReplies < EVEN_REPLIES;
  }

  /** Negative on a link that has no baud rate, such as a PTY, and while nothing is known. */
  get shortestMs(): number {
    return this.recent.length < 3 ? -Infinity : this.sorted[0]!;
  }
}
