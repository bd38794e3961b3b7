import type { ReactElement } from 'react';
import { splitCondition, type Condition } from '../../../shared/alarms';
import { hasCondition, type ChannelInfo } from '../../../shared/channels';
import { MAX_SECONDS, conditionsOf } from '../../../shared/firmware/alarm-fields';
import { definitionOf, type Profile } from '../../../shared/firmware/registry';
import { WHEN_MISSING, isOnAt, levelFor } from '../../../shared/outputs';
import { ReconnectRuleField } from '../../draft/ReconnectRuleField';
import { boundOptional } from '../../controls/bound';
import { CheckField, NumberField, SelectField } from '../../controls/fields';
import { FindingList } from '../../controls/indicators';
import type { Draft } from '../../stores/draft';
import { t } from '../../text';
import { channelOf } from '../view';
import { limitsText } from './LimitsText';
import { setupOf } from './table-model';

export function conditionText(condition: Condition): string {
  const [id, side] = splitCondition(condition);
  return `${id} ${t(`limit.${side}`)}`;
}

function conditionLabel(condition: Condition, channels: ChannelInfo[]): string {
  const [id, side] = splitCondition(condition);
  const { name, unit, [side]: limit } = channelOf(channels, id);
  const detail = `${name} ${limitsText({ unit, [side]: limit })}`.trim();
  return detail ? `${conditionText(condition)} (${detail})` : conditionText(condition);
}

function ParkingField({ draft, pin }: { draft: Draft<Profile>; pin: string }): ReactElement {
  const { activeLow } = setupOf(draft.profile, pin);
  const level = draft.profile.onDisconnect[pin];
  const path = ['onDisconnect', pin];
  return (
    <SelectField
      label={t('field.onDisconnect')}
      options={WHEN_MISSING}
      textOf={(choice) => t(`whenMissing.${choice}`)}
      value={level === undefined ? 'hold' : isOnAt(level, activeLow) ? 'on' : 'off'}
      isChanged={draft.isChanged(path)}
      onChange={(choice) =>
        draft.edit({ path, value: choice === 'hold' ? undefined : levelFor(choice === 'on', activeLow) })
      }
    />
  );
}

/** Which alarms an output follows, and how. */
export function FollowEditor({ draft, pin }: { draft: Draft<Profile>; pin: string }): ReactElement {
  const channels = definitionOf(draft.profile.firmware).channelsOf(draft.profile);
  const { follows = [], whenMissing = 'hold', activeLow = false, level } = setupOf(draft.profile, pin);
  const at = (key: string): string[] => ['channels', pin, key];
  const offered = conditionsOf(channels.map(({ id }) => id)).filter((condition) => {
    const [id, side] = splitCondition(condition);
    return follows.includes(condition) || hasCondition(channelOf(channels, id), side);
  });
  const toggle = (condition: Condition, isOn: boolean): void =>
    draft.edit({
      path: at('follows'),
      value: offered.filter((other) => (other === condition ? isOn : follows.includes(other))),
    });
  const setActiveLow = (value: boolean): void =>
    draft.edit(
      { path: at('activeLow'), value },
      ...(level === undefined ? [] : [{ path: at('level'), value: levelFor(false, value) }]),
    );
  return (
    <>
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
      <div className="form">
        <SelectField
          label={t('field.whenMissing')}
          options={WHEN_MISSING}
          textOf={(rule) => t(`whenMissing.${rule}`)}
          value={whenMissing}
          isChanged={draft.isChanged(at('whenMissing'))}
          onChange={(value) => draft.edit({ path: at('whenMissing'), value })}
        />
        <ParkingField draft={draft} pin={pin} />
      </div>
      <div className="form">
        {(['minOnSeconds', 'minOffSeconds'] as const).map((key) => (
          <NumberField
            key={key}
            label={t(`field.${key}`)}
            unit="s"
            placeholder="0"
            range={[0, MAX_SECONDS]}
            {...boundOptional(draft, ...at(key))}
            value={setupOf(draft.profile, pin)[key] ?? null}
          />
        ))}
      </div>
      <div className="form">
        <ReconnectRuleField draft={draft} />
      </div>
      <CheckField label={t('table.activeLow')} checked={activeLow} onChange={setActiveLow} />
      <FindingList
        findings={[...draft.findingsAt(['channels', pin]), ...draft.findingsAt(['onDisconnect', pin])]}
      />
    </>
  );
}
