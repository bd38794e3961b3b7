import { EventEmitter } from 'node:events';
import { isTrouble } from '../../shared/alarms';
import { MAX_HISTORY_MEGABYTES, type StudioEvent } from '../../shared/api';
import { defaultProfile, type FirmwareName, type Profile } from '../../shared/firmware/registry';
import { Failure } from '../../shared/message';
import type { AlarmJournal } from '../alarms/journal';
import { ControlledBoard } from '../outputs/controlled-board';
import { wallNow } from '../clock';
import { afterJump } from '../outputs/memory';
import { exampleProfile } from '../profiles/examples';
import type { RememberedBoard } from '../profiles/remembered-board';
import type { SettingsFile } from '../profiles/settings';
import type { Endpoint } from '../transport/transport';
import { BoardFeed } from './board-feed';
import { BoardIds, freshId } from './board-ids';
import { isSameMemory, memoryOf, withOutputs } from './board-memory';
import type { Machine } from './machine';
import { nameBoards } from './namesakes';

const MAX_BOARDS = 32;
const MAX_REMEMBERED = 100;
const DEMO_SUFFIX = '#demo';

export const isActive = ({ status }: ControlledBoard): boolean =>
  status.state !== 'closed' && status.state !== 'failed';

/** What takes the place of the remembered id and profile. */
interface Wishes {
  id?: string;
  profile?: Profile;
  /** The connection is for this entry only, and is given up if that has left the list. */
  entry?: BoardFeed;
}

