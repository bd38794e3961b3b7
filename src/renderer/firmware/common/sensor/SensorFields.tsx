import type { ReactElement, ReactNode } from 'react';
import type { Path } from '../../../../shared/firmware/definition';
import {
  BETA_RANGE,
  CELSIUS_RANGE,
  DIVIDER_SIDES,
  OHMS_RANGE,
  type DividerSensor,
  type Point,
  type Sensor,
  type SensorOf,
} from '../../../../shared/signals/sensor-fields';
import { USUAL_NTC, betaOf, pointsOf } from '../../../../shared/signals/sensor-resistance';
import { bound } from '../../../controls/bound';
import { NumberField, SelectField } from '../../../controls/fields';
import type { Draft } from '../../../stores/draft';
import { t } from '../../../text';

interface Props<S> {
  draft: Draft<unknown>;
  /** Of the sensor's own entry. */
  path: Path;
  sensor: S;
}

function OhmsField({
  draft,
  path,
  name,
}: Omit<Props<never>, 'sensor'> & { name: 'r25' | 'r0' | 'resistor' | 'shunt' }): ReactElement {
  return (
    <NumberField
      label={t(`field.${name}`)}
      unit="Ω"
      range={OHMS_RANGE}
      {...bound<number>(draft, ...path, name)}
    />
  );
}

function NtcPoints({
  draft,
  path,
  points,
}: Omit<Props<never>, 'sensor'> & { points: Point[] }): ReactElement {
  const { isChanged, onCommit } = bound<Point[]>(draft, ...path, 'points');
  return (
    <div className="ntc-points">
      {points.flatMap((point, index) =>
        (['celsius', 'ohms'] as const).map((name, column) => (
          <NumberField
            key={`${name}${index}`}
            label={t(`sensor.point.${name}`, { point: index + 1 })}
            unit={name === 'ohms' ? 'Ω' : '°C'}
            range={name === 'ohms' ? OHMS_RANGE : CELSIUS_RANGE}
            value={point[column]!}
            isChanged={isChanged}
            onCommit={(value) => onCommit(points.with(index, point.with(column, value) as Point))}
          />
        )),
      )}
    </div>
  );
}

function NtcFields({ draft, path, sensor }: Props<SensorOf<'ntc'>>): ReactElement {
  const { type, resistor, side, points } = sensor;
  // The other form starts from the same curve.
  const change = (form: 'beta' | 'points'): void => {
    const given = form === 'points' ? { points: pointsOf(sensor) } : (betaOf(sensor) ?? USUAL_NTC);
    draft.edit({ path, value: { type, ...given, resistor, side } });
  };
  return (
    <>
      <SelectField
        label={t('sensor.ntcForm')}
        value={points ? 'points' : 'beta'}
        options={['beta', 'points']}
        textOf={(form) => t(`sensor.ntcForm.${form}`)}
        onChange={change}
      />
      {!points && (
        <>
          <OhmsField draft={draft} path={path} name="r25" />
          <NumberField
            label={t('field.beta')}
            unit="K"
            range={BETA_RANGE}
            {...bound<number>(draft, ...path, 'beta')}
          />
        </>
      )}
    </>
  );
}

/** The numbers that describe a divider or a loop. `children` join those of a divider. */
export function SensorFields({
  draft,
  path,
  sensor,
  unit,
  children,
}: Props<Exclude<Sensor, { type: 'table' }>> & { unit: string; children: ReactNode }): ReactElement {
  if (sensor.type === '4-20mA') {
    return (
      <div className="form">
        {(['from', 'to'] as const).map((end) => (
          <NumberField
            key={end}
            label={t(`sensor.${end}`)}
            unit={unit}
            {...bound<number>(draft, ...path, end)}
          />
        ))}
        <OhmsField draft={draft} path={path} name="shunt" />
      </div>
    );
  }
  return (
    <>
      <div className="form">
        {sensor.type === 'ntc' && <NtcFields draft={draft} path={path} sensor={sensor} />}
        {sensor.type === 'rtd' && <OhmsField draft={draft} path={path} name="r0" />}
        <SelectField
          label={t('field.side')}
          options={DIVIDER_SIDES}
          textOf={(side) => t(`side.${side}`)}
          {...bound<DividerSensor['side']>(draft, ...path, 'side')}
        />
        <OhmsField draft={draft} path={path} name="resistor" />
        {children}
      </div>
      {sensor.type === 'ntc' && sensor.points && (
        <NtcPoints draft={draft} path={path} points={sensor.points} />
      )}
    </>
  );
}
