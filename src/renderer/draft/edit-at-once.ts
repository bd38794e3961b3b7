import type { Path } from '../../shared/firmware/definition';
import { changesBetween, valueAt, withEdits } from '../../shared/profile/changes';
import { call, showError } from '../stores/connection';
import { draftProfile, editDraft } from '../stores/draft';
import { useStudio } from '../stores/studio';
import { trackWrite } from '../stores/typed-fields';

/** Each write starts from what the one before it has left. */
let lastWrite: Promise<void> = Promise.resolve();

async function applyAlone<T>(board: string, path: Path, update: (now: T) => T): Promise<void> {
  const inForce = await call('readProfile', { board });
  const value = update(valueAt(inForce, path) as T);
  await call('apply', { board, profile: withEdits(inForce, [{ path, value }]) });
}

/**
 * Changes one setting in force, and leaves the rest of the draft unapplied. It goes into the draft instead if that
 * already changes this setting, if the board is away, or if applying would answer the question after a reconnect.
 */
export function editAtOnce<T>(board: string, path: Path, update: (now: T) => T): void {
  const { profile, status, waiting } = useStudio.getState().boards[board]!;
  const drafted = valueAt(draftProfile(board), path) as T;
  const isDrafted = changesBetween(valueAt(profile, path), drafted).length > 0;
  if (isDrafted || status.state !== 'live' || waiting.length > 0)
    return editDraft(board, [{ path, value: update(drafted) }]);
  lastWrite = lastWrite.then(() => applyAlone(board, path, update)).catch(showError);
  trackWrite(lastWrite);
}