/** The boards of the app: one owner per port, and each board's last profile remembered. */
export class BoardList extends EventEmitter<{ board: [ControlledBoard, BoardFeed] }> {
  readonly feeds = new Map<string, BoardFeed>();
  readonly ids: BoardIds;
  private readonly memories = new Map<BoardFeed, RememberedBoard>();
  /** The connections that a user has ended, as opposed to those that quitting ends. */
  private readonly dismissed = new WeakSet<ControlledBoard>();
  private count = 0;
  private isQuitting = false;
  private adding: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly settings: SettingsFile,
    private readonly journal: AlarmJournal,
    private readonly send: (event: StudioEvent) => void,
    private readonly machine: Machine,
    /** Calls `followClockJump` if the system clock has been set since the last look. */
    private readonly lookAtClock: () => void,
  ) {
    super();
    this.ids = new BoardIds(this.feeds, settings);
  }

  get(id: string): BoardFeed {
    const feed = this.feeds.get(id);
    if (!feed) throw new Failure('board.unknown');
    return feed;
  }

  /** The entries for this address, however it is spelled. */
  async at(address: string): Promise<BoardFeed[]> {
    const { identityOf } = this.machine.ports;
    const wanted = await identityOf(address);
    const feeds = [...this.feeds.values()];
    const identities = await Promise.all(feeds.map(({ board }) => identityOf(board.endpoint.address)));
    return feeds.filter((_, index) => identities[index] === wanted);
  }

  /** Brings back the boards of the last run. Nobody has asked for their outputs, so it counts as a reconnect. */
  resume(): void {
    for (const memory of this.settings.value.boards.filter(({ listed }) => listed !== 'no')) {
      const feed = this.add(this.unattended(memory));
      this.memories.set(feed, memory);
      if (memory.listed === 'connected') feed.board.connectPatiently();
      else void feed.board.close();
    }
    nameBoards(this.feeds.values(), this.memories, this.settings);
  }

  addDemo(firmware: FirmwareName): void {
    const endpoint = this.machine.ports.createEndpoint(`sim://${firmware}${DEMO_SUFFIX}`);
    this.add(
      new ControlledBoard({
        endpoint,
        journal: this.journal,
        clock: this.machine.clock,
        id: () => `${firmware.toLowerCase()}-demo`,
        profileFor: exampleProfile,
      }),
    ).board.connectPatiently();
  }

  /** Ends the alarms of the last run whose boards nobody watches now. */
  endOrphanedAlarms(): void {
    const watched = [...this.feeds.values()]
      .filter(({ board }) => isActive(board))
      .map(({ board }) => board.id);
    for (const { id, boardId, side, until } of this.journal.entries)
      if (until === null && !isTrouble(side) && !watched.includes(boardId))
        this.journal.end(id, wallNow(this.machine.clock), 'unwatched');
  }

  /** Resolves once the board is live. If that fails, a new board is not added, and a listed one keeps trying. */
  async connect(address: string, firmware?: FirmwareName, wishes: Wishes = {}): Promise<string> {
    const claim = this.adding.then(() => this.claim(address.trim(), firmware, wishes));
    this.adding = claim.catch(() => undefined);
    const { feed, board, isNew } = await claim;
    await board.connect().catch(async (error: unknown) => {
      const isStillWanted = feed.board === board && !this.dismissed.has(board) && this.feeds.has(feed.id);
      if (isStillWanted && isNew) await this.remove(feed.id);
      else if (isStillWanted) this.keepTrying(feed);
      throw error;
    });
    return feed.id;
  }

  async reconnect(id: string): Promise<void> {
    const entry = this.get(id);
    await this.connect(entry.board.endpoint.address, entry.board.firmware, { entry });
  }

  async disconnect(id: string): Promise<void> {
    const { board } = this.get(id);
    this.dismissed.add(board);
    await board.close();
  }

  async remove(id: string): Promise<void> {
    const feed = this.get(id);
    // While one connection closes, another client may begin the next.
    for (let closed; closed !== feed.board;) {
      closed = feed.board;
      this.dismissed.add(closed);
      await closed.close();
    }
    if (!this.feeds.delete(id)) return;
    this.remember(feed);
    this.memories.delete(feed);
    this.send({ type: 'boardRemoved', board: id });
    this.shareHistory();
  }

  /** Gives each board its share of the history, with room for `newcomers`. Shares halve, so that rings are seldom copied. */
  shareHistory(newcomers = 0): number {
    const share = MAX_HISTORY_MEGABYTES / 2 ** Math.ceil(Math.log2(this.feeds.size + newcomers || 1));
    const megabytes = Math.min(share, this.settings.value.preferences.historyMegabytes);
    for (const feed of this.feeds.values()) feed.resizeHistory(megabytes);
    return megabytes;
  }

  /** Setting the system clock must not cut a least time, also of a board that is not connected now. */
  followClockJump(jumpMs: number): void {
    for (const memory of this.settings.value.boards) memory.outputs &&= afterJump(memory.outputs, jumpMs);
    this.settings.update({});
    for (const feed of this.feeds.values()) this.remember(feed);
  }

  rememberTotals(): void {
    for (const feed of this.feeds.values()) this.remember(feed, true);
  }

  /** Gives the boards whose levels for disconnecting could not be set. */
  async closeAll(): Promise<ControlledBoard[]> {
    this.rememberTotals();
    this.isQuitting = true;
    const boards = [...this.feeds.values()].map(({ board }) => board);
    const active = boards.filter(isActive);
    await Promise.allSettled(boards.map((board) => board.close({ keepAlarms: true })));
    return active.filter(({ parkingFailed }) => parkingFailed);
  }

  private async claim(
    address: string,
    firmware: FirmwareName | undefined,
    wishes: Wishes,
  ): Promise<{ feed: BoardFeed; board: ControlledBoard; isNew: boolean }> {
    const endpoint = this.endpointFor(address);
    const path = await this.machine.ports.deviceOf(address);
    let old: BoardFeed | undefined;
    const listed = await this.at(address);
    if (wishes.id !== undefined)
      this.ids.requireFree(
        wishes.id,
        listed.map(({ board }) => board),
      );
    for (const feed of listed) {
      if (isActive(feed.board)) throw new Failure('board.alreadyConnected', { address });
      await feed.board.close();
      if (feed.board.firmware === (firmware ?? endpoint.firmware)) old = feed;
    }
    if (!old && this.feeds.size >= MAX_BOARDS) throw new Failure('board.tooMany', { most: MAX_BOARDS });
    const location = (await this.machine.ports.listPorts().catch(() => [])).find(
      (port) => port.path === path || port.path === address,
    )?.location;
    // Nothing is awaited from here on, so no other client can change the list in between.
    if (wishes.entry && !this.feeds.has(wishes.entry.id)) throw new Failure('board.unknown');
    if (old && !this.feeds.has(old.id)) old = undefined;
    let memory: RememberedBoard | undefined;
    let id = old?.board.id;
    const profileFor = (found: FirmwareName): Profile => {
      this.lookAtClock();
      memory = this.recall(address, location, found);
      if (memory) this.adopt(feed, memory);
      id = memory?.id ?? id ?? freshId(found);
      if (wishes.id !== undefined) this.ids.give(board, wishes.id);
      return (
        wishes.profile ??
        memory?.profile ??
        old?.board.driver?.profile ??
        (endpoint.firmware ? exampleProfile(found) : defaultProfile(found))
      );
    };
    const arrival = (): 'doubtful' | undefined =>
      memory && !wishes.profile && memory.location !== location ? 'doubtful' : undefined;
    // It would miss the parking.
    if (this.isQuitting) throw new Failure('board.closed');
    const board: ControlledBoard = new ControlledBoard({
      endpoint,
      firmware,
      profileFor,
      arrival,
      journal: this.journal,
      clock: this.machine.clock,
      id: () => id ?? '',
      storedOutputs: () => memory?.outputs,
      save: () => this.settings.save(),
    });
    const feed = old ?? this.add(board);
    if (old) this.handOver(old, board);
    return { feed, board, isNew: !old };
  }

  private unattended(memory: RememberedBoard): ControlledBoard {
    const { address, profile, id = freshId(profile.firmware) } = memory;
    return new ControlledBoard({
      endpoint: this.endpointFor(address, memory),
      journal: this.journal,
      clock: this.machine.clock,
      id: () => id,
      firmware: profile.firmware,
      profileFor: () => profile,
      arrival: () => 'unattended',
      storedOutputs: () => memory.outputs,
      save: () => this.settings.save(),
    });
  }

  /** The user may have left by the time that the board is back, so that counts as a reconnect. */
  private keepTrying(feed: BoardFeed): void {
    this.lookAtClock();
    const memory = this.memories.get(feed);
    if (!memory || this.isQuitting) return;
    const failed = feed.board;
    this.handOver(feed, this.unattended(memory));
    void failed.close({ keepAlarms: true });
    feed.board.connectPatiently();
  }

  private handOver(feed: BoardFeed, board: ControlledBoard): void {
    feed.follow(board);
    this.watch(feed);
  }

  /** The socket identifies a board better than the port's name does. */
  private recall(
    address: string,
    location: string | undefined,
    firmware: FirmwareName,
  ): RememberedBoard | undefined {
    const inUse = [...this.memories]
      .filter(([{ board }]) => board.driver && isActive(board))
      .map(([, memory]) => memory);
    const fitting = this.settings.value.boards.filter(
      (memory) => memory.profile.firmware === firmware && !inUse.includes(memory),
    );
    return (
      fitting.find((memory) => location && memory.location === location) ??
      fitting.find((memory) => memory.address === address)
    );
  }

  /** A disconnected entry of the same board gives way to the new one, and hands over its draft. */
  private adopt(feed: BoardFeed, memory: RememberedBoard): void {
    for (const [other, known] of this.memories) {
      if (other === feed || known !== memory) continue;
      feed.draft = other.draft;
      this.memories.delete(other);
      this.feeds.delete(other.id);
      this.send({ type: 'boardRemoved', board: other.id });
      this.send({ type: 'boardAdded', snapshot: feed.snapshot() });
    }
    this.memories.set(feed, memory);
  }

  private endpointFor(address: string, lastSeen?: RememberedBoard): Endpoint {
    const isTaken = (socket: string): boolean =>
      [...this.feeds.values()].some(
        ({ board }) => isActive(board) && board.endpoint !== endpoint && board.endpoint.location === socket,
      );
    const endpoint = this.machine.ports.createEndpoint(address, { ...lastSeen, isTaken });
    return endpoint;
  }

  private add(board: ControlledBoard): BoardFeed {
    const feed = new BoardFeed(
      `b${++this.count}`,
      board,
      this.shareHistory(1),
      this.send,
      this.machine.clock,
    );
    this.feeds.set(feed.id, feed);
    this.send({ type: 'boardAdded', snapshot: feed.snapshot() });
    this.watch(feed);
    return feed;
  }

  private watch(feed: BoardFeed): void {
    const { board } = feed;
    const name = (): void => {
      if (board.ownName !== board.naming?.name) nameBoards(this.feeds.values(), this.memories, this.settings);
    };
    // First of all, since the journal and the recordings ask for the name.
    board.prependListener('driver', name).prependListener('change', name);
    board.on('driver', () => board.driver!.resumeTotals?.(this.memories.get(feed)?.totals ?? {}));
    board.on('change', () => this.remember(feed, board.status.state === 'closed'));
    this.emit('board', feed.board, feed);
  }

  private remember(feed: BoardFeed, withTotals = false): void {
    const { board } = feed;
    const old = this.memories.get(feed);
    const isLive = board.status.state === 'live';
    if (board.endpoint.address.endsWith(DEMO_SUFFIX) || (!old && !isLive)) return;
    const listed = !this.feeds.has(feed.id) ? 'no' : isActive(board) ? 'connected' : 'disconnected';
    // Quitting closes the board, but it is to come back as it was.
    const isEndedByQuitting = this.isQuitting && !this.dismissed.has(board) && !isLive;
    const memory = isEndedByQuitting ? withOutputs(old!, board) : memoryOf(board, listed, withTotals, old);
    if (old && isSameMemory(old, memory)) return;
    const { boards } = this.settings.value;
    this.memories.set(feed, memory);
    this.settings.update({
      boards:
        old && boards.includes(old)
          ? boards.map((other) => (other === old ? memory : other))
          : [...boards, memory].slice(-MAX_REMEMBERED),
    });
  }
}
