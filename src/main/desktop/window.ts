import { BrowserWindow, ipcMain, nativeTheme, screen, type Session, type WebContents } from 'electron';
import type { StudioEvent } from '../../shared/studio-events';
import { message } from '../../shared/message';
import { builtFile } from '../installation';
import type { Settings } from '../profiles/settings';
import { createDispatch } from '../studio/dispatch';
import type { Studio } from '../studio/studio';
import { IPC } from './channels';
import { openManualIfAsked } from './manual';
import { pageAt, urlOfPage } from './pages';

const RELOAD_DELAY_MS = 300;

/** The page may load its own files and nothing else. */
function lockDown(contents: WebContents, session: Session): void {
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !pageAt(url) && !url.startsWith('devtools:') }),
  );
  session.setPermissionRequestHandler((_, permission, answer) =>
    answer(permission === 'clipboard-sanitized-write' || permission === 'fullscreen'),
  );
  // The spell checker would download dictionaries.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  contents.setWindowOpenHandler(({ url }) => {
    setImmediate(() => openManualIfAsked(url));
    return { action: 'deny' };
  });
  contents.on('will-navigate', (event) => event.preventDefault());
}

/** Events that arise together go in one message, so that the window draws them in one frame. */
function senderTo(contents: WebContents): (event: StudioEvent) => void {
  const waiting: StudioEvent[] = [];
  const send = (): void => {
    const events = waiting.splice(0);
    if (!contents.isDestroyed()) contents.send(IPC.events, events);
  };
  return (event) => void (waiting.push(event) === 1 && queueMicrotask(send));
}

function connect(contents: WebContents, studio: Studio): void {
  const dispatch = createDispatch(studio);
  let detach = (): void => undefined;
  ipcMain.handle(IPC.request, ({ sender }, method: unknown, input: unknown) =>
    sender === contents
      ? dispatch(method, input)
      : { ok: false, reason: message('api.invalid', { detail: 'sender' }) },
  );
  ipcMain.on(IPC.listen, ({ sender }) => {
    if (sender !== contents) return;
    studio.log.write('the window is ready');
    detach();
    detach = studio.attach(senderTo(contents));
  });
  contents.on('did-navigate', () => detach());
  contents.on('destroyed', () => detach());
  contents.on('render-process-gone', (_, { reason }) => {
    detach();
    studio.log.write(`the window ended (${reason}) and is reloaded`);
    setTimeout(() => contents.isDestroyed() || contents.reload(), RELOAD_DELAY_MS);
  });
}

/** The remembered place, unless that screen is gone. */
function placeOf(remembered: Settings['window']): Partial<Electron.Rectangle> {
  if (!remembered) return { width: 1280, height: 800 };
  const { x, y, width, height } = remembered;
  const isVisible = screen
    .getAllDisplays()
    .some(
      ({ workArea: area }) =>
        x + width > area.x + 100 &&
        x < area.x + area.width - 100 &&
        y >= area.y - 20 &&
        y < area.y + area.height - 100,
    );
  return isVisible ? { x, y, width, height } : { width, height };
}

export function openWindow(studio: Studio, show = true): BrowserWindow {
  const remembered = studio.settings.value.window;
  const window = new BrowserWindow({
    ...placeOf(remembered),
    show,
    minWidth: 360,
    minHeight: 480,
    icon: builtFile('../../assets/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#f3f5f8',
    webPreferences: {
      preload: builtFile('preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  // Maximizing would show a window that is to start hidden.
  if (remembered?.isMaximized && show) window.maximize();
  lockDown(window.webContents, window.webContents.session);
  connect(window.webContents, studio);
  void window.loadURL(urlOfPage('index.html'));
  return window;
}

export function rememberWindow(window: BrowserWindow, studio: Studio): void {
  studio.settings.update({ window: { ...window.getNormalBounds(), isMaximized: window.isMaximized() } });
}
