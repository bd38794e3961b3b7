import { Kbd } from '@mantine/core';
import type { ReactElement } from 'react';
import { SHORTCUTS, preferencesSchema, type Command } from '../../shared/api';
import { Dialog } from '../controls/Dialog';
import { NumberField, SelectField } from '../controls/fields';
import { send } from '../stores/connection';
import { useApp } from '../stores/studio';
import { t } from '../text';

export function PreferencesDialog({ close }: { close(): void }): ReactElement {
  const { preferences, dataFolder, version } = useApp();
  const { language, theme, historyMegabytes } = preferencesSchema.shape;
  return (
    <Dialog title={t('preferences.title')} onClose={close}>
      <div className="form">
        <SelectField
          label={t('preferences.language')}
          value={preferences.language}
          options={language.options}
          textOf={(option) => t(`preferences.${option}`)}
          onChange={(value) => send('setPreferences', { language: value })}
        />
        <SelectField
          label={t('preferences.theme')}
          value={preferences.theme}
          options={theme.options}
          textOf={(option) => t(`preferences.${option}`)}
          onChange={(value) => send('setPreferences', { theme: value })}
        />
        <NumberField
          label={t('preferences.history')}
          unit="MB"
          isWhole
          range={[historyMegabytes.minValue!, historyMegabytes.maxValue!]}
          value={preferences.historyMegabytes}
          onCommit={(value) => send('setPreferences', { historyMegabytes: value })}
        />
      </div>
      <p className="muted">{t('preferences.historyHint')}</p>
      <p className="muted">{t('preferences.folder', { folder: dataFolder })}</p>
      <p className="muted">{`µPIO Studio ${version}. ${t('about.text')}`}</p>
    </Dialog>
  );
}

export function ShortcutsDialog({ close }: { close(): void }): ReactElement {
  const mod = navigator.platform.startsWith('Mac') ? '⌘' : t('keys.ctrl');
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
                <Kbd>{keys!.replace('mod', mod).replace('shift', t('keys.shift'))}</Kbd>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}
