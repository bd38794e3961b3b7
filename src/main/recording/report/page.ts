import { labelOf } from '../../../shared/channels';
import type { Message } from '../../../shared/message';
import { VERSION } from '../../installation';
import { chartOf, timeAxisOf } from './chart';
import { figuresOf, gapText, hasLimits, hasReadings } from './figures';
import { lengthOf, type ChannelFindings } from './findings';
import { Html, markup, type Content } from './html';
import { listsOf, type Happenings } from './lists';
import { duration, zoneText, type Wording } from './wording';

interface Report extends Happenings {
  title?: string;
  remark?: string;
  isLive?: boolean;
  /** Whoever prints it adds the page numbers. */
  isForPdf: boolean;
  problems: Message[];
}

/** Up to so many channels, even one that never changed gets its chart. */
const FEW_CHARTS = 8;

const PAGE_NUMBERS = new Html(
  '@page { @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; color: #555 } }',
);

const STYLE = new Html(`
@page { size: A4; margin: 16mm 14mm 18mm 20mm }
html { color-scheme: light; background: #fff; color: #16181d; font: 9pt/1.4 system-ui, "Segoe UI", Arial, sans-serif; font-variant-numeric: tabular-nums; print-color-adjust: exact }
body { margin: 0; overflow-wrap: anywhere }
h1 { font-size: 2em; line-height: 1.2; margin: 0 0 .4em }
h2 { font-size: 1.3em; margin: 1.4em 0 .4em; break-after: avoid }
p { margin: .5em 0 }
.remark, td.text { white-space: pre-line }
.small { color: #555; font-size: .88em }
.lead { break-after: avoid }
.problem { border: 1.5px solid #b3261e; padding: .4em .7em }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .15em 1.5em; margin: 1em 0; padding: .7em 0; border-block: 1px solid #16181d }
dt { color: #555 }
dd { margin: 0 }
table { width: 100%; border-collapse: collapse; margin-bottom: 1em }
tr, figure { break-inside: avoid }
th, td { padding: .22em .5em; text-align: left; vertical-align: top; border-bottom: 1px solid #d5d8dd }
th { font-weight: 600; border-bottom-color: #16181d; overflow-wrap: normal }
tr > :first-child { padding-left: 0 }
tr > :last-child { padding-right: 0 }
td.text { min-width: 6em }
.figures { text-align: right }
.figures, .time { white-space: nowrap }
.time { width: 1% }
strong { color: #b3261e; font-weight: 600 }
figure { margin: 0 0 .6em }
figcaption { font-weight: 600 }
figcaption span { font-weight: 400; color: #555 }
svg { display: block; width: 100%; font-size: 10px; fill: #444 }
.grid { stroke: #e2e4e8; stroke-width: .6 }
.frame { fill: none; stroke: #8a8f98; stroke-width: .6 }
.gap { fill: #c9ccd2 }
.trace { fill: #1b5fae; stroke: #1b5fae; stroke-width: 1; stroke-linejoin: round; stroke-linecap: round }
.on { fill: #1b5fae; fill-opacity: .25 }
.limit { fill: none; stroke: #b3261e; stroke-dasharray: 5 3 }
text.limit { fill: #b3261e; stroke: none }
@media screen { html { font-size: 14px } body { max-width: 60em; margin: auto; padding: 1.5em 1em } }
@media screen and (max-width: 700px) { table { display: block; overflow-x: auto } }
`);

function headOf(words: Wording, { period, boards }: Report): Html {
  const { t, moment } = words;
  const span = t('sheet.fromTo', { from: moment(period.from), to: moment(period.to) });
  const unrecorded = boards.map(
    ({ name, gaps }) =>
      markup`<div>${boards.length > 1 && `${name}: `}${gapText(words, gaps, period) || t('sheet.noGap')}</div>`,
  );
  const facts: [string, Content][] = [
    [t('sheet.period'), `${span} (${duration(lengthOf([period]))})`],
    [t('sheet.zone'), zoneText(period)],
    [t('sheet.boards'), boards.map(({ name }) => name).join(', ')],
    [t('sheet.notRecorded'), unrecorded],
    [t('sheet.made'), t('sheet.madeWith', { time: moment(Date.now()), version: VERSION })],
  ];
  return markup`<dl>${facts.map(([term, fact]) => markup`<dt>${term}</dt><dd>${fact}</dd>`)}</dl>`;
}

function chartsOf(words: Wording, { period, boards }: Report): Content {
  const { t } = words;
  const namesBoard = boards.length > 1;
  const all = boards.flatMap(({ channels }) =>
    (['number', 'level'] as const).flatMap((kind) =>
      channels.filter((found) => found.channel.kind === kind && hasReadings(found)),
    ),
  );
  if (all.length === 0) return false;
  const isDull = (found: ChannelFindings): boolean =>
    all.length > FEW_CHARTS && found.tally.min === found.tally.max && !hasLimits(found);
  // The gaps need at least one chart to be seen in.
  const charted = all.every(isDull) ? all.slice(0, 1) : all.filter((found) => !isDull(found));
  const leftOut = boards.flatMap(({ name, channels }) => {
    const labels = channels
      .filter((found) => hasReadings(found) && !charted.includes(found))
      .map(({ channel }) => labelOf(channel));
    return labels.length > 0 ? `${namesBoard ? `${name}: ` : ''}${labels.join(', ')}` : [];
  });
  const axis = timeAxisOf(words, period);
  return markup`<h2>${t('sheet.charts')}</h2><p class="small lead">${t('sheet.key')}</p>
${charted.map((found) => chartOf(words, found, axis, namesBoard))}
${leftOut.length > 0 && markup`<p class="small">${t('sheet.unchanged', { channels: leftOut.join('; ') })}</p>`}`;
}

/** One page that needs no other file, and runs no script. */
export function pageOf(words: Wording, report: Report): string {
  const { t, language } = words;
  const { remark, boards, problems, isLive } = report;
  const title = report.title?.trim() || t('sheet.title');
  return markup`<!doctype html>
<html lang="${language}"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><style>${STYLE}${!report.isForPdf && PAGE_NUMBERS}</style></head><body>
<h1>${title}</h1>${remark?.trim() && markup`<p class="remark">${remark.trim()}</p>`}
${headOf(words, report)}
${problems.map((cause) => markup`<p class="problem">${t('sheet.incomplete', { cause })}</p>`)}
${boards.map((board) => figuresOf(words, board))}
<p class="small">${t('sheet.method')} ${isLive && t('sheet.live')}</p>
${chartsOf(words, report)}
${listsOf(words, report)}
</body></html>
`.source;
}
