import type { ReactElement } from 'react';
import { MAX_REPORT_REMARK, MAX_REPORT_TITLE } from '../../shared/api';
import { LANGUAGES } from '../../shared/locales/languages';
import { isInBrowser } from '../controls/downloads';
import { SelectField, TextField } from '../controls/fields';
import { chooseTarget, handOver } from '../controls/files';
import { attempt, call, toast } from '../stores/connection';
import { useStudio, type Page } from '../stores/studio';
import { formatDateTime, t } from '../text';
import { requestFor, tracesFor, useChoices } from './export-choices';
import { stemOf, type ExportSource } from './export-source';
import { FORMATS, useReportChoices } from './report-choices';
import { ChannelFields, PartField, ScopeField } from './SourceFields';
import { WritingDialog, openWithSource } from './WritingDialog';

function ReportDialog({ source, close }: { source: ExportSource; close(): void }): ReactElement {
  const [choices, change] = useChoices(source);
  const [{ title, remark, language, format }, changeReport] = useReportChoices(source);
  const shared = { source, choices, change };
  const period = source.ranges[choices.part] ?? source.recording?.info;

  const write = async (): Promise<void> => {
    const file = await chooseTarget(format, title.trim() || stemOf(source));
    if (!file) return;
    const bytes = await call('exportReport', {
      ...requestFor(source, choices),
      file,
      title,
      remark,
      language,
      kind: format,
    });
    close();
    if (bytes === null) return toast(t('export.cancelled'));
    attempt(() => handOver(format, file));
  };

  return (
    <WritingDialog
      title={t('reportDialog.title')}
      action={t('reportDialog.start')}
      canStart={tracesFor(source, choices).length > 0}
      write={write}
      close={close}
    >
      <TextField
        label={t('reportDialog.heading')}
        maxLength={MAX_REPORT_TITLE}
        value={title}
        onCommit={(title) => changeReport({ title })}
      />
      <div className="field">
        <span aria-hidden>{t('reportDialog.remark')}</span>
        <textarea
          className="input report-remark"
          aria-label={t('reportDialog.remark')}
          rows={3}
          maxLength={MAX_REPORT_REMARK}
          value={remark}
          onChange={({ target }) => changeReport({ remark: target.value })}
        />
      </div>
      <div className="export-form">
        <SelectField
          label={t('preferences.language')}
          value={language}
          options={LANGUAGES}
          textOf={(option) => t(`preferences.${option}`)}
          onChange={(language) => changeReport({ language })}
        />
        {!isInBrowser() && (
          <SelectField
            label={t('reportDialog.format')}
            value={format}
            options={FORMATS}
            textOf={(option) => t(`reportDialog.${option}`)}
            onChange={(format) => changeReport({ format })}
          />
        )}
        <PartField {...shared} />
        <ScopeField {...shared} />
      </div>
      <ChannelFields {...shared} />
      <p className="muted">
        {period
          ? t('reportDialog.period', { from: formatDateTime(period.from), to: formatDateTime(period.to) })
          : t('reportDialog.wholeHistory')}
        {isInBrowser() && ` ${t('reportDialog.printHint')}`}
      </p>
    </WritingDialog>
  );
}

/** For a recording, or on any other page for the live history. The page need not be open. */
export function openReport(page: Page = useStudio.getState().page): void {
  openWithSource(page, (source, close) => <ReportDialog source={source} close={close} />);
}
