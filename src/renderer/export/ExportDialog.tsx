import { useState, type ReactElement } from 'react';
import { EXCEL_MAX_ROWS } from '../../shared/traces';
import { CheckField, NumberField, SelectField } from '../controls/fields';
import { chooseTarget, handOver } from '../controls/files';
import { Note } from '../controls/indicators';
import { attempt, call, toast } from '../stores/connection';
import { useStudio, type Page } from '../stores/studio';
import { fileNameOf, t } from '../text';
import {
  FORMS,
  MEAN_SECONDS,
  SECONDS_RANGE,
  requestFor,
  tracesFor,
  useChoices,
  type ExportChoices,
} from './export-choices';
import { stemOf, type ExportSource } from './export-source';
import { ChannelFields, PartField, ScopeField } from './SourceFields';
import { WritingDialog, openWithSource } from './WritingDialog';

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
  const [choices, change] = useChoices(source);
  const { form, seconds, events } = choices;
  const shared = { source, choices, change };

  const write = async (): Promise<void> => {
    const file = await chooseTarget('csv', stemOf(source));
    if (!file) return;
    const rows = await call('exportCsv', {
      ...requestFor(source, choices),
      file,
      form,
      intervalMs: seconds ? seconds * 1000 : undefined,
      units: true,
      events,
    });
    close();
    if (rows === null) return toast(t('export.cancelled'));
    attempt(() => handOver('csv', file, t('export.done', { rows, file: fileNameOf(file) })));
    if (rows >= EXCEL_MAX_ROWS) toast(t('export.pastExcel', { most: EXCEL_MAX_ROWS }), 'warning');
  };

  return (
    <WritingDialog
      title={t(source.recording ? 'export.title' : 'export.historyTitle')}
      action={t('export.start')}
      canStart={tracesFor(source, choices).length > 0}
      write={write}
      close={close}
    >
      <div className="export-form">
        <PartField {...shared} />
        <SelectField
          label={t('export.form')}
          value={form}
          options={FORMS}
          textOf={(name) => t(`export.${name}`)}
          onChange={(form) => change({ form })}
        />
        <MeanFields seconds={seconds} onChange={(seconds) => change({ seconds })} />
        <ScopeField {...shared} />
      </div>
      <CheckField label={t('export.events')} checked={events} onChange={(events) => change({ events })} />
      <ChannelFields {...shared} />
      <p className="muted">
        {t(`export.${form}Hint`)}
        {form === 'international' && seconds === MEAN_SECONDS.day && ` ${t('export.utcDays')}`}
      </p>
      {expectedRows(source, choices) >= EXCEL_MAX_ROWS && (
        <Note kind="warning">{t('export.pastExcel', { most: EXCEL_MAX_ROWS })}</Note>
      )}
    </WritingDialog>
  );
}

/** For a recording, or on any other page for the live history. The page need not be open. */
export function openExport(page: Page = useStudio.getState().page): void {
  openWithSource(page, (source, close) => <ExportDialog source={source} close={close} />);
}
