import type { ChannelInfo, Remarks } from '../../../shared/channels';
import type { Assignment, Exchange } from '../../../shared/firmware/definition';
import {
  CHANNEL_IDS,
  TERMINALS,
  switchAndRead,
  type Cell,
  type Terminal,
} from '../../../shared/firmware/temp12/codec';
import type { Temp12Profile, Temp12State } from '../../../shared/firmware/temp12/profile';
import { channelsOf, valuesOf } from '../../../shared/firmware/temp12/readings';
import { NOTHING_SEEN, learn, type Seen } from '../../../shared/firmware/temp12/sensors';
import { Failure, message } from '../../../shared/message';
import type { Levels } from '../../../shared/outputs';
import type { Level } from '../../../shared/pins';
import type { Driver, DriverContext, PendingSample } from '../driver';
import { PowerOnWatch } from './power-on-watch';

/** The reply that connecting has read is the first sample, if it is younger than this and another would take longer. */
const FRESH_MS = 100;

const levelIn = (cells: Cell[], terminal: Terminal): Level | undefined => {
  const cell = cells[TERMINALS.indexOf(terminal)];
  return cell?.kind === 'level' ? cell.value : undefined;
};

const levelsIn = (cells: Cell[]): Levels =>
  Object.fromEntries(TERMINALS.map((pin) => [pin, levelIn(cells, pin)]));

export class Temp12Driver implements Driver<Temp12Profile> {
  channels: ChannelInfo[];
  remarks: Remarks = {};
  levels: Levels = {};
  readonly actions = {
    resetExtremes: async (): Promise<undefined> => void (this.extremes = {}),
  };
  private cells: Cell[] = [];
  private seen: Seen[] = [];
  private extremes: Temp12State['extremes'] = {};
  private readonly powerOn = new PowerOnWatch();
  /** Channels that did not follow their last write. */
  private readonly disobedient = new Set<Terminal>();
  /** The levels from before a write whose fate is unknown. */
  private undo?: Levels;
  private writes = 0;
  /** When `start` sent its request, until the first poll. */
  private startSentAt?: number;

  constructor(
    private readonly context: DriverContext,
    public profile: Temp12Profile,
  ) {
    this.channels = channelsOf(profile);
  }

  detail(): Temp12State {
    return {
      cells: this.cells,
      extremes: { ...this.extremes },
      disobedient: [...this.disobedient],
      suspect: this.powerOn.suspect,
    };
  }

  harmless(): Exchange<unknown> {
    return switchAndRead();
  }

  prepare(): void {
    this.undo = undefined;
    this.powerOn.forget();
  }

  async start(): Promise<void> {
    const { link } = this.context;
    this.observe(await link.retrying(() => link.confirmed(switchAndRead())));
    this.levels = levelsIn(this.cells);
    this.startSentAt = link.wire.sentAt;
  }

  async recover(): Promise<void> {
    if (this.undo) await this.write({});
  }

  async poll(): Promise<PendingSample> {
    const { link } = this.context;
    const { writes } = this;
    const cells = (await this.takeStartReply()) ?? (await link.exchange(switchAndRead()));
    return () => {
      this.observe(cells);
      // After a write since this poll, the levels in its reply are out of date.
      if (writes === this.writes) this.levels = levelsIn(cells);
      this.remark(link.wire.clock.now());
      const values = valuesOf(cells, this.profile, this.seen);
      values.forEach((value, index) => this.noteExtreme(this.channels[index]!, value));
      return values;
    };
  }

  async apply(profile: Temp12Profile): Promise<void> {
    const before = this.channels;
    this.profile = profile;
    this.channels = channelsOf(profile, this.seen);
    this.disobedient.clear();
    this.channels.forEach(({ id, basis }, index) => {
      if (basis !== before[index]?.basis) delete this.extremes[id];
    });
  }

  async set(assignments: Assignment[]): Promise<void> {
    const pins = assignments.map(({ channel }) => channel as Terminal);
    const analog = pins.find((pin) => levelIn(this.cells, pin) === undefined);
    if (analog)
      throw new Failure('temp.notDigital', {
        channel: analog,
        text: this.cells[TERMINALS.indexOf(analog)]!.text,
      });
    const levels: Levels = Object.fromEntries(
      assignments.map(({ channel, value }) => [channel, value as Level]),
    );
    const stuck = await this.write(levels);
    if (stuck.length > 0) throw new Failure('temp.didNotFollow', { channels: stuck.join(', ') });
  }

