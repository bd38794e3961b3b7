import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { scaleOf, unitOfScale, type Scale } from '../../../shared/firmware/scale';
import { withEdits, type Edit } from '../../../shared/profile/changes';
import {
  convertedLimits,
  editsOf,
  formulasOn,
  lineBetween,
  rescalingEdits,
  thermostatEdits,
  thermostatsOn,
} from '../../../shared/profile/rescaling';
import { conversion, converted, convertedLine, type Line } from '../../../shared/units';
import { CancelButton, Dialog } from '../../controls/Dialog';
import { NumberField } from '../../controls/fields';
import { toast } from '../../stores/connection';
import { openDialog } from '../../stores/dialogs';
import type { Draft } from '../../stores/draft';
import { t, withUnit } from '../../text';
import { limitsText } from './LimitsText';
import { setupOf } from './table-model';

interface UnitChange {
  id: string;
  /** The scale that the limits were written for, with those limits. */
  from: Scale;
  to: Scale;
  /** Whether `to` was worked out from two known units. */
  isConverted: boolean;
  hasLimits: boolean;
}

const UNCHANGED: Line = { factor: 1, offset: 0 };

/** What the thermostats on a channel do, one sentence each. */
export function thermostatTexts(profile: unknown, id: string, unit: string, by = UNCHANGED): string[] {
  const show = (value: number): string => withUnit(converted(value, by), { unit });
  return thermostatsOn(profile, id).map(({ pin, onAt, offAt }) =>
    t('scale.thermostat', { pin, onAt: show(onAt), offAt: show(offAt) }),
  );
}

interface QuestionProps {
  profile: unknown;
  asked: UnitChange[];
  close(edits?: Edit[]): void;
}

function UnitQuestion({ profile, asked, close }: QuestionProps): ReactElement {
  const [changes, setChanges] = useState(asked);
  const setLine = (index: number, line: Partial<Line>): void =>
    setChanges((old) => old.with(index, { ...old[index]!, to: { ...old[index]!.to, ...line } }));
  const canConvert = changes.every(({ from, to }) => from.factor !== 0 && to.factor !== 0);
  const answer = (editsFor: (id: string, by: Line) => Edit[]) => (): void =>
    close(
      changes.flatMap(({ id, from, to }) => [
        ...editsOf(id, { factor: to.factor, offset: to.offset }),
        ...editsFor(id, lineBetween(from, to)),
      ]),
    );
  // A thermostat cannot do without its two values, so they are converted.
  const clear = (id: string, by: Line): Edit[] => [
    ...editsOf(id, { high: null, low: null, hysteresis: undefined }),
    ...(canConvert ? thermostatEdits(profile, id, by) : []),
  ];
  const summary = (id: string, scale: Scale, by: Line, unit: string): string =>
    [limitsText({ ...convertedLimits(scale, by), unit }), ...thermostatTexts(profile, id, unit, by)]
      .filter(Boolean)
      .join(' · ');
  return (
    <Dialog
      title={t('table.unitQuestion')}
      width={720}
      onClose={() => close()}
      actions={
        <>
          <CancelButton onClick={close} />
          <Button variant="default" onClick={answer(clear)}>
            {t('table.clearLimits')}
          </Button>
          <Button variant="default" onClick={answer(() => [])}>
            {t('scale.keepNumbers')}
          </Button>
          <Button disabled={!canConvert} onClick={answer((id, by) => rescalingEdits(profile, id, by))}>
            {t('scale.convert')}
          </Button>
        </>
      }
    >
      <p>{t('table.unitHint')}</p>
      {changes.map(({ id, from, to }, index) => (
        <div key={id} className="stack tight">
          <div className="form">
            {(['factor', 'offset'] as const).map((key) => (
              <NumberField
                key={key}
                label={`${id} ${t(`field.${key}`)}`}
                value={to[key]}
                onCommit={(value) => setLine(index, { [key]: value })}
              />
            ))}
          </div>
          <p className="preview">
            {t('table.converted', {
              before: summary(id, from, UNCHANGED, from.unit),
              after: summary(id, from, lineBetween(from, to), to.unit),
            })}
          </p>
        </div>
      ))}
    </Dialog>
  );
}

