import { useState } from 'react';
import * as z from 'zod';
import { CONTINUOUS_RUN, type TimeRange } from '../../shared/traces';
import { useCharts } from '../chart/chart-store';
import { recallView, rememberView } from '../stores/views';
import { language } from '../text';
import type { ExportSource, ExportTrace } from './export-source';

export const PARTS = ['all', 'view', 'selection'] as const;
export const FORMS = ['international', 'german'] as const;
export const SCOPES = ['charted', 'all', 'chosen'] as const;
export const MEAN_SECONDS = { none: null, minute: 60, hour: 3600, day: 86_400 };
export const SECONDS_RANGE: [number, number] = [0.001, 86_400];

const generalSchema = z.object({
  part: z.enum(PARTS),
  form: z.enum(FORMS),
  seconds: z.number().min(SECONDS_RANGE[0]).max(SECONDS_RANGE[1]).nullable(),
  events: z.boolean(),
});
/** Kept for each board's page, and once for all recordings. `chosen` holds lasting keys. */
const channelsSchema = z.object({ scope: z.enum(SCOPES), chosen: z.array(z.string()) });

export type ExportChoices = z.infer<typeof generalSchema> & z.infer<typeof channelsSchema>;

export const tracesFor = (
  { traces }: ExportSource,
  { scope, chosen }: Pick<ExportChoices, 'scope' | 'chosen'>,
): ExportTrace[] =>
  traces.filter(
    ({ isCharted, lastingKey }) =>
      scope === 'all' || (scope === 'charted' ? isCharted : chosen.includes(lastingKey)),
  );

function firstPart(
  { recording, ranges }: ExportSource,
  last: ExportChoices['part'] = 'all',
): ExportChoices['part'] {
  if (ranges.selection) return 'selection';
  // Of the continuous run, people want the period that they have chosen, not all of it.
  const showsPeriod =
    recording?.file === CONTINUOUS_RUN && typeof useCharts.getState()[CONTINUOUS_RUN]?.span === 'number';
  return ranges.view && (showsPeriod || last === 'view') ? 'view' : 'all';
}

/** A recording's choice names its boards, and one of them may have been renamed since. */
function currentLastingKey({ traces }: ExportSource, key: string): string {
  if (traces.some(({ lastingKey }) => lastingKey === key)) return key;
  const renamed = traces.find(({ boardAliases, channel }) =>
    boardAliases?.some((name) => `${name}/${channel.id}` === key),
  );
  return renamed?.lastingKey ?? key;
}

/** Those of last time, as far as they fit this source. */
function firstChoices(source: ExportSource): ExportChoices {
  const general = recallView('export', generalSchema);
  const { scope: last = 'charted', chosen: saved = [] } = recallView(source.viewKey, channelsSchema) ?? {};
  const chosen = saved.map((key) => currentLastingKey(source, key));
  const scope = [last, ...SCOPES].find((scope) => tracesFor(source, { scope, chosen }).length > 0) ?? 'all';
  const form = language() === 'de' ? 'german' : 'international';
  return {
    form,
    seconds: null,
    events: false,
    ...general,
    part: firstPart(source, general?.part),
    scope,
    chosen,
  };
}

function rememberChoices(source: ExportSource, { scope, chosen, ...general }: ExportChoices): void {
  rememberView('export', general);
  rememberView(source.viewKey, { scope, chosen });
}

/** Each change is remembered at once, for the next export and the next report. */
export function useChoices(source: ExportSource): [ExportChoices, (changes: Partial<ExportChoices>) => void] {
  const [choices, setChoices] = useState(() => firstChoices(source));
  const change = (changes: Partial<ExportChoices>): void => {
    setChoices({ ...choices, ...changes });
    rememberChoices(source, { ...choices, ...changes });
  };
  return [choices, change];
}

/** The part of a request that says what to read. */
export const requestFor = (
  source: ExportSource,
  choices: ExportChoices,
): { recording?: string; range?: TimeRange; traces?: string[] } => ({
  recording: source.recording?.file,
  range: source.ranges[choices.part],
  traces: choices.scope === 'all' ? undefined : tracesFor(source, choices).map(({ key }) => key),
});
