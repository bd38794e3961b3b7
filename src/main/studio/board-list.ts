import { EventEmitter } from 'node:events';
import { DEMO_SUFFIX } from '../../shared/address';
import { isTrouble } from '../../shared/alarms';
import type { StudioEvent } from '../../shared/studio-events';
import { defaultProfile, type FirmwareName, type Profile } from '../../shared/firmware/registry';
import { Failure } from '../../shared/message';
import type { AlarmJournal } from '../alarms/journal';
import { ControlledBoard, type ControlOptions } from '../outputs/controlled-board';
import { wallNow } from '../clock';
import { exampleProfile } from '../profiles/examples';
import type { RememberedBoard } from '../profiles/remembered-board';
import type { SettingsFile } from '../profiles/settings';
import { BoardFeed } from './board-feed';
import { BoardFinder } from './board-finder';
import { BoardIds, freshId } from './board-ids';
import { isActive } from './board-memory';
import { historyShare } from './history-share';
import type { Machine } from './machine';
import { RememberedBoards } from './remembered-boards';

const MAX_BOARDS = 32;

/** What takes the place of the remembered id and profile. */
export interface Wishes extends Pick<ControlOptions, 'rate' | 'parks'> {
  id?: string;
  profileFor?(firmware: FirmwareName): Profile;
  /** The connection is for this entry only, and is given up if that has left the list. */
  entry?: BoardFeed;
}

/** Puts boards on the list and takes them off, with one connection for each port. */
export class BoardList extends EventEmitter<{ board: [ControlledBoard, BoardFeed] }> {
  readonly feeds = new Map<string, BoardFeed>();
  readonly ids: BoardIds;
  private readonly remembered: RememberedBoards;
  private readonly finder: BoardFinder;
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
    this.remembered = new RememberedBoards(this.feeds, settings);
    this.finder = new BoardFinder(this.feeds, machine.ports);
  }

  get(id: string): BoardFeed {
    const feed = this.feeds.get(id);
    if (!feed) throw new Failure('board.unknown');
    return feed;
  }

  /** The entries of the board that this address means now, however it is spelled. */
  at(address: string): Promise<BoardFeed[]> {
    return this.finder.at(address);
  }

  /** Brings back the boards of the last run. Nobody has asked for their outputs, so it counts as a reconnect. */
  resume(): void {
    for (const memory of this.remembered.lastListed()) {
      const feed = this.add(this.unattended(memory));
      this.remembered.byFeed.set(feed, memory);
      if (memory.listed === 'connected') feed.board.connectPatiently();
      else void feed.board.close();
    }
    this.remembered.nameBoards();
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
    await this.connect(await this.finder.addressOf(entry.board), entry.board.firmware, { entry });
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
    this.remembered.byFeed.delete(feed);
    this.send({ type: 'boardRemoved', board: id });
    this.shareHistory();
  }

  /** Gives each board its share of the history, with room for `newcomers`. */
  shareHistory(newcomers = 0): number {
    const megabytes = historyShare(
      this.feeds.size + newcomers,
      this.settings.value.preferences.historyMegabytes,
    );
    for (const feed of this.feeds.values()) feed.resizeHistory(megabytes);
    return megabytes;
  }

  /** Setting the system clock must not cut a least time, also of a board that is not connected now. */
  followClockJump(jumpMs: number): void {
    this.remembered.followClockJump(jumpMs);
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
    const endpoint = this.finder.endpointFor(address);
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
    const ports = await this.finder.ports();
    const location = ports.find((port) => port.path === path || port.path === address)?.location;
    // Nothing is awaited from here on, so no other client can change the list in between.
    if (wishes.entry && !this.feeds.has(wishes.entry.id)) throw new Failure('board.unknown');
    if (old && !this.feeds.has(old.id)) old = undefined;
    let memory: RememberedBoard | undefined;
    const earlier = old?.board;
    let id = earlier?.id;
    const profileFor = (found: FirmwareName): Profile => {
      this.lookAtClock();
      memory = this.remembered.recall(address, location, found, ports);
      if (memory) this.adopt(feed, memory);
      id = memory?.id ?? id ?? freshId(found);
      board.firstId = memory ? memory.firstId : earlier?.firstId;
      if (wishes.id !== undefined) this.ids.give(board, wishes.id);
      return (
        wishes.profileFor?.(found) ??
        memory?.profile ??
        old?.board.driver?.profile ??
        (endpoint.firmware ? exampleProfile(found) : defaultProfile(found))
      );
    };
    const arrival = (): 'doubtful' | undefined =>
      memory && !wishes.profileFor && memory.location !== location ? 'doubtful' : undefined;
    // It would miss the parking.
    if (this.isQuitting) throw new Failure('board.closed');
    const board: ControlledBoard = new ControlledBoard({
      endpoint,
      firmware,
      profileFor,
      arrival,
      rate: wishes.rate,
      parks: wishes.parks,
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
    return this.remembered.bringBack(memory, {
      endpoint: this.finder.endpointFor(memory.address, memory),
      journal: this.journal,
      clock: this.machine.clock,
    });
  }

  /** The user may have left by the time that the board is back, so that counts as a reconnect. */
  private keepTrying(feed: BoardFeed): void {
    this.lookAtClock();
    const memory = this.remembered.byFeed.get(feed);
    if (!memory || this.isQuitting) return;
    const failed = feed.board;
    this.handOver(feed, this.unattended(memory));
    void failed.close({ keepAlarms: true });
    feed.board.connectPatiently();
  }

  private handOver(feed: BoardFeed, board: ControlledBoard): void {
    feed.take(board);
    this.watch(feed);
  }

  /** A disconnected entry of the same board gives way to the new one, and hands over its draft. */
  private adopt(feed: BoardFeed, memory: RememberedBoard): void {
    for (const [other, known] of this.remembered.byFeed) {
      if (other === feed || known !== memory) continue;
      feed.draft = other.draft;
      this.remembered.byFeed.delete(other);
      this.feeds.delete(other.id);
      this.send({ type: 'boardRemoved', board: other.id });
      this.send({ type: 'boardAdded', snapshot: feed.snapshot() });
    }
    this.remembered.byFeed.set(feed, memory);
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
      if (board.ownName !== board.naming?.name) this.remembered.nameBoards();
    };
    // First of all, since the journal and the recordings ask for the name.
    board.prependListener('driver', name).prependListener('change', name);
    board.on('driver', () => board.resumeTotals(this.remembered.byFeed.get(feed)?.totals ?? {}));
    board.on('totals', () => {
      this.remember(feed, true);
      void this.settings.save();
    });
    board.on('change', () => this.remember(feed, board.status.state === 'closed'));
    this.finder.watch(feed);
    this.emit('board', feed.board, feed);
  }

  private remember(feed: BoardFeed, withTotals = false): void {
    this.remembered.remember(feed, withTotals, this.isQuitting && !this.dismissed.has(feed.board));
  }
}
