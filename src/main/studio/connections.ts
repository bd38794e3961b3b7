import { once } from 'node:events';
import type { Handlers, Input, Visit } from '../../shared/api';
import type { BoardEvent } from '../../shared/board';
import { defaultProfile, definitionOf, type Profile } from '../../shared/firmware/registry';
import { Failure, message, type Message } from '../../shared/message';
import { validateProfile } from '../../shared/profile/parse';
import { isFormulaId } from '../../shared/signals/formula-fields';
import { checkAssignments } from '../outputs/commands';
import type { BoardFeed } from './board-feed';
import type { BoardList, Wishes } from './board-list';
import { isActive } from './board-memory';
import type { Host } from './host';

/** Checks the command before connecting writes anything: a board that keeps no settings gets its profile then. */
function wishesFor({ purpose, rate, assignments = [] }: Visit, given?: Profile): Wishes {
  return {
    rate: purpose === 'poll' ? rate : null,
    parks: (pin) =>
      purpose === 'poll' || (purpose === 'set' && !assignments.some(({ channel }) => channel === pin)),
    profileFor(firmware) {
      const profile = given ?? defaultProfile(firmware);
      const { configuresBoard, profileForSet, sums } = definitionOf(firmware);
      if (purpose === 'fire' && !configuresBoard)
        throw new Failure('board.noAction', { action: 'fire', firmware });
      if (purpose === 'pull' && !configuresBoard) throw new Failure('cli.nothingStored', { firmware });
      if (purpose !== 'set') return profile;
      const sum = assignments.find(({ channel }) => isFormulaId(channel) || sums?.includes(channel));
      if (sum) throw new Failure('formula.sumNeedsOwner', { channel: sum.channel });
      checkAssignments(assignments, profile);
      return profileForSet?.(profile, assignments) ?? profile;
    },
  };
}

/** A script may come right after the owner has started. Each attempt to connect has deadlines of its own. */
async function requireLive({ board }: BoardFeed): Promise<void> {
  while (board.status.state === 'connecting') await once(board, 'change');
  const { status } = board;
  if (status.state !== 'live')
    throw new Failure('board.away', { cause: 'reason' in status ? status.reason : message('board.closed') });
}

/** The operations that find a board, put it on the list and take it off. */
export function connectionHandlers(
  boards: BoardList,
  host: Host,
  apply: (input: Input<'apply'>) => Promise<void>,
): Pick<Handlers, 'find' | 'connect' | 'reconnect' | 'disconnect' | 'remove'> {
  const withId = (id: string): BoardFeed[] =>
    [...boards.feeds.values()].filter(({ board }) => board.id.toLowerCase() === id.trim().toLowerCase());
  const named = async (address: string): Promise<BoardFeed[]> => {
    const there = await boards.at(address);
    return there.length > 0 ? there : withId(address);
  };
  /** A board that is named by its id is meant even if it is not connected. */
  const holderOf = async (address: string): Promise<BoardFeed | undefined> =>
    (await boards.at(address)).find(({ board }) => isActive(board)) ?? withId(address)[0];

  return {
    async find(input) {
      const feed = 'id' in input ? withId(input.id)[0] : await holderOf(input.address);
      if (feed) await requireLive(feed);
      return feed?.id ?? null;
    },
    async connect({ address, firmware, profile: data, id, mayBeHeld, visit }) {
      if (visit && !host.isShortLived) throw new Failure('api.invalid', { detail: 'connect.visit' });
      const profile = firmware && data ? validateProfile(data, firmware) : undefined;
      if (visit) return boards.connect(address, firmware, wishesFor(visit, profile));
      const held = mayBeHeld ? await holderOf(address) : undefined;
      if (!held) {
        const board = await boards.connect(address, firmware, { id, profileFor: profile && (() => profile) });
        // Connecting only reads the settings of a board that has its own.
        if (profile && definitionOf(profile.firmware).configuresBoard) await apply({ board, profile });
        return board;
      }
      const found = held.board.firmware;
      if (firmware && found && firmware !== found)
        throw new Failure('detect.otherFirmware', { address, found, named: firmware });
      if (!isActive(held.board)) await boards.reconnect(held.id);
      await requireLive(held);
      if (id !== undefined) boards.ids.requireFree(id, [held.board]);
      if (profile) await apply({ board: held.id, profile });
      if (id !== undefined) boards.ids.give(held.board, id);
      return held.id;
    },
    reconnect: ({ board }) => boards.reconnect(board),
    disconnect: ({ board }) => boards.disconnect(board),
    async remove(input) {
      const feeds = 'board' in input ? [boards.get(input.board)] : await named(input.address);
      if (feeds.length === 0) throw new Failure('owner.notHeld', input);
      let problem: Message | null = null;
      const onEvent = (event: BoardEvent): void => {
        if (event.message.key === 'board.parkFailed') problem = event.message;
      };
      for (const { id, board } of feeds) {
        board.on('event', onEvent);
        await boards.remove(id);
      }
      return problem;
    },
  };
}
