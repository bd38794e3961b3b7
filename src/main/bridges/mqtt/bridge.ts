import { languageFor, type Language } from '../../../shared/locales/languages';
import { createTranslator } from '../../../shared/locales/translator';
import { Failure, message, reasonOf } from '../../../shared/message';
import type { MqttSettings } from '../../../shared/services/mqtt';
import type { ControlledBoard } from '../../outputs/controlled-board';
import { wallNow } from '../../clock';
import { systemLocale } from '../../installation';
import type { RememberedBoard } from '../../profiles/remembered-board';
import { createCall, type Call } from '../../studio/dispatch';
import type { Studio } from '../../studio/studio';
import { Announcer, type Latest, type Outlet } from './announcer';
import { AlarmsByBoard } from './board-alarms';
import { MAX_COMMAND_BYTES, runCommand } from './commands';
import { Connection, type Login } from './connection';
import type { Ledger } from './ledger';
import { limitingRefusals } from './refusals';
import { hostTopic, topicId } from './topics';

const TICK_MS = 100;
const BIRTH_DELAY_MS = { least: 500, spread: 1500 };

const english = createTranslator('en');
const quoted = (text: string): string => text.slice(0, 2 * MAX_COMMAND_BYTES).replace(/\p{C}/gu, ' ');
/** A board that is being disconnected has ended its alarms, but is live until its outputs are parked. */
const isWatching = (board: ControlledBoard): boolean => board.status.state === 'live' && !board.isEnding;
const nameOf = (board: ControlledBoard): Latest['name'] => (board.naming?.number ? board.name : undefined);

/** Joins the studio's boards to one broker. A sample is only noted; a timer does the publishing. */
export class Bridge {
  readonly connection: Connection;
  private readonly latest = new WeakMap<ControlledBoard, Latest>();
  private readonly recalled = new WeakMap<RememberedBoard, Latest>();
  private readonly commandedAt = new WeakMap<ControlledBoard, number>();
  private readonly alarms: AlarmsByBoard;
  private readonly systemLocale = systemLocale();
  private readonly listenedTo = new Map<ControlledBoard, () => void>();
  private readonly announcers = new Map<string, Announcer>();
  private outlet?: Outlet;
  private call?: Call;
  private readonly ticking = setInterval(() => this.tick(), TICK_MS);
  private readonly onBoardAdded = (board: ControlledBoard): unknown =>
    this.listenedTo.set(board, this.listenTo(board));
  private birth?: NodeJS.Timeout;
  private failureNotice?: number;
  private readonly tellRefusal = limitingRefusals((text) => this.studio.notify('warning', text));

  constructor(
    private readonly studio: Studio,
    private readonly ledger: Ledger,
    login: Login,
    private settings: MqttSettings,
  ) {
    this.alarms = new AlarmsByBoard(studio.journal);
    this.connection = new Connection(login)
      .on('ready', () => this.onReady())
      .on('failed', () => this.onFailed())
      .on('denied', () => studio.notify('warning', message('mqtt.denied')))
      .on('board', (id, leaf, payload) => this.onHeardOf(id, leaf, payload))
      .on('birth', () => this.onBirth())
      .on('command', (topic, payload, doubt) => void this.onCommand(topic, payload, doubt));
    for (const { board } of studio.boards.feeds.values()) this.onBoardAdded(board);
    studio.boards.on('board', this.onBoardAdded);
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
    this.studio.boards.off('board', this.onBoardAdded);
    this.forgetAllBut(new Set());
    if (this.outlet && this.connection.hasRoom) {
      for (const board of this.boardsById().values()) this.noteAbsence(board);
      this.announce(this.ledger.ids, true);
    }
    await this.connection.close();
    await this.ledger.save();
  }

  private tick(): void {
    this.forgetAllBut(new Set([...this.studio.boards.feeds.values()].map(({ board }) => board)));
    const { connection, ledger, settings, language } = this;
    if (!connection.hasRoom) return;
    if (this.outlet?.translator.language !== language) this.announceAgain();
    const isFirst = !this.outlet;
    this.outlet ??= { connection, ledger, settings, translator: createTranslator(language) };
    this.announce(new Set([...ledger.ids, ...this.boardsById().keys()]));
    // The host goes online last, or a board's retained "online" from before a crash would count for a moment.
    if (isFirst) connection.publish(hostTopic(ledger.value.hostId), 'online');
  }

