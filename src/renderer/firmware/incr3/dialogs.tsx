import { Button } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { axisName, fieldKey } from '../../../shared/firmware/incr3/axis-name';
import { BYTE_ORDERS, type ByteOrder } from '../../../shared/firmware/incr3/codec';
import type { CounterId, CounterSetup, Incr3Profile } from '../../../shared/firmware/incr3/profile';
import { reasonOf } from '../../../shared/message';
import { DraftDialog } from '../../draft/DraftDialog';
import { bound } from '../../controls/bound';
import { CancelButton, Dialog } from '../../controls/Dialog';
import { CheckField, NumberField, SelectField, TextField } from '../../controls/fields';
import { Note } from '../../controls/indicators';
import { call } from '../../stores/connection';
import { say, t } from '../../text';
import { mayLoadPosition } from './questions';
import { StepField, UnitField } from './unit-fields';
import { nameOfAxis } from './use-readout';

interface Props {
  board: string;
  id: CounterId;
  close(): void;
}

const errorNote = (error: unknown): ReactElement => <Note kind="error">{say(reasonOf(error))}</Note>;

/** Whether there is anything for the revolution counter to count. */
const hasTally = ({ linear, indexWired }: CounterSetup): boolean => !linear || indexWired;

export function CounterEditor({ board, id, close }: Props): ReactElement {
  const [verdict, setVerdict] = useState<ReactNode>();
  return (
    <DraftDialog<Incr3Profile>
      id={board}
      title={t('incr3.setUp', { axis: nameOfAxis(board, id) })}
      close={close}
    >
      {(draft, view) => {
        const at = <T,>(key: string): ReturnType<typeof bound<T>> => bound<T>(draft, 'counters', id, key);
        const setup = draft.profile.counters[id];
        const checkOrder = async (): Promise<void> => {
          const result = (await call('act', { board, action: 'checkByteOrder', channel: id }))!;
          const isWrong = result.key === 'incr3.orderWrong';
          const inForce = (view.profile as Incr3Profile).revolutionByteOrder;
          draft.edit({
            path: ['revolutionByteOrder'],
            value: BYTE_ORDERS.find((order) => (order !== inForce) === isWrong),
          });
          setVerdict(<Note kind={isWrong ? 'warning' : 'info'}>{say(result)}</Note>);
        };
        return (
          <>
            <div className="form">
              <TextField
                label={t('field.name')}
                placeholder={t('incr3.axis', { number: id })}
                maxLength={40}
                {...at<string>('name')}
              />
              <SelectField
                label={t('incr3.kind')}
                value={setup.linear ? 'linear' : 'rotary'}
                options={['rotary', 'linear']}
                textOf={(kind) => t(`incr3.kind.${kind}`)}
                isChanged={at('linear').isChanged}
                onChange={(kind) => at('linear').onChange(kind === 'linear' || undefined)}
              />
            </div>
            <div className="form">
              <UnitField draft={draft} id={id} />
              <StepField draft={draft} id={id} />
            </div>
            {(['reversed', 'indexWired', 'keepsTravel'] as const).map((key) => (
              <CheckField
                key={key}
                label={t(`field.${key}`)}
                checked={setup[key] ?? false}
                onChange={at<boolean>(key).onChange}
              />
            ))}
            {id === '3' && <Note>{t('incr3.jumper')}</Note>}
            {hasTally(setup) && (
              <>
                <NumberField
                  label={t(fieldKey('pulsesPerRevolution', setup))}
                  isWhole
                  range={[1, 1e6]}
                  {...at<number>('pulsesPerRevolution')}
                />
                {setup.linear && <p className="muted">{t('incr3.marksHint')}</p>}
                <div className="form">
                  <SelectField
                    label={t('field.revolutionByteOrder')}
                    options={BYTE_ORDERS}
                    textOf={(order) => t(`revolutionByteOrder.${order}`)}
                    {...bound<ByteOrder>(draft, 'revolutionByteOrder')}
                  />
                  <Button
                    variant="default"
                    onClick={() => void checkOrder().catch((error: unknown) => setVerdict(errorNote(error)))}
                  >
                    {t('incr3.checkOrder')}
                  </Button>
                </div>
                {verdict ?? <p className="muted">{t('incr3.checkHint')}</p>}
              </>
            )}
          </>
        );
      }}
    </DraftDialog>
  );
}

export function PresetDialog({ board, id, setup, close }: Props & { setup: CounterSetup }): ReactElement {
  const { unit } = setup;
  const isOffered = { DIST: unit !== '', POS: true, REV: hasTally(setup) };
  const [quantity, setQuantity] = useState<'DIST' | 'POS' | 'REV'>(unit ? 'DIST' : 'POS');
  const [value, setValue] = useState<number | null>(null);
  const [problem, setProblem] = useState<ReactNode>();
  const load = async (): Promise<void> => {
    if (value === null) return setProblem(<Note kind="error">{t('incr3.enterValue')}</Note>);
    if (quantity !== 'REV' && !(await mayLoadPosition(board, id))) return;
    await call('set', { board, assignments: [{ channel: quantity + id, value }] }).then(
      () => close(),
      (error: unknown) => setProblem(errorNote(error)),
    );
  };
  return (
    <Dialog
      title={t('incr3.presetTitle', { axis: say(axisName(id, setup)) })}
      onClose={close}
      actions={
        <>
          <CancelButton onClick={close} />
          <Button onClick={() => void load()}>{t('incr3.load')}</Button>
        </>
      }
    >
      <div className="form">
        <SelectField
          label={t('incr3.what')}
          value={quantity}
          options={(['DIST', 'POS', 'REV'] as const).filter((option) => isOffered[option])}
          textOf={(option) =>
            option === 'REV'
              ? t(setup.linear ? 'incr3.marks' : 'incr3.revolutions')
              : t(`incr3.preset.${option}`, { unit })
          }
          onChange={setQuantity}
        />
        <NumberField
          label={t('field.value')}
          unit={quantity === 'DIST' ? unit : undefined}
          range={[-1e12, 1e12]}
          value={value}
          onCommit={setValue}
        />
      </div>
      <p className="muted">{t('incr3.onBoard')}</p>
      {problem}
    </Dialog>
  );
}
