import { memo, type ReactElement } from 'react';
import { MAX_MARKS } from '../../shared/studio-events';
import type { RecordingInfo } from '../../shared/traces';
import { firstSettings, updateChart, useCharts } from '../chart/chart-store';
import { centredOn } from '../chart/viewport';
import { formatDateTime, say, t } from '../text';

/** A recording's alarms, changes and notes. A click brings one to the middle of the chart. */
export const EventList = memo(function EventList({
  chart,
  info,
}: {
  chart: string;
  info: RecordingInfo;
}): ReactElement {
  const { marks } = info;
  const markedAt = useCharts((charts) => charts[chart]?.markedAt);
  const jumpTo = (time: number): void => {
    const settings = useCharts.getState()[chart] ?? firstSettings();
    updateChart(chart, { ...centredOn(time, settings, info), markedAt: time });
    document.querySelector('.plot')?.scrollIntoView({ block: 'nearest' });
  };
  return (
    <details className="card events" open={marks.length > 0}>
      <summary>{t('events.title', { count: marks.length })}</summary>
      {marks.length === 0 && <p className="muted">{t('events.none')}</p>}
      {marks.length >= MAX_MARKS && <p className="muted">{t('events.most', { most: MAX_MARKS })}</p>}
      <ol>
        {marks.map(({ time, board, kind, message }, index) => (
          <li key={index}>
            <button data-kind={kind} aria-current={time === markedAt} onClick={() => jumpTo(time)}>
              <time className="muted">{formatDateTime(time)}</time>
              <strong>{kind === 'note' ? t('chart.note') : board}</strong>
              <span>{say(message)}</span>
            </button>
          </li>
        ))}
      </ol>
    </details>
  );
});
