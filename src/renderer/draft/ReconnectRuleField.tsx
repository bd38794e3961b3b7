import type { ReactElement } from 'react';
import { RECONNECT_RULES } from '../../shared/firmware/profile-base';
import { bound } from '../controls/bound';
import { SelectField } from '../controls/fields';
import type { Draft } from '../stores/draft';
import { t } from '../text';

export const ReconnectRuleField = ({ draft }: { draft: Draft<unknown> }): ReactElement => (
  <SelectField
    label={t('field.onReconnect')}
    options={RECONNECT_RULES}
    textOf={(rule) => t(`onReconnect.${rule}`)}
    {...bound<(typeof RECONNECT_RULES)[number]>(draft, 'onReconnect')}
  />
);
