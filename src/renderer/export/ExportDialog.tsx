import { Button, Progress } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Failure, reasonOf, type Message } from '../../shared/message';
import { EXCEL_MAX_ROWS } from '../../shared/traces';
import { CancelButton, Dialog } from '../controls/Dialog';
import { CheckField, NumberField, SelectField } from '../controls/fields';
import { chooseTarget, handOver } from '../controls/files';
import { Note } from '../controls/indicators';
import { attempt, call, send, toast } from '../stores/connection';
import { openDialog } from '../stores/dialogs';
import { useApp, useStudio } from '../stores/studio';
import { fileNameOf, say, t } from '../text';
import { ChannelList } from './ChannelList';
import {
  FORMS,
  MEAN_SECONDS,
  PARTS,
  SCOPES,
  SECONDS_RANGE,
  firstChoices,
  rememberChoices,
  tracesFor,
  type ExportChoices,
} from './export-choices';
import { sourceOf, type ExportSource } from './export-source';

const PRESETS = Object.keys(MEAN_SECONDS) as (keyof typeof MEAN_SECONDS)[];
const FIRST_OTHER_SECONDS = 10;

function MeanFields({
  seconds,
  onChange,
}: {
  seconds: number | null;
  onChange(seconds: number | null): void;
}): ReactElement {
  const [mean, setMean] = useState(
    () => PRESETS.find((name) => MEAN_SECONDS[name] === seconds) ?? ('other' as const),
  );
  return (
    <>
      <SelectField
        label={t('export.values')}
        value={mean}
        options={[...PRESETS, 'other']}
        textOf={(name) => t(`export.mean.${name}`)}
        onChange={(name) => {
          setMean(name);
          onChange(name === 'other' ? (seconds ?? FIRST_OTHER_SECONDS) : MEAN_SECONDS[name]);
        }}
      />
      {mean === 'other' && (
        <NumberField
          label={t('export.average')}
          unit="s"
          placeholder={t('export.raw')}
          range={SECONDS_RANGE}
          value={seconds}
          onCommit={onChange}
          onClear={() => onChange(null)}
        />
      )}
    </>
  );
}

/** As if the samples were spread evenly. The live history is too short to matter. */
function expectedRows({ recording, ranges }: ExportSource, { part, seconds }: ExportChoices): number {
  if (!recording) return 0;
  const { from, to, samples } = recording.info;
  const span = Math.min(ranges[part]?.to ?? Infinity, to) - Math.max(ranges[part]?.from ?? 0, from);
  return Math.min((samples * span) / (to - from), seconds ? span / (1000 * seconds) : Infinity);
}

function ExportDialog({ source, close }: { source: ExportSource; close(): void }): ReactElement {
  const { recording, ranges } = source;
  const { exportFraction } = useApp();
  const [choices, setChoices] = useState(() => firstChoices(source));
  const [problem, setProblem] = useState<Message>();
  const { part, form, seconds, events, scope } = choices;
  const traces = tracesFor(source, choices);
  const isRunning = exportFraction !== null;

  const change = (changes: Partial<ExportChoices>): void => {
    setChoices({ ...choices, ...changes });
    rememberChoices(source, { ...choices, ...changes });
  };

  const run = async (): Promise<void> => {
    setProblem(undefined);
    const stem = recording ? fileNameOf(recording.file).replace(/\.\w+$/, '') : t('export.history');
    const file = await chooseTarget('csv', stem);
    if (!file) return;
    const rows = await call('exportCsv', {
      recording: recording?.file,
      file,
      range: ranges[part],
      form,
      intervalMs: seconds ? seconds * 1000 : undefined,
      traces: scope === 'all' ? undefined : traces.map(({ key }) => key),
      units: true,
      events,
    });
    close();
    if (rows === null) return toast(t('export.cancelled'));
    attempt(() => handOver('csv', file, t('export.done', { rows, file: fileNameOf(file) })));
    if (rows >= EXCEL_MAX_ROWS) toast(t('export.pastExcel', { most: EXCEL_MAX_ROWS }), 'warning');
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
            disabled={isRunning || traces.length === 0}
            onClick={() => void run().catch((error: unknown) => setProblem(reasonOf(error)))}
          >
            {t('export.start')}
          </Button>
        </>
      }
    >
      <div className="export-form">
        <SelectField
          label={t('export.part')}
          value={part}
          options={PARTS.filter((name) => name === 'all' || ranges[name])}
          textOf={(name) => t(`export.${name}`)}
          onChange={(part) => change({ part })}
        />
        <SelectField
          label={t('export.form')}
          value={form}
          options={FORMS}
          textOf={(name) => t(`export.${name}`)}
          onChange={(form) => change({ form })}
        />
        <MeanFields seconds={seconds} onChange={(seconds) => change({ seconds })} />
        <SelectField
          label={t('export.channels')}
          value={scope}
          options={SCOPES.filter(
            (name) => name !== 'charted' || source.traces.some(({ isCharted }) => isCharted),
          )}
          textOf={(name) => t(`export.scope.${name}`)}
          onChange={(scope) => change({ scope })}
        />
      </div>
      <CheckField label={t('export.events')} checked={events} onChange={(events) => change({ events })} />
      <ChannelList
        traces={source.traces}
        chosen={traces}
        onChange={(chosen) => change({ scope: 'chosen', chosen })}
      />
      <p className="muted">
        {t(`export.${form}Hint`)}
        {form === 'international' && seconds === MEAN_SECONDS.day && ` ${t('export.utcDays')}`}
      </p>
      {traces.length === 0 && <Note>{t('export.noChannel')}</Note>}
      {expectedRows(source, choices) >= EXCEL_MAX_ROWS && (
        <Note kind="warning">{t('export.pastExcel', { most: EXCEL_MAX_ROWS })}</Note>
      )}
      {problem && <Note kind="error">{say(problem)}</Note>}
      {isRunning && <Progress aria-label={t('export.title')} value={100 * exportFraction} />}
    </Dialog>
  );
}

let isOpen = false;

/** A large recording takes a moment to list its channels, in which a second click must not count. */
export function openExport(): void {
  if (isOpen) return;
  isOpen = true;
  attempt(async () => {
    try {
      const source = await sourceOf(useStudio.getState().page);
      if (source.traces.length === 0) throw new Failure('export.nothing');
      await openDialog((close) => <ExportDialog source={source} close={close} />);
    } finally {
      isOpen = false;
    }
  });
}
