import { Button } from '@mantine/core';
import { Circle } from 'lucide-react';
import type { ReactElement } from 'react';
import { CONTINUOUS_RUN } from '../../shared/traces';
import { Changing } from '../controls/Changing';
import { DownloadLink } from '../controls/downloads';
import { RecordingFacts } from '../controls/RecordingFacts';
import { openReport } from '../export/ReportDialog';
import { showPage, useStudio } from '../stores/studio';
import { fileNameOf, formatDateTime, t } from '../text';

/** One recording in a list, or all daily files as one. */
export function RecordingRow({ file }: { file: string }): ReactElement {
  const since = useStudio(({ app }) => (app!.recording?.file === file ? app!.recording.since : undefined));
  return (
    <div className="file-choice">
      <button className="choice grow" title={file} onClick={() => showPage({ kind: 'recording', file })}>
        <strong>{file === CONTINUOUS_RUN ? t('run.allDays') : fileNameOf(file)}</strong>
        {since === undefined ? (
          <RecordingFacts file={file} />
        ) : (
          <span className="muted recording-facts">
            <Circle size={9} className="record-dot" aria-hidden />{' '}
            {t('allBoards.recording', { time: formatDateTime(since) })}
          </span>
        )}
      </button>
      <Changing>
        <Button variant="default" onClick={() => openReport({ kind: 'recording', file })}>
          {t('reportDialog.open')}
        </Button>
      </Changing>
      <DownloadLink kind="recording" file={file} />
    </div>
  );
}
