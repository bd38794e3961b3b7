import { Button, Progress } from '@mantine/core';
import { useEffect, useState, type ReactElement } from 'react';
import { reasonOf, type Message } from '../../shared/message';
import { CONTINUOUS_RUN, EXCEL_MAX_ROWS, type TimeRange } from '../../shared/traces';
import { shownRanges, useCharts } from '../chart/chart-store';
import { CancelButton, Dialog } from '../controls/Dialog';
import { NumberField, SelectField } from '../controls/fields';
import { Note } from '../controls/indicators';
import { chooseFile } from '../controls/files';
import { call, send, toast } from '../stores/connection';
import { openDialog } from '../stores/dialogs';
import { useApp, useStudio, type Page } from '../stores/studio';
import { fileNameOf, language, say, t } from '../text';

type Part = 'all' | 'view' | 'selection';

function rangesOf(page: Page): Partial<Record<Part, TimeRange>> {
  const chart = page.kind === 'recording' ? page.file : page.kind === 'board' ? page.id : '';
  const cursors = useCharts.getState()[chart]?.cursors;
  return {
    view: shownRanges.get(chart),
    selection: cursors ? { from: Math.min(...cursors), to: Math.max(...cursors) } : undefined,
  };
}

/** Of the continuous run, people want the period that they have chosen, not all of it. */
const showsPeriod = (recording?: string): boolean =>
  recording === CONTINUOUS_RUN && typeof useCharts.getState()[recording]?.span === 'number';

/** Exports the open recording, or else the live history of all boards. */
function ExportDialog({ page, close }: { page: Page; close(): void }): ReactElement {
  const recording = page.kind === 'recording' ? page.file : undefined;
  const { exportFraction } = useApp();
  const [ranges] = useState(() => rangesOf(page));
  const [part, setPart] = useState<Part>(() =>
    ranges.selection ? 'selection' : showsPeriod(recording) ? 'view' : 'all',
  );
  const [form, setForm] = useState<'international' | 'german'>(
    language() === 'de' ? 'german' : 'international',
  );
  const [seconds, setSeconds] = useState<number | null>(null);
  const [extent, setExtent] = useState<TimeRange & { samples: number }>();
  const [problem, setProblem] = useState<Message>();
  const range = ranges[part];
  const isRunning = exportFraction !== null;

  useEffect(() => {
    if (recording) call('openRecording', { file: recording, again: true }).then(setExtent, () => undefined);
  }, [recording]);
  const span = extent
    ? Math.min(range?.to ?? Infinity, extent.to) - Math.max(range?.from ?? 0, extent.from)
    : 0;
  const expectedRows = extent
    ? Math.min(
        (extent.samples * span) / (extent.to - extent.from),
        seconds ? span / (1000 * seconds) : Infinity,
      )
    : 0;

  const run = async (): Promise<void> => {
    const file = await chooseFile(
      'csv',
      recording ? fileNameOf(recording).replace(/\.\w+$/, '') : t('export.history'),
    );
    if (!file) return;
    const rows = await call('exportCsv', {
      recording,
      file,
      range,
      form,
      intervalMs: seconds ? seconds * 1000 : undefined,
    });
    toast(rows === null ? t('export.cancelled') : t('export.done', { rows, file: fileNameOf(file) }));
    if (rows !== null && rows >= EXCEL_MAX_ROWS)
      toast(t('export.pastExcel', { most: EXCEL_MAX_ROWS }), 'warning');
    close();
  };

  return (
    <Dialog
      title={t(recording ? 'export.title' : 'export.historyTitle')}
      width={620}
      onClose={() => isRunning || close()}
      actions={
        <>
          <CancelButton onClick={() => (isRunning ? send('cancelExport', {}) : close())} />
          <Button
            disabled={isRunning}
            onClick={() => void run().catch((error: unknown) => setProblem(reasonOf(error)))}
          >
            {t('export.start')}
          </Button>
        </>
      }
    >
      <div className="form">
        <SelectField
          label={t('export.part')}
          value={part}
          options={(['all', 'view', 'selection'] as const).filter((name) => name === 'all' || ranges[name])}
          textOf={(name) => t(`export.${name}`)}
          onChange={setPart}
        />
        <SelectField
          label={t('export.form')}
          value={form}
          options={['international', 'german']}
          textOf={(name) => t(`export.${name}`)}
          onChange={setForm}
        />
        <NumberField
          label={t('export.average')}
          unit="s"
          placeholder={t('export.raw')}
          range={[0.001, 86_400]}
          value={seconds}
          onCommit={setSeconds}
          onClear={() => setSeconds(null)}
        />
      </div>
      <p className="muted">{t(`export.${form}Hint`)}</p>
      {expectedRows >= EXCEL_MAX_ROWS && (
        <Note kind="warning">{t('export.pastExcel', { most: EXCEL_MAX_ROWS })}</Note>
      )}
      {problem && <Note kind="error">{say(problem)}</Note>}
      {isRunning && <Progress aria-label={t('export.title')} value={100 * exportFraction} />}
    </Dialog>
  );
}

export const openExport = (): Promise<unknown> =>
  openDialog((close) => <ExportDialog page={useStudio.getState().page} close={close} />);
