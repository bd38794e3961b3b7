import { Kbd } from '@mantine/core';
import type { ReactElement } from 'react';
import { SHORTCUTS, type Command } from '../../shared/studio-events';
import { Dialog } from '../controls/Dialog';
import { t } from '../text';

export function ShortcutsDialog({ close }: { close(): void }): ReactElement {
  const isMac = navigator.platform.startsWith('Mac');
  const names: Partial<Record<string, string>> = {
    mod: isMac ? '⌘' : t('keys.ctrl'),
    alt: isMac ? '⌥' : 'Alt',
    shift: t('keys.shift'),
    PageDown: t('keys.pageDown'),
    PageUp: t('keys.pageUp'),
  };
  const commands = (Object.keys(SHORTCUTS) as Command[]).map((command) => [
    SHORTCUTS[command],
    t(`command.${command}`).replace('…', ''),
  ]);
  const rows = [
    ...commands,
    ['mod+Z', t('draft.undo')],
    ['mod+↑ ↓', t('keys.rows')],
    ['← →', t('keys.pan')],
    ['+ −', t('keys.zoom')],
    [t('keys.space'), t('keys.pause')],
  ];
  return (
    <Dialog title={t('command.shortcuts')} onClose={close}>
      <table className="list">
        <tbody>
          {rows.map(([keys, text]) => (
            <tr key={keys}>
              <td>{text}</td>
              <td>
                <Kbd>{keys!.replace(/\w+/g, (key) => names[key] ?? key)}</Kbd>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}
