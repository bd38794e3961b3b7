import { create } from 'zustand';
import type { AppState, BoardSnapshot, Command, StudioEvent } from '../../shared/studio-events';
import { boardName, type BoardView } from '../../shared/board';
import { withMark } from '../../shared/marks';
import type { Edit } from '../../shared/profile/changes';
import type { Mark } from '../../shared/traces';
import { say } from '../text';
import { toast } from './connection';
import { announceReadings, histories, loadHistory } from './history';
import { settleFields } from './typed-fields';
import { loadViews, receiveView } from './views';

export type Page =
  | { kind: 'start' }
  | { kind: 'overview' }
  | { kind: 'recordings' }
  | { kind: 'board'; id: string }
  | { kind: 'recording'; file: string };

interface StudioState {
  /** null until main's snapshot has come. */
  app: AppState | null;
  /** What main knows this page by. */
  client?: string;
  boards: Record<string, BoardView>;
  drafts: Record<string, Edit[][]>;
  marks: Mark[];
  page: Page;
}

export const useStudio = create<StudioState>(() => ({
  app: null,
  boards: {},
  drafts: {},
  marks: [],
  page: { kind: 'start' },
}));
export const useApp = (): AppState => useStudio((state) => state.app!);

/** The same width as in styles/small-screens.css. */
export const NARROW = '(max-width: 899px)';
const PAGE_KEY = 'page';
export const commandListeners = new Set<(command: Command) => void>();

export function showPage(page: Page): void {
  if (!settleFields()) return;
  sessionStorage.setItem(PAGE_KEY, JSON.stringify(page));
  useStudio.setState({ page });
}

function pageAmong(boards: Record<string, BoardView>, wanted: Page | null, app: AppState): Page {
  if (wanted && (wanted.kind !== 'board' || wanted.id in boards)) return wanted;
  // A wall display starts with no page of its own to go back to.
  if (location.hash === '#overview') return { kind: 'overview' };
  const [id] = Object.keys(boards);
  if (!id) return { kind: 'start' };
  const isPhone = app.host === 'browser' && matchMedia(NARROW).matches;
  return isPhone ? { kind: 'overview' } : { kind: 'board', id };
}

function withBoards(
  state: Pick<StudioState, 'boards' | 'drafts'>,
  snapshots: BoardSnapshot[],
): Pick<StudioState, 'boards' | 'drafts'> {
  snapshots.forEach(loadHistory);
  return {
    boards: { ...state.boards, ...Object.fromEntries(snapshots.map(({ view }) => [view.id, view])) },
    drafts: { ...state.drafts, ...Object.fromEntries(snapshots.map(({ view, draft }) => [view.id, draft])) },
  };
}

function announce({ kind, message }: Mark, board?: BoardView): void {
  if (board && (kind === 'notice' || (kind === 'alarm' && message.key.endsWith('.raised'))))
    toast(`${boardName(board)}: ${say(message)}`, 'warning');
}

export function receive(event: StudioEvent): void {
  const state = useStudio.getState();
  const set = useStudio.setState;
  switch (event.type) {
    case 'snapshot': {
      histories.clear();
      loadViews(event.views, event.app.isViewOnly);
      const loaded = withBoards({ boards: {}, drafts: {} }, event.boards);
      const page = pageAmong(
        loaded.boards,
        JSON.parse(sessionStorage.getItem(PAGE_KEY) ?? 'null') as Page | null,
        event.app,
      );
      return set({ ...loaded, app: event.app, client: event.client, marks: event.marks, page });
    }
    case 'app':
      return set({ app: event.app });
    case 'viewRemembered':
      return receiveView(event.key, event.json);
    case 'boardAdded':
      return set(withBoards(state, [event.snapshot]));
    case 'boardChanged':
      if (event.changes.channels) {
        histories.get(event.board)?.describe(event.changes.channels);
        announceReadings(event.board);
      }
      return set({
        boards: { ...state.boards, [event.board]: { ...state.boards[event.board]!, ...event.changes } },
      });
    case 'boardRemoved': {
      const boards = Object.fromEntries(Object.entries(state.boards).filter(([id]) => id !== event.board));
      histories.delete(event.board);
      return set({ boards, page: pageAmong(boards, state.page, state.app!) });
    }
    case 'historyResized':
      return histories.get(event.board)?.resize(event.megabytes);
    case 'samples':
      histories.get(event.board)?.append(event.rows);
      return announceReadings(event.board);
    case 'mark':
      announce(event.mark, state.boards[event.mark.board]);
      return set({ marks: withMark(state.marks, event.mark) });
    case 'command':
      return commandListeners.forEach((listener) => listener(event.command));
  }
}
