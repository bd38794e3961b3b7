import type { ReactElement } from 'react';
import { MAX_SECONDS } from '../../../../shared/firmware/alarm-fields';
import type { Profile } from '../../../../shared/firmware/registry';
import { WHEN_MISSING, isOnAt, levelFor, type OutputSetup } from '../../../../shared/outputs';
import type { Edit } from '../../../../shared/profile/changes';
import { parkingOf } from '../../../../shared/rules/parking';
import { boundOptional } from '../../../controls/bound';
import { CheckField, NumberField, SelectField } from '../../../controls/fields';
import { ReconnectRuleField } from '../../../draft/ReconnectRuleField';
import type { Draft } from '../../../stores/draft';
import { t } from '../../../text';
import { setupOf } from '../table-model';
import type { Control } from './control-model';

interface Props {
  draft: Draft<Profile>;
  pin: string;
  control: Control;
  output?: OutputSetup;
}

function ParkingField({ draft, pin, control }: Props): ReactElement {
  const { activeLow } = setupOf(draft.profile, pin);
  const level = parkingOf(draft.profile)[pin];
  const path = ['onDisconnect', pin];
  return (
    <SelectField
      label={t('field.onDisconnect')}
      // A thermostat without a level of its own goes off, so it cannot be left as it is.
      options={WHEN_MISSING.filter((choice) => choice !== 'hold' || control !== 'thermostat')}
      textOf={(choice) => t(`whenMissing.${choice}`)}
      value={level === undefined ? 'hold' : isOnAt(level, activeLow) ? 'on' : 'off'}
      isChanged={draft.isChanged(path)}
      onChange={(choice) =>
        draft.edit({ path, value: choice === 'hold' ? undefined : levelFor(choice === 'on', activeLow) })
      }
    />
  );
}

/** What bounds an output whatever controls it: its times, and its level when nobody can decide. */
export function SafetyFields(props: Props): ReactElement {
  const { draft, pin, control, output } = props;
  const setup = setupOf(draft.profile, pin);
  const at = (key: string): string[] => ['channels', pin, key];
  // A terminal that only shows what the board reports takes no longest time.
  const asOutput: Edit[] = setup.role === 'auto' ? [{ path: at('role'), value: 'output' }] : [];
  const setActiveLow = (value: boolean): void =>
    draft.edit(
      { path: at('activeLow'), value },
      ...(setup.level === undefined ? [] : [{ path: at('level'), value: levelFor(false, value) }]),
    );
  return (
    <>
      <div className="form">
        {control !== 'hand' &&
          (['minOnSeconds', 'minOffSeconds'] as const).map((key) => (
            <NumberField
              key={key}
              label={t(`field.${key}`)}
              unit="s"
              placeholder="0"
              range={[0, MAX_SECONDS]}
              {...boundOptional(draft, ...at(key))}
              value={setup[key] ?? null}
            />
          ))}
        <NumberField
          label={t('field.maxOnSeconds')}
          unit="s"
          placeholder={t('control.noLimit')}
          range={[0, MAX_SECONDS]}
          value={output?.maxOnSeconds ?? null}
          isChanged={draft.isChanged(at('maxOnSeconds'))}
          onCommit={(value) => draft.edit({ path: at('maxOnSeconds'), value }, ...asOutput)}
          onClear={() => draft.edit({ path: at('maxOnSeconds') })}
        />
      </div>
      <div className="form">
        {(control === 'alarms' || control === 'thermostat') && (
          <SelectField
            label={t('field.whenMissing')}
            options={WHEN_MISSING}
            textOf={(rule) => t(`whenMissing.${rule}`)}
            value={output?.whenMissing ?? 'hold'}
            isChanged={draft.isChanged(at('whenMissing'))}
            onChange={(value) => draft.edit({ path: at('whenMissing'), value })}
          />
        )}
        <ParkingField {...props} />
        <ReconnectRuleField draft={draft} />
      </div>
      <CheckField label={t('table.activeLow')} checked={setup.activeLow ?? false} onChange={setActiveLow} />
    </>
  );
}
