import type { ReactElement } from 'react';
import { labelOf, levelWord, type Worded } from '../../shared/channels';
import { MAX_RATE, MIN_RATE } from '../../shared/firmware/profile-base';
import { definitionOf, type Profile } from '../../shared/firmware/registry';
import { remoteChoices } from '../../shared/firmware/remote';
import { valueAt } from '../../shared/profile/changes';
import { parkingOf } from '../../shared/rules/parking';
import { bound, boundOptional } from '../controls/bound';
import { CheckField, NumberField, SelectField, TextField } from '../controls/fields';
import { FindingList } from '../controls/indicators';
import type { Draft } from '../stores/draft';
import { formatNumber, say, t } from '../text';
import { DraftDialog } from '../draft/DraftDialog';
import { ReconnectRuleField } from '../draft/ReconnectRuleField';

function LevelChoice({
  draft,
  path,
  label,
  channel = {},
  isOptional,
  level = valueAt(draft.profile, path) as number | undefined,
}: {
  draft: Draft;
  path: string[];
  label: string;
  channel?: Worded;
  isOptional?: boolean;
  /** The level that applies, where that may be one that the profile does not spell out. */
  level?: number;
}): ReactElement {
  return (
    <SelectField
      bare
      label={label}
      isChanged={draft.isChanged(path)}
      value={`${level ?? 'keep'}`}
      options={[...(isOptional ? ['keep'] : []), '0', '1']}
      textOf={(choice) =>
        choice === 'keep' ? t('settings.keepLevel') : say(levelWord(channel, Number(choice)))
      }
      onChange={(choice) => draft.edit({ path, value: choice === 'keep' ? undefined : Number(choice) })}
    />
  );
}

function OutputLevels({ draft }: { draft: Draft }): ReactElement {
  const { profile } = draft;
  const pins = [
    ...new Set([...definitionOf(profile.firmware).switchable(profile), ...Object.keys(profile.onDisconnect)]),
  ];
  const hasStartLevel = pins.some((pin) => valueAt(profile, ['channels', pin, 'level']) !== undefined);
  const channels = definitionOf(profile.firmware).channelsOf(profile);
  const channelAt = (pin: string): Worded | undefined => channels.find(({ id }) => id === pin);
  const parking = parkingOf(profile);
  const parkingByDefault = parkingOf({ ...profile, onDisconnect: {} });
  if (pins.length === 0) return <p className="muted">{t('settings.noOutputs')}</p>;
  return (
    <div className="scroll">
      <table className="list">
        <thead>
          <tr>
            <th>{t('mode.output')}</th>
            {hasStartLevel && <th>{t('field.level')}</th>}
            <th>{t('field.onDisconnect')}</th>
          </tr>
        </thead>
        <tbody>
          {pins.map((pin) => (
            <tr key={pin}>
              <td>{`${pin} ${(valueAt(profile, ['channels', pin, 'name']) as string | undefined) ?? ''}`}</td>
              {hasStartLevel && (
                <td>
                  <LevelChoice
                    draft={draft}
                    path={['channels', pin, 'level']}
                    channel={channelAt(pin)}
                    label={`${pin} ${t('field.level')}`}
                  />
                </td>
              )}
              <td>
                <LevelChoice
                  draft={draft}
                  path={['onDisconnect', pin]}
                  channel={channelAt(pin)}
                  label={`${pin} ${t('field.onDisconnect')}`}
                  level={parking[pin]}
                  isOptional={parkingByDefault[pin] === undefined}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function RemoteChannels({ draft }: { draft: Draft }): ReactElement | null {
  const { profile } = draft;
  const definition = definitionOf(profile.firmware);
  const listed = profile.remote ?? [];
  const offered = [...remoteChoices(definition, profile).map(({ id }) => id), ...listed];
  const channels = definition.channelsOf(profile).filter(({ id }) => offered.includes(id));
  const tick = (ticked: string, isOn: boolean): void => {
    const ids = channels.map(({ id }) => id).filter((id) => (id === ticked ? isOn : listed.includes(id)));
    draft.edit({ path: ['remote'], value: ids.length > 0 ? ids : undefined });
  };
  if (channels.length === 0) return null;
  return (
    <div role="group" aria-label={t('field.remote')} className="stack tight">
      <span className="muted">{t('field.remote')}</span>
      <div className="checks">
        {channels.map((channel) => (
          <CheckField
            key={channel.id}
            label={labelOf(channel)}
            checked={listed.includes(channel.id)}
            onChange={(isOn) => tick(channel.id, isOn)}
          />
        ))}
      </div>
      <FindingList findings={draft.findingsAt(['remote'])} />
    </div>
  );
}

export function BoardSettingsDialog({ id, close }: { id: string; close(): void }): ReactElement {
  return (
    <DraftDialog<Profile> id={id} title={t('board.settings')} close={close}>
      {(draft) => (
        <>
          <div className="form">
            <TextField label={t('field.name')} maxLength={40} {...bound<string>(draft, 'name')} />
            <NumberField
              label={t('field.rate')}
              unit="/s"
              range={[MIN_RATE, MAX_RATE]}
              placeholder={
                draft.profile.rate === 'max'
                  ? t('board.maxRate')
                  : formatNumber(definitionOf(draft.profile.firmware).defaultRate)
              }
              {...boundOptional(draft, 'rate')}
              value={draft.profile.rate === 'max' ? null : draft.profile.rate}
            />
            <ReconnectRuleField draft={draft} />
          </div>
          <OutputLevels draft={draft} />
          <FindingList findings={draft.findingsAt(['onDisconnect'])} />
          <RemoteChannels draft={draft} />
        </>
      )}
    </DraftDialog>
  );
}
