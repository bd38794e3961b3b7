import type { BoardView } from '../../shared/board';
import type { ChannelInfo } from '../../shared/channels';
import type { Assignment } from '../../shared/firmware/definition';
import type { Rate } from '../../shared/firmware/profile-base';
import {
  defaultProfile,
  definitionOf,
  type FirmwareName,
  type Profile,
} from '../../shared/firmware/registry';
import { Failure, message, reasonOf } from '../../shared/message';
import { Sleeper, endsWithin, systemClock } from '../clock';
import type { Driver, DriverContext } from '../drivers/driver';
import { createDriver } from '../drivers/registry';
import { detect } from '../link/detect';
import { Link } from '../link/link';
import { traitsOf } from '../link/traits';
import { Wire } from '../link/wire';
import type { Endpoint } from '../transport/transport';
import type { Arrival, BoardOptions } from './board-options';
import { BoardReporter } from './board-reporter';
import { parkAndEnd } from './parking';
import { Scheduler } from './scheduler';

const RETRY_MS = { first: 100, longest: 800 };
/** How long closing waits for a connection that may have set outputs, or be inside a request. */
const HALF_CONNECTED_MS = 1500;
/** A board that was not reset by opening its port has answered within this time. */
const FIRST_ANSWER_MS = 650;

/** One board across all its connections: connecting, reconnecting, closing, and the way into its queue. By itself it drives no output. */
export class Board extends BoardReporter {
  driver?: Driver<Profile>;
  /** Set by close() if the board may not have its levels for disconnecting. */
  parkingFailed = false;
  private readonly retry: Sleeper;
  private wire?: Wire;
  private currentLink?: Link;
  private scheduler?: Scheduler;
  protected hasBeenLive = false;
  /** Whether the connection that is being made may have set outputs. */
  private hasWritten = false;
  private openedAt = -Infinity;
  private establishing?: Promise<void>;
  private closing?: Promise<void>;

  constructor(private readonly options: BoardOptions) {
    super(options.clock ?? systemClock);
    this.retry = new Sleeper(this.clock);
  }

  get endpoint(): Endpoint {
    return this.options.endpoint;
  }

  get firmware(): FirmwareName | undefined {
    return this.driver?.profile.firmware ?? this.options.firmware ?? this.endpoint.firmware;
  }

  /** The channels of its samples. Replaced, never changed in place. */
  get channels(): ChannelInfo[] {
    return this.driver?.channels ?? [];
  }

  /** The sampling rate in force, or null while the board takes no samples. */
  get rate(): Rate | null {
    const { options, driver } = this;
    if (options.rate !== undefined || !driver) return options.rate ?? null;
    return driver.profile.rate ?? definitionOf(driver.profile.firmware).defaultRate;
  }

  view(): Omit<BoardView, 'id' | 'lastingId' | 'alarms'> {
    const driver = this.hasBeenLive ? this.driver : undefined;
    return {
      address: this.endpoint.address,
      status: this.status,
      firmware: this.firmware ?? null,
      profile: driver?.profile ?? null,
      channels: driver ? this.channels : [],
      detail: driver?.detail() ?? null,
      waiting: [],
      asking: false,
      outputs: [],
      progress: this.progress,
      diagnostics: this.monitor.diagnostics,
      traits: driver ? [...traitsOf(this.currentLink!.wire), ...(driver.traits?.() ?? [])] : [],
    };
  }

  /** Resolves once the board is live. From then on it reconnects by itself, until close(). */
  async connect(): Promise<void> {
    try {
      await (this.establishing = this.establish());
    } catch (error) {
      this.setStatus({ state: 'failed', reason: reasonOf(error) });
      throw error;
    }
    void this.stayConnected();
  }

  /** Like connect(), but a first attempt that fails is repeated too. */
  connectPatiently(): void {
    void this.reconnect().then(() => this.stayConnected());
  }

  /** Runs `work` ahead of any waiting poll. While the board is away, work is refused and never kept for later. */
  async run<T>(work: (driver: Driver<Profile>, link: Link) => Promise<T>): Promise<T> {
    const { scheduler, driver, currentLink, status } = this;
    if (status.state !== 'live' || this.closing) {
      throw new Failure('board.away', {
        cause: 'reason' in status ? status.reason : message('board.closed'),
      });
    }
    try {
      return await scheduler!.submit(() => work(driver!, currentLink!));
    } finally {
      this.setProgress(null);
    }
  }

  /** After the computer slept, a port can look open and stay silent. */
  reopen(): void {
    this.wire?.lose(message('board.resumed'));
    this.retry.wake();
  }

  /** Sets the levels for disconnecting, ahead of other work, and frees the port. */
  close(): Promise<void> {
    return (this.closing ??= this.shutDown());
  }

  /**
   * Called before a connection's first request. Tells whether that request may drive outputs, although
   * the firmware is not yet proven.
   */
  protected prepare(driver: Driver<Profile>, { isReturn }: Arrival): boolean {
    driver.prepare({}, isReturn);
    return false;
  }

  /** The driver has started, and the board is about to go live. */
  protected async arrive(): Promise<void> {}

  protected onReset?(fallen: readonly string[], lostSettings?: Profile): void;

  protected dueOff(): Assignment[] {
    return [];
  }

  protected parkingLevels(): Assignment[] {
    return [];
  }

  protected onParked?(): void;

