import { BrowserWindow, nativeTheme, shell } from 'electron';
import { LANGUAGES, type Language } from '../../shared/locales/languages';
import { manualPage } from '../../shared/manual';
import { builtFile } from '../installation';
import { pageAt, urlOfPage } from './pages';
import { bringForward } from './tray';

let manual: BrowserWindow | undefined;

export const isManualWindow = (window: BrowserWindow): boolean => window === manual;

function createWindow(): BrowserWindow {
  // With no preload it has no way to the boards, and it shares the session that loads only our own files.
  const window = new BrowserWindow({
    width: 960,
    height: 800,
    minWidth: 360,
    autoHideMenuBar: true,
    icon: builtFile('../../assets/icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1c2027' : '#ffffff',
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  const contents = window.webContents;
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-navigate', (event, url) => {
    if (pageAt(url)?.startsWith('manual/')) return;
    event.preventDefault();
    if (url.startsWith('https://')) void shell.openExternal(url);
  });
  contents.on('before-input-event', (_, { type, alt, key }) => {
    if (type !== 'keyDown' || !alt) return;
    if (key === 'ArrowLeft') void contents.executeJavaScript('history.back()');
    if (key === 'ArrowRight') void contents.executeJavaScript('history.forward()');
  });
  window.on('closed', () => (manual = undefined));
  return window;
}

/** A manual that is already open stays at the page that is being read. */
export function openManual(language: Language): void {
  if (manual) return bringForward(manual);
  manual = createWindow();
  // Loading is also given up when the window is closed or a link is followed at once.
  manual.loadURL(urlOfPage(manualPage(language))).catch(() => undefined);
}

/** The app's page may open no window. Its Help link is only taken as the wish to see the manual. */
export function openManualIfAsked(url: string): void {
  const language = LANGUAGES.find((each) => manualPage(each) === pageAt(url));
  if (language) openManual(language);
}
