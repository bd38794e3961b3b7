import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { labelOf, shownUnit, sideWord, type ChannelInfo } from '../../../shared/channels';
import { CheckField, NumberField, SelectField } from '../../controls/fields';
import { say, t } from '../../text';
import { READY_KINDS, firstForm, whenOf, type ReadyForm, type When } from './ready-forms';

interface Props<T> {
  value: T;
  /** The channels that the formula may use. */
  channels: ChannelInfo[];
  onChange(value: NonNullable<T>): void;
}

function ChannelPicker({ label, channels, ...rest }: Props<string> & { label: string }): ReactElement {
  return (
    <SelectField
      {...rest}
      label={label}
      options={channels.map(({ id }) => id)}
      textOf={(id) => labelOf(channels.find((channel) => channel.id === id) ?? { id, name: '' })}
    />
  );
}

function WhenPicker({ label, value, channels, onChange }: Props<When> & { label: string }): ReactElement {
  const find = (id: string): ChannelInfo | undefined => channels.find((channel) => channel.id === id);
  const source = find(value.channel);
  const { threshold } = value;
  return (
    <div className="form">
      <ChannelPicker
        label={t('common.channel')}
        value={value.channel}
        channels={channels}
        onChange={(id) => onChange(whenOf(find(id)!))}
      />
      <SelectField
        label={label}
        value={value.isHigh ? 'high' : 'low'}
        options={['high', 'low'] as const}
        textOf={(side) =>
          threshold === undefined ? say(sideWord(source, side)) : t(`formulaEditor.${side}`)
        }
        onChange={(side) => onChange({ ...value, isHigh: side === 'high' })}
      />
      {threshold !== undefined && (
        <NumberField
          label={t('formulaEditor.threshold')}
          unit={source && shownUnit(source)}
          value={threshold}
          onCommit={(number) => onChange({ ...value, threshold: number })}
        />
      )}
    </div>
  );
}

function MeanPicker({ value, channels, onChange }: Props<string[]>): ReactElement {
  const offered = channels.filter(({ id, kind }) => kind === 'number' || value.includes(id));
  const toggle = (toggled: string, isOn: boolean): void => {
    const ids = offered.map(({ id }) => id).filter((id) => (id === toggled ? isOn : value.includes(id)));
    if (ids.length > 0) onChange(ids);
  };
  return (
    <div className="checks" role="group" aria-label={t('formulaEditor.mean')}>
      {offered.map((channel) => (
        <CheckField
          key={channel.id}
          label={labelOf(channel)}
          checked={value.includes(channel.id)}
          onChange={(isOn) => toggle(channel.id, isOn)}
        />
      ))}
    </div>
  );
}

function Pickers({ value: form, channels, onChange }: Props<ReadyForm>): ReactElement {
  if ('when' in form) {
    return (
      <WhenPicker
        label={t(`formulaEditor.${form.kind}When`)}
        value={form.when}
        channels={channels}
        onChange={(when) => onChange({ ...form, when })}
      />
    );
  }
  const choose = (ids: string[]): void => onChange({ ...form, channels: ids });
  if (form.kind === 'mean') return <MeanPicker value={form.channels} channels={channels} onChange={choose} />;
  return (
    <div className="form">
      {form.channels.map((id, index) => (
        <ChannelPicker
          key={index}
          label={t(index === 0 ? 'common.channel' : 'formulaEditor.minus')}
          value={id}
          channels={channels}
          onChange={(other) => choose(form.channels.with(index, other))}
        />
      ))}
    </div>
  );
}

/** A button for each ready form, and the pickers of the one that the formula is. */
export function ReadyFormPickers({ value, channels, onChange }: Props<ReadyForm | undefined>): ReactElement {
  return (
    <>
      <div className="row" role="group" aria-label={t('formulaEditor.readyForms')}>
        {READY_KINDS.map((kind) => (
          <Button
            key={kind}
            variant={kind === value?.kind ? 'filled' : 'default'}
            aria-pressed={kind === value?.kind}
            onClick={() => kind !== value?.kind && onChange(firstForm(kind, channels))}
          >
            {t(`formulaEditor.${kind}`)}
          </Button>
        ))}
      </div>
      {value && <Pickers value={value} channels={channels} onChange={onChange} />}
    </>
  );
}
