import type { ChannelInfo } from '../../../shared/channels';
import type { Assignment, Exchange } from '../../../shared/firmware/definition';
import * as codec from '../../../shared/firmware/pwmio18/codec';
import { pwmio18, statusByteFor } from '../../../shared/firmware/pwmio18/definition';
import { MODES } from '../../../shared/firmware/pwmio18/modes';
import {
  channelsOf,
  holdsValue,
  type Pwmio18Profile,
  type Pwmio18State,
} from '../../../shared/firmware/pwmio18/profile';
import {
  mismatches,
  profileOf,
  statusByteOf,
  type Registers,
} from '../../../shared/firmware/pwmio18/registers';
import { adcVolts } from '../../../shared/firmware/reference';
import { Failure, message, reasonOf } from '../../../shared/message';
import { PINS, isOneOf, type Pin } from '../../../shared/pins';
import { zerosFor } from '../../link/detect';
import { LinkFault } from '../../link/link';
import type { Driver, DriverContext, PendingSample } from '../driver';
import { readRam, requireMatch, writeRam, type ReportProgress } from './ram';

/** How often polling checks that the board has not fallen back to its EEPROM. */
const WATCH_INTERVAL_MS = 1000;

const areEqual = (a: number[], b: number[]): boolean => a.every((byte, index) => byte === b[index]);

export class Pwmio18Driver implements Driver<Pwmio18Profile> {
  channels: ChannelInfo[] = [];
  intended?: Pwmio18Profile;
  readonly eeprom = {
    save: (profile: Pwmio18Profile): Promise<void> => this.save(profile),
    load: (): Promise<void> => this.load(),
  };
  readonly actions = { fire: (pin: string): Promise<undefined> => this.fire(pin) };
  private registers!: Registers;
  private inEeprom: Pwmio18State['eeprom'] = null;
  private watchedAt = 0;

  constructor(
    private readonly context: DriverContext,
    public profile: Pwmio18Profile,
  ) {}

  get waiting(): string[] {
    return this.intended ? mismatches(this.intended, this.profile) : [];
  }

  detail(): Pwmio18State {
    return { eeprom: this.inEeprom, modeCodes: this.registers.modes };
  }

  /** Zeros, not the poll: a byte that completes a cut-short write lands in D7's slot, and 0 means off. */
  harmless(): Exchange<unknown> {
    return zerosFor('PWMIO18');
  }

  hold(): void {
    this.inEeprom = null;
  }

  async start(): Promise<void> {
    await this.lookForFallback();
  }

  async restore(): Promise<void> {
    if (this.intended) await this.apply(this.intended);
  }

  decline(): void {
    this.intended = undefined;
  }

  async recover(cause: 'fault' | 'typed-request'): Promise<void> {
    if (cause === 'fault') return this.refresh();
    this.inEeprom = null;
    this.adopt(await readRam(this.context.link));
  }

  async refresh(): Promise<void> {
    if (await this.lookForFallback()) this.context.onReset();
  }

  async poll(): Promise<PendingSample> {
    const { link } = this.context;
    const now = link.wire.clock.now();
    if (now - this.watchedAt >= WATCH_INTERVAL_MS) {
      this.watchedAt = now;
      const isSame =
        (await this.hasSameModes()) &&
        areEqual(await link.exchange(codec.readSources()), this.registers.sources) &&
        (await link.exchange(codec.readReference())) === this.registers.reference;
      if (!isSame) await this.refresh();
    }
    let status = await link.exchange(codec.readStatus());
    if (PINS.some((pin, index) => this.contradicts(pin, status[index]!))) {
      await this.refresh();
      ({ status } = this.registers);
    }
    const words = await link.exchange(codec.readAdcs());
    const { channels, profile } = this;
    return () => [
      ...status.map((byte, index) => (channels[index]!.kind === 'level' ? Math.sign(byte) : byte)),
      ...words.map((word) => adcVolts(word, profile.reference!)),
    ];
  }

  async apply(profile: Pwmio18Profile): Promise<void> {
    const target = pwmio18.resolve!(profile, this.profile);
    await this.write(target, this.registers, this.reporter('pwm.step.write', 0, 1));
    this.intended = undefined;
  }

  async set(assignments: Assignment[], parking = false): Promise<void> {
    const { link } = this.context;
    await this.requireSameModes();
    const status = await link.retrying(() => link.confirmed(codec.readStatus()));
    const pins = assignments.map(({ channel }) => channel as Pin);
    for (const assignment of assignments) {
      const setup = this.profile.channels[assignment.channel as Pin];
      // After a fall back to EEPROM, a level for disconnecting could meet a servo.
      if (parking && !pwmio18.switchable(this.profile).includes(assignment.channel)) continue;
      const value = parking && setup?.mode === 'pwm' ? 255 * assignment.value : assignment.value;
      status[PINS.indexOf(assignment.channel as Pin)] = statusByteFor({ ...assignment, value }, setup);
    }
    const target = profileOf({ ...this.registers, status }, this.profile);
    const [pin] = pins;
    const isSingle =
      pin && pins.length === 1 && !parking && MODES[target.channels[pin]!.mode].control !== 'trigger';
    try {
      await link.exchange(
        isSingle ? codec.writeStatusAndFire(pin, status[PINS.indexOf(pin)]!) : codec.writeAllStatus(status),
        true,
      );
      this.adopt({ ...this.registers, status: await link.confirmed(codec.readStatus()) });
    } catch (error) {
      if (!(error instanceof LinkFault)) throw error;
      await this.write(target);
    }
    requireMatch(target, this.registers);
  }

