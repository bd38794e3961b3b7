import { Button, FileButton } from '@mantine/core';
import type { ReactElement } from 'react';
import { Failure, reasonOf } from '../../../shared/message';
import {
  INTERVAL_RANGE,
  MAX_CA_LENGTH,
  checkPrefix,
  isSameBroker,
  parseBroker,
  type MqttSettings,
} from '../../../shared/services/mqtt';
import { confirm } from '../../controls/Dialog';
import { CheckField, NumberField, TextField } from '../../controls/fields';
import { Note } from '../../controls/indicators';
import { attempt, call } from '../../stores/connection';
import { useApp } from '../../stores/studio';
import { say, t } from '../../text';

const NOTE_KINDS = {
  off: 'info',
  connecting: 'info',
  connected: 'info',
  stalled: 'warning',
  failed: 'error',
} as const;

const change = (changes: Partial<MqttSettings>): Promise<void> =>
  call('setService', { service: 'mqtt', changes });

async function drop(what: 'forgetPassword' | 'removeCa', changes: Partial<MqttSettings>): Promise<void> {
  if (await confirm(t(`mqtt.${what}`), t(`mqtt.${what}Question`), t(`mqtt.${what}`))) await change(changes);
}

function problemOf(check: () => unknown): string | undefined {
  try {
    return void check();
  } catch (error) {
    return say(reasonOf(error));
  }
}

async function trustFile(file: File): Promise<void> {
  if (file.size === 0 || file.size > MAX_CA_LENGTH) throw new Failure('mqtt.badCa');
  await change({ ca: await file.text() });
}

export function MqttTab(): ReactElement {
  const { mqtt } = useApp().services;
  const broker = mqtt.url ? parseBroker(mqtt.url) : undefined;
  const offersCa = broker?.protocol === 'mqtts' && !mqtt.hasCa;
  const isStored = mqtt.passwordSource === 'stored';
  const setUrl = async (url: string): Promise<void> => {
    const losesPassword = isStored && !isSameBroker(url, mqtt.url);
    if (losesPassword && !(await confirm(t('mqtt.url'), t('mqtt.otherBrokerQuestion'), t('draft.apply'))))
      return;
    await change({ url });
  };
  return (
    <>
      <div className="form">
        <TextField
          label={t('mqtt.url')}
          placeholder={t('mqtt.urlExample')}
          maxLength={500}
          value={mqtt.url}
          check={(url) => problemOf(() => url.trim() && parseBroker(url))}
          onCommit={(url) => setUrl(url.trim())}
        />
        <TextField
          label={t('mqtt.password')}
          isSecret
          placeholder={t(`mqtt.password.${broker?.username ? mqtt.passwordSource : 'needsUser'}`)}
          disabled={mqtt.passwordSource === 'environment'}
          maxLength={500}
          value=""
          check={(password) => (password && !broker?.username ? t('mqtt.password.needsUser') : undefined)}
          onCommit={(password) => password && change({ password, passwordFor: mqtt.url })}
        />
      </div>
      <Note kind={NOTE_KINDS[mqtt.state]}>{say(mqtt.summary)}</Note>
      {(offersCa || mqtt.hasCa || isStored) && (
        <div className="row">
          {offersCa && (
            <FileButton onChange={(file) => file && attempt(() => trustFile(file))}>
              {(props) => (
                <Button variant="default" {...props}>
                  {t('mqtt.chooseCa')}
                </Button>
              )}
            </FileButton>
          )}
          {mqtt.hasCa && (
            <Button variant="default" onClick={() => attempt(() => drop('removeCa', { ca: '' }))}>
              {t('mqtt.removeCa')}
            </Button>
          )}
          {isStored && (
            <Button variant="default" onClick={() => attempt(() => drop('forgetPassword', { password: '' }))}>
              {t('mqtt.forgetPassword')}
            </Button>
          )}
        </div>
      )}
      <div className="form">
        <NumberField
          label={t('mqtt.interval')}
          unit="s"
          range={INTERVAL_RANGE}
          value={mqtt.intervalSeconds}
          onCommit={(intervalSeconds) => change({ intervalSeconds })}
        />
        <TextField
          label={t('mqtt.prefix')}
          disabled={!mqtt.discovery}
          maxLength={100}
          value={mqtt.discoveryPrefix}
          check={(prefix) => problemOf(() => checkPrefix(prefix))}
          onCommit={(discoveryPrefix) => change({ discoveryPrefix })}
        />
      </div>
      <CheckField
        label={t('mqtt.discovery')}
        checked={mqtt.discovery}
        onChange={(discovery) => attempt(() => change({ discovery }))}
      />
      <p className="muted">{t('mqtt.hint')}</p>
      {mqtt.hostTopic && <p className="muted">{t('mqtt.hostTopic', { topic: mqtt.hostTopic })}</p>}
    </>
  );
}
