import type { ChannelInfo } from '../../../shared/channels';
import { referenceVolts } from '../../../shared/firmware/reference';
import { CHANNEL_IDS, TERMINALS, type ChannelId } from '../../../shared/firmware/temp12/codec';
import { isDigital, type Temp12Profile } from '../../../shared/firmware/temp12/profile';
import { isOneOf } from '../../../shared/pins';
import { formatDateTime, formatNumber, language, t, withUnit } from '../../text';
import { channelOf } from '../view';
import { conditionText } from '../common/rules/FollowFields';

const STYLE =
  '@page{size:landscape}body{font:11pt sans-serif;margin:2em}table{border-collapse:collapse;width:100%}td,th{border:1px solid #888;padding:.3em .6em;text-align:left}';
const FIELDS = ['role', 'name', 'reference', 'unit', 'factor', 'offset', 'low', 'high', 'follows'] as const;

function cellsOf(
  id: ChannelId,
  profile: Temp12Profile,
  { name, unit: shownUnit }: ChannelInfo,
): Partial<Record<(typeof FIELDS)[number], string>> {
  const { low, high } = profile.channels[id];
  const limits = {
    low: low === null ? '' : formatNumber(low),
    high: high === null ? '' : formatNumber(high),
  };
  if (!isOneOf(TERMINALS, id)) return { name, ...limits };
  const { role, unit, factor, offset, sensor, reference, follows, name: own } = profile.channels[id];
  const common = { role: t(`temp.role.${role}`), name: own || name };
  if (isDigital(role))
    return {
      ...common,
      follows: role === 'alarm' ? follows.map((each) => conditionText(each)).join(', ') : '',
    };
  const volts =
    role === 'adc'
      ? `${t(`source.${reference.source}`)}, ${withUnit(referenceVolts(reference), { unit: 'V' })}`
      : '';
  // The curve runs on the PC, and needs the board to go on sending plain volts.
  if (role === 'adc' && sensor) return { ...common, reference: volts, unit: 'V', factor: '1', offset: '0' };
  return {
    ...common,
    ...limits,
    unit: unit || shownUnit,
    factor: formatNumber(factor),
    offset: formatNumber(offset),
    reference: volts,
  };
}

/** A page to print and type into the vendor's tool. Built as a DOM, so that names stay text. */
export function setupSheet(profile: Temp12Profile, channels: ChannelInfo[]): string {
  const page = document.implementation.createHTMLDocument(t('temp.sheetTitle'));
  const add = (parent: Element, tag: string, text = ''): Element =>
    parent.appendChild(Object.assign(page.createElement(tag), { textContent: text }));
  page.documentElement.lang = language();
  add(page.head, 'meta').setAttribute('charset', 'utf-8');
  add(page.body, 'h1', `${t('temp.sheetTitle')} ${profile.name}`);
  add(page.body, 'p', `${formatDateTime(Date.now())}. ${t('temp.sheetHint')}`);
  const table = add(page.body, 'table');
  const head = add(table, 'tr');
  for (const text of [t('common.channel'), ...FIELDS.map((field) => t(`field.${field}`))])
    add(head, 'th', text);
  for (const id of CHANNEL_IDS) {
    const [row, cells] = [add(table, 'tr'), cellsOf(id, profile, channelOf(channels, id))];
    for (const text of [id, ...FIELDS.map((field) => cells[field])]) add(row, 'td', text);
  }
  // Added as text: a style element here would fall under this window's content security policy.
  return `<!doctype html>\n${page.documentElement.outerHTML.replace('</head>', `<style>${STYLE}</style></head>`)}\n`;
}
