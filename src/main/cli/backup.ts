import { resolve } from 'node:path';
import { Failure, message, reasonOf } from '../../shared/message';
import { roundTo } from '../../shared/numbers';
import { backUp } from './backup-folder';
import { folderOf } from './open-board';
import { tell, untilSignal } from './terminal';

export async function backup(target: string, flags: { data?: string }): Promise<void> {
  const source = folderOf(flags);
  const folder = resolve(target);
  const interruption = new AbortController();
  void untilSignal().then(() => interruption.abort());
  const { signal } = interruption;
  const { recordings, others, bytes } = await backUp(source, folder, { signal, tell }).catch(
    (error: unknown) => {
      const cause = signal.aborted ? message('backup.interrupted') : reasonOf(error);
      throw new Failure('backup.failed', { cause });
    },
  );
  const megabytes = Math.max(0.1, roundTo(bytes / 1e6, 1));
  tell(message('backup.done', { source, folder, recordings, others, megabytes }));
}
