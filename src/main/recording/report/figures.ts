import { labelOf, levelWord, onLevel, shownUnit, type ChannelInfo } from '../../../shared/channels';
import type { TimeRange } from '../../../shared/traces';
import { exactlyShown } from '../export/export';
import { lengthOf, type BoardFindings, type ChannelFindings } from './findings';
import { markup, table, type Column, type Content, type Html } from './html';
import { duration, type Wording } from './wording';

export const hasLimits = ({ tally }: ChannelFindings): boolean =>
  tally.stretches.some(({ channel }) => channel.high !== undefined || channel.low !== undefined);

export const hasReadings = ({ tally }: ChannelFindings): boolean => tally.min <= tally.max;

/** A limit keeps all the decimals that it was typed with. */
export const limitText = ({ t }: Wording, limit: number): string =>
  t('plain', { text: limit }).replace('-', '−');

const NOTHING = '–';
/** More sets of limits than this are left to the chart. */
const MAX_LISTED_LIMITS = 3;

const lines = (texts: Content[]): Html[] => texts.filter(Boolean).map((text) => markup`<div>${text}</div>`);

function limitsText(words: Wording, channel: ChannelInfo): string {
  const [low, high] = [channel.low, channel.high].map((limit) =>
    limit === undefined ? '' : limitText(words, limit),
  );
  if (!low && !high) return '';
  const range = low && high ? `${low} … ${high}` : low ? `≥ ${low}` : `≤ ${high}`;
  return `${range} ${shownUnit(channel)}`;
}

function analogCells(words: Wording, { channel, tally }: ChannelFindings): Content[] {
  const { t, number } = words;
  const amount = (value: number): string =>
    `${number(value, channel.shown?.decimals ?? channel.decimals)} ${shownUnit(channel)}`;
  // A negative factor swaps the two.
  const extremes = [tally.min, tally.max].map((value) => exactlyShown(channel, value)).sort((a, b) => a - b);
  const limits = [...new Set(tally.stretches.map((stretch) => limitsText(words, stretch.channel)))];
  const outside = (['above', 'below'] as const)
    .filter((zone) => tally.msIn[zone] > 0)
    .map((zone) => markup`<strong>${t(`sheet.${zone}`, { time: duration(tally.msIn[zone]) })}</strong>`);
  return [
    ...[...extremes, exactlyShown(channel, tally.mean)].map(amount),
    limits.length > MAX_LISTED_LIMITS
      ? t('sheet.limitsChanged')
      : limits.some(Boolean)
        ? lines(limits.map((text) => text || NOTHING))
        : NOTHING,
    outside.length > 0 ? lines(outside) : limits.some(Boolean) ? t('sheet.never') : NOTHING,
  ];
}

function digitalCells({ share, say }: Wording, { channel, tally }: ChannelFindings): Content[] {
  const { switchings, msIn, readMs } = tally;
  const ownWord = channel.words?.on?.trim() && `${say(levelWord(channel, onLevel(channel)))}: `;
  return [switchings, [ownWord, duration(msIn.on)], readMs > 0 ? share(msIn.on / readMs) : NOTHING];
}

export function gapText({ share }: Wording, gaps: TimeRange[], period: TimeRange): string {
  const ms = lengthOf(gaps);
  return ms > 0 ? `${duration(ms)} (${share(ms / lengthOf([period]))})` : '';
}

/** A board's tables: one for its analog channels, and one for its digital ones. Empty columns are left out. */
export function figuresOf(words: Wording, { name, channels }: BoardFindings): Html {
  const { t } = words;
  const tableOf = (
    kind: ChannelInfo['kind'],
    [first, ...others]: string[],
    cellsOf: typeof analogCells,
  ): Content => {
    const own = channels.filter((found) => found.channel.kind === kind && hasReadings(found));
    const columns = [...others, t('sheet.noReading')].map((heading): Column => [heading, 'figures']);
    const rows = own.map((found) => [
      labelOf(found.channel),
      ...cellsOf(words, found),
      found.gaps.length > 0 ? duration(lengthOf(found.gaps)) : NOTHING,
    ]);
    const isUsed = (_: unknown, index: number): boolean => rows.some((row) => row[index] !== NOTHING);
    const headings: Column[] = [[first!, 'text'], ...columns];
    return (
      rows.length > 0 &&
      table(
        headings.filter(isUsed),
        rows.map((row) => row.filter(isUsed)),
      )
    );
  };
  const analog = (['channel', 'min', 'max', 'mean', 'limits', 'outside'] as const).map((key) =>
    t(`sheet.${key}`),
  );
  const digital = (['digital', 'switchings', 'timeOn', 'shareOn'] as const).map((key) => t(`sheet.${key}`));
  const unread = channels.filter((found) => !hasReadings(found)).map(({ channel }) => labelOf(channel));
  return markup`<h2>${name}</h2>${tableOf('number', analog, analogCells)}${tableOf('level', digital, digitalCells)}
${unread.length > 0 && markup`<p>${t('sheet.unread', { channels: unread.join(', ') })}</p>`}`;
}
