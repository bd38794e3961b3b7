import { useMemo } from 'react';
import { MAX_DRAFT_STEPS } from '../../shared/api';
import type { Finding, Path } from '../../shared/firmware/definition';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import {
  changesBetween,
  editsBetween,
  withEdits,
  type Change,
  type Edit,
} from '../../shared/profile/changes';
import { withSafeDefaults } from '../../shared/unwatched-outputs';
import { send } from './connection';
import { useStudio } from './studio';

/** A board's profile with the user's unapplied changes. What is unsaved is derived by comparing. */
export interface Draft<P = Profile> {
  profile: P;
  changes: Change[];
  findings: Finding[];
  canUndo: boolean;
  edit(...edits: Edit[]): void;
  isChanged(path: Path): boolean;
  findingsAt(path: Path): Finding[];
}

const startsWith = (path: Path, start: Path): boolean => start.every((key, index) => path[index] === key);

function setSteps(board: string, steps: Edit[][]): void {
  // Main will refuse it, and the page must not show what is not so.
  if (!useStudio.getState().app?.isViewOnly)
    useStudio.setState(({ drafts }) => ({ drafts: { ...drafts, [board]: steps } }));
  send('setDraft', { board, steps } as Parameters<typeof send<'setDraft'>>[1]);
}

const stepsOf = (board: string): Edit[][] => useStudio.getState().drafts[board] ?? [];
const inForce = (board: string): Profile => useStudio.getState().boards[board]!.profile!;

export const draftProfile = (board: string): Profile =>
  withEdits(inForce(board), stepsOf(board).at(-1) ?? []);

/** Only differences are kept, so that live values go on showing through the draft. */
export function replaceDraft(board: string, profile: Profile): void {
  const step = editsBetween(inForce(board), profile);
  if (JSON.stringify(step) === JSON.stringify(stepsOf(board).at(-1) ?? [])) return;
  setSteps(board, [...stepsOf(board).slice(1 - MAX_DRAFT_STEPS), step]);
}

export function editDraft(board: string, edits: Edit[]): void {
  const before = draftProfile(board);
  replaceDraft(board, withSafeDefaults(inForce(board), before, withEdits(before, edits)));
}

export const undoDraft = (board: string): void => setSteps(board, stepsOf(board).slice(0, -1));
/** Discarding is a step of its own, so it can be undone. */
export const discardDraft = (board: string): void => replaceDraft(board, inForce(board));
export const forgetDraft = (board: string): void => setSteps(board, []);

export function useDraft(board: string, base: Profile): Draft {
  const steps = useStudio((state) => state.drafts[board]);
  return useMemo(() => {
    const profile = withEdits(base, steps?.at(-1) ?? []);
    const changes = changesBetween(base, profile);
    const findings = definitionOf(profile.firmware).review(profile);
    return {
      profile,
      changes,
      findings,
      canUndo: Boolean(steps?.length),
      edit: (...edits) => editDraft(board, edits),
      isChanged: (path) => changes.some((change) => startsWith(change.path, path)),
      findingsAt: (path) => findings.filter((finding) => startsWith(finding.path, path)),
    };
  }, [board, base, steps]);
}
