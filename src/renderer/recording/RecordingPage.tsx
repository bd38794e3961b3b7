import { Button, Loader } from '@mantine/core';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { reasonOf, type Message } from '../../shared/message';
import type { RecordingInfo } from '../../shared/traces';
import { Chart } from '../chart/Chart';
import type { ChartSource } from '../chart/source';
import { Changing } from '../controls/Changing';
import { Note } from '../controls/indicators';
import { openExport } from '../export/ExportDialog';
import { openReport } from '../export/ReportDialog';
import { call } from '../stores/connection';
import { fileNameOf, formatDateTime, formatDuration, say, t } from '../text';
import { EventList } from './EventList';
import { RunBar } from './RunBar';

const REFRESH_MS = 1000;
const RUN_REFRESH_MS = 3000;

function sourceOf(file: string, info: RecordingInfo, onChange: (info: RecordingInfo) => void): ChartSource {
  return {
    id: file,
    lastingId: file,
    isLive: false,
    traces: info.traces,
    suggested: info.suggested,
    marks: info.marks,
    boardOf: ({ board }) => board,
    async addNote(text, time) {
      await call('addNote', { file, text, time });
      onChange(await call('openRecording', { file, again: true }));
    },
    bounds: () => info,
    columns: (traces, range, pixels) => call('readColumns', { file, traces, range, pixels }),
    stats: (traces, range) => call('readStats', { file, traces, range }),
    values: (traces, time) => call('readValues', { file, traces, time }),
  };
}

export function RecordingPage({ file }: { file: string }): ReactElement {
  const [info, setInfo] = useState<RecordingInfo>();
  const [problem, setProblem] = useState<Message>();
  useEffect(() => {
    let [isOn, isRun] = [true, false];
    const load = async (again: boolean): Promise<void> => {
      const next = await call('openRecording', { file, again });
      if (!isOn) return;
      setInfo((old) => (JSON.stringify(old) === JSON.stringify(next) ? old : next));
      setProblem(undefined);
      isRun = next.run !== undefined;
      // Someone may still be writing it.
      if (!isRun && !next.isComplete) setTimeout(() => isOn && start(true), REFRESH_MS);
    };
    const start = (again = false): void =>
      void load(again)
        .catch((error: unknown) => setProblem(reasonOf(error)))
        // A folder can get new files at any time, also after a failure.
        .finally(() => isRun && setTimeout(() => isOn && start(true), RUN_REFRESH_MS));
    start();
    return () => void (isOn = false);
  }, [file]);
  const source = useMemo(() => info && sourceOf(file, info, setInfo), [file, info]);

  return (
    <>
      <header className="page-header recording-header">
        <h1 title={file}>{fileNameOf(file)}</h1>
        <span className="badge">
          {info?.run ? t('run.files', { count: info.run.files }) : t('recording.title')}
        </span>
        <span className="muted">
          {info &&
            `${formatDateTime(info.from)} · ${formatDuration(info.to - info.from)} · ${t('recording.samples', { samples: info.samples })}`}
        </span>
        <Changing>
          <Button disabled={!info} variant="default" onClick={() => openExport()}>
            {t('command.exportCsv')}
          </Button>
          <Button disabled={!info} onClick={() => openReport()}>
            {t('reportDialog.open')}
          </Button>
        </Changing>
      </header>
      <div className="banners">
        {problem && <Note kind="error">{say(problem)}</Note>}
        {info?.isComplete && info.samples === 0 && <Note>{t('recording.empty')}</Note>}
      </div>
      {info?.run && <RunBar chart={file} recorded={info} problems={info.run.problems} />}
      {source && <Chart source={source} />}
      {info && <EventList chart={file} info={info} />}
      {!source && !problem && (
        <div className="waiting">
          <Loader size="sm" />
        </div>
      )}
    </>
  );
}
