import { EventEmitter } from 'node:events';
import { MAX_HISTORY_MEGABYTES, type StudioEvent } from '../../shared/api';
import { defaultProfile, type FirmwareName, type Profile } from '../../shared/firmware/registry';
import { Failure } from '../../shared/message';
import type { AlarmJournal } from '../alarms/journal';
import { WatchedBoard } from '../alarms/watched-board';
import { wallNow } from '../clock';
import { exampleProfile } from '../profiles/examples';
import type { RememberedBoard, SettingsFile } from '../profiles/settings';
import { createEndpoint } from '../transport/endpoint';
import type { Endpoint } from '../transport/transport';
import { identityOf } from '../transport/identity';
import { deviceOf, listPorts } from '../transport/ports';
import { BoardFeed } from './board-feed';
import { BoardIds, freshId } from './board-ids';
import { isSameMemory, memoryOf } from './board-memory';
import { nameBoards } from './namesakes';

const MAX_BOARDS = 32;
const MAX_REMEMBERED = 100;
const DEMO_SUFFIX = '#demo';

export const isActive = ({ status }: WatchedBoard): boolean =>
  status.state !== 'closed' && status.state !== 'failed';

/** What takes the place of the remembered id and profile. */
interface Wishes {
  id?: string;
  profile?: Profile;
}

/** The boards of the app: one owner per port, and each board's last profile remembered. */
export class BoardList extends EventEmitter<{ board: [WatchedBoard, BoardFeed] }> {
  readonly feeds = new Map<string, BoardFeed>();
  readonly ids: BoardIds;
  private readonly memories = new Map<BoardFeed, RememberedBoard>();
  private count = 0;
  private isQuitting = false;
  private adding: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly settings: SettingsFile,
    private readonly journal: AlarmJournal,
    private readonly send: (event: StudioEvent) => void,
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
    const wanted = await identityOf(address);
    const feeds = [...this.feeds.values()];
    const identities = await Promise.all(feeds.map(({ board }) => identityOf(board.endpoint.address)));
    return feeds.filter((_, index) => identities[index] === wanted);
  }

  /** Brings back the boards of the last run. Nobody has asked for their outputs, so it counts as a reconnect. */
  resume(): void {
    for (const memory of this.settings.value.boards.filter(({ listed }) => listed !== 'no')) {
      const { address, profile, id = freshId(profile.firmware) } = memory;
      const endpoint = this.endpointFor(address, memory);
      const feed = this.add(
        new WatchedBoard({
          endpoint,
          journal: this.journal,
          id: () => id,
          firmware: profile.firmware,
          profileFor: () => profile,
          arrival: () => 'unattended',
        }),
      );
      this.memories.set(feed, memory);
      if (memory.listed === 'connected') feed.board.connectPatiently();
      else void feed.board.close();
    }
    nameBoards(this.feeds.values(), this.memories, this.settings);
  }

  addDemo(firmware: FirmwareName): void {
    const endpoint = createEndpoint(`sim://${firmware}${DEMO_SUFFIX}`);
    this.add(
      new WatchedBoard({
        endpoint,
        journal: this.journal,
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
    for (const { id, boardId, until } of this.journal.entries)
      if (until === null && !watched.includes(boardId)) this.journal.end(id, wallNow());
  }

  /** Resolves once the board is live. If it fails, nothing is added to the list. */
  async connect(address: string, firmware?: FirmwareName, wishes: Wishes = {}): Promise<string> {
    const claim = this.adding.then(() => this.claim(address.trim(), firmware, wishes));
    this.adding = claim.catch(() => undefined);
    const { feed, isNew } = await claim;
    await feed.board.connect().catch(async (error: unknown) => {
      if (isNew && this.feeds.has(feed.id)) await this.remove(feed.id);
      throw error;
    });
    return feed.id;
  }

  async reconnect(id: string): Promise<void> {
    const { board } = this.get(id);
    await this.connect(board.endpoint.address, board.firmware);
  }

  async disconnect(id: string): Promise<void> {
    await this.get(id).board.close();
  }

  async remove(id: string): Promise<void> {
    const feed = this.get(id);
    await feed.board.close();
    this.feeds.delete(id);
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

  rememberTotals(): void {
    for (const feed of this.feeds.values()) this.remember(feed, true);
  }

  /** Gives the boards whose levels for disconnecting could not be set. */
  async closeAll(): Promise<WatchedBoard[]> {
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
  ): Promise<{ feed: BoardFeed; isNew: boolean }> {
    const endpoint = this.endpointFor(address);
    const path = await deviceOf(address);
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
    const location = (await listPorts().catch(() => [])).find(
      (port) => port.path === path || port.path === address,
    )?.location;
    let memory: RememberedBoard | undefined;
    let id = old?.board.id;
    const profileFor = (found: FirmwareName): Profile => {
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
    const board: WatchedBoard = new WatchedBoard({
      endpoint,
      firmware,
      profileFor,
      arrival,
      journal: this.journal,
      id: () => id ?? '',
    });
    const feed = old ?? this.add(board);
    if (old) {
      old.follow(board);
      this.watch(old);
    }
    return { feed, isNew: !old };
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
    const endpoint = createEndpoint(address, { ...lastSeen, isTaken });
    return endpoint;
  }

  private add(board: WatchedBoard): BoardFeed {
    const feed = new BoardFeed(`b${++this.count}`, board, this.shareHistory(1), this.send);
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
    if (this.isQuitting || board.endpoint.address.endsWith(DEMO_SUFFIX) || (!old && !isLive)) return;
    const listed = !this.feeds.has(feed.id) ? 'no' : isActive(board) ? 'connected' : 'disconnected';
    const memory = memoryOf(board, listed, withTotals, old);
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
