import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { isRuled } from '../../../shared/channels';
import { MAX_NAME_LENGTH } from '../../../shared/firmware/pwmio18/codec';
import { MODES, modesFor, type ModeName } from '../../../shared/firmware/pwmio18/modes';
import {
  channelsOf,
  holdsValue,
  type ChannelSetup,
  type Pwmio18Profile,
  type Pwmio18State,
} from '../../../shared/firmware/pwmio18/profile';
import { mismatches, normalized, statusByteOf } from '../../../shared/firmware/pwmio18/registers';
import { PINS, type Pin } from '../../../shared/pins';
import { bound } from '../../controls/bound';
import { CheckField, SelectField, TextField } from '../../controls/fields';
import { FindingFlag } from '../../controls/indicators';
import { call, send } from '../../stores/connection';
import { useReading } from '../../stores/history';
import { MISSING, t } from '../../text';
import { OutputReason } from '../common/OutputReason';
import { RuleControls } from '../common/rules/RuleControls';
import { RuleButton } from '../common/rules/RuleButton';
import { channelOf, type PanelProps } from '../view';
import { AngleButton } from './AngleButton';
import { actsAtOnce, withMode, withSource } from './editing';
import { TriggerSelect } from './TriggerSelect';
import { ValueCell } from './ValueCell';
import { Waveform } from './Waveform';

type Props = PanelProps<Pwmio18Profile, Pwmio18State>;

const COLUMNS = ['id', 'io', 'mode', 'value', 'trigger', 'name'] as const;
const FLAGGED = ['value', 'source', 'name'];

function checkName({ length }: string): string | undefined {
  return length > MAX_NAME_LENGTH ? t('pwm.nameTooLong', { most: MAX_NAME_LENGTH, length }) : undefined;
}

