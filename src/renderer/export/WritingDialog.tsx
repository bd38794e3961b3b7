import { Button, Progress } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { Failure, reasonOf, type Message } from '../../shared/message';
import { CancelButton, Dialog } from '../controls/Dialog';
import { Note } from '../controls/indicators';
import { attempt, send } from '../stores/connection';
import { openDialog } from '../stores/dialogs';
import { useApp, type Page } from '../stores/studio';
import { say } from '../text';
import { sourceOf, type ExportSource } from './export-source';

interface Props {
  title: string;
  action: string;
  canStart: boolean;
  write(): Promise<void>;
  close(): void;
  children: ReactNode;
}

/** The frame of an export or a report. It shows the progress, and stays open with its choices after a failure. */
export function WritingDialog({ title, action, canStart, write, close, children }: Props): ReactElement {
  const { exportFraction } = useApp();
  const [problem, setProblem] = useState<Message>();
  const [isStarted, setStarted] = useState(false);
  const isRunning = exportFraction !== null;
  const start = (): void => {
    setProblem(undefined);
    setStarted(true);
    write()
      .catch((error: unknown) => setProblem(reasonOf(error)))
      .finally(() => setStarted(false));
  };
  return (
    <Dialog
      title={title}
      width={620}
      onClose={() => isRunning || close()}
      actions={
        <>
          <CancelButton onClick={() => (isRunning ? send('cancelExport', {}) : close())} />
          <Button disabled={isStarted || isRunning || !canStart} onClick={start}>
            {action}
          </Button>
        </>
      }
    >
      {children}
      {problem && <Note kind="error">{say(problem)}</Note>}
      {isRunning && <Progress aria-label={title} value={100 * exportFraction} />}
    </Dialog>
  );
}

let isOpen = false;

/** A large recording takes a moment to list its channels, in which a second click must not count. */
export function openWithSource(
  page: Page,
  dialog: (source: ExportSource, close: () => void) => ReactElement,
): void {
  if (isOpen) return;
  isOpen = true;
  attempt(async () => {
    try {
      const source = await sourceOf(page);
      if (source.traces.length === 0) throw new Failure('export.nothing');
      await openDialog((close) => dialog(source, close));
    } finally {
      isOpen = false;
    }
  });
}
