import { mkdir, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { app } from 'electron';
import { onFile } from '../file-errors';

/** With this flag, an app that stays in the tray starts without its window. */
export const AT_LOGIN = '--at-login';

/** One word of a desktop entry's command. Its backslashes are unescaped twice. */
const quoted = (word: string): string =>
  `"${word
    .replace(/["`$\\]/g, '\\$&')
    .replaceAll('\\', '\\\\')
    .replaceAll('%', '%%')}"`;

export async function setLoginItem(isWanted: boolean): Promise<void> {
  // Installed by npm, the program is Electron itself, and needs to be told where the app is.
  const args = [...(app.getAppPath().endsWith('.asar') ? [] : [app.getAppPath()]), AT_LOGIN];
  if (process.platform !== 'linux') return app.setLoginItemSettings({ openAtLogin: isWanted, args });
  const file = join(
    process.env.XDG_CONFIG_HOME || join(homedir(), '.config'),
    'autostart/upio-studio.desktop',
  );
  const command = [process.env.APPIMAGE ?? process.execPath, ...args].map(quoted).join(' ');
  await onFile(file, async () => {
    if (!isWanted) return rm(file, { force: true });
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, `[Desktop Entry]\nType=Application\nName=µPIO Studio\nExec=${command}\n`);
  });
}
