import type { ReactElement } from 'react';
import { MAX_HISTORY_MEGABYTES, preferencesSchema } from '../../../shared/api';
import { confirm } from '../../controls/Dialog';
import { CheckField, NumberField, SelectField } from '../../controls/fields';
import { call, send } from '../../stores/connection';
import { useApp, useStudio } from '../../stores/studio';
import { t } from '../../text';

async function setHistory(historyMegabytes: number): Promise<void> {
  const { app, boards } = useStudio.getState();
  const mayDrop = historyMegabytes < app!.preferences.historyMegabytes && Object.keys(boards).length > 0;
  if (
    mayDrop &&
    !(await confirm(t('preferences.history'), t('history.shortenQuestion'), t('history.shorten')))
  )
    return;
  await call('setPreferences', { historyMegabytes });
}

export function GeneralTab(): ReactElement {
  const { preferences, dataFolder, version, host } = useApp();
  const { language, theme } = preferencesSchema.shape;
  return (
    <>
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
          range={[1, MAX_HISTORY_MEGABYTES]}
          value={preferences.historyMegabytes}
          onCommit={setHistory}
        />
      </div>
      <p className="muted">
        {t('preferences.historyHint')} {t('preferences.historyTotal', { total: MAX_HISTORY_MEGABYTES })}
      </p>
      {host === 'desktop' &&
        (['staysInTray', 'startsAtLogin'] as const).map((key) => (
          <CheckField
            key={key}
            label={t(`preferences.${key}`)}
            checked={preferences[key] ?? false}
            onChange={(checked) => send('setPreferences', { [key]: checked })}
          />
        ))}
      <p className="muted">{t('preferences.folder', { folder: dataFolder })}</p>
      <p className="muted">{`µPIO Studio ${version}. ${t('about.text')}`}</p>
    </>
  );
}
