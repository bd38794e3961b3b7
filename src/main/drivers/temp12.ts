import type { ChannelInfo } from '../../shared/channels';
import type { Assignment, Exchange } from '../../shared/firmware/definition';
import { WITHIN_LIMITS, nextLimitState, type LimitState } from '../../shared/firmware/limits';
import { alarmLevel } from '../../shared/firmware/temp12/alarms';
import {
  CHANNEL_IDS,
  DIFF_OPERANDS,
  TERMINALS,
  switchAndRead,
  type Cell,
  type Terminal,
} from '../../shared/firmware/temp12/codec';
import {
  DS18B20_POWER_ON_VALUE,
  lsbOf,
  type Temp12Profile,
  type Temp12State,
} from '../../shared/firmware/temp12/profile';
import { channelsOf, learn, valuesOf, type Seen } from '../../shared/firmware/temp12/readings';
import { Failure, message } from '../../shared/message';
import { isOneOf, type Level } from '../../shared/pins';
import type { Driver, DriverContext, PendingSample } from './driver';

type Levels = Partial<Record<Terminal, Level>>;

/** A real temperature does not cover this many degrees between two polls. */
const JUMP_DEGREES = 5;

const levelIn = (cells: Cell[], terminal: Terminal): Level | undefined => {
  const cell = cells[TERMINALS.indexOf(terminal)];
  return cell?.kind === 'level' ? cell.value : undefined;
};

export class Temp12Driver implements Driver<Temp12Profile> {
  channels: ChannelInfo[] = [];
  waiting: Terminal[] = [];
  readonly actions = {
    resetExtremes: async (): Promise<undefined> => void (this.extremes = {}),
  };
  private cells: Cell[] = [];
  private seen: Seen[] = [];
  private readonly limits: Record<string, LimitState> = {};
  /** The limit states of the channels whose last reading was not missing. */
  private readonly known = new Map<string, LimitState>();
  private extremes: Temp12State['extremes'] = {};
  private readonly suspect = new Set<Terminal>();
  /** How many writes in a row a channel has not followed. */
  private readonly refusals = new Map<Terminal, number>();
  /** What the user has switched, for restore(). */
  private switched: Levels = {};
  /** The levels from before a write whose fate is unknown. */
  private undo?: Levels;
  /** False until a sample has been held against the present limits on the present connection. */
  private isJudged = false;

  constructor(
    private readonly context: DriverContext,
    public profile: Temp12Profile,
  ) {}

  get drivesOutputs(): boolean {
    return this.alarmOutputs().length > 0;
  }

  detail(): Temp12State {
    return {
      cells: this.cells,
      limits: Object.fromEntries(this.known),
      extremes: { ...this.extremes },
      disobedient: TERMINALS.filter((terminal) => this.refusals.has(terminal)),
      suspect: [...this.suspect],
    };
  }

  harmless(): Exchange<unknown> {
    return switchAndRead();
  }

  hold(): void {
    this.undo = undefined;
    this.isJudged = false;
    this.waiting = TERMINALS.filter(
      (pin) => pin in this.switched || this.profile.channels[pin].role === 'alarm',
    );
  }

  async start(): Promise<void> {
    const { link } = this.context;
    this.observe(await link.retrying(() => link.confirmed(switchAndRead())));
    // An output that kept its level needs no question.
    const hasKeptLevel = (pin: Terminal): boolean =>
      pin in this.switched && levelIn(this.cells, pin) === this.switched[pin];
    this.waiting = this.waiting.filter((pin) => !hasKeptLevel(pin));
  }

  async restore(): Promise<void> {
    const levels = Object.entries(this.switched).filter(([pin]) => isOneOf(this.waiting, pin));
    if (levels.length > 0) await this.write(Object.fromEntries(levels));
    this.waiting = [];
  }

  decline(): void {
    for (const pin of this.waiting) delete this.switched[pin];
    this.waiting = this.waiting.filter((pin) => this.profile.channels[pin].role === 'alarm');
  }

  async recover(): Promise<void> {
    if (this.undo) await this.write({});
  }

  async poll(): Promise<PendingSample> {
    await this.driveAlarmOutputs();
    const cells = await this.context.link.exchange(switchAndRead());
    return (time) => {
      this.flagPowerOnValues(cells);
      this.observe(cells);
      const values = valuesOf(cells, this.profile);
      values.forEach((value, index) => this.judge(index, value, time));
      return values;
    };
  }

  async apply(profile: Temp12Profile): Promise<void> {
    const before = this.channels;
    this.profile = profile;
    this.channels = channelsOf(profile, this.seen);
    this.isJudged = false;
    this.refusals.clear();
    this.channels.forEach(({ id, basis }, index) => {
      if (basis !== before[index]?.basis) delete this.extremes[id];
    });
    for (const pin of TERMINALS)
      if (!['auto', 'output'].includes(profile.channels[pin].role)) delete this.switched[pin];
    this.waiting = this.waiting.filter(
      (pin) => pin in this.switched || profile.channels[pin].role === 'alarm',
    );
  }