  private announce(ids: Iterable<string>, isLeaving = false): void {
    const boards = this.boardsById();
    const memories = this.memoriesById();
    for (const id of ids) {
      const board = boards.get(id);
      const memory = memories.get(id);
      if (!this.isOnline(board) && this.connection.isElsewhere(id)) {
        // The topics belong to the computer that had the board last.
        this.announcers.delete(id);
        if (!memory) this.ledger.forget(id);
        continue;
      }
      const latest = board && this.latestOf(board, memory);
      if (memory || (latest && !isLeaving)) this.announcerOf(id).update(latest, this.alarms.of(id));
      else this.announcerOf(id).withdraw();
    }
  }

  /** A board that is about to answer has no description yet. An absent one is described from its remembered profile. */
  private latestOf(board: ControlledBoard, memory?: RememberedBoard): Latest | undefined {
    const latest = this.latest.get(board);
    if (latest || !memory || ['connecting', 'live'].includes(board.status.state)) return latest;
    if (!this.recalled.has(memory)) {
      const { profile } = memory;
      const channels = this.ledger.recall(topicId(board.id), profile);
      this.recalled.set(memory, { time: wallNow(), channels, profile, name: nameOf(board) });
    }
    return this.recalled.get(memory);
  }

  private isOnline(board?: ControlledBoard): boolean {
    return board !== undefined && this.latest.get(board)?.values !== undefined;
  }

  private noteAbsence(board: ControlledBoard): void {
    const latest = this.latest.get(board);
    if (latest) latest.values = undefined;
  }

  private get language(): Language {
    return languageFor(this.studio.settings.value.preferences.language, this.systemLocale);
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

  private memoriesById(): Map<string, RememberedBoard> {
    const listed = this.studio.settings.value.boards.filter(({ id, listed }) => id && listed !== 'no');
    return new Map(listed.map((memory) => [topicId(memory.id!), memory]));
  }

  private forgetAllBut(boards: Set<ControlledBoard>): void {
    for (const [board, stopListening] of this.listenedTo) {
      if (boards.has(board)) continue;
      stopListening();
      this.listenedTo.delete(board);
    }
  }

  private listenTo(board: ControlledBoard): () => void {
    const onSample = (time: number, values: number[]): void => {
      if (!isWatching(board)) return;
      const { channels } = board;
      const { profile } = board.driver!;
      const name = nameOf(board);
      // A sample from before a command can be confirmed after it.
      const begun = this.commandedAt.get(board) ?? Infinity;
      const commandedAt = time >= begun ? begun : this.latest.get(board)?.commandedAt;
      this.latest.set(board, { time, values, channels, profile, name, commandedAt });
    };
    const onChange = (): void => {
      if (!isWatching(board)) this.noteAbsence(board);
    };
    // An alarm can be over before the next tick, so it is announced now. The microtask lets an alarm
    // that replaces another begin first, so that no all-clear is published between them.
    const onEvent = ({ kind }: { kind: string }): void => {
      if (kind !== 'alarm') return;
      queueMicrotask(() => {
        if (this.outlet && this.connection.hasRoom) this.announce([topicId(board.id)]);
      });
    };
    board.on('sample', onSample).on('change', onChange).on('event', onEvent);
    return () => board.off('sample', onSample).off('change', onChange).off('event', onEvent);
  }

  private onReady(): void {
    this.dismissFailure();
    this.studio.log.write(english.say(this.connection.summary));
    this.announceAgain();
  }

  /** Another computer may have written over the topics of a board that is live here. */
  private onHeardOf(id: string, leaf: 'availability' | 'host', payload: string): void {
    if (!this.isOnline(this.boardsById().get(id))) return;
    if (leaf === 'availability' && payload !== 'online') this.announcers.delete(id);
    if (leaf === 'host' && this.connection.isElsewhere(id))
      this.studio.notify('warning', message('mqtt.sameId', { id }));
  }

  private onFailed(): void {
    this.dismissFailure();
    this.failureNotice = this.studio.notify('warning', this.connection.summary);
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
    // A board that is not here may belong to another computer, which answers the command itself.
    if (!board || (!this.isOnline(board) && this.connection.isElsewhere(id))) return;
    const command = { topic: quoted(topic), payload: quoted(payload.toString('utf8', 0, MAX_COMMAND_BYTES)) };
    try {
      if (doubt) throw new Failure(`mqtt.${doubt}`);
      const feed = [...this.studio.boards.feeds.values()].find((each) => each.board === board)!;
      const arrivedAt = wallNow();
      await runCommand((this.call ??= createCall(this.studio)), feed, channel.toUpperCase(), payload);
      this.commandedAt.set(board, arrivedAt);
      this.studio.log.write(english.t('mqtt.done', command));
    } catch (error) {
      this.tellRefusal(message('mqtt.refused', { ...command, cause: reasonOf(error) }));
    }
  }
}
