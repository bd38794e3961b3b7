import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { COUNTER_IDS, type CounterId } from '../../../shared/firmware/incr3/profile';
import { MAX_DATUMS, withNewDatum, withPosition } from '../../../shared/firmware/incr3/readout';
import { CancelButton, Dialog } from '../../controls/Dialog';
import { NumberField, TextField } from '../../controls/fields';
import { Note } from '../../controls/indicators';
import { t } from '../../text';
import { axisOf, changeAtPosition, nameOfAxis, useReadout } from './use-readout';

interface Props {
  board: string;
  close(): void;
}

export function NewDatumDialog({ board, close }: Props): ReactElement {
  const { datums } = useReadout(board);
  const [name, setName] = useState('');
  const [problem, setProblem] = useState<string>();
  const save = (): void => {
    if (datums.length >= MAX_DATUMS) return setProblem(t('incr3.tooManyDatums', { most: MAX_DATUMS }));
    if (!name || datums.some((datum) => datum.name === name)) return setProblem(t('incr3.datumName'));
    const isSaved = changeAtPosition(board, (readout) =>
      withNewDatum(
        readout,
        name,
        COUNTER_IDS.map((id) => axisOf(board, id)),
      ),
    );
    if (isSaved) close();
  };
  return (
    <Dialog
      title={t('incr3.newDatum')}
      onClose={close}
      actions={
        <>
          <CancelButton onClick={close} />
          <Button onClick={save}>{t('common.save')}</Button>
        </>
      }
    >
      <TextField
        label={t('field.name')}
        maxLength={20}
        value={name}
        onCommit={(text) => setName(text.trim())}
      />
      <p className="muted">{t('incr3.newDatumHint')}</p>
      {problem && <Note kind="error">{problem}</Note>}
    </Dialog>
  );
}

/** Presets a datum or INC. The board's counter stays as it is. */
export function ShownPresetDialog({
  board,
  id,
  unit,
  close,
}: Props & { id: CounterId; unit: string }): ReactElement {
  const [value, setValue] = useState<number | null>(null);
  const { datum, incremental } = useReadout(board);
  const [wasEmpty, setWasEmpty] = useState(false);
  const preset = (): void => {
    if (value === null) return setWasEmpty(true);
    if (changeAtPosition(board, (readout) => withPosition(readout, axisOf(board, id), value))) close();
  };
  return (
    <Dialog
      title={t('incr3.presetTitle', { axis: nameOfAxis(board, id) })}
      onClose={close}
      actions={
        <>
          <CancelButton onClick={close} />
          <Button onClick={preset}>{t('incr3.presetShown')}</Button>
        </>
      }
    >
      <NumberField label={t('field.value')} unit={unit} value={value} onCommit={setValue} />
      <p className="muted">
        {datum && !incremental.includes(id) ? t('incr3.onDatum', { name: datum }) : t('incr3.onPc')}
      </p>
      {wasEmpty && value === null && <Note kind="error">{t('incr3.enterValue')}</Note>}
    </Dialog>
  );
}
