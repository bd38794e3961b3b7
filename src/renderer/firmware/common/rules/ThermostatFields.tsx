import type { ReactElement, ReactNode } from 'react';
import { labelOf, type ChannelInfo } from '../../../../shared/channels';
import { Failure, message, type Message } from '../../../../shared/message';
import type { Thermostat } from '../../../../shared/outputs';
import { valueAt } from '../../../../shared/profile/changes';
import { NumberField, SelectField } from '../../../controls/fields';
import { editAtOnce } from '../../../draft/edit-at-once';
import { isCooling, sensorOf, thermostatText } from '../../../draft/rule-words';
import type { Draft } from '../../../stores/draft';
import { say, t } from '../../../text';
import { channelOf } from '../../view';

const SWITCH_POINTS = ['onAt', 'offAt'] as const;
type SwitchPoint = (typeof SWITCH_POINTS)[number];

interface FieldsProps {
  thermostat: Thermostat;
  inForce?: Thermostat;
  sensors: ChannelInfo[];
  onChange(thermostat: Thermostat): void;
}

export function ThermostatFields({ thermostat, inForce, sensors, onChange }: FieldsProps): ReactElement {
  return (
    <div className="form">
      <SelectField
        label={t('control.sensor')}
        value={thermostat.sensor}
        options={sensors.map(({ id }) => id)}
        textOf={(id) => labelOf(sensors.find((sensor) => sensor.id === id) ?? { id, name: '' })}
        isChanged={thermostat.sensor !== inForce?.sensor}
        onChange={(sensor) => onChange({ ...thermostat, sensor })}
      />
      {SWITCH_POINTS.map((key) => (
        <NumberField
          key={key}
          label={t(`control.${key}`)}
          unit={sensorOf(thermostat, sensors).unit}
          value={thermostat[key]}
          isChanged={thermostat[key] !== inForce?.[key]}
          onCommit={(value) => onChange({ ...thermostat, [key]: value })}
        />
      ))}
    </div>
  );
}

/** One value typed past the other would turn a heater into a cooler, which then heats without end. */
function refusalOf(now: Thermostat, key: SwitchPoint, value: number): Message | undefined {
  const next = { ...now, [key]: value };
  if (next.onAt !== next.offAt && isCooling(next) === isCooling(now)) return undefined;
  return message(isCooling(now) ? 'control.keepsCooling' : 'control.keepsHeating');
}

interface TileProps {
  board: string;
  pin: string;
  draft: Draft<unknown>;
  channels: ChannelInfo[];
}

/** The two values of a running thermostat. They act at once, unless the draft already changes this thermostat. */
export function SwitchPoints({ board, pin, draft, channels }: TileProps): ReactNode {
  const inForce = channelOf(channels, pin).output?.thermostat;
  if (!inForce) return null;
  const path = ['channels', pin, 'thermostat'];
  const drafted = valueAt(draft.profile, path) as Thermostat | undefined;
  const thermostat = drafted ?? inForce;
  const change = (key: SwitchPoint, value: number): void =>
    editAtOnce<Thermostat>(board, path, (now) => {
      const refusal = refusalOf(now, key, value);
      if (refusal) throw Failure.from(refusal);
      return { ...now, [key]: value };
    });
  return (
    <div className="switch-points" title={thermostatText(thermostat, channels)}>
      {SWITCH_POINTS.map((key) => (
        <label key={key}>
          <span className="muted">{t(`control.${key}`)}</span>
          <NumberField
            bare
            label={`${pin} ${t(`control.${key}`)}`}
            unit={sensorOf(thermostat, channels).unit}
            value={thermostat[key]}
            disabled={!drafted}
            isChanged={thermostat[key] !== inForce[key]}
            check={(value) => {
              const refusal = refusalOf(thermostat, key, value);
              return refusal && say(refusal);
            }}
            onCommit={(value) => change(key, value)}
          />
        </label>
      ))}
      {draft.isChanged(path) && (
        <span className="badge" data-kind="draft">
          {t('control.pending')}
        </span>
      )}
    </div>
  );
}
