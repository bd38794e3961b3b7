import { languageFor } from '../../../shared/locales/languages';
import { createTranslator, type Translator } from '../../../shared/locales/translator';
import { Failure, message, reasonOf, type Message } from '../../../shared/message';
import type { MqttSettings } from '../../../shared/services/mqtt';
import type { ControlledBoard } from '../../outputs/controlled-board';
import { systemClock } from '../../clock';
import type { Studio } from '../../studio/studio';
import { Announcer, type Latest, type Outlet } from './announcer';
import { MAX_COMMAND_BYTES, runCommand } from './commands';
import { Connection, type Login } from './connection';
import type { Ledger } from './ledger';
import { hostTopic, topicId } from './topics';

const TICK_MS = 100;
const BIRTH_DELAY_MS = { least: 500, spread: 1500 };
const MAX_REFUSALS_A_MINUTE = 30;

const english = createTranslator('en');
const quoted = (text: string): string => text.slice(0, 2 * MAX_COMMAND_BYTES).replace(/\p{C}/gu, ' ');

/** Joins the studio's boards to one broker. A sample is only noted; a timer does the publishing. */
export class Bridge {
  readonly connection: Connection;
  private readonly latest = new WeakMap<ControlledBoard, Latest>();
  private readonly followed = new Map<ControlledBoard, () => void>();
  private readonly announcers = new Map<string, Announcer>();
  private outlet?: Outlet;
  private readonly ticking = setInterval(() => this.tick(), TICK_MS);
  private readonly follow = (board: ControlledBoard): unknown =>
    this.followed.set(board, this.listenTo(board));
  private birth?: NodeJS.Timeout;
  private failureNotice?: number;
  private refusals = { since: -Infinity, count: 0 };

  constructor(
    private readonly studio: Studio,
    private readonly ledger: Ledger,
    login: Login,
    private settings: MqttSettings,
  ) {
    this.connection = new Connection(login)
      .on('ready', () => this.onReady())
      .on('failed', () => this.onFailed())
      .on('denied', () => studio.notify('warning', message('mqtt.denied')))
      .on('birth', () => this.onBirth())
      .on('command', (topic, payload, doubt) => void this.onCommand(topic, payload, doubt));
    for (const { board } of studio.boards.feeds.values()) this.follow(board);
    studio.boards.on('board', this.follow);
  }

  configure(settings: MqttSettings): void {
    this.settings = settings;
    this.announceAgain();
  }

  /** Boards that will not be back, such as the demo's, take their topics with them. */
  async close(): Promise<void> {
    clearInterval(this.ticking);
    clearTimeout(this.birth);
    this.dismissFailure();
    this.studio.boards.off('board', this.follow);
    this.forgetAllBut(new Set());
    if (this.outlet && this.connection.state === 'connected') {
      const [boards, kept] = [this.boardsById(), this.rememberedIds()];
      for (const id of this.ledger.ids) {
        const board = boards.get(id);
        const latest = board && this.latest.get(board);
        if (kept.has(id))
          this.announcerOf(id).update(latest && { ...latest, values: undefined }, board?.openAlarms ?? []);
        else this.announcerOf(id).withdraw();
      }
    }
    await this.connection.close();
    await this.ledger.save();
  }

  private tick(): void {
    const boards = this.boardsById();
    this.forgetAllBut(new Set([...this.studio.boards.feeds.values()].map(({ board }) => board)));
    const { connection, ledger } = this;
    if (!connection.hasRoom) return;
    const isFirst = !this.outlet;
    this.outlet ??= { connection, ledger, settings: this.settings, translator: this.translator() };
    const kept = this.rememberedIds();
    for (const id of new Set([...ledger.ids, ...boards.keys()])) {
      const board = boards.get(id);
      const latest = board && this.latest.get(board);
      if (latest || kept.has(id)) this.announcerOf(id).update(latest, board?.openAlarms ?? []);
      else this.announcerOf(id).withdraw();
    }
    // Last, or a board's "online" from before a crash would count for a moment.
    if (isFirst) connection.publish(hostTopic(ledger.value.hostId), 'online');
  }

