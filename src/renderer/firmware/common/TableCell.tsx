import type { ReactElement } from 'react';
import type { ChannelInfo } from '../../../shared/channels';
import { isOneOf } from '../../../shared/pins';
import { valueAt } from '../../../shared/profile/changes';
import { FORMULA_IDS } from '../../../shared/signals/formula-fields';
import { NumberField, SelectField, TextField } from '../../controls/fields';
import type { Draft } from '../../stores/draft';
import { t } from '../../text';
import { DEFAULTS, MAX_LENGTHS, rangeOf, unitOfCell, type Choice, type Column } from './table-model';

interface Props {
  draft: Draft<unknown>;
  channel: ChannelInfo;
  column: Column;
  choices?: Choice[];
  onSet(value: unknown): void;
}

export function TableCell({ draft, channel, column, choices, onSet }: Props): ReactElement {
  const path = ['channels', channel.id, column];
  const value = valueAt(draft.profile, path);
  const common = {
    bare: true,
    label: `${channel.id} ${t(`field.${column}`)}`,
    isChanged: draft.isChanged(path),
  };
  if (choices) {
    return (
      <SelectField
        {...common}
        value={(value as string | null) ?? ''}
        options={choices.map((choice) => choice.value)}
        textOf={(option) => choices.find((choice) => choice.value === option)?.text ?? option}
        onChange={(option) => onSet(option || null)}
      />
    );
  }
  if (column === 'name' || column === 'unit') {
    return (
      <TextField
        {...common}
        value={(value as string | undefined) ?? ''}
        maxLength={MAX_LENGTHS[column]!}
        placeholder={column === 'name' ? channel.name || t('field.name') : channel.unit}
        onCommit={onSet}
      />
    );
  }
  return (
    <NumberField
      {...common}
      value={(value as number | null | undefined) ?? DEFAULTS[column] ?? null}
      unit={unitOfCell(column, channel.unit)}
      range={rangeOf(column)}
      placeholder={
        column === 'hysteresis' && !isOneOf(FORMULA_IDS, channel.id) ? t('table.twoSteps') : undefined
      }
      onCommit={onSet}
      onClear={() => onSet(DEFAULTS[column] ?? null)}
    />
  );
}
