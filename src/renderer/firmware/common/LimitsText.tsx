import type { ReactNode } from 'react';
import type { ChannelInfo } from '../../../shared/channels';
import type { AlarmSettings } from '../../../shared/firmware/alarm-fields';
import { t, withUnit } from '../../text';

type Limits = Pick<AlarmSettings, 'low' | 'high' | 'alarmWhen'> & { unit: string };

/** A channel's limits in short, such as "< 5 °C · > 80 °C". */
export function limitsText({ low, high, alarmWhen, unit }: Limits): string {
  if (alarmWhen) return `${t('field.alarmWhen')} ${alarmWhen.toUpperCase()}`;
  const part = (sign: string, limit?: number | null): string[] =>
    typeof limit === 'number' ? [`${sign} ${withUnit(limit, { unit })}`] : [];
  return [...part('<', low), ...part('>', high)].join(' · ');
}

export function LimitsText({ channel }: { channel: ChannelInfo }): ReactNode {
  const text = limitsText(channel);
  return (
    text && (
      <span className="limits-text" title={`${t('table.limits')}: ${text}`}>
        {text}
      </span>
    )
  );
}
