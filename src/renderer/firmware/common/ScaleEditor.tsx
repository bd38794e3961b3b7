import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Path } from '../../../shared/firmware/definition';
import {
  SCALE_PRESETS,
  calibrate,
  convertLimits,
  percentPreset,
  scaleOf,
  scaled,
  type Line,
  type Scale,
} from '../../../shared/firmware/scale';
import { valueAt } from '../../../shared/profile/changes';
import { bound, boundOptional } from '../../controls/bound';
import { NumberField, TextField } from '../../controls/fields';
import { FindingList, Note } from '../../controls/indicators';
import type { Draft } from '../../stores/draft';
import { t, withUnit } from '../../text';
import { editChannels } from './UnitQuestion';

interface LimitProps {
  draft: Draft<unknown>;
  path: Path;
  unit: string;
}

export function LimitFields({ draft, path, unit }: LimitProps): ReactElement {
  return (
    <>
      <div className="form">
        {(['low', 'high'] as const).map((side) => (
          <NumberField
            key={side}
            label={t(`field.${side}`)}
            unit={unit}
            placeholder={t('scale.noLimit')}
            {...boundOptional(draft, ...path, side)}
            value={scaleOf(valueAt(draft.profile, path) as Scale)[side]}
          />
        ))}
      </div>
      <FindingList
        findings={draft.findingsAt(path).filter((finding) => !finding.path.includes('reference'))}
      />
    </>
  );
}

function Calibration({ reported, onDone }: { reported: number; onDone(line: Line): void }): ReactElement {
  const [numbers, setNumbers] = useState<(number | null)[]>([null, null, null, null]);
  const set = (index: number, value: number | null): void => setNumbers((old) => old.with(index, value));
  const [x1, y1, x2, y2] = numbers as number[];
  const isComplete = !numbers.includes(null);
  const line = isComplete ? calibrate([x1!, y1!], [x2!, y2!]) : undefined;
  const field = (index: number, label: string): ReactElement => (
    <NumberField
      label={label}
      value={numbers[index]!}
      onCommit={(value) => set(index, value)}
      onClear={() => set(index, null)}
    />
  );
  return (
    <details>
      <summary>{t('scale.calibration')}</summary>
      <div className="stack">
        {[1, 2].map((point) => (
          <div key={point} className="form">
            {field(2 * point - 2, t('scale.pointReported', { point }))}
            {field(2 * point - 1, t('scale.pointTrue', { point }))}
            <Button
              variant="default"
              disabled={Number.isNaN(reported)}
              onClick={() => set(2 * point - 2, reported)}
            >
              {t('scale.takeReading')}
            </Button>
          </div>
        ))}
        {isComplete && !line && <Note kind="error">{t('scale.pointsEqual')}</Note>}
        <Button variant="default" disabled={!line} onClick={() => onDone(line!)}>
          {t('scale.useCalibration')}
        </Button>
      </div>
    </details>
  );
}

interface Props extends Omit<LimitProps, 'unit'> {
  /** What the board reports now, before scaling. */
  reported: { value: number; unit: string };
  sensor: 'temperature' | 'volts' | 'unknown';
  fullVolts: number;
}

/** Scale and limits of one channel, on any firmware. */
export function ScaleEditor({ draft, path, reported, sensor, fullVolts }: Props): ReactElement {
  const scale = scaleOf(valueAt(draft.profile, path) as Scale);
  /** The scale that the limits were written for, while that is another than the present one. */
  const [limitsScale, setLimitsScale] = useState<Line>();
  const write = (changes: object): void =>
    editChannels(
      draft,
      Object.entries(changes).map(([key, value]) => ({ path: [...path, key], value: value as unknown })),
      () => reported.unit,
    );
  const rescale = (changes: Partial<Scale>): void => {
    // A new unit brings its own question.
    if (changes.unit !== undefined && changes.unit !== scale.unit) setLimitsScale(undefined);
    else if (scale.factor !== 0 && (scale.high ?? scale.low) !== null) setLimitsScale(limitsScale ?? scale);
    write(changes);
  };
  const isOffered =
    limitsScale &&
    scale.factor !== 0 &&
    (limitsScale.factor !== scale.factor || limitsScale.offset !== scale.offset);
  const presets = {
    none: { unit: '', factor: 1, offset: 0 },
    ...(sensor !== 'volts' && SCALE_PRESETS),
    ...(sensor !== 'temperature' && Number.isFinite(fullVolts) && { percent: percentPreset(fullVolts) }),
  };
  const unit = scale.unit || (scale.factor === 1 && scale.offset === 0 ? reported.unit : '');
  const settle = (convert: boolean) => (): void => {
    if (convert) write(convertLimits(scale, limitsScale!, scale));
    setLimitsScale(undefined);
  };

  return (
    <>
      <div className="form">
        <TextField
          label={t('field.unit')}
          placeholder={reported.unit}
          maxLength={12}
          {...bound<string>(draft, ...path, 'unit')}
          value={scale.unit}
          onCommit={(unit) => rescale({ unit })}
        />
        <NumberField
          label={t('field.factor')}
          {...bound<number>(draft, ...path, 'factor')}
          value={scale.factor}
          onCommit={(factor) => rescale({ factor })}
        />
        <NumberField
          label={t('field.offset')}
          {...bound<number>(draft, ...path, 'offset')}
          value={scale.offset}
          onCommit={(offset) => rescale({ offset })}
        />
      </div>
      <div className="row">
        <span className="muted">{t('scale.presets')}</span>
        {Object.entries(presets).map(([name, preset]) => (
          <Button key={name} variant="default" size="compact-xs" onClick={() => rescale(preset)}>
            {t(`scale.preset.${name as keyof typeof presets}`)}
          </Button>
        ))}
      </div>
      <p className="preview">
        {t('scale.preview', {
          reported: withUnit(reported.value, reported),
          shown: withUnit(scaled(reported.value, scale), { unit }),
        })}
      </p>
      <Calibration reported={reported.value} onDone={rescale} />
      {isOffered && (
        <Note
          kind="warning"
          actions={
            <>
              <Button onClick={settle(true)}>{t('scale.convert')}</Button>
              <Button variant="default" onClick={settle(false)}>
                {t('scale.keepNumbers')}
              </Button>
            </>
          }
        >
          {t('scale.convertOffer')}
        </Note>
      )}
      <LimitFields draft={draft} path={path} unit={unit} />
    </>
  );
}