  private async shutDown(): Promise<void> {
    const isHalfConnected = this.hasWritten && this.status.state !== 'live';
    if (isHalfConnected && this.parkingLevels().length > 0)
      await endsWithin(this.clock, HALF_CONNECTED_MS, this.establishing!);
    else if (this.status.state !== 'live' && this.wire) await this.letRequestEnd(this.wire);
    const { status, driver, scheduler, currentLink } = this;
    let levels = this.hasBeenLive || isHalfConnected ? this.parkingLevels() : [];
    // An Apply that has begun is finished first, and may bring other levels.
    const latestLevels = (): Assignment[] => (levels = this.parkingLevels());
    const cause =
      status.state === 'live'
        ? await parkAndEnd(scheduler!, driver!, currentLink!, latestLevels)
        : 'reason' in status
          ? status.reason
          : message('link.timeout');
    if (cause && levels.length > 0) {
      this.parkingFailed = true;
      this.report('notice', message('board.parkFailed', { cause }));
    } else if (levels.length > 0) this.onParked?.();
    this.setStatus({ state: 'closed' });
    this.endSamples(false);
    this.retry.wake();
    await this.wire?.close();
  }

  /** Connecting sends requests in pieces. Cut short, it would leave half of one in a board that is running. */
  private async letRequestEnd(wire: Wire): Promise<void> {
    const { clock, establishing, currentLink } = this;
    if (this.hasWritten && currentLink?.wire === wire && !currentLink.needsGuards) {
      // These drivers can take seconds to start, and nearly all of their requests are whole.
      while (currentLink.isHoldingBack) await endsWithin(clock, 1, establishing!);
      return;
    }
    const startedAt = clock.now();
    const untilAnswerMs = this.openedAt + FIRST_ANSWER_MS - startedAt;
    if (untilAnswerMs > 0) await endsWithin(clock, untilAnswerMs, establishing!);
    if (wire.received > 0)
      await endsWithin(clock, startedAt + HALF_CONNECTED_MS - clock.now(), establishing!);
  }

  private async establish(): Promise<void> {
    const { endpoint, arrival } = this.options;
    // With the firmware known, a bad profile is refused before opening the port resets the board.
    if (this.firmware) await this.ensureDriver(this.firmware);
    const wire = (this.wire = await Wire.open(endpoint, this.clock, this.monitor.onTraffic));
    this.openedAt = this.clock.now();
    try {
      if (this.closing) throw new Failure('board.closed');
      const prepare = (driver: Driver<Profile>): boolean =>
        this.prepare(driver, {
          isReturn: this.hasBeenLive || arrival?.() !== undefined,
          mayBeAnother: endpoint.mayBeAnother || (!this.hasBeenLive && arrival?.() === 'doubtful'),
        });
      const known = this.driver;
      const greeting = known && prepare(known) ? known.greeting?.() : undefined;
      this.hasWritten = greeting !== undefined;
      const firmware = await detect(wire, endpoint.address, this.firmware, greeting);
      const driver = await this.ensureDriver(firmware);
      // Detection can take seconds, in which an output's time may have run out.
      prepare(driver);
      const link = (this.currentLink = new Link(wire, definitionOf(firmware).protocol, {
        harmless: () => driver.harmless(),
        onFault: (kind) => this.onFault(kind),
        onRoundTrip: (ms) => this.monitor.onRoundTrip(ms),
        isParkingDue: () => this.scheduler!.isParkingDue,
      }));
      this.scheduler = new Scheduler(link, driver, {
        rate: () => this.rate,
        onSample: (sentAt, values) => this.onSample(sentAt, values),
        onWorked: () => this.emit('change'),
      });
      if (this.closing && !(greeting && this.parkingLevels().length > 0)) throw new Failure('board.closed');
      this.hasWritten = true;
      await driver.start();
      await this.arrive();
      wire.throwIfLost();
      endpoint.confirm?.();
    } catch (error) {
      await wire.close();
      throw error;
    } finally {
      this.hasWritten = false;
    }
    this.hasBeenLive = true;
    this.progress = null;
    this.setStatus({ state: 'live' });
  }

  private async ensureDriver(firmware: FirmwareName): Promise<Driver<Profile>> {
    if (this.driver) return this.driver;
    const profile = await (this.options.profileFor ?? defaultProfile)(firmware);
    const currentLink = (): Link => this.currentLink!;
    const context: DriverContext<Profile> = {
      get link() {
        return currentLink();
      },
      notice: (text, kind) => this.report(kind ?? 'notice', text),
      progress: (progress) => this.setProgress(progress),
      onReset: (fallen, lostSettings) => this.onReset?.(fallen, lostSettings),
      dueOff: () => this.dueOff(),
    };
    const driver = (this.driver = createDriver(context, profile));
    this.emit('driver');
    return driver;
  }

  private async stayConnected(): Promise<void> {
    // The loop also runs while the board is being closed, because parking needs the scheduler.
    while (this.status.state === 'live') {
      const reason = reasonOf(await this.scheduler!.run());
      if (this.closing) return;
      this.endSamples(true);
      this.setStatus({ state: 'lost', reason });
      this.report('lost', message('board.lost', { cause: reason }));
      await this.wire?.close();
      await this.reconnect();
      if (this.closing) continue;
      this.monitor.counts.reconnects++;
      this.report('reconnect', message('board.back', { address: this.endpoint.address }));
    }
  }

  private async reconnect(): Promise<void> {
    for (let delay = RETRY_MS.first; !this.closing; delay = Math.min(RETRY_MS.longest, 2 * delay)) {
      const nextAt = this.clock.now() + delay;
      try {
        return await (this.establishing = this.establish());
      } catch (error) {
        this.setStatus({ state: 'lost', reason: reasonOf(error) });
      }
      if (!this.closing) await this.retry.sleep(Math.max(RETRY_MS.first, nextAt - this.clock.now()));
    }
  }
}
