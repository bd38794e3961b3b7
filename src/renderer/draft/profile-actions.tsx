import { boardName, type BoardView } from '../../shared/board';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { Failure } from '../../shared/message';
import { MAX_PROFILE_BYTES, resolveProfile } from '../../shared/profile/format';
import { CancelButton, Dialog } from '../controls/Dialog';
import { Note } from '../controls/indicators';
import { chooseFile, chooseProfile, handOver } from '../controls/files';
import { call, toast } from '../stores/connection';
import { openDialog } from '../stores/dialogs';
import { draftProfile, forgetDraft, replaceDraft } from '../stores/draft';
import { useStudio } from '../stores/studio';
import { fieldsReady } from '../stores/typed-fields';
import { fileNameOf, formatDateTime, t } from '../text';
import { ChangesDialog, cautions } from './ChangesDialog';

const viewOf = (board: string): BoardView => useStudio.getState().boards[board]!;

/** Runs a write of the draft. The draft stays unless that succeeds and nothing was edited meanwhile. */
export async function writeDraft(board: string, method: 'apply' | 'saveToEeprom'): Promise<void> {
  const steps = useStudio.getState().drafts[board];
  await call(method, { board, profile: draftProfile(board) });
  if (useStudio.getState().drafts[board] === steps) forgetDraft(board);
}

async function apply(board: string): Promise<void> {
  await writeDraft(board, 'apply');
  toast(t(definitionOf(viewOf(board).firmware!).configuresBoard ? 'draft.verified' : 'board.applied'));
}

/** Asks first only where there is something new to point out. Tells whether it was applied. */
export async function applyDraft(board: string): Promise<boolean> {
  if (!(await fieldsReady())) return false;
  const [now, next] = [viewOf(board).profile!, draftProfile(board)];
  const alreadyKnown = cautions(now, now).map((finding) => JSON.stringify(finding));
  if (cautions(now, next).some((finding) => !alreadyKnown.includes(JSON.stringify(finding)))) {
    const choice = await openDialog<'go' | 'draft'>((close) => (
      <ChangesDialog
        title={t('draft.applyTitle')}
        action={t('draft.apply')}
        now={now}
        next={next}
        isLive
        close={close}
      />
    ));
    if (!choice) return false;
  }
  await apply(board);
  return true;
}

/** Compares a profile with the board, and lets the user apply it or keep it as the draft. */
async function offerProfile(board: string, profile: Profile, name: string): Promise<void> {
  const { profile: now, status } = viewOf(board);
  const next = resolveProfile(profile, now!);
  const choice = await openDialog<'go' | 'draft'>((close) => (
    <ChangesDialog
      title={t('profile.compare', { name })}
      action={t('draft.apply')}
      now={now!}
      next={next}
      isLive={status.state === 'live'}
      offersDraft
      close={close}
    />
  ));
  if (!choice) return;
  replaceDraft(board, next);
  if (choice === 'go') await apply(board);
}

/** One that was dropped on the page or uploaded. */
export async function offerFile(board: string, file: File): Promise<void> {
  if (file.size > MAX_PROFILE_BYTES) throw new Failure('profile.tooLarge', { file: file.name });
  const bytes = new Uint8Array(await file.arrayBuffer());
  await offerProfile(board, await call('readDroppedProfile', { board, name: file.name, bytes }), file.name);
}

export async function openProfile(board: string, recent?: string): Promise<void> {
  const file = recent ?? (await chooseProfile());
  if (file instanceof File) return offerFile(board, file);
  if (file) await offerProfile(board, await call('openProfile', { board, file }), fileNameOf(file));
}

export async function saveProfile(board: string): Promise<void> {
  if (!(await fieldsReady())) return;
  const file = await chooseFile('profile', boardName(viewOf(board)));
  if (!file) return;
  await call('saveProfile', { board, file, profile: draftProfile(board) });
  await handOver('profile', file);
}

export async function restoreBackup(board: string): Promise<void> {
  const backups = await call('listBackups', { board });
  const chosen = await openDialog<(typeof backups)[number]>((close) => (
    <Dialog title={t('backup.title')} onClose={close} actions={<CancelButton onClick={close} />}>
      <Note>{t(backups.length > 0 ? 'backup.hint' : 'backup.none')}</Note>
      <div className="choices">
        {backups.map((backup) => (
          <button key={backup.name} className="choice" onClick={() => close(backup)}>
            {`${formatDateTime(backup.time)} · ${t(`backup.before.${backup.reason}`)}`}
          </button>
        ))}
      </div>
    </Dialog>
  ));
  if (chosen)
    await offerProfile(
      board,
      await call('readBackup', { board, name: chosen.name }),
      formatDateTime(chosen.time),
    );
}
