import { Button } from '@mantine/core';
import { Bell, BellOff, MessageSquare } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { MAX_COMMENT_LENGTH, isPastEvent, isSilenced, type Alarm } from '../../shared/alarms';
import { Changing } from '../controls/Changing';
import { CancelButton, Dialog } from '../controls/Dialog';
import { TextField } from '../controls/fields';
import { AlarmBadge, IconButton } from '../controls/indicators';
import { MinutesField } from '../controls/MinutesField';
import { attempt, call } from '../stores/connection';
import { openDialog } from '../stores/dialogs';
import { formatDateTime, say, t, withUnit } from '../text';

const SILENCE_MINUTES = [15, 60, 240, 720, 1440, 4320, 10_080];

function SilenceDialog({ close }: { close(minutes?: number): void }): ReactElement {
  const [minutes, setMinutes] = useState(60);
  return (
    <Dialog
      title={t('alarms.silence')}
      onClose={close}
      actions={
        <>
          <CancelButton onClick={close} />
          <Button onClick={() => close(minutes)}>{t('alarms.silence')}</Button>
        </>
      }
    >
      <MinutesField
        label={t('alarms.silenceFor')}
        value={minutes}
        options={SILENCE_MINUTES}
        onChange={setMinutes}
      />
      <p className="muted">{t('alarms.silenceHelp')}</p>
    </Dialog>
  );
}

function CommentDialog({ alarm, close }: { alarm: Alarm; close(comment?: string): void }): ReactElement {
  const [comment, setComment] = useState(alarm.comment ?? '');
  // Enter commits the field and presses the button before the next render.
  const latest = useRef(comment);
  return (
    <Dialog
      title={t('alarms.addComment')}
      onClose={close}
      actions={
        <>
          <CancelButton onClick={close} />
          <Button onClick={() => close(latest.current)}>{t('alarms.acknowledge')}</Button>
        </>
      }
    >
      <TextField
        label={t('alarms.comment')}
        value={comment}
        maxLength={MAX_COMMENT_LENGTH}
        onCommit={(text) => setComment((latest.current = text))}
      />
    </Dialog>
  );
}

const ACKNOWLEDGE = '[data-acknowledges]';

/** An Acknowledge button is about to go. Its focus moves to the next one, or else to the button beside it. */
function passFocusOn(controls: HTMLElement): void {
  const own = controls.querySelector<HTMLElement>(ACKNOWLEDGE);
  if (!own || document.activeElement !== own) return;
  const all = [...controls.closest('table')!.querySelectorAll<HTMLElement>(ACKNOWLEDGE)];
  (all[all.indexOf(own) + 1] ?? (own.nextElementSibling as HTMLElement)).focus();
}

function Attention({ alarm, onChanged }: { alarm: Alarm; onChanged(): Promise<void> }): ReactElement {
  const { id, acknowledged, acknowledgedAt, comment, silencedUntil } = alarm;
  const isQuiet = isSilenced(alarm, Date.now());
  const controls = useRef<HTMLDivElement>(null);
  const acknowledge = async (text?: string): Promise<void> => {
    await call('acknowledge', { alarm: id, comment: text });
    if (controls.current) passFocusOn(controls.current);
    await onChanged();
  };
  const addComment = async (): Promise<void> => {
    const text = await openDialog<string>((close) => <CommentDialog alarm={alarm} close={close} />);
    if (text !== undefined) await acknowledge(text);
  };
  const toggleSilence = async (): Promise<void> => {
    const minutes = isQuiet ? 0 : await openDialog<number>((close) => <SilenceDialog close={close} />);
    if (minutes !== undefined) await call('silence', { alarm: id, minutes }).then(onChanged);
  };
  return (
    <div className="attention" ref={controls}>
      <div className="muted">
        {acknowledged && (
          <div>
            {acknowledgedAt === undefined
              ? t('alarms.acknowledged')
              : t('alarms.acknowledgedAt', { time: formatDateTime(acknowledgedAt) })}
          </div>
        )}
        {comment && <q>{comment}</q>}
        {isQuiet && <div>{t('alarms.silencedUntil', { time: formatDateTime(silencedUntil!) })}</div>}
      </div>
      <Changing>
        {!acknowledged && (
          <Button
            variant="default"
            size="compact-xs"
            data-acknowledges
            onClick={() => attempt(() => acknowledge())}
          >
            {t('alarms.acknowledge')}
          </Button>
        )}
        <IconButton icon={MessageSquare} label={t('alarms.comment')} onClick={() => attempt(addComment)} />
        {!isPastEvent(alarm.side) && (
          <IconButton
            icon={isQuiet ? Bell : BellOff}
            label={t(isQuiet ? 'alarms.endSilence' : 'alarms.silence')}
            onClick={() => attempt(toggleSilence)}
          />
        )}
      </Changing>
    </div>
  );
}

/** One entry of the journal. */
export function AlarmRow({ alarm, onChanged }: { alarm: Alarm; onChanged(): Promise<void> }): ReactElement {
  const { detail, until, reason = 'back' } = alarm;
  return (
    <tr>
      <td>{alarm.board}</td>
      <td>{alarm.label || (!detail && t('alarms.wholeBoard'))}</td>
      <td>
        <AlarmBadge alarm={alarm} />
      </td>
      {detail ? (
        <td colSpan={3} className="trouble">
          {say(detail)}
        </td>
      ) : (
        (['value', 'limit', 'peak'] as const).map((key) => (
          <td key={key} className="nowrap" data-label={t(`alarms.${key}`)}>
            {!alarm.word && alarm[key] !== null && withUnit(alarm[key], alarm)}
          </td>
        ))
      )}
      <td className="moment" data-label={t('alarms.since')}>
        {formatDateTime(alarm.since)}
      </td>
      <td className="moment" data-label={t('alarms.until')}>
        {until === null ? <strong>{t('alarms.active')}</strong> : formatDateTime(until)}
        {reason !== 'back' && <div className="muted">{t(`alarms.ended.${reason}`)}</div>}
      </td>
      <td>
        <Attention alarm={alarm} onChanged={onChanged} />
      </td>
    </tr>
  );
}
