import { Button } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { BYTE_ORDERS, type ByteOrder } from '../../../shared/firmware/incr3/codec';
import { convertCounter } from '../../../shared/firmware/incr3/counter-unit';
import type { CounterId, Incr3Profile } from '../../../shared/firmware/incr3/profile';
import { reasonOf } from '../../../shared/message';
import { DraftDialog } from '../../draft/DraftDialog';
import { bound } from '../../controls/bound';
import { CancelButton, Dialog } from '../../controls/Dialog';
import { CheckField, NumberField, SelectField, TextField } from '../../controls/fields';
import { Note } from '../../controls/indicators';
import { call } from '../../stores/connection';
import type { Draft } from '../../stores/draft';
import { say, t } from '../../text';
import { tellConverted } from '../common/UnitQuestion';

interface Props {
  board: string;
  id: CounterId;
  close(): void;
}

const errorNote = (error: unknown): ReactElement => <Note kind="error">{say(reasonOf(error))}</Note>;

const TRAVEL_RANGE: [number, number] = [1e-6, 1e6];

/** A known unit is converted, so that the axis goes on measuring the same. */
function UnitField({ draft, id }: { draft: Draft<Incr3Profile>; id: CounterId }): ReactElement {
  const path = ['counters', id, 'unit'];
  const check = (unit: string): string | undefined => {
    const [low, high] = TRAVEL_RANGE;
    const travel = convertCounter(draft.profile, id, unit)?.travelPerPulse ?? low;
    return travel < low || travel > high
      ? t('scale.travelOutOfRange', { travel, unit, low, high })
      : undefined;
  };
  const commit = (unit: string): void => {
    const conversion = convertCounter(draft.profile, id, unit);
    draft.edit({ path, value: unit }, ...(conversion?.edits ?? []));
    if (conversion) tellConverted(draft.profile, conversion.channels, unit);
  };
  return (
    <TextField
      label={t('field.unit')}
      maxLength={12}
      {...bound<string>(draft, ...path)}
      check={check}
      onCommit={commit}
    />
  );
}

export function CounterEditor({ board, id, close }: Props): ReactElement {
  const [verdict, setVerdict] = useState<ReactNode>();
  return (
    <DraftDialog<Incr3Profile> id={board} title={t('incr3.setUp', { counter: id })} close={close}>
      {(draft, view) => {
        const at = <T,>(key: string): ReturnType<typeof bound<T>> => bound<T>(draft, 'counters', id, key);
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
              <TextField label={t('field.name')} maxLength={40} {...at<string>('name')} />
              <NumberField
                label={t('field.pulsesPerRevolution')}
                isWhole
                range={[1, 1e6]}
                {...at<number>('pulsesPerRevolution')}
              />
            </div>
            <div className="form">
              <UnitField draft={draft} id={id} />
              <NumberField
                label={t('field.travelPerPulse')}
                unit={draft.profile.counters[id].unit}
                range={TRAVEL_RANGE}
                {...at<number>('travelPerPulse')}
              />
            </div>
            {(['reversed', 'indexWired', 'keepsTravel'] as const).map((key) => (
              <CheckField
                key={key}
                label={t(`field.${key}`)}
                checked={draft.profile.counters[id][key] ?? false}
                onChange={at<boolean>(key).onChange}
              />
            ))}
            {id === '3' && <Note>{t('incr3.jumper')}</Note>}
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
        );
      }}
    </DraftDialog>
  );
}

export function PresetDialog({ board, id, unit, close }: Props & { unit: string }): ReactElement {
  const [quantity, setQuantity] = useState<'DIST' | 'POS' | 'REV'>(unit ? 'DIST' : 'POS');
  const [value, setValue] = useState<number | null>(null);
  const [problem, setProblem] = useState<ReactNode>();
  const load = (): void => {
    if (value === null) return setProblem(<Note kind="error">{t('incr3.enterValue')}</Note>);
    call('set', { board, assignments: [{ channel: quantity + id, value }] }).then(
      () => close(),
      (error: unknown) => setProblem(errorNote(error)),
    );
  };
  return (
    <Dialog
      title={t('incr3.presetTitle', { counter: id })}
      onClose={close}
      actions={
        <>
          <CancelButton onClick={close} />
          <Button onClick={load}>{t('incr3.load')}</Button>
        </>
      }
    >
      <div className="form">
        <SelectField
          label={t('incr3.what')}
          value={quantity}
          options={unit ? ['DIST', 'POS', 'REV'] : ['POS', 'REV']}
          textOf={(option) => t(`incr3.preset.${option}`, { unit })}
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
