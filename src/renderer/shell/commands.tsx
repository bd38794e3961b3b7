import type { Command } from '../../shared/studio-events';
import { Failure } from '../../shared/message';
import { changesBetween } from '../../shared/profile/changes';
import { applyDraft, offerFile, openProfile, saveProfile } from '../draft/profile-actions';
import { openExport } from '../export/ExportDialog';
import { openRecording, toggleRecording } from '../recording/actions';
import { attempt, showError, toast } from '../stores/connection';
import { openDialog, useDialogs } from '../stores/dialogs';
import { draftProfile, undoDraft } from '../stores/draft';
import { laterPart } from '../stores/on-demand';
import { showPage, useStudio } from '../stores/studio';
import { fieldsReady } from '../stores/typed-fields';
import { t } from '../text';
import { ShortcutsDialog } from './ShortcutsDialog';

function selectedBoard(): string {
  const { page, boards } = useStudio.getState();
  if (page.kind !== 'board' || !boards[page.id]?.profile) throw new Failure('shell.selectBoard');
  return page.id;
}

/** Goes round the list. From another page, it starts at the list's first or last board. */
function showNeighbour(step: 1 | -1): void {
  const { page, boards } = useStudio.getState();
  const ids = Object.keys(boards);
  const outside = step > 0 ? -1 : 0;
  const id = ids.at(((page.kind === 'board' ? ids.indexOf(page.id) : outside) + step) % ids.length);
  if (id) showPage({ kind: 'board', id });
}

/** Does nothing where the Apply button is disabled, but says why. */
async function applySelected(): Promise<void> {
  const id = selectedBoard();
  if (!(await fieldsReady())) return;
  const { profile, status, progress } = useStudio.getState().boards[id]!;
  if (status.state !== 'live') throw new Failure('shell.selectBoard');
  if (progress) return;
  if (changesBetween(profile!, draftProfile(id)).length === 0) return toast(t('shell.nothingToApply'));
  await applyDraft(id);
}

const loadPreferences = laterPart(() => import('./preferences/PreferencesDialog'));

async function openPreferences(): Promise<void> {
  const { PreferencesDialog } = await loadPreferences();
  // The shortcut may have been pressed again while the code was loading.
  if (useDialogs.getState().length === 0) await openDialog((close) => <PreferencesDialog close={close} />);
}

const COMMANDS: Record<Command, () => Promise<unknown>> = {
  overview: async () => showPage({ kind: 'overview' }),
  recordings: async () => showPage({ kind: 'recordings' }),
  nextBoard: async () => showNeighbour(1),
  previousBoard: async () => showNeighbour(-1),
  apply: applySelected,
  addBoard: async () => showPage({ kind: 'start' }),
  openProfile: async () => openProfile(selectedBoard()),
  saveProfile: async () => saveProfile(selectedBoard()),
  openRecording,
  toggleRecording,
  exportCsv: async () => openExport(),
  preferences: openPreferences,
  shortcuts: () => openDialog((close) => <ShortcutsDialog close={close} />),
};

const FOR_VIEWING: Command[] = [
  'overview',
  'recordings',
  'nextBoard',
  'previousBoard',
  'openRecording',
  'shortcuts',
];

export function runCommand(command: Command): void {
  if (useDialogs.getState().length > 0) return;
  if (useStudio.getState().app!.isViewOnly && !FOR_VIEWING.includes(command))
    return showError(new Failure('viewOnly.refused'));
  // Leaving a field commits it, so that what was just typed is included. Apply commits by itself.
  if (command !== 'apply' && document.activeElement instanceof HTMLInputElement)
    document.activeElement.blur();
  attempt(COMMANDS[command]);
}

export function runByKey(command: Command, { target, repeat }: KeyboardEvent): void {
  // The same Enter may just have closed a dialog, and was not meant for the board behind it.
  const isStray = repeat || (target instanceof Element && target.closest('[aria-modal=true]'));
  if (command !== 'apply' || !isStray) runCommand(command);
}

export function undoIfOutsideText({ target }: KeyboardEvent): void {
  const { page } = useStudio.getState();
  if (page.kind === 'board' && !(target instanceof HTMLInputElement && target.type === 'text'))
    undoDraft(page.id);
}

export const dropFile = async (file: File): Promise<void> => offerFile(selectedBoard(), file);
