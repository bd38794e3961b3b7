import { once } from 'node:events';
import type { Socket } from 'node:net';
import { isPastEvent, type Alarm } from '../../shared/alarms';
import { boardName, type BoardEvent } from '../../shared/board';
import { definitionOf } from '../../shared/firmware/registry';
import { Failure, message, type Message } from '../../shared/message';
import { validateProfile } from '../../shared/profile/parse';
import type { ControlledBoard } from '../outputs/controlled-board';
import { act, applyProfile, saveToEeprom } from '../outputs/commands';
import { VERSION } from '../installation';
import { Backups } from '../profiles/backups';
import { isActive } from '../studio/board-list';
import type { Studio } from '../studio/studio';
import type { BoardSummary, LocalInput, LocalMethod, LocalResults } from './protocol';
import { setByCommand } from './set-by-command';
import { describe, streamBoard } from './stream';

export type LocalHandlers = {
  [M in LocalMethod]: (input: LocalInput<M>) => LocalResults[M] | Promise<LocalResults[M]>;
};

function summarize(board: ControlledBoard): BoardSummary {
  const view = board.view();
  const { address, firmware, status, diagnostics, waiting, outputs } = view;
  const rate = status.state === 'live' ? diagnostics.rate : 0;
  return {
    id: board.id,
    name: boardName(view),
    address,
    firmware,
    status,
    rate,
    waiting,
    outputs,
    alarms: board.openAlarms,
  };
}

const isPressing = ({ side, until, acknowledged }: Alarm): boolean =>
  until === null || (isPastEvent(side) && !acknowledged);

/** A script may come right after the owner has started. Each attempt to connect has deadlines of its own. */
async function firstAttempt(board: ControlledBoard): Promise<void> {
  while (board.status.state === 'connecting') await once(board, 'change');
}

function requireLive({ status }: ControlledBoard): void {
  if (status.state === 'live') return;
  throw new Failure('board.away', { cause: 'reason' in status ? status.reason : message('board.closed') });
}

/** What one client can ask of the owner. */
export function createLocalHandlers(studio: Studio, socket: Socket): LocalHandlers {
  const { boards, dataFolder } = studio;
  let found: ControlledBoard | undefined;
  let isWatching = false;
  const chosen = (): ControlledBoard => {
    if (!found) throw new Failure('board.unknown');
    return found;
  };
  const holderOf = async (address: string): Promise<ControlledBoard | undefined> => {
    const board = (await boards.at(address)).map((feed) => feed.board).find(isActive);
    if (board) await firstAttempt(board);
    return board;
  };
  const push = async (board: ControlledBoard, data: unknown, eeprom: boolean): Promise<void> => {
    requireLive(board);
    const profile = validateProfile(data, board.firmware!);
    const { add } = new Backups(dataFolder, board.endpoint.address, profile.firmware);
    await (eeprom ? saveToEeprom : applyProfile)(board, profile, add);
    board.report('change', message('board.applied'));
  };

  return {
    status() {
      const recording = studio.recordings.state;
      return {
        version: VERSION,
        dataFolder,
        boards: [...boards.feeds.values()].map(({ board }) => summarize(board)),
        // One that is interrupted must not pass for one that is being written.
        recording:
          recording && !recording.problem
            ? { file: recording.file, since: recording.since, samples: recording.samples }
            : null,
        recordingProblem: recording?.problem,
        services: studio.services.summaries,
        troubles: studio.journal.of('').filter(isPressing),
      };
    },
    async connect({ address, firmware, profile: data, id }) {
      let board = await holderOf(address);
      if (board) {
        if (firmware && board.firmware && firmware !== board.firmware)
          throw new Failure('detect.otherFirmware', { address, found: board.firmware, named: firmware });
        requireLive(board);
        if (id !== undefined) boards.ids.requireFree(id, [board]);
        if (data !== undefined) await push(board, data, false);
        if (id !== undefined) boards.ids.give(board, id);
      } else {
        const profile = firmware && data ? validateProfile(data, firmware) : undefined;
        board = boards.get(await boards.connect(address, firmware, { id, profile })).board;
        // Connecting only reads the settings of a board that has its own.
        if (profile && definitionOf(profile.firmware).configuresBoard) await push(board, profile, false);
      }
      return summarize(board);
    },
    async disconnect({ address }) {
      const feeds = await boards.at(address);
      if (feeds.length === 0) throw new Failure('owner.notHeld', { address });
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
    async find({ address }) {
      found = await holderOf(address);
      if (!found) return null;
      requireLive(found);
      return describe(found);
    },
    async watch() {
      if (!isWatching) streamBoard(chosen(), socket);
      isWatching = true;
      // At slow rates any command is followed by a sample, so the client need not wait for its first.
      await chosen().run(async () => undefined);
    },
    set: ({ assignments }) => setByCommand(chosen(), assignments),
    fire: async ({ channel }) => void (await act(chosen(), 'fire', channel)),
    pull: () =>
      chosen().run(async (driver) => {
        await driver.refresh?.();
        return driver.profile;
      }),
    push: ({ profile, eeprom }) => push(chosen(), profile, eeprom),
  };
}
