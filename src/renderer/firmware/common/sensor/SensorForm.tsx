import type { ReactElement } from 'react';
import type { Path } from '../../../../shared/firmware/definition';
import {
  DEFAULT_REFERENCE,
  textInputOf,
  type AdcInput,
  type Reference,
} from '../../../../shared/firmware/reference';
import { unitOfScale, type Scale } from '../../../../shared/firmware/scale';
import { valueAt } from '../../../../shared/profile/changes';
import { SensorChannel } from '../../../../shared/signals/sensor-channel';
import { isDivider, type Point, type Sensor } from '../../../../shared/signals/sensor-fields';
import { ohmsAt } from '../../../../shared/signals/sensor-resistance';
import { bound } from '../../../controls/bound';
import { NumberField } from '../../../controls/fields';
import { FindingList, Note } from '../../../controls/indicators';
import type { Draft } from '../../../stores/draft';
import { t, withUnit } from '../../../text';
import { CurvePlot } from './CurvePlot';
import { SensorFields } from './SensorFields';
import { TableField } from './TableField';
import { Wiring } from './Wiring';

export interface Reported {
  value: number;
  unit: string;
  /** Of a board that sends its volts as text. */
  decimals?: number;
}

/** The reference that a channel is measured against: its own, or else the board's. */
function referenceOf({ profile }: Draft<unknown>, channel: Path): { path: Path; reference: Reference } {
  const own = [...channel, 'reference'];
  const path = valueAt(profile, own) ? own : ['reference'];
  return { path, reference: (valueAt(profile, path) as Reference | undefined) ?? DEFAULT_REFERENCE };
}

interface LiveProps {
  sensor: Sensor;
  channel: SensorChannel;
  input: AdcInput;
  volts: number;
  unit: string;
}

/** Each stage from the pin to the result, so that a wrong resistor or side shows at once. */
function LiveFigures({ sensor, channel, input, volts, unit }: LiveProps): ReactElement {
  const figures = [[t('sensor.live.volts'), withUnit(volts, { unit: 'V', decimals: 3 })]];
  if (isDivider(sensor)) {
    const ohms = ohmsAt(sensor, volts, input.supplyVolts);
    figures.push([t('sensor.live.ohms'), withUnit(ohms, { unit: 'Ω', decimals: ohms < 1000 ? 1 : 0 })]);
  }
  if (sensor.type === '4-20mA')
    figures.push([
      t('sensor.live.current'),
      withUnit((1000 * volts) / sensor.shunt, { unit: 'mA', decimals: 2 }),
    ]);
  const { decimals, resolution = NaN } = channel.describe();
  const fault = channel.curve.knots.length > 0 ? channel.curve.faultAt(volts) : undefined;
  const result = channel.valueAt(volts);
  const step = Number.isNaN(result) ? resolution || NaN : channel.stepAt(volts);
  figures.push(
    [t('sensor.live.result'), withUnit(result, { unit, decimals })],
    [t('sensor.live.step'), withUnit(Number(step.toPrecision(2)), { unit })],
  );
  return (
    <>
      <dl className="preview sensor-live">
        {figures.map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      {fault && <Note kind="warning">{t(`sensor.fault.${fault}`)}</Note>}
    </>
  );
}

interface Props {
  draft: Draft<unknown>;
  path: Path;
  scale: Scale;
  sensor: Sensor;
  reported: Reported;
}

/** A sensor's settings, with what they make of the volts that are at the pin now. */
export function SensorForm({ draft, path, scale, sensor, reported }: Props): ReactElement {
  const { path: referencePath, reference } = referenceOf(draft, path);
  const input = textInputOf(reference, reported.decimals);
  const channel = new SensorChannel(sensor, scale, input);
  const volts = reported.unit === 'V' ? reported.value : NaN;
  const unit = unitOfScale(scale, '');
  const place = [...path, 'sensor'];
  // ADC2 is read at the terminal C2.
  const terminal = `C${`${path.at(-1)}`.at(-1)}`;
  return (
    <>
      {sensor.type !== 'table' && (
        <SensorFields
          draft={draft}
          path={place}
          sensor={sensor}
          unit={scale.factor === 1 && scale.offset === 0 ? unit : ''}
        >
          {/* Against Vcc itself, the divider's supply cancels out. */}
          {reference.source !== 'vcc' && (
            <NumberField
              label={t('field.vccVolts')}
              unit="V"
              range={[1.8, 5.5]}
              {...bound<number>(draft, ...referencePath, 'vccVolts')}
            />
          )}
        </SensorFields>
      )}
      <FindingList findings={draft.findingsAt(place)} />
      <div className="sensor-figures">
        {sensor.type === 'table' ? (
          <TableField points={sensor.points} {...bound<Point[]>(draft, ...place, 'points')} />
        ) : (
          <Wiring sensor={sensor} terminal={terminal} />
        )}
        <CurvePlot channel={channel} unit={unit} fullVolts={input.fullVolts} volts={volts} />
      </div>
      <LiveFigures sensor={sensor} channel={channel} input={input} volts={volts} unit={unit} />
    </>
  );
}
