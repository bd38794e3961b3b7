import type { ReactElement } from 'react';
import { SelectField } from '../controls/fields';
import { Note } from '../controls/indicators';
import { t } from '../text';
import { ChannelList } from './ChannelList';
import { PARTS, SCOPES, tracesFor, type ExportChoices } from './export-choices';
import type { ExportSource } from './export-source';

/** The choices of time and channels, which an export and a report share. */
interface Props {
  source: ExportSource;
  choices: ExportChoices;
  change(changes: Partial<ExportChoices>): void;
}

export const PartField = ({ source, choices, change }: Props): ReactElement => (
  <SelectField
    label={t('export.part')}
    value={choices.part}
    options={PARTS.filter((name) => name === 'all' || source.ranges[name])}
    textOf={(name) => t(`export.${name}`)}
    onChange={(part) => change({ part })}
  />
);

export const ScopeField = ({ source, choices, change }: Props): ReactElement => (
  <SelectField
    label={t('export.channels')}
    value={choices.scope}
    options={SCOPES.filter((name) => name !== 'charted' || source.traces.some(({ isCharted }) => isCharted))}
    textOf={(name) => t(`export.scope.${name}`)}
    onChange={(scope) => change({ scope })}
  />
);

export function ChannelFields({ source, choices, change }: Props): ReactElement {
  const chosen = tracesFor(source, choices);
  return (
    <>
      <ChannelList
        traces={source.traces}
        chosen={chosen}
        onChange={(chosen) => change({ scope: 'chosen', chosen })}
      />
      {chosen.length === 0 && <Note>{t('export.noChannel')}</Note>}
    </>
  );
}
