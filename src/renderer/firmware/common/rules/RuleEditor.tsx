import { useRef, useState, type ReactElement } from 'react';
import type { Condition } from '../../../../shared/alarms';
import type { BoardView } from '../../../../shared/board';
import type { Profile } from '../../../../shared/firmware/registry';
import { hasRule } from '../../../../shared/outputs';
import type { TimeWindow } from '../../../../shared/rules/schedule';
import { CheckField, SelectField } from '../../../controls/fields';
import { FindingList, Note } from '../../../controls/indicators';
import { DraftDialog } from '../../../draft/DraftDialog';
import type { Draft } from '../../../stores/draft';
import { t } from '../../../text';
import { channelOf } from '../../view';
import { draftChannels } from '../draft-channels';
import { InputFields, WordFields } from '../LevelFields';
import { setupOf, type Setup } from '../table-model';
import {
  CONTROLS,
  FIRST_WINDOW,
  controlOf,
  editsForRule,
  firstSetup,
  sensorsAmong,
  summaryOf,
  type Control,
} from './control-model';
import { FollowFields } from './FollowFields';
import { SafetyFields } from './SafetyFields';
import { ScheduleFields } from './ScheduleFields';
import { ThermostatFields } from './ThermostatFields';

interface Props {
  draft: Draft<Profile>;
  view: BoardView;
  pin: string;
}

/** The form "Controlled by" of one digital output. Its `key` must be the pin. */
export function RuleEditor({ draft, view, pin }: Props): ReactElement {
  const channels = draftChannels(draft, view);
  const channel = channelOf(channels, pin);
  const { follows = [], thermostat, schedule } = channel.output ?? {};
  const setup = setupOf(draft.profile, pin);
  const inForce = channelOf(view.channels, pin).output;
  const setupInForce = setupOf(view.profile, pin);
  const controlInForce = controlOf(inForce, setupInForce);
  const sensors = sensorsAmong(channels, pin);

  // Until an alarm is ticked, only a terminal with a role shows in the profile that alarms are meant.
  const [wantsAlarms, setWantsAlarms] = useState(false);
  const drafted = controlOf(channel.output, setup);
  const control = drafted === 'hand' && wantsAlarms ? 'alarms' : drafted;
  // Looking at another choice and coming back loses nothing.
  const setAside = useRef<Partial<Record<Control, Setup>>>(inForce ? { [controlInForce]: setupInForce } : {});
  const timesSetAside = useRef<TimeWindow[]>(undefined);

  const at = (key: string): string[] => ['channels', pin, key];
  const choose = (next: Control): void => {
    setAside.current[control] = setup;
    setWantsAlarms(next === 'alarms');
    draft.edit(...editsForRule(pin, setAside.current[next] ?? firstSetup(next, setup, sensors)));
  };
  // Times without an alarm would be a timer, so they go with the last alarm and return with the next.
  const setFollows = (value: Condition[]): void => {
    const times = follows.length > 0 ? schedule : timesSetAside.current;
    timesSetAside.current = times;
    setWantsAlarms(true);
    draft.edit(
      { path: at('follows'), value },
      { path: at('schedule'), value: value.length > 0 ? times : undefined },
    );
  };
  const setSchedule = (value?: TimeWindow[]): void => draft.edit({ path: at('schedule'), value });
  return (
    <>
      <SelectField
        label={t('control.label')}
        value={control}
        options={CONTROLS.filter((option) => option !== 'thermostat' || sensors.length > 0)}
        textOf={(option) => t(`control.${option}`)}
        isChanged={control !== controlInForce}
        onChange={choose}
      />
      {control === 'alarms' && <FollowFields follows={follows} channels={channels} onChange={setFollows} />}
      {thermostat && (
        <ThermostatFields
          thermostat={thermostat}
          inForce={inForce?.thermostat}
          sensors={sensors}
          onChange={(value) => draft.edit({ path: at('thermostat'), value })}
        />
      )}
      {hasRule({ follows, thermostat }) && (
        <CheckField
          label={t('times.onlyDuring')}
          checked={schedule !== undefined}
          onChange={(isOn) => setSchedule(isOn ? (inForce?.schedule ?? [FIRST_WINDOW]) : undefined)}
        />
      )}
      {schedule && <ScheduleFields schedule={schedule} inForce={inForce?.schedule} onChange={setSchedule} />}
      <p className="preview rule-summary" role="status">
        {summaryOf(control, channel, channels)}
      </p>
      <SafetyFields draft={draft} pin={pin} control={control} output={channel.output} />
      <WordFields draft={draft} pin={pin} />
      <FindingList
        findings={[...draft.findingsAt(['channels', pin]), ...draft.findingsAt(['onDisconnect', pin])]}
      />
    </>
  );
}

/** The settings of a digital pin: the rule of an output or the alarm of an input, and the words of both. */
export function PinDialog({
  board,
  pin,
  close,
}: {
  board: string;
  pin: string;
  close(): void;
}): ReactElement {
  return (
    <DraftDialog<Profile> id={board} title={t('scale.edit', { channel: pin })} width={700} close={close}>
      {(draft, view) => {
        const channel = channelOf(draftChannels(draft, view), pin);
        return channel.output || setupOf(draft.profile, pin).mode === 'output' ? (
          <>
            <Note>{t('control.runsOnPc')}</Note>
            <RuleEditor draft={draft} view={view} pin={pin} />
          </>
        ) : (
          <InputFields draft={draft} channel={channel} />
        );
      }}
    </DraftDialog>
  );
}
