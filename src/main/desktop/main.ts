import { join } from 'node:path';
import {
  Notification,
  app,
  dialog,
  nativeTheme,
  powerMonitor,
  powerSaveBlocker,
  type BrowserWindow,
} from 'electron';
import { describeAlarm, isSilenced, isTrouble, type Alarm } from '../../shared/alarms';
import type { AppState } from '../../shared/studio-events';
import { languageFor } from '../../shared/locales/languages';
import { createTranslator, type Translator } from '../../shared/locales/translator';
import { message, reasonOf } from '../../shared/message';
import { wallNow } from '../clock';
import { dataFolder } from '../installation';
import { onStopRequest, onStopSignal } from '../stop-signals';
import { openStudio } from '../startup/open-studio';
import { flagsIn } from '../startup/service-flags';
import type { Studio } from '../studio/studio';
import { logUncaughtErrorsTo, stopOnUncaughtErrors } from '../uncaught-errors';
import { desktopHost } from './host';
import { AT_LOGIN, setLoginItem } from './login-item';
import { installMenu } from './menu';
import { bringForward, setTray } from './tray';
import { openWindow, rememberWindow } from './window';

let translator: Translator = createTranslator('en');
let mainWindow: BrowserWindow | undefined;
let state: 'running' | 'asking' | 'quitting' = 'running';

function followPreferences(studio: Studio): void {
  let applied = '';
  const apply = ({ language, theme }: AppState['preferences']): void => {
    if (applied === language + theme) return;
    applied = language + theme;
    nativeTheme.themeSource = theme;
    translator = createTranslator(languageFor(language, app.getLocale()));
    installMenu(studio, translator);
  };
  apply(studio.settings.value.preferences);
  studio.on('app', ({ preferences }) => apply(preferences));
}

function followBackgroundPreferences(studio: Studio, window: BrowserWindow): void {
  let applied: Partial<AppState['preferences']> = {};
  const apply = (wanted: AppState['preferences']): void => {
    if (wanted === applied) return;
    setTray(wanted.staysInTray ?? false, window, translator);
    // The login item is also written at each start, because an update can move the program.
    if (wanted.startsAtLogin !== applied.startsAtLogin)
      setLoginItem(wanted.startsAtLogin ?? false).catch((error: unknown) =>
        studio.notify('warning', message('login.failed', { cause: reasonOf(error) })),
      );
    applied = wanted;
  };
  apply(studio.settings.value.preferences);
  studio.on('app', ({ preferences }) => apply(preferences));
}

function followPower(studio: Studio): void {
  let blocker: number | undefined;
  studio.on('second', () => {
    const mustStayAwake = studio.recordings.isRecording || studio.boardsDrivingOutputs().length > 0;
    if (mustStayAwake) blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    else if (blocker !== undefined) blocker = void powerSaveBlocker.stop(blocker);
  });
  powerMonitor.on('resume', () => studio.boards.feeds.forEach(({ board }) => board.reopen()));
}

function showNotifications(studio: Studio, window: BrowserWindow): void {
  const notify = (title: string, body: string): void => {
    new Notification({ title, body }).show();
    if (!window.isFocused()) window.flashFrame(true);
  };
  const tellOf = (alarm: Alarm): void => {
    if (alarm.until === null && !isSilenced(alarm, wallNow()))
      notify(alarm.board, translator.say(describeAlarm(alarm)));
  };
  // A trouble can begin before there is a window.
  studio.journal.entries.filter(({ side, acknowledged }) => isTrouble(side) && !acknowledged).forEach(tellOf);
  studio.journal.on('alarm', tellOf);
  studio.on('notice', ({ severity, message }) => {
    const isDiskTrouble = studio.journal.entries.some(({ side, until }) => side === 'disk' && until === null);
    const isInJournal =
      message.key === 'recording.retrying' || (message.key === 'recording.diskLow' && isDiskTrouble);
    if (severity === 'error' && !isInJournal) notify('µPIO Studio', translator.say(message));
  });
}

/** The boards are parked even if there is no window yet, or it fails. */
async function quit(studio: Studio, { staysVisible = false } = {}): Promise<void> {
  if (state === 'quitting') return;
  state = 'quitting';
  studio.on('notice', ({ message }) => process.stderr.write(`${translator.say(message)}\n`));
  try {
    if (mainWindow) rememberWindow(mainWindow, studio);
    if (!staysVisible) mainWindow?.hide();
  } finally {
    const isParked = await studio.close();
    app.exit(isParked && !process.exitCode ? 0 : 1);
  }
}

