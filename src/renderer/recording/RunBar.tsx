import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Message } from '../../shared/message';
import type { TimeRange } from '../../shared/traces';
import { firstSettings, updateChart, useCharts } from '../chart/chart-store';
import { rangeOf, type Viewport } from '../chart/viewport';
import { Note } from '../controls/indicators';
import { mainNow } from '../stores/history';
import { t } from '../text';
import { PERIODS, viewportOf, type Period } from './periods';

const MAX_PROBLEMS = 2;

interface Props {
  chart: string;
  recorded: TimeRange;
  problems: Message[];
}

/** Above the chart of a run: the periods to jump to, and the files that cannot be read. */
export function RunBar({ chart, recorded, problems }: Props): ReactElement {
  const settings = useCharts((charts) => charts[chart]) ?? firstSettings();
  const [chosen, setChosen] = useState<Viewport & { period: Period }>();
  const isChosen = chosen?.span === settings.span && chosen.end === settings.end;
  const shown = settings.span === 'all' ? 'all' : isChosen && chosen.period;
  const { from, to } = rangeOf(settings, recorded);
  const choose = (period: Period): void => {
    const viewport = viewportOf(period, recorded, mainNow());
    setChosen({ ...viewport, period });
    updateChart(chart, { ...viewport, cursors: null });
  };
  return (
    <div className="banners">
      <div className="row tight" style={{ flexWrap: 'wrap' }} role="group" aria-label={t('period.title')}>
        {PERIODS.map((period) => (
          <Button
            key={period}
            variant={period === shown ? 'light' : 'default'}
            aria-pressed={period === shown}
            onClick={() => choose(period)}
          >
            {t(`period.${period}`)}
          </Button>
        ))}
      </div>
      {(to < recorded.from || from > recorded.to) && <Note>{t('period.empty')}</Note>}
      {problems.slice(0, MAX_PROBLEMS).map((cause, index) => (
        <Note key={index} kind="warning">
          {t('run.notShown', { cause })}
        </Note>
      ))}
      {problems.length > MAX_PROBLEMS && (
        <Note kind="warning">{t('run.moreProblems', { count: problems.length - MAX_PROBLEMS })}</Note>
      )}
    </div>
  );
}
