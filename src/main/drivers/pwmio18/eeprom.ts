import * as codec from '../../../shared/firmware/pwmio18/codec';
import { pwmio18 } from '../../../shared/firmware/pwmio18/definition';
import type { Pwmio18Profile, Pwmio18State } from '../../../shared/firmware/pwmio18/profile';
import { mismatches, type Registers } from '../../../shared/firmware/pwmio18/registers';
import { Failure, reasonOf } from '../../../shared/message';
import type { DriverContext } from '../driver';
import type { Dialect } from './dialect';
import { reporter } from './progress';
import { readRam, type ReportProgress } from './ram';

/** The board's RAM, as the driver knows it. */
interface KnownRam {
  profile(): Pwmio18Profile;
  registers(): Registers;
  adopt(registers: Registers): void;
  write(target: Pwmio18Profile, options: { report: ReportProgress }): Promise<void>;
}

/** The EEPROM can be reached only through the RAM, so a save is verified by loading it back. */
export class Eeprom {
  /** What it held when it was last loaded, unless it may have changed since. */
  contents: Pwmio18State['eeprom'] = null;

  constructor(
    private readonly context: DriverContext<Pwmio18Profile>,
    private readonly dialect: Dialect,
    private readonly ram: KnownRam,
  ) {}

  forget(): void {
    this.contents = null;
  }

  async save(profile: Pwmio18Profile): Promise<void> {
    const { context, ram } = this;
    const target = pwmio18.resolve!(profile, ram.profile());
    await ram
      .write(target, { report: reporter(context, 'pwm.step.write', 0, 0.4) })
      .catch((error: unknown) => {
        throw new Failure('pwm.saveNotStarted', { cause: reasonOf(error) });
      });
    this.forget();
    reporter(context, 'pwm.step.save', 0.4, 0.6)(0);
    // Without the echo nothing is loaded: the EEPROM may still hold other levels.
    await this.dialect.confirmed(codec.saveToEeprom(), true).catch((error: unknown) => {
      throw new Failure('pwm.saveUnconfirmed', { cause: reasonOf(error) });
    });
    await this.loadAndRead(0.6).catch((error: unknown) => {
      throw new Failure('pwm.saveUnverified', { cause: reasonOf(error) });
    });
    const channels = mismatches(target, ram.profile()).join(', ');
    if (!channels) return;
    await ram
      .write(target, { report: reporter(context, 'pwm.step.putBack', 0, 1) })
      .catch((error: unknown) => {
        context.onReset([], target);
        throw new Failure('pwm.saveAndRestoreFailed', { channels, cause: reasonOf(error) });
      });
    throw new Failure('pwm.saveFailed', { channels });
  }

  load(): Promise<void> {
    return this.loadAndRead(0);
  }

  private async loadAndRead(progressFrom: number): Promise<void> {
    const { context, ram } = this;
    const { link } = context;
    const report = reporter(context, 'pwm.step.verify', progressFrom, 1);
    report(0);
    link.giveWay();
    await link.retrying(() => this.dialect.ask(codec.loadFromEeprom(), true));
    ram.adopt(await readRam(this.dialect, ram.registers(), report));
    const { channels, reference } = ram.profile();
    this.contents = { channels, reference };
  }
}
