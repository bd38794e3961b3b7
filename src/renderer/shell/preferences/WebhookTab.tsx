import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { reasonOf, type Message } from '../../../shared/message';
import { MAX_URL_LENGTH, WEBHOOK_FORMATS, type WebhookSettings } from '../../../shared/services/webhook';
import { SelectField, TextField } from '../../controls/fields';
import { Note } from '../../controls/indicators';
import { call } from '../../stores/connection';
import { useApp } from '../../stores/studio';
import { say, t } from '../../text';
import { useSecrets } from './use-secrets';

export function WebhookTab(): ReactElement {
  const { isOn, format, waiting, problem } = useApp().services.webhook;
  const [{ url = '' }, reload] = useSecrets('webhook');
  // A URL that main has refused stays in the field, to be corrected.
  const [typed, setTyped] = useState<string>();
  const [refusal, setRefusal] = useState<Message>();
  const [result, setResult] = useState<{ kind: 'info' | 'error'; text: Message } | 'testing'>();

  const change = (changes: Partial<WebhookSettings>): void => {
    setTyped(changes.url);
    setResult(undefined);
    setRefusal(undefined);
    call('setService', { service: 'webhook', changes })
      .then(reload)
      .then(
        () => setTyped(undefined),
        (error: unknown) => setRefusal(reasonOf(error)),
      );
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
        value={typed ?? url}
        onCommit={(text) => change({ url: text.trim() })}
      />
      <div className="form">
        <SelectField
          label={t('webhook.format')}
          value={format}
          options={WEBHOOK_FORMATS}
          textOf={(option) => t(`webhook.format.${option}`)}
          onChange={(option) => change({ format: option, ...(typed !== undefined && { url: typed }) })}
        />
        <Button variant="default" loading={result === 'testing'} onClick={test}>
          {t('webhook.test')}
        </Button>
      </div>
      <div className="stack" role="status">
        {refusal && <Note kind="error">{say(refusal)}</Note>}
        {!refusal && typeof result === 'object' && <Note kind={result.kind}>{say(result.text)}</Note>}
        {problem && <Note kind="error">{t('webhook.stuck', { waiting, cause: problem })}</Note>}
        {isOn && !problem && <p>{t('webhook.on', { waiting })}</p>}
      </div>
      <p className="muted">{t('webhook.ntfyHint')}</p>
    </>
  );
}
