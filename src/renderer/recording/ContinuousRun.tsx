import { CalendarRange } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { CONTINUOUS_RUN } from '../../shared/traces';
import { IconButton } from '../controls/indicators';
import { RecordingFacts } from '../controls/RecordingFacts';
import { call } from '../stores/connection';
import { showPage } from '../stores/studio';
import { t } from '../text';

const LOOK_MS = 5000;

/** Looks until the first daily file is there. */
function useHasRun(): boolean {
  const [hasRun, setHasRun] = useState(false);
  useEffect(() => {
    if (hasRun) return;
    const look = (): void =>
      void call('listFiles', { kind: 'recording' }).then(
        (names) => setHasRun(names.includes(CONTINUOUS_RUN)),
        () => undefined,
      );
    look();
    const timer = setInterval(look, LOOK_MS);
    return () => clearInterval(timer);
  }, [hasRun]);
  return hasRun;
}

const open = (): void => showPage({ kind: 'recording', file: CONTINUOUS_RUN });

export function ContinuousRunIcon(): ReactNode {
  return useHasRun() && <IconButton icon={CalendarRange} label={t('run.open')} onClick={open} />;
}

export const ContinuousRunChoice = ({ fallback }: { fallback: ReactNode }): ReactNode =>
  !useHasRun() ? (
    fallback
  ) : (
    <button className="choice" onClick={open}>
      <strong>{t('run.continuous')}</strong>
      <span className="muted">{t('run.allDays')}</span>
      <RecordingFacts file={CONTINUOUS_RUN} />
    </button>
  );
