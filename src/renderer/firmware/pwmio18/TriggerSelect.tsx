import type { ReactElement } from 'react';
import { labelOf } from '../../../shared/channels';
import { canControl } from '../../../shared/firmware/pwmio18/definition';
import { MODES, sourcesFor, type Source } from '../../../shared/firmware/pwmio18/modes';
import { channelsOf, type ChannelSetup, type Pwmio18Profile } from '../../../shared/firmware/pwmio18/profile';
import type { Pin } from '../../../shared/pins';
import { t } from '../../text';
import { channelOf } from '../view';

interface Props {
  pin: Pin;
  setup: ChannelSetup;
  /** The draft, so that a pin is listed as it is about to be. */
  profile: Pwmio18Profile;
  isChanged: boolean;
  onChange(source: Source): void;
}

/** The groups say which pins are ready, and the last entry why the other ports are not listed. */
export function TriggerSelect({ pin, setup, profile, isChanged, onChange }: Props): ReactElement {
  const { control, isSweep } = MODES[setup.mode];
  const channels = channelsOf(profile);
  const textOf = (source: Source): string => {
    if (source === 'software') return t('source.software');
    const label = labelOf(channelOf(channels, source));
    return isSweep ? t('pwm.uncertainSource', { source: label }) : label;
  };
  const option = (source: Source): ReactElement => (
    <option key={source} value={source}>
      {textOf(source)}
    </option>
  );
  const pins = sourcesFor(setup.mode).filter((source) => source !== 'software');
  const groups = {
    ready: pins.filter((source) => canControl(source, profile)),
    unready: pins.filter((source) => !canControl(source, profile)),
  };
  return (
    <div className="bare-field">
      <select
        className="input"
        aria-label={`${pin} ${t('pwm.trigger')}`}
        title={textOf(setup.source)}
        data-changed={isChanged || undefined}
        value={setup.source}
        onChange={({ target }) => onChange(target.value as Source)}
      >
        {option('software')}
        {(['ready', 'unready'] as const)
          .filter((group) => groups[group].length > 0)
          .map((group) => (
            <optgroup key={group} label={t(`pwm.list.${control!}.${group}`)}>
              {groups[group].map(option)}
            </optgroup>
          ))}
        <option disabled>{t(`pwm.list.${control!}.missing`)}</option>
      </select>
    </div>
  );
}
