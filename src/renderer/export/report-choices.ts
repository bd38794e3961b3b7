import { useEffect, useEffectEvent, useState } from 'react';
import * as z from 'zod';
import { LANGUAGES } from '../../shared/locales/languages';
import { isInBrowser } from '../controls/downloads';
import { recallView, rememberView } from '../stores/views';
import { language } from '../text';
import type { ExportSource } from './export-source';

export const FORMATS = ['pdf', 'html'] as const;

const schema = z.object({
  /** What the title and the remark were written for. */
  subject: z.string(),
  title: z.string(),
  remark: z.string(),
  language: z.enum(LANGUAGES).optional(),
  format: z.enum(FORMATS),
});
type ReportChoices = z.infer<typeof schema>;

/** Title and remark come back only for the same subject, so that one customer's words do not reach another. */
function firstChoices({ recording, viewKey }: ExportSource): ReportChoices {
  const subject = recording?.file ?? viewKey;
  const last: ReportChoices = recallView('report', schema) ?? {
    subject,
    title: '',
    remark: '',
    format: 'pdf',
  };
  return last.subject === subject ? last : { ...last, subject, title: '', remark: '' };
}

/** They are remembered when the dialog closes, in whichever way. */
export function useReportChoices(
  source: ExportSource,
): [Required<ReportChoices>, (changes: Partial<ReportChoices>) => void] {
  const [choices, setChoices] = useState(() => firstChoices(source));
  const remember = useEffectEvent(() => rememberView('report', choices));
  useEffect(() => () => remember(), []);
  return [
    // Only the desktop app can print a PDF.
    { ...choices, language: choices.language ?? language(), format: isInBrowser() ? 'html' : choices.format },
    (changes) => setChoices((old) => ({ ...old, ...changes })),
  ];
}
