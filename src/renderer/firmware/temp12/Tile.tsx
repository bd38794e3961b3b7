import { memo, type ReactElement } from 'react';
import { isRuled, levelWord, type ChannelInfo } from '../../../shared/channels';
import { CHANNEL_IDS, TERMINALS, type Cell, type ChannelId } from '../../../shared/firmware/temp12/codec';
import type { Role, Temp12Profile, Temp12State } from '../../../shared/firmware/temp12/profile';
import { contradicts } from '../../../shared/firmware/temp12/readings';
import { isOneOf } from '../../../shared/pins';
import { AlarmBadges, FindingFlag, Flag, OutputSwitch } from '../../controls/indicators';
import { scheduleText, sensorOf } from '../../draft/rule-words';
import { send } from '../../stores/connection';
import type { Readings } from '../../stores/history';
import { MISSING, formatNumber, say, t } from '../../text';
import { LimitsText } from '../common/LimitsText';
import { OutputReason, ReasonTitle } from '../common/OutputReason';
import { conditionText } from '../common/rules/FollowFields';
import { RuleControls } from '../common/rules/RuleControls';
import { SetUpButton } from '../common/SetUpButton';
import { isAlarmed, type PanelProps } from '../view';
import { ChannelEditor } from './later-dialogs';
import { Trend } from './Trend';

type Props = PanelProps<Temp12Profile, Temp12State> & { id: ChannelId; readings: Readings };

/** Kept from being rendered with every sample. */
const EditButton = memo(function EditButton({ board, id }: { board: string; id: ChannelId }): ReactElement {
  return (
    <SetUpButton
      label={t('scale.edit', { channel: id })}
      editor={(close) => <ChannelEditor board={board} first={id} close={close} />}
    />
  );
});

/** What a digital terminal is there for. */
function purposeOf({ output }: ChannelInfo, role: Role, channels: ChannelInfo[]): string {
  const { follows = [], thermostat, schedule } = output ?? {};
  if (role === 'alarm')
    return `${t('temp.role.alarm')}: ${follows.map((each) => conditionText(each, channels)).join(', ')}`;
  if (thermostat) return `${t('control.thermostat')}: ${sensorOf(thermostat, channels).label}`;
  if (schedule?.length === 1) return `${t('control.timer')}: ${scheduleText(schedule)}`;
  if (schedule) return t('control.timer');
  return t(role === 'auto' ? 'temp.digital' : `temp.role.${role}`);
}

function Reading({
  channel,
  cell,
  value,
}: {
  channel: ChannelInfo;
  cell: Cell;
  value: number;
}): ReactElement {
  if (Number.isNaN(value))
    return <span className="reading">{cell.kind === 'text' ? cell.text : MISSING}</span>;
  if (channel.kind === 'level') return <span className="reading">{say(levelWord(channel, value))}</span>;
  return (
    <span className="reading">
      {formatNumber(value, channel.decimals)} <small>{channel.unit}</small>
    </span>
  );
}

export function Tile({
  board,
  profile,
  draft,
  channels,
  detail,
  alarms,
  isLive,
  id,
  readings,
}: Props): ReactElement {
  const index = CHANNEL_IDS.indexOf(id);
  const [channel, cell, value] = [channels[index]!, detail.cells[index]!, readings.values[id] ?? NaN];
  const setup = isOneOf(TERMINALS, id) ? profile.channels[id] : undefined;
  const role = setup?.role ?? 'auto';
  const isLevel = channel.kind === 'level';
  const [min, max] = (detail.extremes[id] ?? [NaN, NaN]).map((extreme) =>
    formatNumber(extreme, channel.decimals),
  );
  // The foot stays the same when a sensor dies, and what is said of that takes the trend's place.
  const foot =
    isLevel || role === 'alarm'
      ? purposeOf(channel, role, channels)
      : t('temp.extremes', { min: min!, max: max! });
  const hasBadge = alarms.some((alarm) => alarm.channel === id);
  return (
    <div
      className="card tile"
      role="group"
      aria-label={id}
      data-changed={draft.isChanged(['channels', id]) || undefined}
      data-output={channel.output && (isRuled(channel) ? 'ruled' : 'manual')}
      data-alarm={isAlarmed(alarms, channel) || undefined}
    >
      <div className="row tight">
        <span className="muted">{id}</span>
        <strong className="grow">{channel.name}</strong>
        {contradicts(role, cell) && (
          <Flag text={t('temp.contradicts', { text: cell.text, role: t(`temp.role.${role}`) })} />
        )}
        {detail.disobedient.includes(id) && (
          <Flag kind="error" text={t('temp.didNotFollow', { channels: id })} />
        )}
        {detail.suspect.includes(id) && <Flag text={t('temp.jumpTo85', { channel: id })} />}
        <FindingFlag findings={draft.findingsAt(['channels', id])} />
        <EditButton board={board} id={id} />
      </div>
      <div className="row tile-value">
        <Reading channel={channel} cell={cell} value={value} />
        {hasBadge && (
          <span className="tile-alarms">
            <AlarmBadges alarms={alarms} channel={id} />
          </span>
        )}
        {!hasBadge && !channel.output && cell.kind === 'none' && Number.isNaN(value) && (
          <span className="muted tile-alarms">{t('temp.noReading')}</span>
        )}
        {channel.output && <OutputReason board={board} channel={id} />}
        {isLevel && (role === 'output' || role === 'auto') && !isRuled(channel) && (
          <ReasonTitle board={board} channel={id}>
            <OutputSwitch
              label={id}
              channel={channel}
              level={value}
              disabled={!isLive}
              onSwitch={(level) => send('set', { board, assignments: [{ channel: id, value: level }] })}
            />
          </ReasonTitle>
        )}
        {!isLevel && !Number.isNaN(value) && (
          <Trend board={board} channel={index} decimals={channel.decimals} />
        )}
      </div>
      {channel.output && (
        <RuleControls board={board} pin={id} draft={draft} channels={channels} isLive={isLive} />
      )}
      <div className="row tight tile-foot">
        <span className="muted grow">{foot}</span>
        <LimitsText channel={channel} />
      </div>
    </div>
  );
}

/** One line for a channel that is not in use. It can be read and set up all the same. */
export function SmallTile({ board, draft, channels, detail, id, readings }: Props): ReactElement {
  const index = CHANNEL_IDS.indexOf(id);
  const channel = channels[index]!;
  const cell = detail.cells[index]!;
  return (
    <div
      className="card small-tile"
      role="group"
      aria-label={id}
      data-changed={draft.isChanged(['channels', id]) || undefined}
    >
      <span className="muted">{id}</span>
      <span>{channel.name}</span>
      <span className="row tight">
        <Reading channel={channel} cell={cell} value={readings.values[id] ?? NaN} />
        <FindingFlag findings={draft.findingsAt(['channels', id])} />
        <EditButton board={board} id={id} />
      </span>
    </div>
  );
}
