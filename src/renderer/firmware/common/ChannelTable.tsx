import { useState, type ClipboardEvent, type ReactElement, type ReactNode } from 'react';
import type { BoardView } from '../../../shared/board';
import { shownUnit, shownValue, type ChannelInfo } from '../../../shared/channels';
import type { Profile } from '../../../shared/firmware/registry';
import { isOneOf } from '../../../shared/pins';
import type { Edit } from '../../../shared/profile/changes';
import { FORMULA_IDS } from '../../../shared/signals/formula-fields';
import { CheckField } from '../../controls/fields';
import { FindingFlag, Lamp, Note } from '../../controls/indicators';
import type { Draft } from '../../stores/draft';
import { useReadings } from '../../stores/history';
import { say, t, withUnit } from '../../text';
import { FormulaEditor } from '../formulas/FormulaEditor';
import { channelOf } from '../view';
import { draftChannels } from './draft-channels';
import { RuleButton } from './rules/RuleButton';
import { SetUpButton } from './SetUpButton';
import { moveByKey } from './table-keys';
import {
  COLUMNS,
  choicesOf,
  columnsOf,
  editsOfBlock,
  setupOf,
  type Column,
  type TableLayout,
} from './table-model';
import { TableCell } from './TableCell';
import { editChannels } from './UnitQuestion';

export interface TableProps {
  board: string;
  layout: TableLayout;
  /** The dialog with presets and calibration, for the rows that have a scale. */
  editorOf?(id: string, close: () => void): ReactNode;
}

/** Draws itself with every sample, so that the fields around it need not. */
function LiveValue({ board, channel }: { board: string; channel: ChannelInfo }): ReactElement {
  const { values, isStale } = useReadings(board);
  const value = values[channel.id] ?? NaN;
  const format = { unit: shownUnit(channel), decimals: (channel.shown ?? channel).decimals };
  return (
    <span data-stale={isStale || undefined}>
      {channel.kind === 'level' ? (
        <Lamp label={channel.id} channel={channel} level={value} />
      ) : (
        <strong className="value-text">{withUnit(shownValue(channel, value), format)}</strong>
      )}
    </span>
  );
}

