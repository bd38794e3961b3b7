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
import { Failure, message, reasonOf, type Message } from '../../../shared/message';
import type { Levels } from '../../../shared/outputs';
import { PINS, isOneOf, type Pin } from '../../../shared/pins';
import { zerosFor } from '../../link/detect';
import { LinkFault } from '../../link/link';
import { AdcChannels } from '../adc-channels';
import type { Driver, DriverContext, PendingSample } from '../driver';
import { Dialect } from './dialect';
import { timedChannels, withKnownDurations } from './durations';
import { Eeprom } from './eeprom';
import { park } from './parking';
import { reporter } from './progress';
import { readRam, requireMatch, writeRam } from './ram';
import { statusWrite } from './write-plan';

/** How often polling checks that the board has not fallen back to its EEPROM. */
const WATCH_INTERVAL_MS = 1000;
/** Reading the names takes 18 requests. If every fault asked for that, a noisy line would leave no time for samples. */
const NAMES_INTERVAL_MS = 5000;

const areEqual = (a: number[], b: number[]): boolean => a.every((byte, index) => byte === b[index]);

export class Pwmio18Driver implements Driver<Pwmio18Profile> {
  channels: ChannelInfo[];
  levels: Levels = {};
  readonly eeprom: Eeprom;
  readonly actions = { fire: (pin: string): Promise<undefined> => this.fire(pin) };
  private registers!: Registers;
  private readonly adcs = new AdcChannels();
  private watchedAt = 0;
  private names = { readAt: 0, areInDoubt: false };
  private polledStatus: number[] = [];
  private readonly dialect: Dialect;

  constructor(
    private readonly context: DriverContext<Pwmio18Profile>,
    public profile: Pwmio18Profile,
  ) {
    this.channels = channelsOf(profile);
    this.dialect = new Dialect(context);
    this.eeprom = new Eeprom(context, this.dialect, {
      profile: () => this.profile,
      registers: () => this.registers,
      adopt: (registers) => this.adopt(registers),
      write: (target, options) => this.write(target, options),
    });
  }

  detail(): Pwmio18State {
    return {
      eeprom: this.eeprom.contents,
      modeCodes: this.registers.modes,
      sourceCodes: this.registers.sources,
      sensorVolts: this.adcs.sensorVolts,
    };
  }

  traits(): Message[] {
    return this.dialect.traits;
  }

  /** Aligning sends zeros and not the poll: a byte that completes a cut-short write lands in D7's slot, and 0 means off. */
  harmless(): Exchange<unknown> {
    return zerosFor('PWMIO18');
  }

  prepare(): void {
    this.eeprom.forget();
  }

  async start(): Promise<void> {
    await this.dialect.learn();
    await this.refresh();
  }

  async recover(cause: 'fault' | 'typed-request'): Promise<void> {
    if (cause === 'fault') return this.recoverFromFault();
    this.eeprom.forget();
    this.adopt(await readRam(this.dialect, this.registers));
  }

  async refresh(): Promise<void> {
    const before = this.profile;
    const { dialect } = this;
    const { repeatedReads } = dialect;
    let found = await readRam(this.dialect, this.registers);
    const metFault = dialect.repeatedReads > repeatedReads;
    // A reset on the way would leave the first names from before it.
    if (metFault && this.registers && this.departsFromProfile(found))
      found = await readRam(this.dialect, this.registers);
    this.adopt(found);
    this.names = { readAt: dialect.link.wire.clock.now(), areInDoubt: metFault };
    const changed = pwmio18.departures!(before, this.profile);
    if (changed.length === 0) return;
    this.context.notice(message('pwm.fellBack', { channels: changed.join(', ') }), 'waiting');
    this.context.onReset(changed, before);
  }

