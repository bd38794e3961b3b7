import type { Diagnostics, TrafficLine } from '../../shared/board';
import { toHex } from '../../shared/bytes';
import type { Protocol } from '../../shared/firmware/definition';
import { roundTo } from '../../shared/numbers';
import type { Clock } from '../clock';

const KEPT_LINES = 2000;
const RATE_WINDOW_MS = 3000;

interface Traffic {
  number: number;
  /** Monotonic. */
  time: number;
  direction: 'tx' | 'rx';
  bytes: Uint8Array;
}

/** Counts what happens on a board's link, and keeps the latest bytes for the protocol console. */
export class LinkMonitor {
  readonly counts = { samples: 0, timeouts: 0, realignments: 0, reconnects: 0 };
  private roundTripMs = 0;
  private readonly sampleTimes: number[] = [];
  private traffic: Traffic[] = [];
  private lines = 0;

  constructor(private readonly clock: Clock) {}

  onSample(time: number): void {
    this.counts.samples++;
    this.sampleTimes.push(time);
    while (this.sampleTimes.length > 2 && time - this.sampleTimes[0]! > RATE_WINDOW_MS)
      this.sampleTimes.shift();
  }

  onLost(): void {
    this.sampleTimes.length = 0;
  }

  onRoundTrip(ms: number): void {
    this.roundTripMs += (ms - this.roundTripMs) * (this.roundTripMs === 0 ? 1 : 0.05);
  }

  readonly onTraffic = (direction: 'tx' | 'rx', bytes: Uint8Array): void => {
    this.traffic.push({ number: ++this.lines, time: this.clock.now(), direction, bytes });
    if (this.traffic.length >= 2 * KEPT_LINES) this.traffic = this.traffic.slice(-KEPT_LINES);
  };

  get diagnostics(): Diagnostics {
    const span = (this.sampleTimes.at(-1) ?? 0) - (this.sampleTimes[0] ?? 0);
    const rate = span > 0 ? ((this.sampleTimes.length - 1) * 1000) / span : 0;
    return {
      ...this.counts,
      rate: roundTo(rate, rate < 1 ? 2 : 1),
      roundTripMs: roundTo(this.roundTripMs, 1),
    };
  }

  /** The pieces of a request that was sent with pauses are explained at the last piece. */
  trafficAfter(number: number, protocol?: Protocol): TrafficLine[] {
    let request: number[] = [];
    return this.traffic.flatMap(({ bytes, ...line }) => {
      request = line.direction === 'tx' ? [...request.slice(-64), ...bytes] : [];
      if (line.number <= number) return [];
      let meaning = '';
      if (request.length === protocol?.requestLength)
        meaning = protocol.explainRequest(Uint8Array.from(request));
      else if (line.direction === 'rx' && bytes.length === protocol?.replyLength)
        meaning = protocol.explainReply(bytes);
      return [{ ...line, time: this.clock.wall(line.time), hex: toHex(bytes), meaning }];
    });
  }
}
