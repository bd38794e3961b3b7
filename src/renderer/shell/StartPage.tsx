import { Button } from '@mantine/core';
import { Usb } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { MAX_ADDRESS_LENGTH } from '../../shared/address';
import type { PortInfo } from '../../shared/board';
import { FIRMWARE_NAMES, type FirmwareName } from '../../shared/firmware/registry';
import { reasonOf, type Message } from '../../shared/message';
import { useViewOnly } from '../controls/Changing';
import { SelectField } from '../controls/fields';
import { Note } from '../controls/indicators';
import { call } from '../stores/connection';
import { showPage, useStudio } from '../stores/studio';
import { say, t } from '../text';

const PORT_INTERVAL_MS = 1000;

function usePorts(): PortInfo[] | undefined {
  const [ports, setPorts] = useState<PortInfo[]>();
  useEffect(() => {
    const look = (): void => void call('listPorts', {}).then(setPorts, () => setPorts([]));
    const timer = setInterval(look, PORT_INTERVAL_MS);
    look();
    return () => clearInterval(timer);
  }, []);
  return ports;
}

function AddBoard(): ReactElement {
  const ports = usePorts();
  const inUse = useStudio(
    useShallow(({ boards }) =>
      Object.values(boards)
        .filter(({ status }) => status.state !== 'closed' && status.state !== 'failed')
        .map(({ address }) => address),
    ),
  );
  const [address, setAddress] = useState('');
  const [firmware, setFirmware] = useState<FirmwareName | 'detect'>('detect');
  const [pending, setPending] = useState<string>();
  const [problem, setProblem] = useState<Message>();

  const connect = (target: string, named = firmware): void => {
    setPending(target);
    setProblem(undefined);
    call('connect', { address: target, firmware: named === 'detect' ? undefined : named })
      .then((id) => useStudio.getState().page.kind === 'start' && showPage({ kind: 'board', id }))
      .catch((error: unknown) => setProblem(reasonOf(error)))
      .finally(() => setPending(undefined));
  };
  const simulate = (name: FirmwareName): void => {
    let target = `sim://${name}`;
    for (let number = 2; inUse.includes(target); number++) target = `sim://${name}#${number}`;
    connect(target, name);
  };

  return (
    <div className="start">
      <h1>{t('start.title')}</h1>
      <Note kind="warning">{t('start.resetWarning')}</Note>
      {problem && <Note kind="error">{say(problem)}</Note>}
      <section className="card stack">
        <div className="row">
          <h2 className="grow">{t('start.ports')}</h2>
          <div className="row">
            <span className="muted">{t('start.firmware')}</span>
            <SelectField
              bare
              label={t('start.firmware')}
              value={firmware}
              options={['detect', ...FIRMWARE_NAMES]}
              textOf={(name) => (name === 'detect' ? t('start.detect') : name)}
              onChange={setFirmware}
            />
          </div>
        </div>
        {ports?.length === 0 && <p className="muted">{`${t('ports.none')} ${t('start.listFollows')}`}</p>}
        {ports?.map(({ path, description, usbId, likely }) => (
          <div key={path} className="row port">
            <Usb size={16} aria-hidden />
            <strong>{path}</strong>
            {likely && <span className="badge">{t('start.likely')}</span>}
            <span className="muted grow">{[description, usbId].filter(Boolean).join(' · ')}</span>
            <Button
              variant={likely ? 'filled' : 'default'}
              aria-label={t('start.connectTo', { address: path })}
              loading={pending === path}
              disabled={inUse.includes(path)}
              onClick={() => connect(path)}
            >
              {t(inUse.includes(path) ? 'start.inUse' : 'board.connect')}
            </Button>
          </div>
        ))}
        <h2>{t('start.typed')}</h2>
        <form
          className="row"
          onSubmit={(event) => {
            event.preventDefault();
            connect(address);
          }}
        >
          <input
            className="input grow"
            required
            aria-label={t('start.address')}
            placeholder={t('start.addressExamples')}
            maxLength={MAX_ADDRESS_LENGTH}
            value={address}
            onChange={({ target }) => setAddress(target.value)}
          />
          <Button type="submit" loading={pending === address}>
            {t('board.connect')}
          </Button>
        </form>
        <p className="muted">{t('start.addressHint')}</p>
      </section>
      <section className="card stack">
        <h2>{t('start.simulated')}</h2>
        <div className="simulators">
          {FIRMWARE_NAMES.map((name) => (
            <button
              key={name}
              className="choice"
              disabled={pending?.startsWith('sim:')}
              onClick={() => simulate(name)}
            >
              <strong>{name}</strong>
              <span className="muted">{t(`firmware.${name}`)}</span>
            </button>
          ))}
        </div>
      </section>
    </div>
  );
}

export function StartPage(): ReactElement {
  return useViewOnly() ? <p className="waiting muted">{t('viewOnly.start')}</p> : <AddBoard />;
}
