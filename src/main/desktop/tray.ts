import { Menu, Tray, app, nativeImage, type BrowserWindow } from 'electron';
import type { Translator } from '../../shared/locales/translator';
import { builtFile } from '../installation';

let tray: Tray | undefined;

export function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.show();
}

export function setTray(isWanted: boolean, window: BrowserWindow, { t }: Translator): void {
  if (!isWanted) {
    tray?.destroy();
    tray = undefined;
    return;
  }
  const size = process.platform === 'darwin' ? 18 : 32;
  tray ??= new Tray(
    nativeImage.createFromPath(builtFile('../../assets/icon.png')).resize({ width: size, height: size }),
  ).on('click', () => bringForward(window));
  tray.setToolTip('µPIO Studio');
  tray.setContextMenu(
    Menu.buildFromTemplate([
      { label: t('tray.show'), click: () => bringForward(window) },
      { label: t('menu.quit'), click: () => app.quit() },
    ]),
  );
}
