import { describeAlarm, type Alarm, type Side } from '../../shared/alarms';
import { numberedName, type BoardView } from '../../shared/board';
import type { BoardOptions } from '../boards/board-options';
import { wallNow } from '../clock';
import { SignalBoard } from '../signals/signal-board';
import { AlarmWatch, type HoldingAlarm } from './alarm-watch';
import type { ConditionState, Reading } from './channel-watch';
import { AlarmJournal } from './journal';

/** Silence, alarm delays and minimum on and off times are checked this often, as well as with every sample. */
const TICK_MS = 100;
const MAX_IN_VIEW = 200;

export interface WatchOptions extends BoardOptions {
  journal?: AlarmJournal;
  /** The board's lasting id. It is asked for once the profile is known. */
  id?(): string;
}

/** A board's own name, and its number once another board has had the same name. */
export interface Naming {
  name: string;
  number?: number;
}

const keyOf = ({ channel, side }: Pick<Alarm, 'channel' | 'side'>): string => `${channel} ${side}`;

/** A board with its alarms: it feeds the watch and keeps the journal. */
export class WatchedBoard extends SignalBoard {
  readonly journal: AlarmJournal;
  /** The list of boards sets this, since only it knows which boards share a name. */
  naming?: Naming;
  /** Its id before the user first gave it another. Recordings are never rewritten, so they are joined by this. */
  firstId?: string;
  private watch?: AlarmWatch;
  private givenId?: string;
  /** The open alarms, with the peak so far. */
  private readonly open = new Map<string, Alarm>();
  private cancelTick?: () => void;
  /** Set as soon as close() is called. The board stays live until its outputs are parked. */
  isEnding = false;
  /** Samples that were asked for before this time switch no output. */
  private staleUntil = -Infinity;

  constructor(private readonly watchOptions: WatchOptions) {
    super(watchOptions);
    this.journal = watchOptions.journal ?? new AlarmJournal();
    this.on('driver', () => this.startWatching());
    this.on('sample', (time, values) => {
      const now = this.clock.now();
      this.watch?.describe(this.channels, now);
      this.watch?.take(values, this.remarks, now, this.sampledAt >= this.staleUntil);
      this.judge(time);
    });
  }

  get id(): string {
    return this.givenId ?? this.watchOptions.id?.() ?? this.endpoint.address;
  }

  /** The name from the profile, or else the firmware's. Until the board has answered, it is the remembered name. */
  get ownName(): string | undefined {
    return this.driver ? this.driver.profile.name || this.driver.profile.firmware : this.naming?.name;
  }

  get name(): string | undefined {
    const { ownName, naming } = this;
    return naming && naming.name === ownName ? numberedName(ownName, naming.number) : ownName;
  }

  /** Gives the board another lasting id. Its entries in the journal move to that id. */
  rename(id: string): void {
    const before = this.id;
    this.firstId ??= before || undefined;
    this.givenId = id;
    for (const alarm of this.open.values()) alarm.boardId = id;
    this.journal.renameBoard(before, id);
    this.emit('change');
  }

  get openAlarms(): Alarm[] {
    return [...this.open.values()];
  }

  override view(): Omit<BoardView, 'id'> {
    const alarms = this.journal
      .of(this.id)
      .filter(({ until }, index) => index < MAX_IN_VIEW || until === null);
    return { ...super.view(), lastingId: this.id, name: this.name, alarms };
  }

  /** With `keepAlarms`, the open ones stay open, for the next start to take over. */
  override close({ keepAlarms = false } = {}): Promise<void> {
    const endsAlarms = !this.isEnding && !keepAlarms;
    this.isEnding = true;
    if (endsAlarms) this.keepJournal([], wallNow(this.clock));
    this.cancelTick?.();
    return super.close();
  }

  /** The state of a channel's high or low alarm, for an output that follows it. */
  protected stateOf(channel: string, side: Side): ConditionState {
    this.watch?.describe(this.channels, this.clock.now());
    return this.watch?.stateOf(channel, side, this.clock.now()) ?? 'unknown';
  }

  protected readingOf(channel: string): Reading {
    this.watch?.describe(this.channels, this.clock.now());
    return this.watch?.readingOf(channel, this.clock.now()) ?? 'unknown';
  }

  /** Until the next sample, every alarm's state is unknown to the outputs. The alarms themselves stay. */
  protected forgetReadings(): void {
    this.staleUntil = this.clock.now();
    this.watch?.forgetReadings();
  }

  /** The outputs that cannot obey their rules. */
  protected undriven(): string[] {
    return [];
  }

  /** The outputs that were on for too long. */
  protected overtime(): string[] {
    return [];
  }

  /** Called after every sample and every tick, once the alarms are up to date. */
  protected onJudged?(): void;

  private startWatching(): void {
    // A connection that only writes takes no samples, and has nothing to watch.
    if (this.rate === null || this.isEnding) return;
    for (const alarm of this.journal.of(this.id))
      if (alarm.until === null) this.open.set(keyOf(alarm), { ...alarm });
    this.watch = new AlarmWatch(this.clock.now(), this.openAlarms);
    const tick = (): void => {
      if (this.status.state === 'failed') return;
      this.cancelTick = this.clock.after(TICK_MS, tick);
      this.judge(wallNow(this.clock));
    };
    tick();
  }

  private judge(time: number): void {
    const { watch, rate } = this;
    if (!watch || this.isEnding) return;
    const now = this.clock.now();
    watch.describe(this.channels, now);
    const periodMs = typeof rate === 'number' ? 1000 / rate : 0;
    const isLive = this.status.state === 'live';
    const situation = { now, isLive, periodMs, undriven: this.undriven(), overtime: this.overtime() };
    this.keepJournal(watch.findings(situation), time);
    this.onJudged?.();
  }

  private keepJournal(findings: HoldingAlarm[], time: number): void {
    if (findings.length === 0 && this.open.size === 0) return;
    const holding = new Map(findings.map((finding) => [keyOf(finding), finding]));
    for (const [key, alarm] of this.open) {
      const { id, limit, unit } = alarm;
      const finding = holding.get(key);
      // A changed limit or unit ends the alarm and begins a new one. Before the first sample, the unit is only a guess.
      if (finding && finding.limit === limit && (finding.unit === unit || finding.value === null)) continue;
      this.open.delete(key);
      this.announce(this.journal.end(id, time, this.isEnding ? 'unwatched' : this.watch!.whyEnded(alarm)));
    }
    for (const [key, finding] of holding) {
      const { value, side } = finding;
      const alarm = this.open.get(key);
      if (!alarm) {
        if (!this.watch!.mayBegin(finding)) continue;
        const board = this.name!;
        const begun = this.journal.begin({ ...finding, boardId: this.id, board, peak: value, since: time });
        this.open.set(key, { ...begun });
        this.announce(begun);
      } else if (
        value !== null &&
        (alarm.peak === null || (side === 'high' ? value > alarm.peak : value < alarm.peak))
      ) {
        this.journal.notePeak(alarm.id, (alarm.peak = value));
      }
    }
  }

  private announce(alarm: Alarm): void {
    this.report('alarm', describeAlarm(alarm), alarm.until ?? alarm.since);
  }
}