/** Limits that the draft has not touched still belong to the scale in force. */
function scaleOfLimits(draft: Draft<unknown>, id: string): Scale {
  const isRewritten =
    ['unit', 'high', 'low', 'sensor'].some((key) => draft.isChanged(['channels', id, key])) ||
    thermostatsOn(draft.profile, id).some(({ pin }) => draft.isChanged(['channels', pin, 'thermostat']));
  const undo = draft.changes
    .filter(({ path }) => path.at(-1) === 'factor' || path.at(-1) === 'offset')
    .map(({ path, before }) => ({ path, value: before }));
  return scaleOf(setupOf(isRewritten ? draft.profile : withEdits(draft.profile, undo), id));
}

/** The factor and offset that show the same reading in `unit`, if both units are known. */
function lineFor(scale: Scale, unit: string, reported: string): Line | undefined {
  const ownUnit = unitOfScale({ ...scale, ...UNCHANGED, unit: '' }, reported);
  const byHand = conversion(ownUnit, unit);
  const { factor, offset } = convertedLine(UNCHANGED, byHand ?? UNCHANGED);
  // Whoever has typed 1.8 and 32 already wants only the name. An offset alone keeps the unit.
  if (byHand && scale.factor === factor && scale.offset === offset) return undefined;
  const by = conversion(unitOfScale({ ...scale, offset: 0 }, reported), unit || ownUnit);
  return by && (by.factor !== 1 || by.offset !== 0) ? convertedLine(scale, by) : undefined;
}

function unitChangeOf(draft: Draft<unknown>, edits: Edit[], id: string, reported: string): UnitChange[] {
  const setup = setupOf(draft.profile, id);
  // A formula has no factor, and its unit is only a name.
  if ('formula' in setup) return [];
  const isEdited = (key: string): boolean => edits.some(({ path }) => path[1] === id && path[2] === key);
  const withShownUnit = (scale: Scale): Scale => ({ ...scale, unit: unitOfScale(scale, reported) });
  const edited = scaleOf(setupOf(withEdits(draft.profile, edits), id));
  const line =
    isEdited('factor') || isEdited('offset') ? undefined : lineFor(scaleOf(setup), edited.unit, reported);
  const from = withShownUnit(scaleOfLimits(draft, id));
  const to = withShownUnit({ ...edited, ...line });
  const hasLimits = (['high', 'low'] as const).some((side) => from[side] !== null && !isEdited(side));
  return from.unit === to.unit && !line ? [] : [{ id, from, to, isConverted: line !== undefined, hasLimits }];
}

/** Says what was converted, and what could not be. */
export function tellConverted(profile: unknown, ids: string[], unit: string): void {
  const formulas = formulasOn(profile, ids).join(', ');
  const params = { channels: ids.join(', '), unit, formulas };
  if (formulas) toast(t('scale.convertedButFormulas', params), 'warning');
  else toast(t('scale.converted', params));
}

/**
 * Edits channels. A known unit is converted. A new unit reaches the draft only together with the answer
 * to what becomes of the limits, so no way of applying can get round the question.
 */
export function editChannels(
  draft: Draft<unknown>,
  edits: Edit[],
  reportedUnit: (id: string) => string,
): void {
  const { profile } = draft;
  const changes = edits
    .filter(({ path }) => path[2] === 'unit')
    .flatMap(({ path }) => unitChangeOf(draft, edits, `${path[1]}`, reportedUnit(`${path[1]}`)));
  const asked = changes.filter(
    ({ id, hasLimits, isConverted }) => hasLimits || (!isConverted && thermostatsOn(profile, id).length > 0),
  );
  const conversions = changes.filter(({ isConverted }) => isConverted);
  const unasked = conversions
    .filter((change) => !asked.includes(change))
    .flatMap(({ id, to }) => {
      const present = scaleOf(setupOf(profile, id));
      const dependent = present.factor === 0 ? [] : rescalingEdits(profile, id, lineBetween(present, to));
      return [...editsOf(id, { factor: to.factor, offset: to.offset }), ...dependent];
    });
  const newLimits = edits.filter(({ path }) => ['high', 'low', 'hysteresis'].includes(`${path[2]}`));
  const finish = (answer: Edit[]): void => {
    draft.edit(...edits, ...unasked, ...answer, ...newLimits);
    const ids = conversions.map(({ id }) => id);
    if (ids.length > 0)
      tellConverted(profile, ids, [...new Set(conversions.map(({ to }) => to.unit))].join(', '));
  };
  if (asked.length === 0) return finish([]);
  void openDialog<Edit[]>((close) => <UnitQuestion profile={profile} asked={asked} close={close} />).then(
    (answer) => answer && finish(answer),
  );
}