/** Ctrl with an arrow goes to the same column of the next row that has a control there. */
function moveBetweenRows(event: KeyboardEvent): void {
  const cell = (event.target as HTMLElement).closest<HTMLTableCellElement>('td, th');
  const sibling = ({ ArrowDown: 'nextElementSibling', ArrowUp: 'previousElementSibling' } as const)[
    event.key
  ];
  if (!cell || !sibling || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  for (let row = cell.parentElement![sibling]; row; row = row[sibling]) {
    const control = row.children[cell.cellIndex]!.querySelector<HTMLElement>('input:enabled, select:enabled');
    if (control) return control.focus();
  }
}

/** `group` is the rows that an edit in this row goes to. */
function Row({
  board,
  profile,
  draft,
  channels,
  detail,
  isLive,
  pin,
  group,
  onSelect,
}: Props & { pin: Pin; group?: Pin[]; onSelect(isOn: boolean): void }): ReactElement {
  const [setup, onBoard] = [draft.profile.channels[pin], profile.channels[pin]];
  const path = ['channels', pin];
  const quantity = setup && MODES[setup.mode].quantity;
  const isDraft = !actsAtOnce(setup, onBoard);
  const editAll = (
    pins: Pin[],
    change: (other: Pin, drafted?: ChannelSetup, reported?: ChannelSetup) => ChannelSetup | undefined,
  ): void =>
    draft.edit(
      ...pins
        .map((other) => ({
          path: ['channels', other],
          value: change(other, draft.profile.channels[other], profile.channels[other]),
        }))
        .filter(({ value }) => value),
    );

  const hasRule = (other: Pin): boolean =>
    draft.profile.channels[other]?.mode === 'output' && isRuled(channelOf(channels, other));
  const setValue = async (value: number): Promise<void> => {
    const alike = (group ?? [pin]).filter((other) => {
      const drafted = draft.profile.channels[other];
      return drafted && holdsValue(drafted) && MODES[drafted.mode].quantity === quantity && !hasRule(other);
    });
    const live = isDraft
      ? []
      : alike.filter((other) => actsAtOnce(draft.profile.channels[other], profile.channels[other]));
    editAll(
      alike.filter((other) => !live.includes(other)),
      (_, drafted) => normalized({ ...drafted!, value }),
    );
    if (live.length > 0)
      await call('set', {
        board,
        assignments: live.map((channel) => ({ channel, value, unit: quantity!.unit || undefined })),
      });
  };
  // A finding about a setting with no column of its own, such as an alarm, stands beside the mode.
  const flagFor = (column: string): ReactElement => (
    <FindingFlag
      findings={draft
        .findingsAt(path)
        .filter(({ path: [, , key] }) => (FLAGGED.find((own) => own === key) ?? 'mode') === column)}
    />
  );
  const byte = useReading(board, pin);
  // Only a row that shows an ADC's volts has to follow them.
  const volts = useReading(board, setup?.mode === 'adc' ? `ADC${pin[1]}` : '');
  const sourceCode = detail.sourceCodes[PINS.indexOf(pin)]!;
  const hasUnusedSource =
    sourceCode !== 0 && setup?.mode === onBoard?.mode && !(setup && MODES[setup.mode].control);
  const isUnsaved =
    detail.eeprom && onBoard && mismatches({ channels: { [pin]: onBoard } }, detail.eeprom).length > 0;

  return (
    <tr
      aria-label={pin}
      data-changed={draft.isChanged(path) || undefined}
      data-selected={group ? true : undefined}
    >
      <th scope="row" data-column="id">
        <span className="row tight">
          <CheckField
            bare
            label={t('pwm.select', { pin })}
            checked={group !== undefined}
            onChange={onSelect}
          />
          {pin}
          {draft.isChanged(path) ? (
            <span title={t('pwm.rowDraft')}>✎</span>
          ) : (
            isUnsaved && <span title={t('pwm.rowUnsaved')}>●</span>
          )}
        </span>
      </th>
      <td data-column="io" className="direction" data-out={quantity ? true : undefined}>
        {!setup || setup.mode === 'disabled' ? MISSING : quantity ? 'OUT' : 'IN'}
      </td>
      <td data-column="mode">
        <span className="row tight">
          {setup && (
            <Waveform
              mode={setup.mode}
              fraction={(holdsValue(setup) ? statusByteOf(setup) : byte || 0) / 255}
            />
          )}
          <SelectField<ModeName>
            bare
            label={`${pin} ${t('field.mode')}`}
            isChanged={draft.isChanged([...path, 'mode'])}
            value={setup?.mode ?? ('unknown' as ModeName)}
            placeholder={t('pwm.unknownMode', { code: detail.modeCodes[PINS.indexOf(pin)]! })}
            options={modesFor(pin)}
            textOf={(mode) => t(`pwm.mode.${mode}`)}
            onChange={(mode) =>
              editAll(group ?? [pin], (other, drafted, reported) => withMode(other, mode, drafted, reported))
            }
          />
          {setup?.mode === 'output' && <RuleButton board={board} pin={pin} />}
          {setup?.mode === 'servo' && <AngleButton board={board} pin={pin} />}
          {flagFor('mode')}
        </span>
      </td>
      <td data-column="value">
        <span className="row tight value-cell">
          {setup && (
            <ValueCell
              board={board}
              pin={pin}
              setup={setup}
              channel={channelOf(isDraft ? channelsOf(draft.profile) : channels, pin)}
              reading={isDraft ? undefined : { byte, volts }}
              isDraft={isDraft}
              hasRule={hasRule(pin)}
              disabled={!isLive && !isDraft}
              setValue={setValue}
              fire={() => send('act', { board, action: 'fire', channel: pin })}
            />
          )}
          <OutputReason board={board} channel={pin} />
          {flagFor('value')}
        </span>
        {onBoard?.mode === 'output' && (
          <RuleControls board={board} pin={pin} draft={draft} channels={channels} isLive={isLive} />
        )}
      </td>
      <td data-column="trigger">
        <span className="row tight">
          {setup && MODES[setup.mode].control && (
            <TriggerSelect
              pin={pin}
              setup={setup}
              profile={draft.profile}
              isChanged={draft.isChanged([...path, 'source'])}
              onChange={(source) =>
                editAll(group ?? [pin], (_, drafted, reported) => withSource(source, drafted, reported))
              }
            />
          )}
          {hasUnusedSource && (
            <span className="muted" title={t('pwm.storedSourceHint', { pin, code: sourceCode })}>
              {t('pwm.storedSource', { code: sourceCode })}
            </span>
          )}
          {flagFor('source')}
        </span>
      </td>
      <td data-column="name">
        <span className="row tight">
          {setup && (
            <TextField
              bare
              label={`${pin} ${t('field.name')}`}
              maxLength={200}
              check={checkName}
              {...bound<string>(draft, ...path, 'name')}
            />
          )}
          {flagFor('name')}
        </span>
      </td>
    </tr>
  );
}

export function Grid(props: Props & { selected: Pin[]; onSelect(pins: Pin[]): void }): ReactElement {
  const { selected, onSelect } = props;
  const [last, setLast] = useState<Pin>();
  const [isShiftDown, setShiftDown] = useState(false);
  const select = (pin: Pin, isOn: boolean): void => {
    const ends = [pin, isShiftDown && last ? last : pin].map((end) => PINS.indexOf(end));
    const touched = PINS.slice(Math.min(...ends), Math.max(...ends) + 1);
    onSelect(PINS.filter((other) => (touched.includes(other) ? isOn : selected.includes(other))));
    setLast(pin);
  };
  return (
    <table
      className="grid pwm-grid"
      aria-label={t('pwm.grid')}
      onPointerDownCapture={({ shiftKey }) => setShiftDown(shiftKey)}
      onKeyDown={(event) => {
        setShiftDown(event.shiftKey);
        moveBetweenRows(event);
      }}
    >
      <thead>
        <tr>
          {COLUMNS.map((column) => (
            <th key={column} scope="col" data-column={column}>
              <span className="row tight">
                {column === 'id' && (
                  <CheckField
                    bare
                    label={t('pwm.selectAll')}
                    checked={selected.length === PINS.length}
                    onChange={(isOn) => onSelect(isOn ? [...PINS] : [])}
                  />
                )}
                {t(`pwm.column.${column}`)}
              </span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {PINS.map((pin) => (
          <Row
            key={pin}
            {...props}
            pin={pin}
            group={selected.includes(pin) ? selected : undefined}
            onSelect={(isOn) => select(pin, isOn)}
          />
        ))}
      </tbody>
    </table>
  );
}
