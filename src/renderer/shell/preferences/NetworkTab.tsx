import { Button } from '@mantine/core';
import { Copy } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { reasonOf, type Message } from '../../../shared/message';
import { DEFAULT_PORT, type NetworkSettings } from '../../../shared/services/network';
import { copyText } from '../../controls/clipboard';
import { confirm } from '../../controls/Dialog';
import { CheckField, NumberField, TextField } from '../../controls/fields';
import { IconButton, Note } from '../../controls/indicators';
import { attempt, call, toast, useNewLink } from '../../stores/connection';
import { useApp } from '../../stores/studio';
import { say, t } from '../../text';
import { MovedNote } from '../MovedNote';
import { useSecrets } from './use-secrets';

function Link({ label, link }: { label: string; link: string }): ReactElement {
  return (
    <div className="field">
      <span aria-hidden>{label}</span>
      <div className="row">
        <input
          className="input grow"
          readOnly
          aria-label={label}
          value={link}
          onFocus={({ target }) => target.select()}
        />
        <IconButton
          icon={Copy}
          label={t('network.copy', { what: label })}
          onClick={() => attempt(() => copyText(link).then(() => toast(t('network.copied'))))}
        />
      </div>
    </div>
  );
}

export function NetworkTab(): ReactElement {
  const { host: kind, services } = useApp();
  const { warning, ...inForce } = services.network;
  const [links, reload] = useSecrets('network');
  // Applied together, because a certificate is of no use without its key.
  const [edits, setEdits] = useState<Partial<NetworkSettings>>({});
  const [refusal, setRefusal] = useState<Message>();
  const shown = { ...inForce, ...edits };

  const run = async (request: () => Promise<void>): Promise<void> => {
    setRefusal(undefined);
    try {
      await request();
      const { full } = await call('readSecrets', { service: 'network' });
      if (kind === 'browser' && full !== links.full)
        useNewLink.setState(full === location.href ? null : (full ?? null), true);
      await reload();
    } catch (error) {
      setRefusal(reasonOf(error));
    }
  };
  const set = (changes: Partial<NetworkSettings>): Promise<void> =>
    call('setService', { service: 'network', changes });
  const apply = async (): Promise<void> => {
    const title = t('preferences.tab.network');
    if (kind === 'browser' && !(await confirm(title, t('network.moveQuestion'), t('draft.apply')))) return;
    const { host, cert, key } = shown;
    await set(inForce.isOn ? edits : { host, cert, key, ...edits, isOn: true });
    setEdits({});
  };
  const renew = async (): Promise<void> => {
    if (await confirm(t('network.renew'), t('network.renewQuestion'), t('network.renew')))
      await call('renewSecrets', { service: 'network' });
  };
  const textField = (name: 'host' | 'names' | 'cert' | 'key', placeholder?: string): ReactElement => (
    <TextField
      label={t(`network.${name}`)}
      placeholder={placeholder}
      maxLength={255}
      isChanged={shown[name] !== inForce[name]}
      value={shown[name]}
      onCommit={(text) => setEdits((old) => ({ ...old, [name]: text.trim() }))}
    />
  );

  return (
    <>
      {kind === 'desktop' && (
        <CheckField
          label={t('network.isOn')}
          checked={inForce.isOn}
          onChange={(isOn) => void run(isOn ? apply : () => set({ isOn }))}
        />
      )}
      <div className="form">
        {textField('host', '127.0.0.1')}
        <NumberField
          label={t('network.port')}
          placeholder={`${DEFAULT_PORT}`}
          isWhole
          range={[0, 65535]}
          isChanged={shown.port !== inForce.port}
          value={shown.port}
          onCommit={(port) => setEdits((old) => ({ ...old, port }))}
          onClear={() => setEdits((old) => ({ ...old, port: null }))}
        />
        {textField('names')}
      </div>
      <div className="form">
        {textField('cert')}
        {textField('key')}
      </div>
      <div className="row">
        <p className="muted grow">{t('network.hostHint')}</p>
        <Button onClick={() => void run(apply)}>{t('draft.apply')}</Button>
      </div>
      {refusal && <Note kind="error">{say(refusal)}</Note>}
      {warning && <Note kind="warning">{say(warning)}</Note>}
      <MovedNote />
      {links.full && (
        <>
          <Link label={t('network.link.full')} link={links.full} />
          <Link label={t('network.link.viewOnly')} link={links.viewOnly!} />
          <div className="row">
            <CheckField
              label={t('network.keepsToken')}
              checked={inForce.keepsToken}
              onChange={(keepsToken) => void run(() => set({ keepsToken }))}
            />
            <span className="grow" />
            <Button variant="default" onClick={() => void run(renew)}>
              {t('network.renew')}
            </Button>
          </div>
        </>
      )}
    </>
  );
}
