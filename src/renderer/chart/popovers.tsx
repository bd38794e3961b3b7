import { Button, Popover } from '@mantine/core';
import { Ruler, StickyNote, Zap } from 'lucide-react';
import { cloneElement, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { labelOf } from '../../shared/channels';
import { CheckField, NumberField, SelectField } from '../controls/fields';
import { IconButton } from '../controls/indicators';
import { send } from '../stores/connection';
import { settleFields } from '../stores/typed-fields';
import { t } from '../text';
import { TRIGGER_MODES, type Trigger } from './chart-store';
import { unitsOf } from './lines';
import type { ChartProps } from './Plot';
import { rangeOf } from './viewport';

const MAX_TRACES = 24;

function Popup({
  target,
  children,
}: {
  target: ReactElement<{ onClick(): void }>;
  children(close: () => void): ReactNode;
}): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const dropdown = useRef<HTMLDivElement>(null);
  const isSettled = (): boolean => !dropdown.current || settleFields(dropdown.current);
  const show = (isShown: boolean): void => void (isSettled() && setOpen(isShown));
  return (
    <Popover opened={isOpen} onChange={show} position="top-start" shadow="md" trapFocus returnFocus>
      <Popover.Target>{cloneElement(target, { onClick: () => show(!isOpen) })}</Popover.Target>
      <Popover.Dropdown
        ref={dropdown}
        className="stack popup"
        onClickCapture={(event) =>
          (event.target as Element).closest('button') && !isSettled() && event.stopPropagation()
        }
      >
        {children(() => setOpen(false))}
      </Popover.Dropdown>
    </Popover>
  );
}

export function ChannelChoice({ source, lines, update }: ChartProps): ReactElement {
  const chosen = lines.map(({ key }) => key);
  const boards = [...new Set(source.traces.map(({ board }) => board))];
  const toggle = (key: string, isOn: boolean): void =>
    update({
      traces: isOn ? [...chosen, key].slice(0, MAX_TRACES) : chosen.filter((other) => other !== key),
    });
  return (
    <Popup
      target={
        <Button variant="default" size="compact-xs">{`${t('chart.channels')} (${chosen.length})`}</Button>
      }
    >
      {() => (
        <>
          <div className="row">
            <span className="muted grow">{t('chart.mostTraces', { most: MAX_TRACES })}</span>
            <Button variant="default" size="compact-xs" onClick={() => update({ traces: [] })}>
              {t('chart.clear')}
            </Button>
          </div>
          {boards.map((board) => (
            <fieldset key={board} className="channel-choice">
              <legend>{board}</legend>
              {source.traces
                .filter((trace) => trace.board === board)
                .map(({ key, channel }) => (
                  <CheckField
                    key={key}
                    label={labelOf(channel)}
                    checked={chosen.includes(key)}
                    onChange={(isOn) => toggle(key, isOn)}
                  />
                ))}
            </fieldset>
          ))}
        </>
      )}
    </Popup>
  );
}

function ScaleRow({ unit, settings, update }: ChartProps & { unit: string }): ReactElement {
  const fixed = Object.hasOwn(settings.scales, unit) ? settings.scales[unit] : undefined;
  const [ends, setEnds] = useState<(number | null)[]>(fixed ?? [null, null]);
  const change = (index: number, value: number | null): void => {
    const [low = null, high = null] = ends.with(index, value);
    setEnds([low, high]);
    update({
      scales: { ...settings.scales, [unit]: low !== null && high !== null ? [low, high] : undefined },
    });
  };
  const check =
    (index: number) =>
    (value: number): string | undefined => {
      const [low, high] = ends.with(index, value);
      return (low ?? -Infinity) >= (high ?? Infinity) ? t('chart.scaleOrder') : undefined;
    };
  return (
    <div className="row">
      {(['min', 'max'] as const).map((end, index) => (
        <NumberField
          key={end}
          label={`${t(`chart.${end}`)} ${unit}`.trim()}
          unit={unit}
          placeholder={t('chart.auto')}
          range={[-1e12, 1e12]}
          value={ends[index]!}
          check={check(index)}
          onCommit={(value) => change(index, value)}
          onClear={() => change(index, null)}
        />
      ))}
    </div>
  );
}

export const ScaleChoice = (props: ChartProps): ReactElement => (
  <Popup target={<IconButton icon={Ruler} label={t('chart.scales')} />}>
    {() => (
      <>
        <span className="muted">{t('chart.scalesHint')}</span>
        {unitsOf(props.lines).map((unit) => (
          <ScaleRow key={unit} {...props} unit={unit} />
        ))}
      </>
    )}
  </Popup>
);

export function TriggerChoice({ source, settings, lines, update }: ChartProps): ReactNode {
  const line = lines.find(({ key }) => key === settings.trigger?.trace) ?? lines[0];
  if (!line) return null;
  const trigger: Trigger = {
    mode: 'rising',
    level: 0,
    armedAt: null,
    firedAt: null,
    ...settings.trigger,
    trace: line.key,
  };
  const change = (changes: Partial<Trigger>): void => update({ trigger: { ...trigger, ...changes } });
  const isArmed = trigger.armedAt !== null;
  return (
    <Popup target={<IconButton icon={Zap} label={t('chart.trigger')} isOn={isArmed || undefined} />}>
      {(close) => (
        <>
          <span className="muted">{t('chart.triggerHint')}</span>
          <SelectField
            label={t('common.channel')}
            value={line.key}
            options={lines.map(({ key }) => key)}
            textOf={(key) => lines.find((other) => other.key === key)!.label}
            onChange={(trace) => change({ trace })}
          />
          <SelectField
            label={t('chart.condition')}
            value={trigger.mode}
            options={TRIGGER_MODES}
            textOf={(mode) => t(`chart.${mode}`)}
            onChange={(mode) => change({ mode })}
          />
          {!line.isLane && (
            <NumberField
              label={t('chart.level')}
              unit={line.unit}
              value={trigger.level}
              onCommit={(level) => change({ level })}
            />
          )}
          <Button
            onClick={() => {
              update({
                trigger: { ...trigger, armedAt: isArmed ? null : source.bounds().to, firedAt: null },
                end: null,
              });
              close();
            }}
          >
            {t(isArmed ? 'chart.disarm' : 'chart.arm')}
          </Button>
        </>
      )}
    </Popup>
  );
}

export function NoteEntry({ source, settings }: ChartProps): ReactElement {
  const [text, setText] = useState('');
  return (
    <Popup target={<IconButton icon={StickyNote} label={t('chart.addNote')} />}>
      {(close) => (
        <form
          className="row"
          onSubmit={(event) => {
            event.preventDefault();
            send('addNote', { text, time: settings.cursors?.[0] ?? rangeOf(settings, source.bounds()).to });
            setText('');
            close();
          }}
        >
          <input
            className="input"
            size={36}
            required
            maxLength={200}
            aria-label={t('chart.note')}
            placeholder={t(settings.cursors ? 'chart.noteAtCursor' : 'chart.note')}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
          <Button type="submit">{t('chart.add')}</Button>
        </form>
      )}
    </Popup>
  );
}
