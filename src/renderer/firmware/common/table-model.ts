import { SIDES } from '../../../shared/alarms';
import { levelWord, type ChannelInfo } from '../../../shared/channels';
import { MAX_SECONDS, type AlarmSettings } from '../../../shared/firmware/alarm-fields';
import type { Scale } from '../../../shared/firmware/scale';
import { parseDecimal } from '../../../shared/numbers';
import { isOneOf } from '../../../shared/pins';
import { valueAt, withEdits, type Edit } from '../../../shared/profile/changes';
import { FORMULA_IDS } from '../../../shared/signals/formula-fields';
import { language, say, t } from '../../text';

export const SCALE_COLUMNS = ['name', 'unit', 'factor', 'offset'] as const;
/** Table and dialogs have these in the same order, and blocks from spreadsheets rely on it. */
export const LIMIT_COLUMNS = ['high', 'low', 'hysteresis', 'delaySeconds'] as const;
export const INPUT_COLUMNS = ['delaySeconds', 'alarmWhen'] as const;
export const COLUMNS = ['role', ...SCALE_COLUMNS, ...LIMIT_COLUMNS, 'alarmWhen'] as const;
export type Column = (typeof COLUMNS)[number];

export type Setup = Partial<Scale> & AlarmSettings & { role?: string; mode?: string; level?: number };
export const setupOf = (profile: unknown, id: string): Setup =>
  (valueAt(profile, ['channels', id]) as Setup | undefined) ?? {};

/** What a firmware has to say about its table. */
export interface TableLayout {
  /** The cells that a channel has. A channel with none gets no row. */
  columnsOf(channel: ChannelInfo, setup: Setup): readonly Column[];
  rolesOf?(id: string): Choice[];
  /** The unit of a channel before scaling. */
  reportedUnit(channel: ChannelInfo, setup: Setup): string;
  canFollow(channel: ChannelInfo, setup: Setup): boolean;
}

/** A formula has the same cells on every firmware. Its unit converts nothing, so it is edited beside its text. */
export const columnsOf = (layout: TableLayout, channel: ChannelInfo, setup: Setup): readonly Column[] =>
  isOneOf(FORMULA_IDS, channel.id) ? ['name', ...LIMIT_COLUMNS] : layout.columnsOf(channel, setup);

export interface Choice {
  value: string;
  text: string;
}

/** For boards with port pins, where `scaled` are the channels that take a scale, in volts. */
export const pinLayout = (scaled: readonly string[]): TableLayout => ({
  columnsOf({ id, kind }, setup) {
    if (scaled.includes(id)) return [...SCALE_COLUMNS, ...LIMIT_COLUMNS];
    if (kind === 'number') return LIMIT_COLUMNS;
    // Only a plain port pin has a level on connecting. Other pins are named by the board or by their job.
    const name = setup.level === undefined ? [] : (['name'] as const);
    return setup.mode === 'output' ? name : [...name, ...INPUT_COLUMNS];
  },
  reportedUnit: () => 'V',
  canFollow: ({ output }) => output !== undefined,
});

export const MAX_LENGTHS: Partial<Record<Column, number>> = { name: 40, unit: 12 };
export const DEFAULTS: Partial<Record<Column, number>> = { factor: 1, offset: 0 };
export const rangeOf = (column: Column): [number, number] =>
  column === 'delaySeconds' ? [0, MAX_SECONDS] : [column === 'hysteresis' ? 0 : -1e9, 1e9];

export const alarmLevels = (channel: ChannelInfo): Choice[] => [
  { value: '', text: t('table.never') },
  ...SIDES.map((side) => ({ value: side, text: say(levelWord(channel, side === 'high' ? 1 : 0)) })),
];

export function choicesOf(layout: TableLayout, channel: ChannelInfo, column: Column): Choice[] | undefined {
  if (column === 'role') return layout.rolesOf?.(channel.id);
  return column === 'alarmWhen' ? alarmLevels(channel) : undefined;
}

type Parsed = { value: unknown } | { problem: string };

function parseNumber(text: string, column: Column, unit: string): Parsed {
  if (text === '') return { value: DEFAULTS[column] ?? null };
  const figures = unit && text.endsWith(unit) ? text.slice(0, -unit.length) : text;
  const value = parseDecimal(figures, language() === 'de' ? '.' : ',');
  if (typeof value !== 'number') return { problem: t(`number.${value}`, { text: text.slice(0, 40) }) };
  const [low, high] = rangeOf(column);
  return value < low || value > high ? { problem: t('number.range', { low, high }) } : { value };
}

function parseCell(text: string, column: Column, unit: string, choices?: Choice[]): Parsed {
  if (choices) {
    const typed = text.toLowerCase();
    // What the list shows comes first: an input's own word for 1 may be "Low".
    const choice =
      choices.find((one) => one.text.toLowerCase() === typed) ?? choices.find((one) => one.value === typed);
    const known = choices.map((one) => one.text).join(', ');
    return choice
      ? { value: choice.value || null }
      : { problem: t('table.notAChoice', { text: text.slice(0, 40), known }) };
  }
  const most = MAX_LENGTHS[column];
  if (most) return text.length > most ? { problem: t('table.tooLong', { most }) } : { value: text };
  return parseNumber(text, column, unit);
}

export const unitOfCell = (column: Column, unit: string): string =>
  column === 'delaySeconds' ? 's' : column === 'factor' ? '' : unit;

/** Spreadsheets put a cell in quotes when it holds one. */
const unquoted = (cell: string): string =>
  /^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell;

interface PasteTarget {
  layout: TableLayout;
  profile: unknown;
  /** The rows and columns from the focused cell on. */
  rows: ChannelInfo[];
  columns: Column[];
}

/** The edits for a whole block of tab-separated cells, or why none of it is taken. */
export function editsOfBlock(
  block: string,
  { layout, profile, rows, columns }: PasteTarget,
): Edit[] | string {
  const lines = block.replace(/[\r\n]+$/, '').split(/\r\n?|\n/, rows.length + 1);
  const cells = lines.map((line) => line.split('\t', columns.length + 1));
  if (lines.length > rows.length || cells.some((line) => line.length > columns.length))
    return t('table.tooLarge', { rows: rows.length, columns: columns.length });
  const edits: Edit[] = [];
  for (const [row, line] of cells.entries()) {
    const channel = rows[row]!;
    for (const [index, cell] of line.entries()) {
      const [column, text] = [columns[index]!, unquoted(cell.trim())];
      // A pasted role decides which of the cells after it exist.
      const setup = setupOf(withEdits(profile, edits), channel.id);
      const exists = columnsOf(layout, channel, setup).includes(column);
      if (!exists && text === '') continue;
      const unit = unitOfCell(column, setup.unit || channel.unit);
      const parsed = exists
        ? parseCell(text, column, unit, choicesOf(layout, channel, column))
        : { problem: t('table.noSuchCell') };
      if ('problem' in parsed)
        return t('table.badCell', { cell: `${channel.id} ${t(`field.${column}`)}`, cause: parsed.problem });
      edits.push({ path: ['channels', channel.id, column], value: parsed.value });
    }
  }
  return edits;
}