  private translator(): Translator {
    const { locale } = Intl.DateTimeFormat().resolvedOptions();
    return createTranslator(languageFor(this.studio.settings.value.preferences.language, locale));
  }

  private announcerOf(id: string): Announcer {
    if (!this.announcers.has(id)) this.announcers.set(id, new Announcer(id, this.outlet!));
    return this.announcers.get(id)!;
  }

  private announceAgain(): void {
    this.announcers.clear();
    this.outlet = undefined;
  }

  private boardsById(): Map<string, ControlledBoard> {
    const boards = new Map<string, ControlledBoard>();
    for (const { board } of this.studio.boards.feeds.values()) {
      const id = topicId(board.id);
      if (id && boards.get(id)?.status.state !== 'live') boards.set(id, board);
    }
    return boards;
  }

  private rememberedIds(): Set<string> {
    const { boards } = this.studio.settings.value;
    return new Set(boards.flatMap(({ id, listed }) => (id && listed !== 'no' ? topicId(id) : [])));
  }

  private forgetAllBut(boards: Set<ControlledBoard>): void {
    for (const [board, unfollow] of this.followed) {
      if (boards.has(board)) continue;
      unfollow();
      this.followed.delete(board);
    }
  }

  private listenTo(board: ControlledBoard): () => void {
    const onSample = (time: number, values: number[]): void => {
      const { channels, profile } = board.driver!;
      const name = board.naming?.number ? board.name : undefined;
      this.latest.set(board, { time, values, channels, profile, name });
    };
    const onChange = (): void => {
      const latest = this.latest.get(board);
      if (latest && board.status.state !== 'live') latest.values = undefined;
    };
    // At once, since an alarm can be over before the next tick.
    const onEvent = ({ kind }: { kind: string }): void => {
      if (kind === 'alarm' && this.connection.hasRoom)
        this.announcers.get(topicId(board.id))?.tellAlarms(board.openAlarms);
    };
    board.on('sample', onSample).on('change', onChange).on('event', onEvent);
    return () => board.off('sample', onSample).off('change', onChange).off('event', onEvent);
  }

  private onReady(): void {
    this.dismissFailure();
    this.studio.log.write(english.say(this.connection.summary));
    this.announceAgain();
  }

  private onFailed(): void {
    this.studio.once('notice', ({ id }) => (this.failureNotice = id));
    this.studio.notify('warning', this.connection.summary);
  }

  private dismissFailure(): void {
    if (this.failureNotice !== undefined) this.studio.dismissNotice(this.failureNotice);
  }

  private onBirth(): void {
    this.birth ??= setTimeout(
      () => {
        this.birth = undefined;
        this.announceAgain();
      },
      BIRTH_DELAY_MS.least + Math.random() * BIRTH_DELAY_MS.spread,
    );
  }

  private async onCommand(topic: string, payload: Buffer, doubt?: 'retained' | 'late'): Promise<void> {
    const [, id = '', channel = ''] = topic.split('/');
    const board = this.boardsById().get(id);
    // It is another host's.
    if (!board) return;
    const command = { topic: quoted(topic), payload: quoted(payload.toString('utf8', 0, MAX_COMMAND_BYTES)) };
    try {
      if (doubt) throw new Failure(`mqtt.${doubt}`);
      await runCommand(board, channel.toUpperCase(), payload);
      this.studio.log.write(english.t('mqtt.done', command));
    } catch (error) {
      this.tellRefusal(message('mqtt.refused', { ...command, cause: reasonOf(error) }));
    }
  }

  /** A flood must not push everything else out of the log. */
  private tellRefusal(text: Message): void {
    const now = systemClock.now();
    if (now - this.refusals.since > 60_000) this.refusals = { since: now, count: 0 };
    const beyond = ++this.refusals.count - MAX_REFUSALS_A_MINUTE;
    if (beyond <= 1) this.studio.notify('warning', beyond === 1 ? message('mqtt.manyRefused') : text);
  }
}
