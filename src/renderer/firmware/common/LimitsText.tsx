import type { ReactNode } from 'react';
import { sideWord, type ChannelInfo } from '../../../shared/channels';
import type { AlarmSettings } from '../../../shared/firmware/alarm-fields';
import { say, t, withUnit } from '../../text';

type Limits = Pick<AlarmSettings, 'low' | 'high'> & { unit: string };

/** A channel's limits in short, such as "< 5 °C · > 80 °C". */
export function limitsText({ low, high, unit }: Limits): string {
  const part = (sign: string, limit?: number | null): string[] =>
    typeof limit === 'number' ? [`${sign} ${withUnit(limit, { unit })}`] : [];
  return [...part('<', low), ...part('>', high)].join(' · ');
}

export function LimitsText({ channel }: { channel: ChannelInfo }): ReactNode {
  const { alarmWhen } = channel;
  const text = alarmWhen
    ? `${t('field.alarmWhen')} ${say(sideWord(channel, alarmWhen))}`
    : limitsText(channel);
  return (
    text && (
      <span className="limits-text" title={`${t('table.limits')}: ${text}`}>
        {text}
      </span>
    )
  );
}
