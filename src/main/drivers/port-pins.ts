import type { Assignment } from '../../shared/firmware/definition';
import type { PinDrive, PinSetup, SetLevels } from '../../shared/firmware/pin-setup';
import { Failure } from '../../shared/message';
import type { Levels } from '../../shared/outputs';
import { PINS, type Level, type Pin } from '../../shared/pins';

/** What is written to plain port pins. Immutable, so that a failed write leaves the old state. */
export class PortPins {
  /** The outputs that are driven. The others stay inputs, as after a reset. */
  readonly levels: Levels;

  constructor(
    private readonly pins: readonly Pin[],
    private readonly setups: Partial<Record<Pin, Partial<PinSetup>>>,
    levels: Levels = {},
  ) {
    const driven = pins.filter((pin) => this.isOutput(pin) && levels[pin] !== undefined);
    this.levels = Object.fromEntries(driven.map((pin) => [pin, levels[pin]]));
  }

  get setLevels(): SetLevels {
    return Object.fromEntries(this.pins.map((pin) => [pin, this.levels[pin] ?? null]));
  }

  get hasOutputs(): boolean {
    return this.pins.some((pin) => this.isOutput(pin));
  }

  get isIdle(): boolean {
    return this.pins.map(this.driveOf).every(({ output, data }) => !output && !data);
  }

  readonly driveOf = (pin: Pin): PinDrive => {
    const { mode, activeLow = false } = this.setups[pin]!;
    const level = this.levels[pin];
    if (level !== undefined) return { output: true, data: level === 1 };
    // An active-low output that is not driven is pulled up, which is off.
    return { output: false, data: mode === 'pullup' || (mode === 'output' && activeLow) };
  };

  /** The outputs that read back another level than they were set to. */
  disobedient(read: Level[]): Pin[] {
    return PINS.filter((pin, index) => (this.levels[pin] ?? read[index]) !== read[index]);
  }

  without(released: readonly Pin[]): PortPins {
    const kept = Object.entries(this.levels).filter(([pin]) => !released.includes(pin as Pin));
    return new PortPins(this.pins, this.setups, Object.fromEntries(kept));
  }

  with(assignments: Assignment[]): PortPins {
    const wrong = assignments.find(({ channel }) => !this.isOutput(channel as Pin));
    if (wrong) throw new Failure('set.notAnOutput', { channel: wrong.channel });
    const changes = Object.fromEntries(assignments.map(({ channel, value }) => [channel, value as Level]));
    return new PortPins(this.pins, this.setups, { ...this.levels, ...changes });
  }

  requireObeyed(assignments: Assignment[], read: Level[]): void {
    const stuck = this.disobedient(read).filter((pin) => assignments.some(({ channel }) => channel === pin));
    if (stuck.length > 0) throw new Failure('set.readBack', { channels: stuck.join(', ') });
  }

  private isOutput(pin: Pin): boolean {
    return this.setups[pin]?.mode === 'output';
  }
}
