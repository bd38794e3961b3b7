import { connection } from './connection';
import { useControlledBoards } from './history';
import { useStudio } from './studio';

/** Keeps main told of the boards whose samples this page needs at once. */
export function reportShownBoards(): void {
  let told = '';
  const report = (): void => {
    const { client, page } = useStudio.getState();
    const boards = document.hidden ? [] : page.kind === 'overview' ? null : useControlledBoards.getState();
    const text = JSON.stringify([client, boards]);
    if (!client || text === told) return;
    told = text;
    // It fails only with the connection, and the next one has another client id.
    void connection.request('showBoards', { client, boards });
  };
  // Once a whole page has been rendered, and not for each of its parts.
  const reportSoon = (): void => queueMicrotask(report);
  useStudio.subscribe(reportSoon);
  useControlledBoards.subscribe(reportSoon);
  document.addEventListener('visibilitychange', report);
}
