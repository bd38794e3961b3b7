import { Button } from '@mantine/core';
import { memo, type ReactElement, type ReactNode } from 'react';
import type { CounterId, CounterSetup } from '../../../shared/firmware/incr3/profile';
import {
  takesOrigins,
  withFrameConfirmed,
  withHalf,
  withOtherMode,
  withPosition,
  type Axis,
  type Position,
  type Readout,
} from '../../../shared/firmware/incr3/readout';
import { dialogOnDemand } from '../../controls/dialog-on-demand';
import { Changing } from '../../controls/Changing';
import { confirm } from '../../controls/Dialog';
import { Note } from '../../controls/indicators';
import { attempt, call } from '../../stores/connection';
import { openDialog } from '../../stores/dialogs';
import { t } from '../../text';
import { mayLoadPosition, mayMoveZero, mayZeroTally } from './questions';
import { axisOf, changeAtPosition } from './use-readout';

const PresetDialog = dialogOnDemand(async () => (await import('./dialogs')).PresetDialog);
const ShownPresetDialog = dialogOnDemand(async () => (await import('./readout-dialogs')).ShownPresetDialog);

interface AxisProps {
  board: string;
  id: CounterId;
  isLive: boolean;
  doubt: Position['doubt'];
}

const changeAxis = (board: string, id: CounterId, change: (readout: Readout, axis: Axis) => Readout): void =>
  void changeAtPosition(board, (readout) => change(readout, axisOf(board, id)));

/** Says what the figure counts from. */
export const ModeBadge = ({
  from,
  setup,
  datum = '',
}: {
  from: Position['from'];
  setup: CounterSetup;
  datum?: string;
}): ReactElement => (
  <span className="badge" data-kind={{ counter: 'plain', datum: undefined, increment: 'warning' }[from]}>
    {setup.indexWired ? t('incr3.fromIndex') : t(`incr3.from.${from}`, { name: datum })}
  </span>
);

export const RestartedBadge = (): ReactElement => (
  <span className="badge" data-kind="warning" title={t('incr3.restarted')}>
    {t('incr3.restartedBadge')}
  </span>
);

export function DoubtNote({ board, id, isLive, doubt }: AxisProps): ReactNode {
  if (!doubt) return null;
  const keep = async (): Promise<void> => {
    if (await confirm(t('incr3.keep'), t('incr3.keepQuestion'), t('incr3.keep')))
      changeAxis(board, id, withFrameConfirmed);
  };
  const action = (
    <Changing>
      <Button variant="default" disabled={!isLive} onClick={() => void keep()}>
        {t('incr3.keep')}…
      </Button>
    </Changing>
  );
  return (
    <Note kind="warning" actions={doubt === 'moved' && action}>
      {t(`incr3.doubt.${doubt}`)}
    </Note>
  );
}

/** Zero and Preset act on what the axis shows: the board's counter, or a zero on the PC. */
export const AxisButtons = memo(function AxisButtons({
  board,
  id,
  isLive,
  doubt,
  setup,
  from,
  unit,
}: AxisProps & Pick<Position, 'from' | 'unit'> & { setup: CounterSetup }): ReactElement {
  const isOnBoard = from === 'counter';
  const common = { variant: 'default', disabled: !isLive };
  const where = isOnBoard ? t('incr3.onBoard') : from === 'increment' ? t('incr3.onPc') : undefined;
  const zeroTally = t(setup.linear ? 'incr3.zeroMarks' : 'incr3.zeroRevolutions');
  const zeroOnBoard = (quantity: string, isAgreed: Promise<boolean>): void =>
    attempt(async () => {
      if (await isAgreed) await call('set', { board, assignments: [{ channel: quantity + id, value: 0 }] });
    });
  const moveZero = (change: (readout: Readout, axis: Axis) => Readout): void =>
    attempt(async () => {
      if (await mayMoveZero(board, id)) changeAxis(board, id, change);
    });
  const zero = (): void =>
    isOnBoard
      ? zeroOnBoard('POS', mayLoadPosition(board, id))
      : moveZero((readout, axis) => withPosition(readout, axis, 0));
  const preset = (): void =>
    void openDialog((close) =>
      isOnBoard ? (
        <PresetDialog board={board} id={id} setup={setup} close={close} />
      ) : (
        <ShownPresetDialog board={board} id={id} unit={unit} close={close} />
      ),
    );
  return (
    <div className="axis-buttons">
      <Button {...common} title={where} onClick={zero}>
        {t('incr3.zero')}
      </Button>
      {takesOrigins(setup) ? (
        <>
          <Button {...common} onClick={() => changeAxis(board, id, withOtherMode)}>
            {t('incr3.mode')}
          </Button>
          <Button
            {...common}
            disabled={!isLive || doubt !== undefined}
            aria-label={t('incr3.half')}
            title={t('incr3.half')}
            onClick={() => moveZero(withHalf)}
          >
            ½
          </Button>
        </>
      ) : (
        <Button {...common} onClick={() => zeroOnBoard('REV', mayZeroTally(board, id, zeroTally))}>
          {zeroTally}
        </Button>
      )}
      <Button {...common} title={where} onClick={preset}>
        {t('incr3.preset')}
      </Button>
    </div>
  );
});