  async poll(): Promise<PendingSample> {
    const { dialect } = this;
    const { link } = dialect;
    const ask = <T>(exchange: Exchange<T>): Promise<T> => {
      link.giveWay();
      return dialect.ask(exchange);
    };
    const now = link.wire.clock.now();
    if (this.names.areInDoubt && this.mayReadNames) await this.refresh();
    if (now - this.watchedAt >= WATCH_INTERVAL_MS) {
      this.watchedAt = now;
      const { modes, sources, reference } = this.registers;
      const isSame =
        areEqual(await ask(codec.readModes()), modes) && areEqual(await ask(codec.readSources()), sources);
      link.giveWay();
      if (!isSame || (await dialect.readReference(reference)) !== reference) await this.refresh();
    }
    let status = await ask(codec.readStatus());
    if (PINS.some((pin, index) => this.contradicts(pin, status[index]!))) {
      await this.refresh();
      ({ status } = this.registers);
    }
    const words = await ask(codec.readAdcs());
    this.watchDurations(status);
    const { channels, profile } = this;
    return () => [
      ...status.map((byte, index) => (channels[index]!.kind === 'level' ? Math.sign(byte) : byte)),
      ...this.adcs.valuesOf(words, profile),
    ];
  }

  withLevels(profile: Pwmio18Profile, levels: Levels): Pwmio18Profile {
    const channels = { ...profile.channels };
    for (const pin of PINS) {
      const setup = channels[pin];
      if (setup?.mode === 'output') channels[pin] = { ...setup, value: levels[pin] ?? setup.value };
    }
    return { ...profile, channels };
  }

  async apply(profile: Pwmio18Profile): Promise<void> {
    const target = pwmio18.resolve!(profile, this.profile);
    await this.write(target, { report: reporter(this.context, 'pwm.step.write', 0, 1) });
  }

  async set(assignments: Assignment[], parking = false): Promise<void> {
    const { dialect } = this;
    if (parking) return park(dialect, assignments, this.registers);
    await this.requireSameModes();
    const known = this.registers;
    const status = await dialect.link.retrying(() => dialect.confirmed(codec.readStatus()));
    const wanted = { ...known, status: withKnownDurations({ ...known, status }, known) };
    const pins = assignments.map(({ channel }) => channel as Pin);
    for (const assignment of assignments) {
      const pin = assignment.channel as Pin;
      wanted.status[PINS.indexOf(pin)] = statusByteFor(assignment, this.profile.channels[pin]);
    }
    const target = profileOf(wanted, this.profile);
    const mayFire = (pin: Pin): boolean => MODES[target.channels[pin]!.mode].control === 'trigger';
    try {
      await dialect.ask(statusWrite(pins, wanted.status, mayFire), true);
      const found = { ...wanted, status: await dialect.confirmed(codec.readStatus()) };
      if (mismatches(target, profileOf(found, target)).length === 0) return this.adopt(found);
    } catch (error) {
      if (!(error instanceof LinkFault)) throw error;
      if (error.kind === 'timeout' && (await this.noticeReset(pins))) return this.set(assignments);
    }
    await this.write(target, { isInDoubt: true });
  }

  private get mayReadNames(): boolean {
    return this.context.link.wire.clock.now() - this.names.readAt >= NAMES_INTERVAL_MS;
  }

  private departsFromProfile(found: Registers): boolean {
    return pwmio18.departures!(this.profile, profileOf(found, this.profile)).length > 0;
  }

  private async recoverFromFault(): Promise<void> {
    if (this.mayReadNames) return this.refresh();
    const found = await readRam(this.dialect, this.registers, undefined, []);
    if (this.departsFromProfile(found)) return this.refresh();
    this.adopt(found);
    this.names.areInDoubt = true;
  }

  /** Tells whether an unanswered write met a reset. A retry must not put back what the board lost beside the `written` pins. */
  private async noticeReset(written: Pin[]): Promise<boolean> {
    const { link } = this.context;
    const before = this.profile;
    const found = await readRam(this.dialect, this.registers);
    const changed = mismatches(before, profileOf(found, before));
    if (link.garbled || changed.every((pin) => isOneOf(written, pin))) return false;
    await this.refresh();
    if (written.some((pin) => this.profile.channels[pin]?.mode !== before.channels[pin]?.mode))
      throw new Failure('pwm.changedMeanwhile');
    return true;
  }

