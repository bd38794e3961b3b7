import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { KEEP_DAYS, KEEP_GB, type ContinuousSettings } from '../../../shared/services/continuous';
import { confirm } from '../../controls/Dialog';
import { CheckField, NumberField } from '../../controls/fields';
import { Note } from '../../controls/indicators';
import { attempt, call } from '../../stores/connection';
import { useApp } from '../../stores/studio';
import { say, t } from '../../text';

type Changes = Partial<ContinuousSettings>;

/** Asks first if files would be deleted. False if the user declines. */
async function apply(changes: Changes): Promise<boolean> {
  const request = { service: 'continuous', changes } as const;
  const loss = await call('previewService', request);
  if (loss && !(await confirm(t('continuous.deleteTitle'), say(loss), t('continuous.delete')))) return false;
  await call('setService', request);
  return true;
}

export function ContinuousTab(): ReactElement {
  const view = useApp().services.continuous;
  const { isOn, folder, files, megabytes, problem, areLimitsInDoubt } = view;
  // Limits in doubt may both be too low. A declined one stays in its field, so that the other can be raised too.
  const [declined, setDeclined] = useState<Changes>({});
  const draft = areLimitsInDoubt ? declined : {};
  const { keepDays, keepGb } = { ...view, ...draft };
  const change = async (limits: Changes): Promise<void> => {
    const changes = { ...draft, ...limits };
    setDeclined((await apply(changes)) ? {} : changes);
  };
  return (
    <>
      <CheckField
        label={t('continuous.isOn')}
        checked={isOn}
        onChange={(isOn) => attempt(() => apply({ isOn }))}
      />
      <div className="form">
        <NumberField
          label={t('continuous.keepDays')}
          unit={t('continuous.days')}
          placeholder={t('continuous.noLimit')}
          isWhole
          range={KEEP_DAYS}
          value={keepDays}
          isChanged={keepDays !== view.keepDays}
          onCommit={(keepDays) => change({ keepDays })}
          onClear={() => change({ keepDays: null })}
        />
        <NumberField
          label={t('continuous.keepGb')}
          unit="GB"
          placeholder={t('continuous.noLimit')}
          range={KEEP_GB}
          value={keepGb}
          isChanged={keepGb !== view.keepGb}
          onCommit={(keepGb) => change({ keepGb })}
          onClear={() => change({ keepGb: null })}
        />
      </div>
      {areLimitsInDoubt && (
        <Note
          kind="warning"
          actions={
            <Button onClick={() => attempt(() => change({ keepDays, keepGb }))}>
              {t('continuous.confirm')}
            </Button>
          }
        >
          {t('continuous.doubt')}
        </Note>
      )}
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
