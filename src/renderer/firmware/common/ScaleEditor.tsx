import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Path } from '../../../shared/firmware/definition';
import { scaleOf, scaled, unitOfScale, type Scale } from '../../../shared/firmware/scale';
import { valueAt } from '../../../shared/profile/changes';
import { editsOf, lineBetween, rescalingEdits } from '../../../shared/profile/rescaling';
import { conversion, type Line } from '../../../shared/units';
import { bound, boundOptional } from '../../controls/bound';
import { NumberField, SelectField, TextField } from '../../controls/fields';
import { FindingList, Note } from '../../controls/indicators';
import type { Draft } from '../../stores/draft';
import { t, withUnit } from '../../text';
import { Calibration, NO_POINTS, lineThrough, type CalibrationPoints } from './sensor/Calibration';
import { changesFor, choiceOf, choicesFor, type Choice, type Measured } from './sensor/choices';
import { SensorForm, type Reported } from './sensor/SensorForm';
import { LIMIT_COLUMNS, rangeOf, unitOfCell } from './table-model';
import { editChannels, thermostatTexts } from './UnitQuestion';

/** What is wrong with these keys is said beside their own fields. */
const SHOWN_ELSEWHERE = ['reference', 'sensor'];

interface LimitProps {
  draft: Draft<unknown>;
  path: Path;
  unit: string;
}

export function LimitFields({ draft, path, unit }: LimitProps): ReactElement {
  const none = t('scale.noLimit');
  return (
    <>
      <div className="form">
        {LIMIT_COLUMNS.map((key) => (
          <NumberField
            key={key}
            label={t(`field.${key}`)}
            unit={unitOfCell(key, unit)}
            range={rangeOf(key)}
            placeholder={{ high: none, low: none, hysteresis: t('table.twoSteps'), delaySeconds: '0' }[key]}
            {...boundOptional(draft, ...path, key)}
            value={(valueAt(draft.profile, [...path, key]) as number | null | undefined) ?? null}
          />
        ))}
      </div>
      <FindingList
        findings={draft
          .findingsAt(path)
          .filter((finding) => !SHOWN_ELSEWHERE.includes(`${finding.path[path.length]}`))}
      />
    </>
  );
}

interface Props extends Omit<LimitProps, 'unit'> {
  /** What the board reports now, before scaling. */
  reported: Reported;
  sensor: Measured;
  fullVolts: number;
}

/** Sensor, scale and limits of one channel, on any firmware. Whatever it shows is in the draft. */
export function ScaleEditor({ draft, path, reported, sensor: measured, fullVolts }: Props): ReactElement {
  const id = `${path.at(-1)}`;
  const scale = scaleOf(valueAt(draft.profile, path) as Scale);
  const unit = unitOfScale(scale, reported.unit);
  const thermostats = thermostatTexts(draft.profile, id, unit);
  const hasThresholds = (scale.high ?? scale.low) !== null || thermostats.length > 0;
  const [picked, setPicked] = useState<Choice>();
  const [points, setPoints] = useState(NO_POINTS);
  /** The scale that the limits were written for, while that is another than the present one. */
  const [limitsScale, setLimitsScale] = useState<Line>();
  const [areLimitsInDoubt, setLimitsInDoubt] = useState(false);
  const choice = choiceOf(scale, fullVolts, picked);
  const calibrated = choice === 'twoPoints' ? lineThrough(points) : undefined;

  const write = (changes: Partial<Scale>): void => draft.edit(...editsOf(id, changes));
  const rescale = (changes: Partial<Scale>): void => {
    if (scale.factor !== 0 && hasThresholds) setLimitsScale(limitsScale ?? scale);
    write(changes);
  };
  const changeUnit = (changes: Partial<Scale>): void => {
    // A new unit brings its own question.
    setLimitsScale(undefined);
    editChannels(draft, editsOf(id, changes), () => reported.unit);
  };
  const choose = (chosen: Choice): void => {
    const changes = changesFor(chosen, scale, fullVolts);
    setPicked(chosen);
    setPoints(NO_POINTS);
    if (scale.sensor ?? changes.sensor) {
      // The limits of one sensor say nothing of another, so there is nothing to convert.
      setLimitsScale(undefined);
      setLimitsInDoubt(hasThresholds);
      write(changes);
    } else if (unitOfScale({ ...scale, ...changes }, reported.unit) === unit) rescale(changes);
    else changeUnit(changes);
  };
  const calibrate = (changed: CalibrationPoints): void => {
    const line = lineThrough(changed);
    setPoints(changed);
    // A thermometer still gives degrees once it is calibrated. Volts may have become anything.
    if (line) rescale({ ...line, ...(conversion(unit, '°C') && { unit }) });
  };
  const isOffered =
    limitsScale &&
    scale.factor !== 0 &&
    (limitsScale.factor !== scale.factor || limitsScale.offset !== scale.offset);
  const settle = (convert: boolean) => (): void => {
    if (convert) draft.edit(...rescalingEdits(draft.profile, id, lineBetween(limitsScale!, scale)));
    setLimitsScale(undefined);
  };

  return (
    <>
      <SelectField
        label={t('field.sensor')}
        value={choice}
        options={choicesFor(measured, fullVolts)}
        textOf={(option) => t(`sensor.choice.${option}`)}
        isChanged={draft.isChanged([...path, 'sensor', 'type'])}
        onChange={choose}
      />
      {scale.sensor && measured === 'volts' && (
        <SensorForm
          key={choice}
          draft={draft}
          path={path}
          scale={scale}
          sensor={scale.sensor}
          reported={reported}
        />
      )}
      {measured !== 'volts' && <FindingList findings={draft.findingsAt([...path, 'sensor'])} />}
      {choice === 'twoPoints' && (
        <Calibration points={points} reported={reported.value} onChange={calibrate} />
      )}
      <div className="form">
        <TextField
          label={t('field.unit')}
          placeholder={unit}
          maxLength={12}
          {...bound<string>(draft, ...path, 'unit')}
          value={scale.unit}
          // The true values of the points are in the unit that is typed, so it only names them.
          onCommit={(typed) => changeUnit({ unit: typed, ...calibrated })}
        />
        {(['factor', 'offset'] as const).map((key) => (
          <NumberField
            key={key}
            label={t(`field.${key}`)}
            {...bound<number>(draft, ...path, key)}
            value={scale[key]}
            disabled={choice === 'twoPoints'}
            onCommit={(value) => rescale({ [key]: value })}
          />
        ))}
      </div>
      {conversion(unit, '°C') && !calibrated && !scale.sensor && (
        <small className="muted">{t('scale.unitHint')}</small>
      )}
      {!(scale.sensor && measured === 'volts') && (
        <p className="preview">
          {t('scale.preview', {
            reported: withUnit(reported.value, reported),
            shown: withUnit(scaled(reported.value, scale), { unit }),
          })}
        </p>
      )}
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
      {areLimitsInDoubt && hasThresholds && <Note kind="warning">{t('scale.checkLimits')}</Note>}
      <LimitFields draft={draft} path={path} unit={unit} />
      {thermostats.length > 0 && <p className="muted">{thermostats.join(' · ')}</p>}
    </>
  );
}
