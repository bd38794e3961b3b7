import type { ReactElement } from 'react';
import { KEEP_DAYS, KEEP_GB, type ContinuousSettings } from '../../../shared/services/continuous';
import { CheckField, NumberField } from '../../controls/fields';
import { Note } from '../../controls/indicators';
import { send } from '../../stores/connection';
import { useApp } from '../../stores/studio';
import { t } from '../../text';

const change = (changes: Partial<ContinuousSettings>): void =>
  send('setService', { service: 'continuous', changes });

export function ContinuousTab(): ReactElement {
  const { isOn, keepDays, keepGb, folder, files, megabytes, problem } = useApp().services.continuous;
  return (
    <>
      <CheckField label={t('continuous.isOn')} checked={isOn} onChange={(isOn) => change({ isOn })} />
      <div className="form">
        <NumberField
          label={t('continuous.keepDays')}
          unit={t('continuous.days')}
          placeholder={t('continuous.noLimit')}
          isWhole
          range={KEEP_DAYS}
          value={keepDays}
          onCommit={(keepDays) => change({ keepDays })}
          onClear={() => change({ keepDays: null })}
        />
        <NumberField
          label={t('continuous.keepGb')}
          unit="GB"
          placeholder={t('continuous.noLimit')}
          range={KEEP_GB}
          value={keepGb}
          onCommit={(keepGb) => change({ keepGb })}
          onClear={() => change({ keepGb: null })}
        />
      </div>
      <p className="muted">{t('continuous.hint')}</p>
      {problem ? (
        <Note kind="error">{t('continuous.failing', { cause: problem })}</Note>
      ) : (
        <p className="muted">
          {isOn ? t('continuous.summary', { folder, files, megabytes }) : t('continuous.folder', { folder })}
        </p>
      )}
    </>
  );
}
