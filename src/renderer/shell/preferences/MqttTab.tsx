import { Button, FileButton } from '@mantine/core';
import type { ReactElement } from 'react';
import { Failure, reasonOf } from '../../../shared/message';
import {
  INTERVAL_RANGE,
  MAX_CA_LENGTH,
  checkPrefix,
  parseBroker,
  type MqttSettings,
} from '../../../shared/services/mqtt';
import { CheckField, NumberField, TextField } from '../../controls/fields';
import { Note } from '../../controls/indicators';
import { attempt, send } from '../../stores/connection';
import { useApp } from '../../stores/studio';
import { say, t } from '../../text';

const NOTE_KINDS = {
  off: 'info',
  connecting: 'info',
  connected: 'info',
  stalled: 'warning',
  failed: 'error',
} as const;

const change = (changes: Partial<MqttSettings>): void => send('setService', { service: 'mqtt', changes });

function problemOf(check: () => unknown): string | undefined {
  try {
    return void check();
  } catch (error) {
    return say(reasonOf(error));
  }
}

async function trustFile(file: File): Promise<void> {
  if (file.size === 0 || file.size > MAX_CA_LENGTH) throw new Failure('mqtt.badCa');
  change({ ca: await file.text() });
}

export function MqttTab(): ReactElement {
  const { mqtt } = useApp().services;
  const broker = mqtt.url ? parseBroker(mqtt.url) : undefined;
  const offersCa = broker?.protocol === 'mqtts' && !mqtt.hasCa;
  const isStored = mqtt.passwordSource === 'stored';
  return (
    <>
      <div className="form">
        <TextField
          label={t('mqtt.url')}
          placeholder={t('mqtt.urlExample')}
          maxLength={500}
          value={mqtt.url}
          check={(url) => problemOf(() => url.trim() && parseBroker(url))}
          onCommit={(url) => change({ url: url.trim() })}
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
            <Button variant="default" onClick={() => change({ ca: '' })}>
              {t('mqtt.removeCa')}
            </Button>
          )}
          {isStored && (
            <Button variant="default" onClick={() => change({ password: '' })}>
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
        onChange={(discovery) => change({ discovery })}
      />
      <p className="muted">{t('mqtt.hint')}</p>
      {mqtt.hostTopic && <p className="muted">{t('mqtt.hostTopic', { topic: mqtt.hostTopic })}</p>}
    </>
  );
}
