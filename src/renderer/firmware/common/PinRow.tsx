import type { ReactElement, ReactNode } from 'react';
import { describeAlarm } from '../../../shared/alarms';
import { isRuled } from '../../../shared/channels';
import { PIN_MODES, type PinSetup, type SetLevels } from '../../../shared/firmware/pin-setup';
import { bound } from '../../controls/bound';
import { SelectField, TextField } from '../../controls/fields';
import { Flag, Lamp, Note, OutputSwitch } from '../../controls/indicators';
import { send } from '../../stores/connection';
import { useReading } from '../../stores/history';
import { say, t } from '../../text';
import { channelOf, type PanelProps } from '../view';
import { OutputReason, ReasonTitle } from './OutputReason';
import { RuleControls } from './rules/RuleControls';
import { RuleButton } from './rules/RuleButton';

interface Props extends PanelProps<{ channels: object }, { setLevels: SetLevels }> {
  pin: string;
  isDisobedient?: boolean;
  /** Takes the place of the switch and the level. */
  children?: ReactNode;
}

/** A plain port pin: name, direction, a switch, and the level read back. */
export function PinRow({
  board,
  profile,
  draft,
  channels,
  isLive,
  alarms,
  pin,
  isDisobedient,
  children,
}: Props): ReactElement {
  const modeIn = (source: Props['profile']): string =>
    (source.channels as Record<string, PinSetup>)[pin]!.mode;
  const isOutput = modeIn(profile) === 'output';
  const channel = channelOf(channels, pin);
  const level = useReading(board, pin);
  return (
    <div
      className="pin-row"
      role="group"
      aria-label={pin}
      data-alarm={alarms.some(({ channel }) => channel === pin) || undefined}
    >
      <strong>{pin}</strong>
      <span className="row tight pin-name">
        <TextField
          bare
          label={`${pin} ${t('field.name')}`}
          placeholder={t('field.name')}
          maxLength={40}
          {...bound<string>(draft, 'channels', pin, 'name')}
        />
        {!children && modeIn(draft.profile) === 'output' && <RuleButton board={board} pin={pin} />}
      </span>
      <SelectField
        bare
        label={`${pin} ${t('field.mode')}`}
        options={PIN_MODES}
        textOf={(mode) => t(`mode.${mode}`)}
        {...bound<PinSetup['mode']>(draft, 'channels', pin, 'mode')}
      />
      {children || (
        <>
          <ReasonTitle board={board} channel={pin}>
            {isOutput && !isRuled(channel) && (
              <OutputSwitch
                label={pin}
                channel={channel}
                level={level}
                disabled={!isLive}
                onSwitch={(value) => send('set', { board, assignments: [{ channel: pin, value }] })}
              />
            )}
          </ReasonTitle>
          <span className="row tight" data-own-words={channel.words ? true : undefined}>
            <Lamp label={pin} channel={channel} level={level} />
            {alarms
              .filter(({ channel }) => channel === pin)
              .map((alarm) => (
                <Flag key={alarm.id} kind="error" text={say(describeAlarm(alarm))} />
              ))}
            {isDisobedient && <Flag kind="error" text={t('set.readBack', { channels: pin })} />}
          </span>
          <OutputReason board={board} channel={pin} />
          {isOutput && (
            <RuleControls board={board} pin={pin} draft={draft} channels={channels} isLive={isLive} />
          )}
        </>
      )}
    </div>
  );
}

export const ForgetsOnReset = (): ReactElement => <Note>{t('pin.forgets')}</Note>;
