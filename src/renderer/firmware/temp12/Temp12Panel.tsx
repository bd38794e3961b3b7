import { Button, Menu } from '@mantine/core';
import { ChevronDown } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { isRuled, type ChannelInfo } from '../../../shared/channels';
import { CHANNEL_IDS, TERMINALS, type ChannelId } from '../../../shared/firmware/temp12/codec';
import type { Role, Temp12Profile, Temp12State } from '../../../shared/firmware/temp12/profile';
import { contradicts } from '../../../shared/firmware/temp12/readings';
import { isOneOf } from '../../../shared/pins';
import { AlarmBadges, FindingFlag, Flag, Note, OutputSwitch } from '../../controls/indicators';
import { saveAsFile } from '../../controls/files';
import { scheduleText, sensorOf } from '../../draft/rule-words';
import { attempt, send } from '../../stores/connection';
import { openDialog } from '../../stores/dialogs';
import { useReadings, type Readings } from '../../stores/history';
import { MISSING, formatNumber, t } from '../../text';
import { LimitsButton } from '../common/LimitsButton';
import { LimitsText } from '../common/LimitsText';
import { OutputReason, ReasonTitle } from '../common/OutputReason';
import { conditionText } from '../common/rules/FollowFields';
import { RuleControls } from '../common/rules/RuleControls';
import { SetUpButton } from '../common/SetUpButton';
import { isAlarmed, type FirmwareView, type PanelProps } from '../view';
import { ChannelEditor } from './ChannelEditor';
import { LcdPreview } from './LcdPreview';
import { setupSheet } from './setup-sheet';
import { tableLayout } from './table-layout';
import { Trend } from './Trend';

type Props = PanelProps<Temp12Profile, Temp12State>;

/** Kept, like the menu, from being rendered with every sample. */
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
  if (role === 'alarm') return `${t('temp.role.alarm')}: ${follows.map(conditionText).join(', ')}`;
  if (thermostat) return `${t('control.thermostat')}: ${sensorOf(thermostat, channels).label}`;
  if (schedule?.length === 1) return `${t('control.timer')}: ${scheduleText(schedule)}`;
  if (schedule) return t('control.timer');
  return t(role === 'auto' ? 'temp.digital' : `temp.role.${role}`);
}

function Tile({
  board,
  profile,
  draft,
  channels,
  detail,
  alarms,
  isLive,
  id,
  readings,
}: Props & { id: ChannelId; readings: Readings }): ReactElement {
  const index = CHANNEL_IDS.indexOf(id);
  const [channel, cell, value] = [channels[index]!, detail.cells[index]!, readings.values[id] ?? NaN];
  const setup = isOneOf(TERMINALS, id) ? profile.channels[id] : undefined;
  const role = setup?.role ?? 'auto';
  const isLevel = channel.kind === 'level';
  const [min, max] = (detail.extremes[id] ?? [NaN, NaN]).map((extreme) =>
    formatNumber(extreme, channel.decimals),
  );
  const text = Number.isNaN(value)
    ? cell.kind === 'text'
      ? cell.text
      : MISSING
    : isLevel
      ? t(value ? 'temp.on' : 'temp.off')
      : formatNumber(value, channel.decimals);
  const foot =
    isLevel || role === 'alarm'
      ? purposeOf(channel, role, channels)
      : cell.kind === 'none' && Number.isNaN(value)
        ? t('temp.noReading')
        : t('temp.extremes', { min: min!, max: max! });
  return (
    <div
      className="card tile"
      role="group"
      aria-label={id}
      data-changed={draft.isChanged(['channels', id]) || undefined}
      data-alarm={isAlarmed(alarms, channel) || undefined}
    >
      <div className="row tight">
        <span className="muted">{id}</span>
        <strong className="grow">{channel.name}</strong>
        <AlarmBadges alarms={alarms} channel={id} />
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
        <span className="reading">
          {text} {!Number.isNaN(value) && <small>{channel.unit}</small>}
        </span>
        {channel.output && <OutputReason board={board} channel={id} />}
        {isLevel && (role === 'output' || role === 'auto') && !isRuled(channel) && (
          <ReasonTitle board={board} channel={id}>
            <OutputSwitch
              label={id}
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

function Panel(props: Props): ReactElement {
  const readings = useReadings(props.board);
  return (
    <div className="tiles" data-stale={readings.isStale || undefined}>
      {CHANNEL_IDS.map((id) => (
        <Tile key={id} {...props} id={id} readings={readings} />
      ))}
    </div>
  );
}

const Tools = memo(function Tools({
  board,
  draft,
  channels,
  isLive,
}: Pick<Props, 'board' | 'draft' | 'channels' | 'isLive'>): ReactElement {
  return (
    <Menu position="top-start">
      <Menu.Target>
        <Button variant="default" rightSection={<ChevronDown size={14} />}>
          {t('temp.tools')}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => void openDialog((close) => <LcdPreview board={board} close={close} />)}>
          {t('temp.lcd')}
        </Menu.Item>
        <Menu.Item
          onClick={() =>
            attempt(() => saveAsFile('html', t('temp.sheetTitle'), setupSheet(draft.profile, channels)))
          }
        >
          {t('temp.sheet')}
        </Menu.Item>
        <Menu.Item
          disabled={!isLive}
          onClick={() => send('act', { board, action: 'resetExtremes', channel: '' })}
        >
          {t('temp.resetExtremes')}
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
});

function Status({ board, draft, channels, detail, isLive }: Props): ReactElement {
  return (
    <>
      <LimitsButton
        board={board}
        layout={tableLayout(detail)}
        editorOf={(id, close) => <ChannelEditor board={board} first={id as ChannelId} close={close} />}
      />
      <Tools board={board} draft={draft} channels={channels} isLive={isLive} />
      <Note>{t('temp.runsOnPcShort')}</Note>
    </>
  );
}

export const temp12View: FirmwareView<Temp12Profile, Temp12State> = {
  Panel,
  Status,
  reconnectWords: { question: 'temp.question' },
};