  private async fire(pin: string): Promise<undefined> {
    await this.requireSameModes();
    const setup = isOneOf(PINS, pin) ? this.profile.channels[pin] : undefined;
    if (!setup || MODES[setup.mode].control !== 'trigger')
      throw new Failure('pwm.notFireable', { channel: pin });
    if (statusByteOf(setup) === 0) throw new Failure('pwm.zeroDuration', { channel: pin });
    try {
      const { dialect, registers, profile } = this;
      const isAsSet = (found: Registers): boolean =>
        mismatches(profile, profileOf(found, profile)).length === 0;
      const status = await dialect.fire(pin as Pin, statusByteOf(setup), registers.status);
      // A board that drops half a request gives no other sign of a stray byte. The second read makes
      // sure that the odd byte is not just a running pulse's time left.
      if (!isAsSet({ ...registers, status }) && !isAsSet(await readRam(dialect, registers, undefined, [])))
        throw dialect.link.garbledFault();
    } catch (error) {
      // Never sent again: it may be a door opener. Only what a garbled request changed is put back.
      if (error instanceof LinkFault)
        await this.write(this.profile, { isInDoubt: true }).catch(() => undefined);
      throw new Failure('pwm.fireUnknown', { channel: pin, cause: reasonOf(error) });
    }
  }

  private async write(target: Pwmio18Profile, options: Parameters<typeof writeRam>[3]): Promise<void> {
    const registers = await writeRam(this.dialect, target, this.registers, options);
    this.adopt(registers, target);
    requireMatch(target, registers);
  }

  private async hasSameModes(): Promise<boolean> {
    return areEqual(await this.dialect.ask(codec.readModes()), this.registers.modes);
  }

  /** After an unnoticed reset, the channel that was a switch may be a pulse, and `S` would fire it. */
  private async requireSameModes(): Promise<void> {
    if (await this.context.link.retrying(() => this.hasSameModes())) return;
    const { modes } = this.registers;
    await this.refresh();
    if (!areEqual(modes, this.registers.modes)) throw new Failure('pwm.changedMeanwhile');
  }

  /** A status byte that falls twice in a row is counting down a pulse or ramp. The highest byte seen is then its duration. */
  private watchDurations(status: number[]): void {
    const { registers, dialect, polledStatus } = this;
    const timed = timedChannels(registers, registers);
    this.polledStatus = status;
    dialect.reportsTimeLeft ||= timed.some(
      (index) => status[index]! < polledStatus[index]! && polledStatus[index]! < registers.status[index]!,
    );
    const longer = timed.filter((index) => status[index]! > registers.status[index]!);
    if (!dialect.reportsTimeLeft || longer.length === 0) return;
    this.adopt({
      ...registers,
      status: registers.status.map((byte, index) => (longer.includes(index) ? status[index]! : byte)),
    });
  }

  private contradicts(pin: Pin, byte: number): boolean {
    const setup = this.profile.channels[pin];
    if (!setup || !holdsValue(setup) || MODES[setup.mode].quantity?.unit === 's') return false;
    return statusByteOf(setup) !== (setup.mode === 'output' ? Math.sign(byte) : byte);
  }

  private adopt(registers: Registers, base = this.profile): void {
    this.registers = registers;
    this.profile = profileOf(registers, base);
    this.channels = channelsOf(this.profile);
    const outputs = PINS.filter((pin) => this.profile.channels[pin]?.mode === 'output');
    this.levels = Object.fromEntries(
      outputs.map((pin) => [pin, registers.status[PINS.indexOf(pin)] ? 1 : 0]),
    );
  }
}
