import type { ReactElement } from 'react';
import { convertCounter, convertStep } from '../../../shared/firmware/incr3/counter-unit';
import type { CounterId, Incr3Profile } from '../../../shared/firmware/incr3/profile';
import { bound } from '../../controls/bound';
import { TextField } from '../../controls/fields';
import { readNumber } from '../../controls/read-number';
import type { Draft } from '../../stores/draft';
import { language, t, withUnit } from '../../text';
import { tellConverted } from '../common/UnitQuestion';

interface Props {
  draft: Draft<Incr3Profile>;
  id: CounterId;
}

const TRAVEL_RANGE: [number, number] = [1e-6, 1e6];
const [low, high] = TRAVEL_RANGE;

/** A known unit is converted, so that the axis goes on measuring the same. */
export function UnitField({ draft, id }: Props): ReactElement {
  const path = ['counters', id, 'unit'];
  const check = (unit: string): string | undefined => {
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

/** The step and the unit that typed text gives an axis in `ownUnit`, or the reason why it gives none. */
function readStep(text: string, ownUnit: string): { travelPerPulse: number; unit: string } | string {
  const read = (unit: string): ReturnType<typeof readNumber> =>
    readNumber(text, { language: language(), unit, range: TRAVEL_RANGE });
  const otherUnit = /\d\s*([\p{L}°"]+)\s*$/u.exec(text)?.[1] ?? '';
  const typedUnit = read(ownUnit) === 'invalid' ? otherUnit : ownUnit;
  const number = read(typedUnit);
  if (typeof number !== 'number') return t(`number.${number}`, { text });
  const step = convertStep(number, typedUnit, ownUnit);
  if (!step)
    return t(ownUnit ? 'incr3.stepUnit' : 'incr3.stepNeedsUnit', { typed: typedUnit, unit: ownUnit });
  return step.travelPerPulse < low || step.travelPerPulse > high ? t('number.range', { low, high }) : step;
}

/** Takes the step as it is printed on a scale, such as "5 µm". */
export function StepField({ draft, id }: Props): ReactElement {
  const { travelPerPulse, unit } = draft.profile.counters[id];
  const check = (text: string): string | undefined => {
    const step = readStep(text, unit);
    return typeof step === 'string' ? step : undefined;
  };
  const commit = (text: string): void => {
    const edits = Object.entries(readStep(text, unit));
    draft.edit(...edits.map(([key, value]) => ({ path: ['counters', id, key], value })));
  };
  return (
    <TextField
      label={t('field.travelPerPulse')}
      maxLength={40}
      value={withUnit(travelPerPulse, { unit })}
      isChanged={draft.isChanged(['counters', id, 'travelPerPulse'])}
      check={check}
      onCommit={commit}
    />
  );
}
