import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { reasonOf, type Message } from '../../../shared/message';
import {
  MAX_URL_LENGTH,
  REMIND_RANGE,
  WEBHOOK_FORMATS,
  type WebhookSettings,
} from '../../../shared/services/webhook';
import { NumberField, SelectField, TextField } from '../../controls/fields';
import { Note } from '../../controls/indicators';
import { attempt, call } from '../../stores/connection';
import { useApp } from '../../stores/studio';
import { say, t } from '../../text';
import { useSecrets } from './use-secrets';

type Change = (changes: Partial<WebhookSettings>) => Promise<void>;

function useUrlSetting(service: 'webhook' | 'heartbeat'): { url: string; change: Change } {
  const [{ url = '' }, reload] = useSecrets(service);
  return { url, change: (changes) => call('setService', { service, changes }).then(reload) };
}

function WebhookFields(): ReactElement {
  const { format, remindMinutes, suggestsText, setAside, problem, summary } = useApp().services.webhook;
  const { url, change: changeSetting } = useUrlSetting('webhook');
  const [result, setResult] = useState<{ kind: 'info' | 'error'; text: Message } | 'testing'>();

  const change: Change = (changes) => {
    setResult(undefined);
    return changeSetting(changes);
  };
  const test = (): void => {
    setResult('testing');
    call('testService', { service: 'webhook' }).then(
      (text) => setResult({ kind: 'info', text }),
      (error: unknown) => setResult({ kind: 'error', text: reasonOf(error) }),
    );
  };

  return (
    <>
      <p>{t('webhook.intro')}</p>
      <TextField
        label={t('webhook.url')}
        placeholder={t('webhook.example')}
        maxLength={MAX_URL_LENGTH}
        value={url}
        onCommit={(text) => change({ url: text.trim() })}
      />
      <div className="form">
        <SelectField
          label={t('webhook.format')}
          value={format}
          options={WEBHOOK_FORMATS}
          textOf={(option) => t(`webhook.format.${option}`)}
          onChange={(option) => attempt(() => change({ format: option }))}
        />
        <NumberField
          label={t('webhook.remind')}
          placeholder={t('webhook.never')}
          unit="min"
          range={REMIND_RANGE}
          value={remindMinutes}
          onCommit={(minutes) => change({ remindMinutes: minutes })}
          onClear={() => change({ remindMinutes: null })}
        />
        <Button variant="default" loading={result === 'testing'} onClick={test}>
          {t('webhook.test')}
        </Button>
      </div>
      <div className="stack" role="status">
        {typeof result === 'object' && <Note kind={result.kind}>{say(result.text)}</Note>}
        {suggestsText && <Note kind="warning">{t('webhook.suggestText')}</Note>}
        {summary &&
          (problem || setAside > 0 ? <Note kind="error">{say(summary)}</Note> : <p>{say(summary)}</p>)}
      </div>
      <p className="muted">{t('webhook.ntfyHint')}</p>
    </>
  );
}

function HeartbeatFields(): ReactElement {
  const { isFailing, summary } = useApp().services.heartbeat;
  const { url, change } = useUrlSetting('heartbeat');
  return (
    <>
      <TextField
        label={t('heartbeat.url')}
        placeholder={t('heartbeat.example')}
        maxLength={MAX_URL_LENGTH}
        value={url}
        onCommit={(text) => change({ url: text.trim() })}
      />
      <div className="stack" role="status">
        {summary && (isFailing ? <Note kind="error">{say(summary)}</Note> : <p>{say(summary)}</p>)}
      </div>
      <p className="muted">{t('heartbeat.hint')}</p>
    </>
  );
}

export function WebhookTab(): ReactElement {
  return (
    <>
      <WebhookFields />
      <HeartbeatFields />
    </>
  );
}
