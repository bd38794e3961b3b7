import type { TextKey } from '../../shared/locales/catalog';
import { withdrawErrors } from './connection';
import { useStudio } from './studio';

/**
 * Errors that only state what is missing go away once it is there. One that reports a lost command
 * is not listed: it has to be read, however soon the board is back.
 */
function isOutdated(key: TextKey): boolean {
  const { app, boards, page } = useStudio.getState();
  switch (key) {
    case 'recording.noBoard':
    case 'export.nothing':
      return Object.values(boards).some(({ status }) => status.state === 'live');
    case 'shell.selectBoard':
      return page.kind === 'board' && Boolean(boards[page.id]?.profile);
    case 'recording.running':
      return !app?.recording;
    case 'export.running':
      return app?.exportFraction === null;
    default:
      return false;
  }
}

export function watchForOutdatedErrors(): void {
  useStudio.subscribe(() => withdrawErrors(isOutdated));
}
