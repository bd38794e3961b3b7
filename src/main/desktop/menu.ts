import { Menu, dialog, shell, type MenuItemConstructorOptions as Item } from 'electron';
import { SHORTCUTS, type Command } from '../../shared/studio-events';
import type { Translator } from '../../shared/locales/translator';
import { VERSION } from '../installation';
import type { Studio } from '../studio/studio';
import { openManual } from './manual';

const ROLES = [
  'undo',
  'redo',
  'cut',
  'copy',
  'paste',
  'selectAll',
  'zoomIn',
  'zoomOut',
  'resetZoom',
  'togglefullscreen',
  'reload',
  'quit',
] as const;

export function installMenu(studio: Studio, { t, language }: Translator): void {
  // The page handles the keys itself, as it must in a browser. The menu only shows them.
  const command = (name: Command): Item => ({
    id: name,
    label: t(`command.${name}`),
    accelerator: SHORTCUTS[name].replace('mod', 'CmdOrCtrl'),
    registerAccelerator: false,
    click: () => studio.broadcast({ type: 'command', command: name }),
  });
  const role = (name: (typeof ROLES)[number]): Item => ({ role: name, label: t(`menu.${name}`) });
  const line: Item = { type: 'separator' };
  const about = (): void =>
    void dialog.showMessageBox({ message: `µPIO Studio ${VERSION}`, detail: t('about.text') });

  const template: Item[] = [
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' as const }] : []),
    {
      label: t('menu.file'),
      submenu: [
        command('addBoard'),
        line,
        command('apply'),
        command('openProfile'),
        command('saveProfile'),
        line,
        command('toggleRecording'),
        command('openRecording'),
        command('exportCsv'),
        line,
        command('preferences'),
        role('quit'),
      ],
    },
    { label: t('menu.edit'), submenu: ROLES.slice(0, 6).map(role) },
    {
      label: t('menu.view'),
      submenu: [
        command('overview'),
        command('recordings'),
        command('nextBoard'),
        command('previousBoard'),
        line,
        ...ROLES.slice(6, 11).map(role),
      ],
    },
    {
      label: t('menu.help'),
      submenu: [
        { id: 'manual', label: t('menu.manual'), click: () => openManual(language) },
        command('shortcuts'),
        { label: t('menu.dataFolder'), click: () => void shell.openPath(studio.dataFolder) },
        { label: t('menu.about'), click: about },
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
