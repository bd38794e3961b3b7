import type { PortInfo } from '../../shared/board';
import type { ControlledBoard } from '../outputs/controlled-board';
import type { RememberedBoard } from '../profiles/remembered-board';
import type { Endpoint } from '../transport/transport';
import type { BoardFeed } from './board-feed';
import { isActive } from './board-memory';
import type { Machine } from './machine';

/** The port in the USB socket where a board was last seen, whatever the system calls it now. */
export const portInSocket = (
  ports: PortInfo[],
  { location, usbId }: Pick<Endpoint, 'location' | 'usbId'>,
): PortInfo | undefined =>
  ports.find((port) => location && port.location === location && (!usbId || port.usbId === usbId));

/** Tells which board an address means. Port names shift, so a board that is not live may remember another's. */
export class BoardFinder {
  /** The boards that have been live, the latest with the highest number. */
  private readonly turns = new WeakMap<BoardFeed, number>();
  private turn = 0;

  constructor(
    private readonly feeds: Map<string, BoardFeed>,
    private readonly system: Machine['ports'],
  ) {}

  watch(feed: BoardFeed): void {
    const { board } = feed;
    board.on('change', () => board.status.state === 'live' && this.turns.set(feed, ++this.turn));
  }

  endpointFor(address: string, lastSeen?: RememberedBoard): Endpoint {
    const isTaken = (socket: string): boolean =>
      [...this.feeds.values()].some(
        ({ board }) => isActive(board) && board.endpoint !== endpoint && board.endpoint.location === socket,
      );
    const endpoint = this.system.createEndpoint(address, { ...lastSeen, isTaken });
    return endpoint;
  }

  ports(): Promise<PortInfo[]> {
    return this.system.listPorts().catch(() => []);
  }

  /** Where to open a board that is not connected. */
  async addressOf({ endpoint }: ControlledBoard): Promise<string> {
    const port = endpoint.location ? portInSocket(await this.ports(), endpoint) : undefined;
    // A link such as /dev/serial/by-path/... stays as long as it leads there.
    return !port || (await this.isSame(port.path, endpoint.address)) ? endpoint.address : port.path;
  }

  /** The entries of the board that is at this address now, or else of the one that was there last. */
  async at(address: string): Promise<BoardFeed[]> {
    // Refuses a wrong address, also while the list is empty.
    await this.system.identityOf(address);
    const feeds = [...this.feeds.values()];
    const named = await this.having(address, feeds, ({ address }) => address);
    const holders = named.filter(
      ({ board }) => board.status.state === 'live' || (isActive(board) && !board.endpoint.location),
    );
    if (holders.length > 0) return holders;
    if (!feeds.some(({ board }) => board.endpoint.location)) return named;

    const ports = await this.ports();
    const pluggedIn = feeds.filter(({ board }) => portInSocket(ports, board.endpoint));
    const there = await this.having(address, pluggedIn, (endpoint) => portInSocket(ports, endpoint)?.path);
    if (there.length > 0) return there;
    const away = named.filter((feed) => !pluggedIn.includes(feed));
    const rankOf = (feed: BoardFeed): number =>
      (isActive(feed.board) ? this.turn + 1 : 0) + (this.turns.get(feed) ?? 0);
    const [last] = [...away].sort((a, b) => rankOf(b) - rankOf(a));
    return away.filter(({ board }) => board.endpoint.location === last!.board.endpoint.location);
  }

  private async having(
    address: string,
    feeds: BoardFeed[],
    addressOf: (endpoint: Endpoint) => string | undefined,
  ): Promise<BoardFeed[]> {
    const fits = await Promise.all(
      feeds.map(async ({ board }) => {
        const own = addressOf(board.endpoint);
        return own !== undefined && this.isSame(own, address);
      }),
    );
    return feeds.filter((_, index) => fits[index]);
  }

  private async isSame(a: string, b: string): Promise<boolean> {
    return (await this.system.identityOf(a)) === (await this.system.identityOf(b));
  }
}