  async set(assignments: Assignment[]): Promise<void> {
    const pins = assignments.map(({ channel }) => channel as Terminal);
    const analog = pins.find((pin) => levelIn(this.cells, pin) === undefined);
    if (analog)
      throw new Failure('temp.notDigital', {
        channel: analog,
        text: this.cells[TERMINALS.indexOf(analog)]!.text,
      });
    const levels: Levels = Object.fromEntries(assignments.map(({ channel, value }) => [channel, value]));
    const stuck = await this.write(levels);
    for (const pin of pins) if (!stuck.includes(pin)) this.switched[pin] = levels[pin];
    this.waiting = this.waiting.filter((pin) => !pins.includes(pin));
    if (stuck.length > 0) throw new Failure('temp.didNotFollow', { channels: stuck.join(', ') });
  }

  private alarmOutputs(): Terminal[] {
    return TERMINALS.filter(
      (pin) => this.profile.channels[pin].role === 'alarm' && !this.waiting.includes(pin),
    );
  }

  private async driveAlarmOutputs(): Promise<void> {
    const levels: Levels = {};
    for (const pin of this.isJudged ? this.alarmOutputs() : []) {
      const wanted = alarmLevel(this.profile.channels[pin], (channel) => this.known.get(channel));
      const reported = levelIn(this.cells, pin);
      if (wanted !== undefined && reported !== undefined && wanted !== reported) levels[pin] = wanted;
    }
    if (Object.keys(levels).length === 0) return;
    const news = (await this.write(levels)).filter((pin) => this.refusals.get(pin) === 1);
    if (news.length > 0) this.context.notice(message('temp.didNotFollow', { channels: news.join(', ') }));
  }

  /** Gives the channels that did not follow. */
  private async write(levels: Levels): Promise<Terminal[]> {
    const { link } = this.context;
    const pins = Object.keys(levels) as Terminal[];
    const stuckIn = (cells: Cell[]): Terminal[] => pins.filter((pin) => levelIn(cells, pin) !== levels[pin]);
    const before: Levels = Object.fromEntries(TERMINALS.map((pin) => [pin, levelIn(this.cells, pin)]));
    const hasMissed = (cells: Cell[]): boolean =>
      TERMINALS.some((pin) => levelIn(cells, pin) !== (levels[pin] ?? before[pin]));
    const send = (): Promise<Cell[]> =>
      link.retrying(async () => {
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
    if (hasMissed(cells) && pins.every((pin) => !this.refusals.has(pin))) {
      this.undo = before;
      cells = await send();
    }
    this.observe(cells);
    const stuck = stuckIn(cells);
    for (const pin of pins) {
      if (stuck.includes(pin)) this.refusals.set(pin, (this.refusals.get(pin) ?? 0) + 1);
      else this.refusals.delete(pin);
    }
    return stuck;
  }

  private observe(cells: Cell[]): void {
    const seen = cells.map((cell, index) => learn(this.seen[index], cell));
    if (JSON.stringify(seen) !== JSON.stringify(this.seen)) this.channels = channelsOf(this.profile, seen);
    this.seen = seen;
    this.cells = cells;
  }

  private flagPowerOnValues(cells: Cell[]): void {
    TERMINALS.forEach((pin, index) => {
      const [cell, before] = [cells[index]!, this.cells[index]];
      const { role } = this.profile.channels[pin];
      const isPowerOnValue = cell.kind === 'number' && cell.value === DS18B20_POWER_ON_VALUE;
      if (
        !isPowerOnValue ||
        !(role === 'ds18b20' || (role === 'auto' && ['', '°', '°C'].includes(cell.unit)))
      ) {
        return void this.suspect.delete(pin);
      }
      if (before?.kind === 'number' && Math.abs(before.value - cell.value) <= JUMP_DEGREES) return;
      this.suspect.add(pin);
      this.context.notice(message('temp.jumpTo85', { channel: pin }));
    });
  }

  private judge(index: number, value: number, time: number): void {
    const [id, cell] = [CHANNEL_IDS[index]!, this.cells[index]!];
    const { kind, high = null, low = null } = this.channels[index]!;
    this.isJudged = true;
    if (cell.kind === 'limit') this.limits[id] = { high: cell.side === 'high', low: cell.side === 'low' };
    else if (Number.isNaN(value) || kind === 'level') return void this.known.delete(id);
    else {
      const sensor = isOneOf(TERMINALS, id) ? id : DIFF_OPERANDS[id][0];
      const setup = this.profile.channels[sensor];
      const sendsVolts = setup.role === 'auto' && this.seen[TERMINALS.indexOf(sensor)]!.unit === 'V';
      const lsb = lsbOf(sendsVolts ? { ...setup, role: 'adc' } : setup);
      this.limits[id] = nextLimitState(this.limits[id] ?? WITHIN_LIMITS, value, { high, low }, lsb);
      const [lowest, highest] = this.extremes[id] ?? [value, value];
      this.extremes[id] = [Math.min(lowest, value), Math.max(highest, value)];
    }
    this.known.set(id, this.limits[id]);
    this.context.limit(id, this.limits[id], time);
  }
}
