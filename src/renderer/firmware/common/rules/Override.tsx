import { Button } from '@mantine/core';
import { useState, type MouseEvent, type ReactElement, type ReactNode } from 'react';
import { isRuled, labelOf, type ChannelInfo } from '../../../../shared/channels';
import { levelFor, type OutputState } from '../../../../shared/outputs';
import { CancelButton, Dialog } from '../../../controls/Dialog';
import { MinutesField } from '../../../controls/MinutesField';
import { attempt, call, send } from '../../../stores/connection';
import { openDialog } from '../../../stores/dialogs';
import { useStudio } from '../../../stores/studio';
import { t } from '../../../text';

const MODES = ['auto', 'on', 'off'] as const;
type Mode = (typeof MODES)[number];
const MINUTES = [1, 5, 15, 30, 60, 120, 240, 480, 720, 1440, 4320, 10_080];

interface DialogProps {
  mode: 'on' | 'off';
  pin: string;
  close(minutes?: number): void;
}

function TimeDialog({ mode, pin, close }: DialogProps): ReactElement {
  const [minutes, setMinutes] = useState(15);
  return (
    <Dialog
      title={t(`maintain.${mode}Title`, { pin })}
      onClose={close}
      actions={
        <>
          <CancelButton onClick={close} />
          <Button onClick={() => close(minutes)}>{t(`whenMissing.${mode}`)}</Button>
        </>
      }
    >
      <MinutesField label={t('maintain.for')} value={minutes} options={MINUTES} onChange={setMinutes} />
      <p className="muted">{t('maintain.hint')}</p>
    </Dialog>
  );
}

function modeOf(state?: OutputState): Mode {
  if (!state?.override) return 'auto';
  return state.override.isOn ? 'on' : 'off';
}

interface Props {
  board: string;
  channel: ChannelInfo;
  isLive: boolean;
}

/** Auto, On and Off. An output without a rule has them only while a shell's override stands. */
export function OverrideButtons({ board, channel, isLive }: Props): ReactNode {
  const { id, output } = channel;
  const now = useStudio(({ boards }) => modeOf(boards[board]?.outputs.find((state) => state.channel === id)));
  if (!isRuled(channel) && now === 'auto') return null;
  const choose = async (mode: Mode): Promise<void> => {
    if (mode === 'auto')
      return void (await call('override', { board, levels: [{ channel: id, level: null }] }));
    const minutes = await openDialog<number>((close) => (
      <TimeDialog mode={mode} pin={labelOf(channel)} close={close} />
    ));
    const levels = [{ channel: id, level: levelFor(mode === 'on', output?.activeLow) }];
    if (minutes) await call('override', { board, levels, seconds: minutes * 60 });
  };
  return (
    <span className="override" role="group" aria-label={t('maintain.mode', { pin: id })}>
      {MODES.map((mode) => (
        <button
          key={mode}
          type="button"
          data-mode={mode}
          aria-pressed={mode === now}
          disabled={!isLive}
          onClick={() => attempt(() => choose(mode))}
        >
          {t(`maintain.${mode}`)}
        </button>
      ))}
    </span>
  );
}

/** Lets an output go on again that was on for too long. */
export function TripButton({ board, channel }: { board: string; channel: string }): ReactNode {
  const alarm = useStudio(
    ({ boards }) =>
      boards[board]?.alarms.find(
        (open) => open.channel === channel && open.side === 'overtime' && open.until === null,
      )?.id,
  );
  const acknowledge = ({ currentTarget }: MouseEvent): void => {
    // The button is about to go. Its row takes the focus, since a second Enter on a neighbour could switch the output.
    const row = currentTarget.closest<HTMLElement>('[role=group], tr')!;
    row.tabIndex = -1;
    row.focus();
    send('acknowledge', { alarm });
  };
  return (
    alarm !== undefined && (
      <Button variant="default" size="compact-xs" onClick={acknowledge}>
        {t('alarms.acknowledge')}
      </Button>
    )
  );
}
