import { Button } from '@mantine/core';
import { useRef, useState, type ReactElement } from 'react';
import { reasonOf, type Message } from '../../../shared/message';
import { DEFAULT_PORT, type NetworkSettings } from '../../../shared/services/network';
import { confirm } from '../../controls/Dialog';
import { CheckField, NumberField, TextField } from '../../controls/fields';
import { Note } from '../../controls/indicators';
import { call, useNewLink } from '../../stores/connection';
import { useApp, useStudio } from '../../stores/studio';
import { say, t } from '../../text';
import { MovedNote } from '../MovedNote';
import { LinkCard } from './LinkCard';
import { useSecrets } from './use-secrets';

type Changes = Partial<NetworkSettings>;
type Files = Pick<NetworkSettings, 'cert' | 'key'>;

/** A certificate is of no use without its key, so either field commits the text of both. */
function TlsFields({ inForce, move }: { inForce: Files; move(files: Files): Promise<void> }): ReactElement {
  const typed = useRef<Partial<Files>>({});
  const wanted = (): Files => ({
    cert: typed.current.cert?.trim() ?? inForce.cert,
    key: typed.current.key?.trim() ?? inForce.key,
  });
  return (
    <div className="form">
      {(['cert', 'key'] as const).map((name) => (
        <TextField
          key={name}
          label={t(`network.${name}`)}
          maxLength={4096}
          value={inForce[name]}
          onType={(text) => (typed.current[name] = text)}
          check={() => (!wanted().cert === !wanted().key ? undefined : t('network.bothOrNeither'))}
          onCommit={() => move(wanted())}
        />
      ))}
    </div>
  );
}

export function NetworkTab(): ReactElement {
  const { host: kind, services } = useApp();
  const { warning, ...inForce } = services.network;
  const [links, reload] = useSecrets('network');
  const [refusal, setRefusal] = useState<Message>();

  const followLinks = async (): Promise<void> => {
    setRefusal(undefined);
    const { full } = await call('readSecrets', { service: 'network' });
    if (kind === 'browser' && full !== links.full)
      useNewLink.setState(full === location.href.split('#')[0] ? null : (full ?? null), true);
    await reload();
  };
  const set = (changes: Changes): Promise<void> =>
    call('setService', { service: 'network', changes }).then(followLinks);
  const move = async (changes: Changes): Promise<void> => {
    if (Object.entries(changes).every(([name, value]) => inForce[name as keyof Changes] === value)) return;
    const title = t('preferences.tab.network');
    if (kind === 'browser' && !(await confirm(title, t('network.moveQuestion'), t('draft.apply')))) return;
    if (inForce.isOn) return set(changes);
    // Like --host, an address alone would switch the server on and drop the certificate. On the desktop, only the tick may.
    const { host, cert, key } = useStudio.getState().app!.services.network;
    await set({ host, cert, key, ...changes, isOn: kind === 'browser' });
  };
  const renew = async (): Promise<void> => {
    if (await confirm(t('network.renew'), t('network.renewQuestion'), t('network.renew')))
      await call('renewSecrets', { service: 'network' }).then(followLinks);
  };
  const showRefusal = (error: unknown): void => setRefusal(reasonOf(error));

  return (
    <>
      {kind === 'desktop' && (
        <CheckField
          label={t('network.isOn')}
          checked={inForce.isOn}
          onChange={(isOn) => void set({ isOn }).catch(showRefusal)}
        />
      )}
      <div className="form">
        <TextField
          label={t('network.host')}
          placeholder="127.0.0.1"
          maxLength={255}
          value={inForce.host}
          onCommit={(text) => move({ host: text.trim() })}
        />
        <NumberField
          label={t('network.port')}
          placeholder={`${DEFAULT_PORT}`}
          isWhole
          range={[0, 65535]}
          value={inForce.port}
          onCommit={(port) => move({ port })}
          onClear={() => move({ port: null })}
        />
        <TextField
          label={t('network.names')}
          maxLength={1000}
          value={inForce.names}
          onCommit={(text) => move({ names: text.trim() })}
        />
      </div>
      <TlsFields inForce={inForce} move={move} />
      <p className="muted">{t('network.hostHint')}</p>
      {refusal && <Note kind="error">{say(refusal)}</Note>}
      {warning && <Note kind="warning">{say(warning)}</Note>}
      <MovedNote />
      {links.full && (
        <>
          <div className="link-cards">
            <LinkCard label={t('network.link.viewOnly')} link={links.viewOnly!} />
            <LinkCard label={t('network.link.full')} link={links.full} />
          </div>
          <div className="row">
            <CheckField
              label={t('network.keepsToken')}
              checked={inForce.keepsToken}
              onChange={(keepsToken) => void set({ keepsToken }).catch(showRefusal)}
            />
            <span className="grow" />
            <Button variant="default" onClick={() => void renew().catch(showRefusal)}>
              {t('network.renew')}
            </Button>
          </div>
        </>
      )}
    </>
  );
}
