import type { ReactElement } from 'react';
import type { ChannelInfo, LevelWords } from '../../../shared/channels';
import { MAX_WORD_LENGTH } from '../../../shared/firmware/alarm-fields';
import { boundOptional } from '../../controls/bound';
import { NumberField, SelectField, TextField } from '../../controls/fields';
import { FindingList } from '../../controls/indicators';
import type { Draft } from '../../stores/draft';
import { t } from '../../text';
import { alarmLevels, rangeOf, setupOf } from './table-model';

const STATES = ['on', 'off'] as const;

/** What a digital channel reads in place of ON and OFF. */
export function WordFields({ draft, pin }: { draft: Draft<unknown>; pin: string }): ReactElement {
  const path = ['channels', pin, 'words'];
  const words = setupOf(draft.profile, pin).words ?? {};
  const set = (state: keyof LevelWords, typed: string): void => {
    const kept = Object.entries({ ...words, [state]: typed.trim() }).filter(([, word]) => word);
    draft.edit({ path, value: kept.length > 0 ? Object.fromEntries(kept) : undefined });
  };
  return (
    <div className="form">
      {STATES.map((state) => (
        <TextField
          key={state}
          label={t(`field.${state}`)}
          placeholder={t(`level.${state}`)}
          maxLength={MAX_WORD_LENGTH}
          value={words[state] ?? ''}
          isChanged={draft.isChanged([...path, state])}
          onCommit={(typed) => set(state, typed)}
        />
      ))}
    </div>
  );
}

/** The words and the alarm of a digital input. `channel` is as the draft describes it. */
export function InputFields({
  draft,
  channel,
}: {
  draft: Draft<unknown>;
  channel: ChannelInfo;
}): ReactElement {
  const path = ['channels', channel.id];
  const { alarmWhen, delaySeconds } = setupOf(draft.profile, channel.id);
  const levels = alarmLevels(channel);
  return (
    <>
      <WordFields draft={draft} pin={channel.id} />
      <small className="muted">{t('level.hint')}</small>
      <div className="form">
        <NumberField
          label={t('field.delaySeconds')}
          unit="s"
          placeholder="0"
          range={rangeOf('delaySeconds')}
          {...boundOptional(draft, ...path, 'delaySeconds')}
          value={delaySeconds ?? null}
        />
        <SelectField
          label={t('field.alarmWhen')}
          value={alarmWhen ?? ''}
          options={levels.map(({ value }) => value)}
          textOf={(option) => levels.find(({ value }) => value === option)!.text}
          isChanged={draft.isChanged([...path, 'alarmWhen'])}
          onChange={(option) => draft.edit({ path: [...path, 'alarmWhen'], value: option || null })}
        />
      </div>
      <FindingList findings={draft.findingsAt(path)} />
    </>
  );
}
