import { valueOf, wave, type Signal, type SimulatedFirmware } from './firmware';
import { Terminals, isHigh } from './terminals';

/** How finely a shaft is traced between two requests, and the most steps that are spent on it. */
const TRACING = { stepMs: 0.25, maxSteps: 8000 };

export class SimulatedEncoder {
  position = 0;
  revolutions = 0;
  enabled = true;
  private pulses?: number;
  private lookedAt = Infinity;
  private isRising = true;

  /** `shaft` is the angle in pulses. With `indexEvery`, the Z line is wired. */
  constructor(
    public shaft: Signal,
    public indexEvery?: number,
  ) {}

  /** Counts the pulses since the last look. With an index the way matters, not only where it ends. */
  catchUp(now: number): void {
    if (this.indexEvery && typeof this.shaft === 'function') {
      const stepMs = Math.max(TRACING.stepMs, (now - this.lookedAt) / TRACING.maxSteps);
      for (let time = this.lookedAt + stepMs; time < now; time += stepMs) this.turnStraight(time);
    }
    this.lookedAt = now;
    this.turnStraight(now);
  }

  private turnStraight(now: number): void {
    const from = this.pulses;
    const to = Math.floor(valueOf(this.shaft, now));
    this.pulses = to;
    if (from === undefined || from === to) return;
    this.isRising = to > from;
    if (!this.enabled) return;
    const turn = this.indexEvery ?? Infinity;
    const markBehind = (pulses: number): number =>
      this.isRising ? Math.floor(pulses / turn) : Math.ceil(pulses / turn);
    const marks = this.indexEvery ? markBehind(to) - markBehind(from) : 0;
    this.position = (marks === 0 ? this.position + to - from : to - markBehind(to) * turn) | 0;
    this.revolutions = (this.revolutions + marks) & 0xffff;
  }

  lines(now: number): { a: number; b: number; z: number; enable: number } {
    const angle = valueOf(this.shaft, now);
    return {
      a: Number(angle - Math.floor(angle) >= 0.5),
      b: Number(this.isRising),
      z: Number(!this.indexEvery || Math.floor(angle) % this.indexEvery !== 0),
      enable: Number(this.enabled),
    };
  }
}

export class SimulatedIncr3 implements SimulatedFirmware {
  readonly requestLength = 5;
  readonly terminals = new Terminals();
  readonly encoders = [
    new SimulatedEncoder(wave(0, 4000, 12)),
    new SimulatedEncoder((seconds) => 750 * seconds, 1000),
    new SimulatedEncoder((seconds) => Math.max(-1500, Math.min(1500, wave(0, 2600, 9)(seconds)))),
  ];
  /** The datasheet can be read both ways. */
  sendsRevolutionsHighFirst = false;
  /** The reply shows the state from before the request's command. */
  repliesBeforeCommand = false;
  /** What the status of D6 shows while it carries the clock. */
  clockPinReads: 'clock' | 'data' | 'low' | 'high' = 'clock';
  /** The status bits that belong to no terminal. */
  unusedStatusBits: 'serial-lines' | 'low' | 'high' = 'serial-lines';
  portD = { direction: 0, data: 0, divider: 0 };

  reset(now: number): void {
    this.portD = { direction: 0, data: 0, divider: 0 };
    for (const encoder of this.encoders) {
      encoder.catchUp(now);
      encoder.position = encoder.revolutions = 0;
    }
  }

  handle(request: Uint8Array, now: number): Uint8Array {
    for (const encoder of this.encoders) encoder.catchUp(now);
    const before = this.repliesBeforeCommand ? this.reply(now) : undefined;
    this.execute(String.fromCharCode(request[0]!), Buffer.from(request).readInt32LE(1));
    return before ?? this.reply(now);
  }

  private reply(now: number): Uint8Array {
    const reply = Buffer.alloc(21);
    if (this.unusedStatusBits === 'high') reply.fill(0xc0, 0, 2);
    this.encoders.forEach((encoder, index) => {
      const { a, b, z, enable } = encoder.lines(now);
      reply[0]! |= (z << index) | (enable << (index + 3));
      reply[1]! |= (a | (b << 1)) << (2 * index);
      reply.writeInt32LE(encoder.position, 3 + 4 * index);
      if (this.sendsRevolutionsHighFirst) reply.writeUInt16BE(encoder.revolutions, 15 + 2 * index);
      else reply.writeUInt16LE(encoder.revolutions, 15 + 2 * index);
    });
    reply[2] = this.readPortD(now);
    return reply;
  }

  private execute(letter: string, parameter: number): void {
    this.encoders.forEach((encoder, index) => {
      if (letter === 'ABC'[index]) encoder.position = 0;
      if (letter === 'DEF'[index]) encoder.revolutions = 0;
      if (letter === 'GHI'[index]) encoder.position = parameter;
      if (letter === 'JKL'[index]) encoder.revolutions = parameter & 0xffff;
    });
    if (letter === 'X') this.portD.divider = parameter & 0xff;
    if (letter === 'Y') this.portD.data = parameter & 0xff;
    if (letter === 'Z') this.portD.direction = parameter & 0xff;
  }

  private readPortD(now: number): number {
    const { direction, data, divider } = this.portD;
    const clock = Math.floor((now * 18) / (divider + 1)) % 2;
    const clockLevel = { clock, data: (data >> 6) & 1, low: 0, high: 1 }[this.clockPinReads];
    let byte = this.unusedStatusBits === 'low' ? 0 : 0b11;
    for (let bit = 2; bit < 8; bit++) {
      const level = (data >> bit) & 1;
      const driven = (direction >> bit) & 1 ? (bit === 6 ? clockLevel : level) : undefined;
      if (isHigh(this.terminals.voltsAt(`D${bit}`, now, driven, level === 1))) byte |= 1 << bit;
    }
    return byte;
  }
}
