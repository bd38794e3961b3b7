import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import {
  SCALE_PRESETS,
  convertLimits,
  isUnscaled,
  scaleOf,
  type Line,
  type Scale,
} from '../../../shared/firmware/scale';
import { tidy } from '../../../shared/numbers';
import { withEdits, type Edit } from '../../../shared/profile/changes';
import { CancelButton, Dialog } from '../../controls/Dialog';
import { NumberField } from '../../controls/fields';
import { openDialog } from '../../stores/dialogs';
import type { Draft } from '../../stores/draft';
import { t } from '../../text';
import { limitsText } from './LimitsText';
import { setupOf } from './table-model';

interface UnitChange {
  id: string;
  /** The scale that the limits were written for, with those limits. */
  from: Scale;
  to: Scale;
}

const editsOf = (id: string, values: object): Edit[] =>
  Object.entries(values).map(([key, value]) => ({ path: ['channels', id, key], value: value as unknown }));

function converted({ from, to }: UnitChange): Pick<Scale, 'high' | 'low' | 'hysteresis'> {
  const hysteresis = from.hysteresis && tidy(from.hysteresis * Math.abs(to.factor / from.factor));
  return { ...convertLimits(from, from, to), hysteresis };
}

function UnitQuestion({ asked, close }: { asked: UnitChange[]; close(edits?: Edit[]): void }): ReactElement {
  const [changes, setChanges] = useState(asked);
  const setLine = (index: number, line: Partial<Line>): void =>
    setChanges((old) => old.with(index, { ...old[index]!, to: { ...old[index]!.to, ...line } }));
  const canConvert = changes.every(({ from, to }) => from.factor !== 0 && to.factor !== 0);
  const answer = (limitsOf: (change: UnitChange) => object) => (): void =>
    close(
      changes.flatMap((change) =>
        editsOf(change.id, { factor: change.to.factor, offset: change.to.offset, ...limitsOf(change) }),
      ),
    );
  return (
    <Dialog
      title={t('table.unitQuestion')}
      width={720}
      onClose={() => close()}
      actions={
        <>
          <CancelButton onClick={close} />
          <Button
            variant="default"
            onClick={answer(() => ({ high: null, low: null, hysteresis: undefined }))}
          >
            {t('table.clearLimits')}
          </Button>
          <Button variant="default" onClick={answer(() => ({}))}>
            {t('scale.keepNumbers')}
          </Button>
          <Button disabled={!canConvert} onClick={answer(converted)}>
            {t('scale.convert')}
          </Button>
        </>
      }
    >
      <p>{t('table.unitHint')}</p>
      {changes.map((change, index) => (
        <div key={change.id} className="stack tight">
          <div className="form">
            {(['factor', 'offset'] as const).map((key) => (
              <NumberField
                key={key}
                label={`${change.id} ${t(`field.${key}`)}`}
                value={change.to[key]}
                onCommit={(value) => setLine(index, { [key]: value })}
              />
            ))}
          </div>
          <p className="preview">
            {t('table.converted', {
              before: limitsText(change.from),
              after: limitsText({ ...converted(change), unit: change.to.unit }),
            })}
          </p>
        </div>
      ))}
    </Dialog>
  );
}

/** Limits that the draft has not touched still belong to the scale in force. */
function scaleOfLimits(draft: Draft<unknown>, id: string): Scale {
  const isRewritten = ['unit', 'high', 'low'].some((key) => draft.isChanged(['channels', id, key]));
  const undo = draft.changes
    .filter(({ path }) => path.at(-1) === 'factor' || path.at(-1) === 'offset')
    .map(({ path, before }) => ({ path, value: before }));
  return scaleOf(setupOf(isRewritten ? draft.profile : withEdits(draft.profile, undo), id));
}

function unitChangeOf(draft: Draft<unknown>, edits: Edit[], id: string, reported: string): UnitChange[] {
  const withShownUnit = (scale: Scale): Scale => ({
    ...scale,
    unit: scale.unit || (isUnscaled(scale) ? reported : ''),
  });
  const from = withShownUnit(scaleOfLimits(draft, id));
  const to = withShownUnit(scaleOf(setupOf(withEdits(draft.profile, edits), id)));
  const isLeftOver = (side: 'high' | 'low'): boolean =>
    from[side] !== null && !edits.some(({ path }) => path[1] === id && path[2] === side);
  if (from.unit === to.unit || !(isLeftOver('high') || isLeftOver('low'))) return [];
  const isPlainCelsius = from.unit === '°C' && isUnscaled(to);
  const preset = Object.values(SCALE_PRESETS).find(({ unit }) => isPlainCelsius && unit === to.unit);
  return [{ id, from, to: { ...to, ...preset } }];
}

/**
 * Edits channels. A new unit reaches the draft only together with the answer to what becomes of
 * the limits, so no way of applying can get round the question.
 */
export function editChannels(
  draft: Draft<unknown>,
  edits: Edit[],
  reportedUnit: (id: string) => string,
): void {
  const asked = edits
    .filter(({ path }) => path[2] === 'unit')
    .flatMap(({ path }) => unitChangeOf(draft, edits, `${path[1]}`, reportedUnit(`${path[1]}`)));
  if (asked.length === 0) return draft.edit(...edits);
  const newLimits = edits.filter(({ path }) => ['high', 'low', 'hysteresis'].includes(`${path[2]}`));
  void openDialog<Edit[]>((close) => <UnitQuestion asked={asked} close={close} />).then(
    (answer) => answer && draft.edit(...edits, ...answer, ...newLimits),
  );
}