export function ChannelTable({
  board,
  layout,
  editorOf,
  draft,
  view,
}: TableProps & { draft: Draft<Profile>; view: BoardView }): ReactElement {
  const [selected, setSelected] = useState<string[]>([]);
  const [problem, setProblem] = useState<string>();
  const cellsOf = (row: ChannelInfo): readonly Column[] =>
    columnsOf(layout, row, setupOf(draft.profile, row.id));
  const listed = draftChannels(draft, view).filter((row) => cellsOf(row).length > 0);
  // Measurements come before pins, except where a role can turn one into the other.
  const rank = (row: ChannelInfo): number => (row.kind === 'level' ? 0 : cellsOf(row).length);
  const rows = layout.rolesOf ? listed : listed.toSorted((a, b) => rank(b) - rank(a));
  const isPin = (row: ChannelInfo): boolean =>
    row.kind === 'level' && (row.output !== undefined || cellsOf(row).includes('alarmWhen'));
  const columns = COLUMNS.filter((column) => rows.some((row) => cellsOf(row).includes(column)));

  const edit = (edits: Edit[]): void =>
    editChannels(draft, edits, (id) =>
      layout.reportedUnit(channelOf(view.channels, id), setupOf(draft.profile, id)),
    );
  const set = (id: string, column: Column, value: unknown): void => {
    const ids = selected.includes(id) && column !== 'name' ? selected : [id];
    const takes = (row: ChannelInfo): boolean =>
      cellsOf(row).includes(column) &&
      (choicesOf(layout, row, column)?.some((choice) => choice.value === (value ?? '')) ?? true);
    const targets = rows.filter((row) => ids.includes(row.id));
    const skipped = targets.filter((row) => !takes(row)).map((row) => row.id);
    setProblem(skipped.length > 0 ? t('table.skipped', { channels: skipped.join(', ') }) : undefined);
    edit(targets.filter(takes).map((row) => ({ path: ['channels', row.id, column], value })));
  };
  const paste = (event: ClipboardEvent, row: number, column: number): void => {
    const block = event.clipboardData.getData('text/plain');
    const control = event.target as HTMLElement;
    if (control instanceof HTMLInputElement && !/[\t\r\n]/.test(block.replace(/[\r\n]+$/, ''))) return;
    event.preventDefault();
    // Text typed into this cell is committed first, or it would later overwrite the block.
    control.blur();
    control.focus();
    const target = { layout, profile: draft.profile, rows: rows.slice(row), columns: columns.slice(column) };
    const edits = editsOfBlock(block, target);
    setProblem(typeof edits === 'string' ? edits : undefined);
    if (typeof edits !== 'string') edit(edits);
  };
  const select = (ids: string[], isOn = true): void =>
    setSelected((old) => [...old.filter((id) => !ids.includes(id)), ...(isOn ? ids : [])]);

  return (
    <>
      <p className="muted">
        {selected.length > 1 ? t('table.selected', { count: selected.length }) : t('table.hint')}
      </p>
      {problem && <Note kind="error">{problem}</Note>}
      <table className="grid channel-table" aria-label={t('table.limits')} data-enter-moves>
        <thead>
          <tr>
            <th data-cell="select">
              <CheckField
                bare
                label={t('table.selectAll')}
                checked={rows.every(({ id }) => selected.includes(id))}
                onChange={(isOn) => setSelected(isOn ? rows.map(({ id }) => id) : [])}
              />
            </th>
            <th data-cell="id">{t('common.channel')}</th>
            {columns.map((column) => (
              <th key={column} data-cell={column}>
                {t(`field.${column}`)}
              </th>
            ))}
            <th data-cell="live">{t('field.value')}</th>
            <td data-cell="more" />
          </tr>
        </thead>
        <tbody onKeyDown={(event) => moveByKey(event, select)}>
          {rows.map((channel, row) => {
            const { id } = channel;
            const live = view.channels.find((other) => other.id === id);
            return (
              <tr key={id} data-id={id} data-selected={selected.includes(id) || undefined}>
                <td data-cell="select">
                  <CheckField
                    bare
                    label={t('table.select', { channel: id })}
                    checked={selected.includes(id)}
                    onChange={(isOn) => select([id], isOn)}
                  />
                </td>
                <th scope="row" data-cell="id">
                  {id} <FindingFlag findings={draft.findingsAt(['channels', id])} />
                </th>
                {columns.map((column, index) => (
                  <td
                    key={column}
                    data-cell={column}
                    data-label={t(`field.${column}`)}
                    onPaste={(event) => paste(event, row, index)}
                  >
                    {cellsOf(channel).includes(column) ? (
                      <TableCell
                        draft={draft}
                        channel={channel}
                        column={column}
                        choices={choicesOf(layout, channel, column)}
                        onSet={(value) => set(id, column, value)}
                      />
                    ) : (
                      column === 'name' && channel.name && <span className="given-name">{channel.name}</span>
                    )}
                  </td>
                ))}
                <td data-cell="live">{live && <LiveValue board={board} channel={live} />}</td>
                <td data-cell="more">
                  {isOneOf(FORMULA_IDS, id) && (
                    <SetUpButton
                      label={t('scale.edit', { channel: id })}
                      editor={(close) => <FormulaEditor board={board} id={id} close={close} />}
                    />
                  )}
                  {isPin(channel) && <RuleButton board={board} pin={id} />}
                  {editorOf && cellsOf(channel).includes('factor') && (
                    <SetUpButton
                      label={t('table.calibrate', { channel: id })}
                      editor={(close) => editorOf(id, close)}
                    />
                  )}
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {draft
        .findingsAt(['channels'])
        .map(
          ({ severity, path, message }, index) =>
            severity === 'error' && <Note key={index} kind="error">{`${path[1]}: ${say(message)}`}</Note>,
        )}
    </>
  );
}
