import { DEMO_SUFFIX } from '../../shared/address';
import type { PortInfo } from '../../shared/board';
import type { FirmwareName } from '../../shared/firmware/registry';
import type { WatchOptions } from '../alarms/watched-board';
import { ControlledBoard } from '../outputs/controlled-board';
import { afterJump } from '../outputs/memory';
import type { RememberedBoard } from '../profiles/remembered-board';
import type { SettingsFile } from '../profiles/settings';
import type { BoardFeed } from './board-feed';
import { portInSocket } from './board-finder';
import { freshId } from './board-ids';
import { isActive, isSameMemory, memoryOf, withOutputs } from './board-memory';
import { nameBoards, takeOverRecordedNames } from './namesakes';

const MAX_REMEMBERED = 100;

/** Keeps what the settings say of each board up to date, and recognises a board that comes back. */
export class RememberedBoards {
  readonly byFeed = new Map<BoardFeed, RememberedBoard>();

  constructor(
    private readonly feeds: Map<string, BoardFeed>,
    private readonly settings: SettingsFile,
  ) {}

  /** The boards that were in the list when the app last ran. */
  lastListed(): RememberedBoard[] {
    takeOverRecordedNames(this.settings);
    return this.settings.value.boards.filter(({ listed }) => listed !== 'no');
  }

  /** A connection that nobody has asked for just now. */
  bringBack(
    memory: RememberedBoard,
    around: Pick<WatchOptions, 'endpoint' | 'journal' | 'clock'>,
  ): ControlledBoard {
    const { profile, id = freshId(profile.firmware) } = memory;
    const board = new ControlledBoard({
      ...around,
      id: () => id,
      firmware: profile.firmware,
      profileFor: () => profile,
      arrival: () => 'unattended',
      storedOutputs: () => memory.outputs,
      save: () => this.settings.save(),
    });
    board.firstId = memory.firstId;
    return board;
  }

  nameBoards(): void {
    nameBoards(this.feeds.values(), this.byFeed);
  }

  /** The socket identifies a board better than the port's name does. */
  recall(
    address: string,
    location: string | undefined,
    firmware: FirmwareName,
    ports: PortInfo[],
  ): RememberedBoard | undefined {
    const inUse = [...this.byFeed]
      .filter(([{ board }]) => board.driver && isActive(board))
      .map(([, memory]) => memory);
    const fitting = this.settings.value.boards.filter(
      (memory) => memory.profile.firmware === firmware && !inUse.includes(memory),
    );
    return (
      fitting.find((memory) => location && memory.location === location) ??
      // A listed board that is still in its own socket has only lost its port's name to this one.
      fitting.find(
        (memory) => memory.address === address && (memory.listed === 'no' || !portInSocket(ports, memory)),
      )
    );
  }

  followClockJump(jumpMs: number): void {
    for (const memory of this.settings.value.boards) memory.outputs &&= afterJump(memory.outputs, jumpMs);
    this.settings.update({});
  }

  /** Quitting closes the board, but with `isQuitting` it is to come back as it was. */
  remember(feed: BoardFeed, withTotals: boolean, isQuitting: boolean): void {
    const { board } = feed;
    const old = this.byFeed.get(feed);
    if (board.endpoint.address.endsWith(DEMO_SUFFIX) || (!old && board.status.state !== 'live')) return;
    const listed = !this.feeds.has(feed.id) ? 'no' : isActive(board) ? 'connected' : 'disconnected';
    const isEndedByQuitting = isQuitting && board.status.state !== 'live';
    const memory = isEndedByQuitting ? withOutputs(old!, board) : memoryOf(board, listed, withTotals, old);
    if (old && isSameMemory(old, memory)) return;
    const { boards } = this.settings.value;
    this.byFeed.set(feed, memory);
    this.settings.update({
      boards:
        old && boards.includes(old)
          ? boards.map((other) => (other === old ? memory : other))
          : [...boards, memory].slice(-MAX_REMEMBERED),
    });
  }
}
