import { ActionIcon, Switch, Tooltip } from '@mantine/core';
import { CircleAlert, Info, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement, ReactNode } from 'react';
import { alarmName, type Alarm, type AlarmKind } from '../../shared/alarms';
import { levelWord, onLevel, type Worded } from '../../shared/channels';
import type { Finding } from '../../shared/firmware/definition';
import { MISSING, say, t } from '../text';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

export function Note({
  kind = 'info',
  children,
  actions,
}: {
  kind?: keyof typeof ICONS;
  children: ReactNode;
  actions?: ReactNode;
}): ReactElement {
  const Icon = ICONS[kind];
  return (
    <div className="note" data-kind={kind} role={kind === 'error' ? 'alert' : undefined}>
      <Icon size={15} aria-hidden />
      <span>{children}</span>
      {actions}
    </div>
  );
}

export const FindingList = ({ findings }: { findings: Finding[] }): ReactNode =>
  findings.map(({ severity, message }, index) => (
    <Note key={index} kind={severity}>
      {say(message)}
    </Note>
  ));

/** A small sign whose text shows on hovering, on a tap and with the focus, and is read out. */
export function Flag({ text, kind = 'warning' }: { text: string; kind?: 'warning' | 'error' }): ReactElement {
  const Icon = ICONS[kind];
  return (
    <Tooltip label={text} multiline maw={300} events={{ hover: true, focus: true, touch: true }}>
      <span className="flag" data-kind={kind} role="img" aria-label={text} tabIndex={0}>
        <Icon size={14} aria-hidden />
      </span>
    </Tooltip>
  );
}

export function FindingFlag({ findings }: { findings: Finding[] }): ReactNode {
  const kind = findings.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
  return (
    findings.length > 0 && <Flag kind={kind} text={findings.map(({ message }) => say(message)).join(' ')} />
  );
}

export function Lamp({
  level,
  label,
  text,
  channel = {},
}: {
  level: number | undefined;
  channel?: Worded;
  label: string;
  text?: string;
}): ReactElement {
  const word = level === 1 || level === 0 ? say(levelWord(channel, level)) : MISSING;
  return (
    <span className="lamp" data-on={level === onLevel(channel)} role="img" aria-label={`${label}: ${word}`}>
      {text ?? word}
    </span>
  );
}

const SIGNS: Partial<Record<AlarmKind, string>> = {
  high: '▲',
  low: '▼',
  'board-high': '▲',
  'board-low': '▼',
};

export const AlarmBadge = ({ alarm }: { alarm: Alarm }): ReactElement => (
  <span className="badge" data-kind={!alarm.word && alarm.side.endsWith('low') ? 'low' : 'error'}>
    {`${(alarm.word ? undefined : SIGNS[alarm.side]) ?? '⚠'} ${say(alarmName(alarm))}`}
  </span>
);

/** The open alarms of one channel. */
export const AlarmBadges = ({ alarms, channel }: { alarms: Alarm[]; channel: string }): ReactNode =>
  alarms
    .filter((alarm) => alarm.channel === channel)
    .map((alarm) => <AlarmBadge key={alarm.id} alarm={alarm} />);

/** Shows the level that the board reported, not what was clicked. */
export function OutputSwitch({
  label,
  level,
  disabled,
  onSwitch,
  channel = {},
}: {
  channel?: Worded;
  label: string;
  level: number | undefined;
  disabled: boolean;
  onSwitch(level: number): void;
}): ReactElement {
  return (
    <Switch
      size="xs"
      aria-label={t('pin.switch', { pin: label })}
      checked={level === onLevel(channel)}
      disabled={disabled}
      onChange={() => onSwitch(level === 1 ? 0 : 1)}
    />
  );
}

type IconButtonProps = { icon: LucideIcon; label: string; isOn?: boolean } & Omit<
  ComponentProps<'button'>,
  'color'
>;

export function IconButton({ icon: Icon, label, isOn, ...rest }: IconButtonProps): ReactElement {
  return (
    <ActionIcon
      variant={isOn ? 'filled' : 'subtle'}
      color={isOn ? undefined : 'gray'}
      size={26}
      aria-label={label}
      title={label}
      aria-pressed={isOn}
      {...rest}
    >
      <Icon size={16} aria-hidden />
    </ActionIcon>
  );
}
