import type { ChannelInfo } from '../../shared/channels';
import type { Assignment, Exchange } from '../../shared/firmware/definition';
import { setAndRead, type Gpio18Reading } from '../../shared/firmware/gpio18/codec';
import { looksLikeOtherReference } from '../../shared/firmware/gpio18/plausibility';
import { channelsOf, type Gpio18Profile, type Gpio18State } from '../../shared/firmware/gpio18/profile';
import type { Levels } from '../../shared/outputs';
import { PINS, type Pin } from '../../shared/pins';
import { zerosFor } from '../link/detect';
import { AdcChannels } from './adc-channels';
import type { Driver, DriverContext, PendingSample } from './driver';
import { PortPins } from './port-pins';

export class Gpio18Driver implements Driver<Gpio18Profile> {
  channels: ChannelInfo[];
  private pins: PortPins;
  private readonly adcs = new AdcChannels();
  /** Every request carries the whole state, so it is built once per change. */
  private request: Exchange<Gpio18Reading>;
  private disobedient: Pin[] = [];
  /** The last reading, which the next is held against. */
  private last?: Gpio18Reading;

  constructor(
    private readonly context: DriverContext,
    public profile: Gpio18Profile,
  ) {
    this.channels = channelsOf(profile);
    this.pins = new PortPins(PINS, profile.channels);
    this.request = setAndRead(profile.reference.source, this.pins.driveOf);
  }

  get levels(): Levels {
    return this.pins.levels;
  }

  detail(): Gpio18State {
    return {
      setLevels: this.pins.setLevels,
      disobedient: this.disobedient,
      sensorVolts: this.adcs.sensorVolts,
    };
  }

  harmless(): Exchange<unknown> {
    // With every pin an input, zeros do the same, and they stay harmless when shifted.
    return this.pins.isIdle ? zerosFor('GPIO18') : this.standingRequest();
  }

  greeting(): Exchange<unknown> | undefined {
    return this.pins.isIdle ? undefined : this.request;
  }

  prepare(levels: Levels): void {
    this.use(new PortPins(PINS, this.profile.channels, levels), this.profile);
  }

  async start(): Promise<void> {
    await this.write(this.pins);
  }

  /** Aligning has restored the state. One more request lets the ADC settle on the reference again. */
  async recover(): Promise<void> {
    this.last = await this.context.link.confirmed(this.standingRequest());
  }

  async poll(guard: boolean): Promise<PendingSample> {
    const { levels, words } = await this.read(guard);
    const { pins, profile } = this;
    return () => {
      this.disobedient = pins.disobedient(levels);
      return [...levels, ...this.adcs.valuesOf(words, profile)];
    };
  }

  async apply(profile: Gpio18Profile, levels: () => Levels): Promise<void> {
    await this.write(new PortPins(PINS, profile.channels, levels()), profile);
    this.profile = profile;
    this.channels = channelsOf(profile);
  }

  async set(assignments: Assignment[]): Promise<void> {
    const pins = this.pins.with(assignments);
    pins.requireObeyed(assignments, (await this.write(pins)).levels);
  }

  /**
   * The request to repeat while the link is put right. That can take seconds, and the board may have been
   * reset, so each use leaves out the outputs whose time has run out since.
   */
  private standingRequest(): Exchange<Gpio18Reading> {
    const currentBytes = (): Uint8Array => {
      const due = this.context.dueOff();
      if (due.length > 0) this.use(this.pins.with(due), this.profile);
      return this.request.request;
    };
    return {
      ...this.request,
      get request() {
        return currentBytes();
      },
    };
  }

  /** Whether a garbled request would explain what has changed. A pin that stays shorted is odd only once. */
  private isOdd({ levels, words }: Gpio18Reading): boolean {
    const { last, pins } = this;
    const known = last ? pins.disobedient(last.levels) : [];
    if (pins.disobedient(levels).some((pin) => !known.includes(pin))) return true;
    return last !== undefined && looksLikeOtherReference(last.words, words);
  }

  private async read(guard: boolean): Promise<Gpio18Reading> {
    const { link } = this.context;
    let reading = await link.exchange(this.request, guard);
    if (this.isOdd(reading)) {
      if (link.needsGuards) link.askForGuard();
      else {
        // A board that drops half a request has lost its shift before a guard could show it. But a true
        // reading repeats.
        await link.exchange(this.request, true);
        reading = await link.exchange(this.request);
        if (!this.isOdd(reading)) throw link.garbledFault();
      }
    }
    return (this.last = reading);
  }

  private use(pins: PortPins, profile: Gpio18Profile): void {
    this.pins = pins;
    this.last = undefined;
    this.request = setAndRead(profile.reference.source, pins.driveOf);
  }

  private async write(pins: PortPins, profile = this.profile): Promise<Gpio18Reading> {
    const { link } = this.context;
    const before = this.pins;
    this.use(pins, profile);
    try {
      return await link.retrying(async () => {
        // The first reply may have been sampled before a pin moved, so a second one is the read-back.
        await link.exchange(this.request);
        const reading = await this.read(true);
        await link.confirm();
        return reading;
      });
    } catch (error) {
      // Otherwise a reconnect would replay a command that was reported as failed.
      this.use(before, this.profile);
      throw error;
    }
  }
}
