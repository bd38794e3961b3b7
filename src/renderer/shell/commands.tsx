import type { Command } from '../../shared/api';
import { Failure } from '../../shared/message';
import { offerFile, openProfile, saveProfile } from '../draft/profile-actions';
import { openExport } from '../export/ExportDialog';
import { openRecording, toggleRecording } from '../recording/actions';
import { attempt, showError } from '../stores/connection';
import { openDialog, useDialogs } from '../stores/dialogs';
import { undoDraft } from '../stores/draft';
import { showPage, useStudio } from '../stores/studio';
import { PreferencesDialog } from './preferences/PreferencesDialog';
import { ShortcutsDialog } from './ShortcutsDialog';

function selectedBoard(): string {
  const { page, boards } = useStudio.getState();
  if (page.kind !== 'board' || !boards[page.id]?.profile) throw new Failure('shell.selectBoard');
  return page.id;
}

const COMMANDS: Record<Command, () => Promise<unknown>> = {
  overview: async () => showPage({ kind: 'overview' }),
  addBoard: async () => showPage({ kind: 'start' }),
  openProfile: async () => openProfile(selectedBoard()),
  saveProfile: async () => saveProfile(selectedBoard()),
  openRecording,
  toggleRecording,
  exportCsv: async () => openExport(),
  preferences: () => openDialog((close) => <PreferencesDialog close={close} />),
  shortcuts: () => openDialog((close) => <ShortcutsDialog close={close} />),
};

const FOR_VIEWING: Command[] = ['overview', 'openRecording', 'shortcuts'];

export function runCommand(command: Command): void {
  if (useDialogs.getState().length > 0) return;
  if (useStudio.getState().app!.isViewOnly && !FOR_VIEWING.includes(command))
    return showError(new Failure('viewOnly.refused'));
  // Leaving a field commits it, so that what was just typed is included.
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  attempt(COMMANDS[command]);
}

export function undoIfOutsideText({ target }: KeyboardEvent): void {
  const { page } = useStudio.getState();
  if (page.kind === 'board' && !(target instanceof HTMLInputElement && target.type === 'text'))
    undoDraft(page.id);
}

export const dropFile = async (file: File): Promise<void> => offerFile(selectedBoard(), file);
