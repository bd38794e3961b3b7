import { mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { boardName, uniqueName } from '../../shared/board';
import { Failure } from '../../shared/message';
import { wallNow } from '../clock';
import { onFile } from '../file-errors';
import type { Extract } from '../recording/export/export';
import { traceKey } from '../recording/read/trace-key';
import type { RecordingThread } from '../recording/worker-client';
import type { BoardFeed } from './board-feed';
import { folderFor } from './data-folder';
import type { Studio } from './studio';

/** Exports the live history by way of a temporary recording, which `use` gets. `job` names traces as a live chart does. */
export async function exportHistory<T>(
  thread: RecordingThread,
  studio: Studio,
  job: { traces?: string[]; events?: boolean },
  use: (source: Pick<Extract, 'recording' | 'traces'>) => Promise<T>,
): Promise<T> {
  const isWanted = ({ id }: BoardFeed): boolean =>
    job.traces?.some((key) => key.startsWith(`${id}/`)) ?? true;
  const feeds = [...studio.boards.feeds.values()].filter((feed) => feed.history?.length && isWanted(feed));
  if (feeds.length === 0) throw new Failure('export.nothing');
  const since = Math.min(...feeds.map(({ history }) => history!.timeAt(0)));
  const parent = await folderFor(studio.dataFolder, 'csv');
  const folder = await onFile(parent, () => mkdtemp(join(parent, '.history-')));
  const recording = join(folder, 'history.sqlite');
  try {
    await thread.call('create', recording, since, false);
    const names = new Map([['', '']]);
    const traces: string[] = [];
    for (const [index, feed] of feeds.entries()) {
      const { view, history: rows } = feed.snapshot();
      const board = uniqueName(boardName(view), names.values());
      names.set(feed.id, board);
      // Without steps, every channel gets a column of its own that can be missing, as it can in the history.
      const channels = view.channels.map((channel) => ({ ...channel, step: undefined, follows: undefined }));
      for (const channel of channels)
        if (job.traces?.includes(`${feed.id}/${channel.id}`)) traces.push(traceKey(board, channel));
      const head = {
        id: index + 1,
        board,
        boardId: view.lastingId,
        address: view.address,
        profile: view.profile!,
        channels,
      };
      await thread.call('append', [
        { type: 'stream', head },
        { type: 'samples', stream: head.id, rows },
      ]);
    }
    const marks = job.events
      ? studio.marks.filter(({ board, time }) => names.has(board) && time >= since)
      : [];
    await thread.call(
      'append',
      // The export words each event from its message.
      marks.map((mark) => ({ type: 'mark', mark: { ...mark, board: names.get(mark.board)! }, text: '' })),
    );
    await thread.call('finish', wallNow());
    return await use({ recording, traces: job.traces && traces });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
