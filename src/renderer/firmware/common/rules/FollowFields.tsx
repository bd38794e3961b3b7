import type { ReactElement } from 'react';
import { splitCondition, type Condition } from '../../../../shared/alarms';
import { hasCondition, shownUnit, sideWord, type ChannelInfo } from '../../../../shared/channels';
import { conditionsOf } from '../../../../shared/firmware/alarm-fields';
import { CheckField } from '../../../controls/fields';
import { say, t } from '../../../text';
import { limitsText } from '../LimitsText';

export function conditionText(condition: Condition, channels: ChannelInfo[] = []): string {
  const [id, side] = splitCondition(condition);
  return `${id} ${say(
    sideWord(
      channels.find((channel) => channel.id === id),
      side,
    ),
  )}`;
}

function conditionLabel(condition: Condition, channels: ChannelInfo[]): string {
  const [id, side] = splitCondition(condition);
  const channel = channels.find((other) => other.id === id);
  const limit = channel && limitsText({ unit: shownUnit(channel), [side]: channel[side] });
  const detail = channel && `${channel.name} ${limit}`.trim();
  const name = conditionText(condition, channels);
  return detail ? `${name} (${detail})` : name;
}

interface Props {
  follows: Condition[];
  channels: ChannelInfo[];
  onChange(follows: Condition[]): void;
}

/** The alarms that an output can follow. One whose limit or formula is gone stays listed until it is unticked. */
export function FollowFields({ follows, channels, onChange }: Props): ReactElement {
  const possible = channels.flatMap((channel) =>
    conditionsOf([channel.id]).filter(
      (condition) => follows.includes(condition) || hasCondition(channel, splitCondition(condition)[1]),
    ),
  );
  const offered = [...new Set([...possible, ...follows])];
  const toggle = (condition: Condition, isOn: boolean): void =>
    onChange(offered.filter((other) => (other === condition ? isOn : follows.includes(other))));
  return (
    <fieldset className="conditions">
      <legend>{t('temp.followsHint')}</legend>
      {offered.length === 0 && <span className="muted">{t('temp.noLimitsYet')}</span>}
      {offered.map((condition) => (
        <CheckField
          key={condition}
          label={conditionLabel(condition, channels)}
          checked={follows.includes(condition)}
          onChange={(isOn) => toggle(condition, isOn)}
        />
      ))}
    </fieldset>
  );
}
