import { boardName, uniqueName } from '../../shared/board';
import type { RecordingInfo, TimeRange, TraceInfo } from '../../shared/traces';
import { chartedChannels, shownRanges, useCharts } from '../chart/chart-store';
import { call } from '../stores/connection';
import { useStudio, type Page } from '../stores/studio';
import { fileNameOf, t } from '../text';

export interface ExportTrace extends TraceInfo {
  /** Names it also after a restart. */
  lastingKey: string;
  isCharted: boolean;
}

/** What there is to export: the open recording, or else the live history. */
export interface ExportSource {
  recording?: { file: string; info: RecordingInfo };
  /** Under which the user's own choice of channels is remembered. */
  viewKey: string;
  traces: ExportTrace[];
  ranges: { all?: undefined; view?: TimeRange; selection?: TimeRange };
}

/** The name that is proposed for the file, without its extension. */
export const stemOf = ({ recording }: ExportSource): string =>
  recording ? fileNameOf(recording.file).replace(/\.\w+$/, '') : t('export.history');

export async function sourceOf(page: Page): Promise<ExportSource> {
  const chart = page.kind === 'recording' ? page.file : page.kind === 'board' ? page.id : '';
  const cursors = useCharts.getState()[chart]?.cursors;
  const ranges = {
    view: shownRanges.get(chart),
    selection: cursors ? { from: Math.min(...cursors), to: Math.max(...cursors) } : undefined,
  };
  const isCharted = (board: string, id: string): boolean =>
    chartedChannels(chart).some((charted) => charted.board === board && charted.channel === id);

  if (page.kind === 'recording') {
    const info = await call('openRecording', { file: page.file, again: true });
    const traces = info.traces.map((trace) => ({
      ...trace,
      lastingKey: `${trace.board}/${trace.channel.id}`,
      isCharted: isCharted(trace.board, trace.channel.id),
    }));
    return { recording: { file: page.file, info }, viewKey: 'export/recording', traces, ranges };
  }

  const { boards } = useStudio.getState();
  const names: string[] = [];
  const traces = Object.values(boards).flatMap((view) => {
    const board = uniqueName(boardName(view), names);
    names.push(board);
    return view.channels.map((channel) => ({
      key: `${view.id}/${channel.id}`,
      board,
      channel,
      lastingKey: `${view.lastingId}/${channel.id}`,
      isCharted: isCharted(view.id, channel.id),
    }));
  });
  return { viewKey: `export/live/${boards[chart]?.lastingId ?? ''}`, traces, ranges };
}