  private async takeStartReply(): Promise<Cell[] | undefined> {
    const { link } = this.context;
    const { sentAt, clock, latencies } = link.wire;
    const isFresh = this.startSentAt === sentAt && clock.now() - link.repliedAt.any < FRESH_MS;
    this.startSentAt = undefined;
    if (!isFresh || latencies.usualMs < FRESH_MS) return undefined;
    // Whoever waits for the connection begins to listen only after it, so the sample must not come at once.
    await link.confirm();
    return this.cells;
  }

  /** Gives the channels that did not follow. */
  private async write(levels: Levels): Promise<Terminal[]> {
    const { link } = this.context;
    const pins = Object.keys(levels) as Terminal[];
    this.writes++;
    const stuckIn = (cells: Cell[]): Terminal[] => pins.filter((pin) => levelIn(cells, pin) !== levels[pin]);
    const before = this.levels;
    const hasMissed = (cells: Cell[]): boolean =>
      TERMINALS.some((pin) => levelIn(cells, pin) !== (levels[pin] ?? before[pin]));
    // A reset leaves the other outputs LOW, while a shifted request would have missed its own.
    const isAllLow = (cells: Cell[]): boolean =>
      TERMINALS.every((pin) => pin in levels || before[pin] !== 1 || levelIn(cells, pin) === 0);
    const hasRisen = (cells: Cell[]): boolean =>
      TERMINALS.some((pin) => !(pin in levels) && before[pin] === 0 && levelIn(cells, pin) === 1);
    const send = (isPuttingBack = false): Promise<Cell[]> =>
      link.retrying(async () => {
        // A booting board swallows a request. What it has switched off must not be put back.
        if (this.undo && !isPuttingBack && !link.garbled && isAllLow(await link.confirmed(switchAndRead())))
          this.undo = undefined;
        // A shifted request moves a 0 or 1 to a neighbour, so a second try puts those back as well.
        const request = switchAndRead({ ...this.undo, ...levels });
        this.undo ??= before;
        const reply = await link.confirmed(request, true);
        // The reply may have been put together before the output moved.
        const after = stuckIn(reply).length > 0 ? await link.confirmed(switchAndRead()) : reply;
        this.undo = undefined;
        return after;
      });
    let cells = await send();
    // Not every shift draws an early reply: the board may have forgotten it, or be slow to answer.
    const looksReset = stuckIn(cells).length === 0 && isAllLow(cells) && !hasRisen(cells);
    if (hasMissed(cells) && !looksReset && pins.every((pin) => !this.disobedient.has(pin))) {
      this.undo = before;
      cells = await send(true);
    }
    this.observe(cells);
    this.levels = levelsIn(cells);
    const stuck = stuckIn(cells);
    for (const pin of pins) {
      if (stuck.includes(pin)) this.disobedient.add(pin);
      else this.disobedient.delete(pin);
    }
    return stuck;
  }

  private observe(cells: Cell[]): void {
    const seen = cells.map((cell, index) => learn(this.seen[index] ?? NOTHING_SEEN, cell));
    if (JSON.stringify(seen) !== JSON.stringify(this.seen)) this.channels = channelsOf(this.profile, seen);
    this.seen = seen;
    this.cells = cells;
  }

  private remark(now: number): void {
    const { cells, powerOn } = this;
    for (const channel of powerOn.update(cells, this.seen, this.profile, now))
      this.context.notice(message('temp.jumpTo85', { channel }));
    this.remarks = Object.fromEntries([
      ...powerOn.unsettled(now).map((id) => [id, 'unsettled'] as const),
      ...cells.flatMap((cell, index) =>
        cell.kind === 'limit' ? [[CHANNEL_IDS[index]!, cell.side] as const] : [],
      ),
    ]);
  }

  private noteExtreme({ id, kind }: ChannelInfo, value: number): void {
    if (kind === 'level' || Number.isNaN(value) || this.remarks[id]) return;
    const [lowest, highest] = this.extremes[id] ?? [value, value];
    this.extremes[id] = [Math.min(lowest, value), Math.max(highest, value)];
  }
}
