import { describeAlarm, type Alarm } from '../../shared/alarms';
import { numberedName, type BoardView } from '../../shared/board';
import { isFollower } from '../../shared/channels';
import type { Assignment } from '../../shared/firmware/definition';
import { reasonOf } from '../../shared/message';
import { Board } from '../boards/board';
import type { BoardOptions } from '../boards/board-options';
import { wallNow } from '../clock';
import { LinkLost } from '../link/wire';
import { AlarmWatch, type HoldingAlarm, type Situation } from './alarm-watch';
import { AlarmJournal } from './journal';

/** Silence, delays and least times are looked at this often, beside every sample. */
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

/** A board with its alarms: it feeds the watch, keeps the journal, and writes the outputs that follow. */
export class WatchedBoard extends Board {
  readonly journal: AlarmJournal;
  /** Given by the list of boards. */
  naming?: Naming;
  private watch?: AlarmWatch;
  private givenId?: string;
  /** The open alarms, with the peak so far. */
  private readonly open = new Map<string, Alarm>();
  private cancelTick?: () => void;
  private isWriting = false;
  private writtenAt = -Infinity;
  private isEnding = false;
  private readonly failing = new Set<string>();

  constructor(private readonly watchOptions: WatchOptions) {
    super(watchOptions);
    this.journal = watchOptions.journal ?? new AlarmJournal();
    this.on('driver', () => this.startWatching());
    this.on('sample', (time, values) => {
      const { channels, remarks = {} } = this.driver!;
      const now = this.clock.now();
      this.watch?.describe(channels, now);
      this.watch?.take(values, remarks, now, this.sampledAt >= this.writtenAt && !this.isWriting);
      this.judge(time);
    });
  }

  get id(): string {
    return this.givenId ?? this.watchOptions.id?.() ?? this.endpoint.address;
  }

  /** What its profile or its firmware calls it. Until it has answered, that is only remembered. */
  get ownName(): string | undefined {
    return this.driver ? this.driver.profile.name || this.driver.profile.firmware : this.naming?.name;
  }

  get name(): string | undefined {
    const { ownName, naming } = this;
    return naming && naming.name === ownName ? numberedName(ownName, naming.number) : ownName;
  }

  /** Its alarms go with it. */
  rename(id: string): void {
    const before = this.id;
    this.givenId = id;
    for (const alarm of this.open.values()) alarm.boardId = id;
    this.journal.renameBoard(before, id);
    this.emit('change');
  }

  /** Whether outputs depend on the app staying connected. */
  get drivesOutputs(): boolean {
    return this.driver?.channels.some(isFollower) ?? false;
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

  /** Following outputs come back at the level that is right now, not at the one from before. */
  override async answer(restore: boolean): Promise<void> {
    const due = restore ? (this.watch?.dueWrites(this.situation(), true) ?? []) : [];
    const resting = due.filter(({ channel }) => this.outputs.isResting(channel));
    if (resting.length > 0) await this.write(resting);
    await super.answer(restore);
  }

  /** With `keepAlarms`, the open ones stay open, for the next start to take over. */
  override close({ keepAlarms = false } = {}): Promise<void> {
    if (!this.isEnding && !keepAlarms) this.keepJournal([], wallNow(this.clock));
    this.isEnding = true;
    this.cancelTick?.();
    return super.close();
  }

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

  private situation(): Situation {
    const { rate } = this;
    return {
      now: this.clock.now(),
      isLive: this.status.state === 'live',
      periodMs: typeof rate === 'number' ? 1000 / rate : 0,
      isResting: (output) => this.outputs.isResting(output),
    };
  }

  private judge(time: number): void {
    const { watch } = this;
    if (!watch || this.isEnding) return;
    const situation = this.situation();
    watch.describe(this.driver!.channels, situation.now);
    this.keepJournal(watch.findings(situation), time);
    const due = situation.isLive && !this.isWriting ? watch.dueWrites(situation) : [];
    if (due.length > 0) void this.write(due);
  }

  private keepJournal(findings: HoldingAlarm[], time: number): void {
    if (findings.length === 0 && this.open.size === 0) return;
    const holding = new Map(findings.map((finding) => [keyOf(finding), finding]));
    for (const [key, { id, limit, unit }] of this.open) {
      const finding = holding.get(key);
      // Under another limit it is another alarm. Before the first sample, the unit is only a guess.
      if (finding && finding.limit === limit && (finding.unit === unit || finding.value === null)) continue;
      this.open.delete(key);
      this.announce(this.journal.end(id, time));
    }
    for (const [key, finding] of holding) {
      const { value, side } = finding;
      const alarm = this.open.get(key);
      if (!alarm) {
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

  /** One by one, so that an output that fails does not take the others with it. Outputs that go off go first. */
  private async write(due: Assignment[]): Promise<void> {
    this.isWriting = true;
    const goesOn = ({ channel, value }: Assignment): number =>
      value ^ Number(this.driver!.channels.find(({ id }) => id === channel)!.output!.activeLow);
    for (const assignment of due.sort((a, b) => goesOn(a) - goesOn(b))) {
      const wasTaken = await this.writeOne(assignment);
      if (wasTaken !== undefined) this.watch!.onWritten(assignment, wasTaken, this.clock.now());
    }
    this.writtenAt = this.clock.now();
    this.isWriting = false;
  }

  /** Undefined if it was not tried, or the board went away. */
  private async writeOne(assignment: Assignment): Promise<boolean | undefined> {
    const { channel } = assignment;
    const decidedUnder = this.driver!.channels.find(({ id }) => id === channel)?.output;
    try {
      return await this.run(async (driver) => {
        // A profile that was applied meanwhile may have given the pin another job.
        const output = driver.channels.find(({ id }) => id === channel)?.output;
        if (JSON.stringify(output) !== JSON.stringify(decidedUnder)) return undefined;
        await driver.set([assignment]);
        this.failing.delete(channel);
        return true;
      });
    } catch (error) {
      if (error instanceof LinkLost || this.status.state !== 'live' || this.isEnding) return undefined;
      if (!this.failing.has(channel)) this.report('notice', reasonOf(error));
      this.failing.add(channel);
      return false;
    }
  }
}
