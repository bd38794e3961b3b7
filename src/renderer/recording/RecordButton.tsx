import { Button } from '@mantine/core';
import { Circle, Ellipsis, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import { Changing } from '../controls/Changing';
import { IconButton, Note } from '../controls/indicators';
import { attempt } from '../stores/connection';
import { mainNow, usePolled } from '../stores/history';
import { showPage, useApp } from '../stores/studio';
import { fileNameOf, say, t } from '../text';
import { recordTo, toggleRecording } from './actions';

function Elapsed({ since }: { since: number }): string {
  const seconds = usePolled(() => Math.max(0, Math.floor((mainNow() - since) / 1000)), 500);
  return `${Math.floor(seconds / 3600)}:${new Date(seconds * 1000).toISOString().slice(14, 19)}`;
}

export function RecordButton(): ReactElement {
  const { recording, recentRecordings, services } = useApp();
  const problem = recording?.problem ?? services.continuous.problem;
  const file = recording?.file ?? recentRecordings[0];
  return (
    <div className="stack tight">
      {problem && (
        <div title={say(problem)}>
          <Note kind="error">{t('recording.interrupted')}</Note>
        </div>
      )}
      {services.continuous.isOn && !services.continuous.problem && (
        <span className="row muted" title={t('continuous.beside')}>
          <Circle size={10} className="record-dot" aria-hidden />
          {t('continuous.running')}
        </span>
      )}
      {file && (
        <button className="choice" title={file} onClick={() => showPage({ kind: 'recording', file })}>
          <span className="muted">
            {recording ? t('recording.samples', { samples: recording.samples }) : t('recording.last')}
          </span>
          <span className="ellipsis">{fileNameOf(file).replace(/\.sqlite$/, '')}</span>
        </button>
      )}
      <Changing informs>
        <div className="row">
          <Button
            className="grow"
            variant={recording ? 'filled' : 'default'}
            color={recording ? 'red' : undefined}
            leftSection={
              recording ? (
                <Square size={12} fill="currentColor" />
              ) : (
                <Circle size={12} className="record-dot" />
              )
            }
            onClick={() => attempt(toggleRecording)}
          >
            {recording ? (
              <>
                {t('recording.stop')} <Elapsed since={recording.since} />
              </>
            ) : (
              t('recording.start')
            )}
          </Button>
          {!recording && (
            <IconButton icon={Ellipsis} label={t('recording.recordTo')} onClick={() => attempt(recordTo)} />
          )}
        </div>
      </Changing>
    </div>
  );
}
