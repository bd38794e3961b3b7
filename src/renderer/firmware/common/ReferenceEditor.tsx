import type { ReactElement } from 'react';
import type { Path } from '../../../shared/firmware/definition';
import { REFERENCE_SOURCES, type Reference } from '../../../shared/firmware/reference';
import { valueAt } from '../../../shared/profile/changes';
import { bound, boundOptional } from '../../controls/bound';
import { NumberField, SelectField } from '../../controls/fields';
import { FindingList, Note } from '../../controls/indicators';
import type { Draft } from '../../stores/draft';
import { t } from '../../text';

export function ReferenceEditor({ draft, path }: { draft: Draft<unknown>; path: Path }): ReactElement {
  const { source } = valueAt(draft.profile, path) as Reference;
  return (
    <div className="reference">
      <SelectField
        label={t('field.reference')}
        options={REFERENCE_SOURCES}
        textOf={(option) => t(`source.${option}`)}
        {...bound<Reference['source']>(draft, ...path, 'source')}
      />
      {source === 'vcc' && (
        <NumberField
          label={t('field.vccVolts')}
          unit="V"
          range={[1.8, 5.5]}
          {...bound<number>(draft, ...path, 'vccVolts')}
        />
      )}
      {source === 'external' && (
        <NumberField
          label={t('field.externalVolts')}
          unit="V"
          range={[0.1, 5.5]}
          {...boundOptional(draft, ...path, 'externalVolts')}
        />
      )}
      {source !== 'external' && <Note kind="warning">{t('reference.shortWarning')}</Note>}
      <FindingList findings={draft.findingsAt(path)} />
    </div>
  );
}
