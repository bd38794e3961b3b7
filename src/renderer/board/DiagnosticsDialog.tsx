import { Button } from '@mantine/core';
import { Pause, Play, Save } from 'lucide-react';
import { useEffect, useRef, useState, type FormEvent, type ReactElement, type ReactNode } from 'react';
import type { TrafficLine } from '../../shared/board';
import { definitionOf } from '../../shared/firmware/registry';
import { reasonOf } from '../../shared/message';
import { copyText } from '../controls/clipboard';
import { Dialog } from '../controls/Dialog';
import { IconButton, Note } from '../controls/indicators';
import { saveAsFile } from '../controls/files';
import { attempt, call, toast } from '../stores/connection';
import { useStudio } from '../stores/studio';
import { formatClock, formatNumber, say, t } from '../text';

const KEPT_LINES = 5000;
const SHOWN_LINES = 100;

const textOf = ({ time, direction, hex, meaning }: TrafficLine): string =>
  `${new Date(time).toISOString()} ${direction.toUpperCase()} ${hex}  ${meaning}`.trimEnd();

function useTraffic(board: string, isPaused: boolean): TrafficLine[] {
  const [lines, setLines] = useState<TrafficLine[]>([]);
  const last = useRef(0);
  useEffect(() => {
    if (isPaused) return;
    let isOn = true;
    const fetchMore = async (): Promise<void> => {
      const fresh = await call('readTraffic', { board, after: last.current }).catch((): TrafficLine[] => []);
      if (!isOn) return;
      last.current = fresh.at(-1)?.number ?? last.current;
      if (fresh.length > 0) setLines((old) => [...old, ...fresh].slice(-KEPT_LINES));
      setTimeout(() => isOn && void fetchMore(), 400);
    };
    void fetchMore();
    return () => void (isOn = false);
  }, [board, isPaused]);
  return lines;
}

function TypedRequest({ board, length }: { board: string; length: number }): ReactElement {
  const [hex, setHex] = useState('');
  const [result, setResult] = useState<ReactNode>();
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    call('sendTyped', { board, hex }).then(
      (reply) => setResult(<Note>{t('console.reply', { reply })}</Note>),
      (error: unknown) => setResult(<Note kind="error">{say(reasonOf(error))}</Note>),
    );
  };
  return (
    <>
      <form className="row" onSubmit={submit}>
        <input
          className="input grow"
          maxLength={200}
          aria-label={t('console.request')}
          placeholder={t('console.placeholder', { length })}
          value={hex}
          onChange={({ target }) => setHex(target.value)}
        />
        <Button type="submit">{t('console.send')}</Button>
      </form>
      {result ?? <Note kind="warning">{t('console.warning')}</Note>}
    </>
  );
}

async function copyDiagnostics(): Promise<void> {
  await copyText(await call('describeDiagnostics', {}));
  toast(t('diagnostics.copied'));
}

export function DiagnosticsDialog({ id, close }: { id: string; close(): void }): ReactNode {
  const board = useStudio((state) => state.boards[id]);
  const [isPaused, setPaused] = useState(false);
  const [filter, setFilter] = useState('');
  const all = useTraffic(id, isPaused);
  if (!board?.firmware) return null;
  const lines = filter
    ? all.filter(({ direction, hex, meaning }) =>
        `${direction} ${hex} ${meaning}`.toLowerCase().includes(filter.toLowerCase()),
      )
    : all;
  const { rate, roundTripMs, timeouts, realignments, reconnects } = board.diagnostics;
  const figures = {
    rate: `${formatNumber(rate, 1)}/s`,
    roundTrip: `${formatNumber(roundTripMs, 1)} ms`,
    timeouts,
    realignments,
    reconnects,
  };
  return (
    <Dialog title={t('diagnostics.title')} width={1000} onClose={close}>
      <dl className="figures">
        {(Object.keys(figures) as (keyof typeof figures)[]).map((key) => (
          <div key={key}>
            <dt>{t(`diagnostics.${key}`)}</dt>
            <dd>{figures[key]}</dd>
          </div>
        ))}
      </dl>
      {board.traits.length > 0 && <Note>{board.traits.map(say).join(' ')}</Note>}
      <div className="row">
        <h3>{t('console.title')}</h3>
        <input
          className="input grow"
          aria-label={t('console.filter')}
          placeholder={t('console.filter')}
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
        <IconButton
          icon={isPaused ? Play : Pause}
          label={t(isPaused ? 'console.resume' : 'chart.pause')}
          onClick={() => setPaused(!isPaused)}
        />
        <IconButton
          icon={Save}
          label={t('console.save')}
          onClick={() =>
            attempt(() => saveAsFile('text', `${board.firmware}-protocol`, lines.map(textOf).join('\n')))
          }
        />
        <Button variant="default" onClick={() => attempt(copyDiagnostics)}>
          {t('diagnostics.copy')}
        </Button>
      </div>
      <div className="console" tabIndex={0} role="group" aria-label={t('console.title')}>
        <table>
          <tbody>
            {lines.slice(-SHOWN_LINES).map(({ number, time, direction, hex, meaning }) => (
              <tr key={number} data-direction={direction}>
                <td>{formatClock(time, true)}</td>
                <td>{direction === 'tx' ? '→ TX' : '← RX'}</td>
                <td>{hex}</td>
                <td>{meaning}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <TypedRequest board={id} length={definitionOf(board.firmware).protocol.requestLength} />
    </Dialog>
  );
}
