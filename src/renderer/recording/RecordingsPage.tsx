import { Button, Loader } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { DiskUse, Download } from '../../shared/api';
import { CONTINUOUS_RUN } from '../../shared/traces';
import { Changing } from '../controls/Changing';
import { DownloadLink, isInBrowser } from '../controls/downloads';
import { Note } from '../controls/indicators';
import { formatSize } from '../controls/RecordingFacts';
import { attempt } from '../stores/connection';
import { useStudio } from '../stores/studio';
import { formatDateTime, say, t } from '../text';
import { openRecording, recordTo } from './actions';
import { RecordingRow } from './RecordingRow';
import { useStoredFiles } from './use-stored-files';

const Card = ({ title, children }: { title: string; children: ReactNode }): ReactElement => (
  <section className="card stack" aria-label={title}>
    <h2>{title}</h2>
    {children}
  </section>
);

/** Shows the `first` rows until all are asked for, so that a year of files hides nothing below it. */
function ShortList({ rows, first }: { rows: ReactElement[]; first: number }): ReactNode {
  const [isWhole, setWhole] = useState(false);
  return (
    <>
      {isWhole ? rows : rows.slice(0, first)}
      {rows.length > first && (
        <Button variant="subtle" onClick={() => setWhole(!isWhole)}>
          {isWhole ? t('recordings.fewer') : t('recordings.all', { count: rows.length })}
        </Button>
      )}
    </>
  );
}

const rowsOf = (files: string[]): ReactElement[] =>
  files.map((file) => <RecordingRow key={file} file={file} />);

function DailyFiles({ days }: { days: string[] }): ReactElement {
  const isOn = useStudio((state) => state.app!.services.continuous.isOn);
  return (
    <Card title={t('recordings.days')}>
      {!isOn && <p className="muted">{t('recordings.continuousOff')}</p>}
      {isOn && days.length === 0 && <p className="muted">{t('recordings.noDays')}</p>}
      {days.length > 0 && <RecordingRow key={days.length} file={CONTINUOUS_RUN} />}
      <ShortList rows={rowsOf(days)} first={2} />
    </Card>
  );
}

function Downloads({ files }: { files: Download[] }): ReactElement {
  const rows = files.map(({ kind, name, bytes, changed }) => (
    <DownloadLink key={name} kind={kind} file={name}>
      <span className="grow">
        {name}
        <small className="muted">{`${formatDateTime(changed)} · ${formatSize(bytes)}`}</small>
      </span>
    </DownloadLink>
  ));
  return (
    <Card title={t('recordings.downloads')}>
      {files.length === 0 && <p className="muted">{t('recordings.noDownloads')}</p>}
      <ShortList rows={rows} first={5} />
    </Card>
  );
}

function Sizes({ use: { bytes, freeBytes } }: { use: DiskUse }): ReactElement {
  const folder = useStudio((state) => state.app!.dataFolder);
  const sizes = [
    ['recordings.single', bytes.recordings],
    ['recordings.days', bytes.days],
    ['recordings.exports', bytes.exports],
    ['recordings.free', freeBytes],
  ] as const;
  return (
    <Card title={t('recordings.diskUse')}>
      <dl className="disk-use">
        {sizes.map(
          ([key, size]) =>
            size !== null && (
              <div key={key}>
                <dt className="muted">{t(key)}</dt>
                <dd>{formatSize(size)}</dd>
              </div>
            ),
        )}
      </dl>
      <p className="muted folder-name">{t('continuous.folder', { folder })}</p>
    </Card>
  );
}

export function RecordingsPage(): ReactElement {
  const { use, downloads, problem } = useStoredFiles();
  const isRecording = useStudio(({ app }) => app!.recording !== null);
  const interruption = useStudio(({ app }) => app!.recording?.problem ?? app!.services.continuous.problem);
  return (
    <div className="start recordings">
      <header className="row">
        <h1 className="grow">{t('command.recordings')}</h1>
        <Changing>
          <Button variant="default" disabled={isRecording} onClick={() => attempt(recordTo)}>
            {t('recordings.recordTo')}
          </Button>
        </Changing>
        {/* A browser reaches only the files that are listed here. */}
        {!isInBrowser() && (
          <Button variant="default" onClick={() => attempt(openRecording)}>
            {t('command.openRecording')}
          </Button>
        )}
      </header>
      {interruption && <Note kind="error">{`${t('recording.interrupted')}: ${say(interruption)}`}</Note>}
      {problem && <Note kind="error">{say(problem)}</Note>}
      {!use && !problem && <Loader size="sm" />}
      {use && (
        <>
          <Card title={t('recordings.single')}>
            {use.recordings.length === 0 && <p className="muted">{t('recordings.none')}</p>}
            <ShortList rows={rowsOf(use.recordings)} first={5} />
          </Card>
          <DailyFiles days={use.days} />
          {isInBrowser() && <Downloads files={downloads} />}
          <Sizes use={use} />
        </>
      )}
    </div>
  );
}
