import { Button } from '@mantine/core';
import { Circle, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import { Changing } from '../controls/Changing';
import { Note } from '../controls/indicators';
import { attempt } from '../stores/connection';
import { mainNow, usePolled } from '../stores/history';
import { useApp } from '../stores/studio';
import { say, t } from '../text';
import { toggleRecording } from './actions';

function Elapsed({ since }: { since: number }): string {
  const seconds = usePolled(() => Math.max(0, Math.floor((mainNow() - since) / 1000)), 500);
  return `${Math.floor(seconds / 3600)}:${new Date(seconds * 1000).toISOString().slice(14, 19)}`;
}

export function RecordButton(): ReactElement {
  const { recording, services } = useApp();
  const problem = recording?.problem ?? services.continuous.problem;
  return (
    <div className="stack tight record-control">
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
      {recording && <span className="muted">{t('recording.samples', { samples: recording.samples })}</span>}
      <Changing informs>
        <Button
          variant={recording ? 'filled' : 'default'}
          color={recording ? 'red' : undefined}
          leftSection={
            recording ? <Square size={12} fill="currentColor" /> : <Circle size={12} className="record-dot" />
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
      </Changing>
    </div>
  );
}
