import { useMemo, type ReactElement } from 'react';
import type { BoardView } from '../../../shared/board';
import { definitionOf, type Profile } from '../../../shared/firmware/registry';
import type { FormulaId } from '../../../shared/signals/formula-fields';
import { histories, useReadings } from '../../stores/history';
import { t, withUnit } from '../../text';
import { channelOf } from '../view';
import { FormulaTrial } from './formula-trial';

interface Props {
  id: FormulaId;
  view: BoardView;
  /** The draft, with the text as it is being typed. */
  profile: Profile;
}

/** What the formula gives for the board's newest sample. */
export function LiveResult({ id, view, profile }: Props): ReactElement {
  const { isStale } = useReadings(view.id);
  const { profile: inForce, channels } = view;
  const trial = useMemo(() => new FormulaTrial(profile, inForce!, channels), [profile, inForce, channels]);
  const channel = useMemo(
    () => channelOf(definitionOf(profile.firmware).channelsOf(profile), id),
    [profile, id],
  );
  const ring = histories.get(view.id)?.ring;
  const isLive = ring && view.status.state === 'live' && !isStale;
  const value = isLive ? trial.valueOf(id, ring) : NaN;
  const remarkOf = (): string => {
    if (!profile.channels[id]?.formula.trim()) return '';
    if (!isLive) return t('formulaEditor.noSamples');
    if (Number.isNaN(value)) return t('formulaEditor.noResult');
    return trial.hasOwnSum(id) ? t('formulaEditor.trialSums') : '';
  };
  return (
    <p className="preview formula-result">
      {t('formulaEditor.result', { value: withUnit(value, channel) })}
      <small>{remarkOf()}</small>
    </p>
  );
}