function guardQuitting(studio: Studio, window: BrowserWindow): void {
  const askAndQuit = async (): Promise<void> => {
    const { t, say } = translator;
    const reasons = studio.reasonsToStay();
    state = 'asking';
    const question = {
      type: 'warning' as const,
      message: t('quit.question'),
      detail: reasons.map(say).join('\n'),
      buttons: [t('common.cancel'), t('menu.quit')],
      defaultId: 0,
      cancelId: 0,
    };
    if (reasons.length > 0) bringForward(window);
    if (reasons.length === 0 || (await dialog.showMessageBox(window, question)).response === 1)
      await quit(studio);
    else if (state === 'asking') state = 'running';
  };
  const intercept = (event: Electron.Event): void => {
    event.preventDefault();
    if (state === 'running') void askAndQuit();
  };
  window.on('close', (event) => {
    if (!studio.settings.value.preferences.staysInTray) return intercept(event);
    event.preventDefault();
    window.hide();
  });
  app.on('before-quit', intercept);
  // The system waits only if it is asked to, and Windows only for an app with a visible window.
  const delayShutdown = (event?: Electron.Event): void => {
    event?.preventDefault();
    void quit(studio, { staysVisible: true });
  };
  window.on('query-session-end', delayShutdown);
  powerMonitor.on('shutdown', delayShutdown);
  // A forced shutdown asks nobody, so quitting gets only as far as time allows.
  window.on('session-end', () => void quit(studio));
  followLauncher(() => void quit(studio));
}

/** `upio` keeps a channel to the app that it has started. It closes when `upio` is told to stop, or dies. */
function followLauncher(quit: () => void): void {
  if (!process.send) return;
  if (!process.connected) return quit();
  process.on('disconnect', quit);
  process.send('started', () => undefined);
}

/** Tells why the app cannot start, such as that a server owns the data folder, and exits. */
async function refuseToStart(error: unknown): Promise<never> {
  await app.whenReady();
  const text = createTranslator(languageFor('system', app.getLocale())).say(reasonOf(error));
  process.stderr.write(`${text}\n`);
  // `upio` must not take this for an Electron that cannot run, and it has a terminal to show the text in.
  if (process.send) await new Promise((sent) => process.send!('started', sent));
  else dialog.showErrorBox('µPIO Studio', text);
  app.exit(1);
  return new Promise(() => undefined);
}

async function run(): Promise<void> {
  const recentFiles = (): string[] => [
    ...studio.settings.value.recentProfiles,
    ...studio.settings.value.recentRecordings,
  ];
  process.stderr.on('error', () => undefined);
  // Boards boot while the window does.
  const studio: Studio = await openStudio({
    folder: dataFolder(),
    host: desktopHost({ dataFolder: dataFolder(), recentFiles, translator: () => translator }),
    flags: flagsIn(process.argv.slice(1)),
    demo: process.argv.includes('--demo'),
  }).catch(refuseToStart);
  logUncaughtErrorsTo(studio.log);
  const stop = (): void => void quit(studio);
  onStopRequest(stop);
  await app.whenReady();
  onStopSignal(stop);
  followPreferences(studio);
  const isHidden = process.argv.includes(AT_LOGIN) && studio.settings.value.preferences.staysInTray;
  const window = (mainWindow = openWindow(studio, !isHidden));
  followBackgroundPreferences(studio, window);
  showNotifications(studio, window);
  guardQuitting(studio, window);
  followPower(studio);
  app.on('second-instance', () => bringForward(window));
  app.on('activate', () => bringForward(window));
}

// Electron's own error box would block the thread that parks the boards.
stopOnUncaughtErrors({
  tell(reason, trace) {
    const body = translator.say(reason);
    process.stderr.write(`${body}\n${trace}\n`);
    if (app.isReady()) new Notification({ title: 'µPIO Studio', body }).show();
  },
  exit: () => app.exit(1),
});
app.setPath('userData', join(dataFolder(), 'electron'));
if (process.platform === 'win32') app.setAppUserModelId('studio.upio.app');
if (app.requestSingleInstanceLock()) void run();
else app.exit(0);