  private async fire(pin: string): Promise<undefined> {
    await this.requireSameModes();
    const setup = isOneOf(PINS, pin) ? this.profile.channels[pin] : undefined;
    if (!setup || MODES[setup.mode].control !== 'trigger')
      throw new Failure('pwm.notFireable', { channel: pin });
    if (statusByteOf(setup) === 0) throw new Failure('pwm.zeroDuration', { channel: pin });
    try {
      await this.context.link.confirmed(codec.writeStatusAndFire(pin as Pin, statusByteOf(setup)), true);
    } catch (error) {
      // Never sent again: it may be a door opener. Only what a garbled request changed is put back.
      if (error instanceof LinkFault) await this.write(this.profile).catch(() => undefined);
      throw new Failure('pwm.fireUnknown', { channel: pin, cause: reasonOf(error) });
    }
  }

  private async save(profile: Pwmio18Profile): Promise<void> {
    const { link } = this.context;
    const target = pwmio18.resolve!(profile, this.profile);
    await this.write(target, this.registers, this.reporter('pwm.step.write', 0, 0.4)).catch(
      (error: unknown) => {
        throw new Failure('pwm.saveNotStarted', { cause: reasonOf(error) });
      },
    );
    this.intended = undefined;
    this.inEeprom = null;
    let stored: Registers;
    try {
      this.reporter('pwm.step.save', 0.4, 0.6)(0);
      // Once only, to spare the EEPROM. If the reply is lost, the comparison below tells what happened.
      await link.exchange(codec.saveToEeprom(), true).catch((error: unknown) => {
        if (!(error instanceof LinkFault)) throw error;
      });
      stored = await this.loadAndRead(0.6);
    } catch (error) {
      throw new Failure('pwm.saveUnverified', { cause: reasonOf(error) });
    }
    const channels = mismatches(target, this.profile).join(', ');
    if (!channels) return;
    await this.write(target, stored, this.reporter('pwm.step.putBack', 0, 1)).catch((error: unknown) => {
      this.intended = target;
      throw new Failure('pwm.saveAndRestoreFailed', { channels, cause: reasonOf(error) });
    });
    throw new Failure('pwm.saveFailed', { channels });
  }

  private async load(): Promise<void> {
    await this.loadAndRead(0);
    this.intended = undefined;
  }

  private async loadAndRead(progressFrom: number): Promise<Registers> {
    const { link } = this.context;
    const report = this.reporter('pwm.step.verify', progressFrom, 1);
    report(0);
    await link.retrying(() => link.exchange(codec.loadFromEeprom(), true));
    this.adopt(await readRam(link, report));
    this.inEeprom = { channels: this.profile.channels, reference: this.profile.reference };
    return this.registers;
  }

  private async write(target: Pwmio18Profile, known?: Registers, report?: ReportProgress): Promise<void> {
    const registers = await writeRam(this.context.link, target, known, report);
    this.adopt(registers, target);
    requireMatch(target, registers);
  }

  private async hasSameModes(): Promise<boolean> {
    return areEqual(await this.context.link.exchange(codec.readModes()), this.registers.modes);
  }

  /** After an unnoticed reset, the channel that was a switch may be a pulse, and `S` would fire it. */
  private async requireSameModes(): Promise<void> {
    if (await this.context.link.retrying(() => this.hasSameModes())) return;
    const { modes } = this.registers;
    await this.refresh();
    if (!areEqual(modes, this.registers.modes)) throw new Failure('pwm.changedMeanwhile');
  }

  private contradicts(pin: Pin, byte: number): boolean {
    const setup = this.profile.channels[pin];
    if (!setup || !holdsValue(setup) || MODES[setup.mode].quantity?.unit === 's') return false;
    return statusByteOf(setup) !== (setup.mode === 'output' ? Math.sign(byte) : byte);
  }

  /** Reads the board, and keeps what it should hold if it holds something else. */
  private async lookForFallback(): Promise<boolean> {
    const before = this.profile;
    this.adopt(await readRam(this.context.link));
    const changed = mismatches(before, this.profile);
    if (changed.length === 0) return false;
    this.intended ??= before;
    this.context.notice(message('pwm.fellBack', { channels: changed.join(', ') }), 'waiting');
    return true;
  }

  private adopt(registers: Registers, base = this.profile): void {
    this.registers = registers;
    this.profile = profileOf(registers, base);
    this.channels = channelsOf(this.profile);
  }

  private reporter(
    step: `pwm.step.${'write' | 'save' | 'verify' | 'putBack'}`,
    from: number,
    to: number,
  ): ReportProgress {
    return (fraction) =>
      this.context.progress({ step: message(step), fraction: from + (to - from) * fraction });
  }
}
