import { Button, Popover } from '@mantine/core';
import { Ruler, StickyNote, Zap } from 'lucide-react';
import { cloneElement, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { labelOf } from '../../shared/channels';
import { isTemperature } from '../../shared/charted';
import { CheckField, NumberField, SelectField } from '../controls/fields';
import { IconButton } from '../controls/indicators';
import { attempt, toast } from '../stores/connection';
import { settleFields } from '../stores/typed-fields';
import { t } from '../text';
import { arrange, fixedScale } from './arrangement';
import { TRIGGER_MODES, type Trigger } from './chart-store';
import { MAX_TRACES, unitsOf } from './lines';
import type { ChartProps } from './props';
import { placeOfNote } from './viewport';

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
        className="stack popup chart-popup"
        onClickCapture={(event) =>
          (event.target as Element).closest('button') && !isSettled() && event.stopPropagation()
        }
      >
        {children(() => setOpen(false))}
      </Popover.Dropdown>
    </Popover>
  );
}

export function ChannelChoice({ source, arrangement, chosen: lines }: ChartProps): ReactElement {
  const chosen = lines.map(({ key }) => key);
  const boards = [...new Set(source.traces.map(({ board }) => board))];
  const temperatures = source.traces.filter(({ channel }) => isTemperature(channel)).map(({ key }) => key);
  const choose = (traces: string[]): void =>
    arrange(source.lastingId, { traces: traces.slice(0, MAX_TRACES), hidden: [] });
  const toggle = (key: string, isOn: boolean): void => {
    if (isOn && chosen.length >= MAX_TRACES) return toast(t('chart.full', { most: MAX_TRACES }), 'warning');
    // In the order in which they were chosen, which gives each its colour.
    const before = new Set([...(arrangement.traces ?? source.suggested), ...chosen]);
    const others = [...before].filter((other) => other !== key).slice(-2 * MAX_TRACES);
    arrange(source.lastingId, {
      traces: isOn ? [...others, key] : others,
      hidden: arrangement.hidden?.filter((other) => others.includes(other)),
    });
  };
  return (
    <Popup
      target={
        <Button variant="default" size="compact-xs">{`${t('chart.channels')} (${chosen.length})`}</Button>
      }
    >
      {() => (
        <>
          <div className="row channel-actions">
            <span className="muted">{t('chart.mostTraces', { most: MAX_TRACES })}</span>
            {temperatures.length > 0 && (
              <Button variant="default" size="compact-xs" onClick={() => choose(temperatures)}>
                {t('chart.allTemperatures')}
              </Button>
            )}
            <Button variant="default" size="compact-xs" onClick={() => choose([])}>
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

function ScaleRow({ unit, source, arrangement }: ChartProps & { unit: string }): ReactElement {
  const fixed = fixedScale(arrangement, unit);
  const [ends, setEnds] = useState<(number | null)[]>(fixed ?? [null, null]);
  const change = (index: number, value: number | null): void => {
    const [low = null, high = null] = ends.with(index, value);
    setEnds([low, high]);
    const others = arrangement.scales?.filter((scale) => scale.unit !== unit) ?? [];
    arrange(source.lastingId, {
      scales: low !== null && high !== null ? [...others, { unit, ends: [low, high] }] : others,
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
        {unitsOf(props.chosen).map((unit) => (
          <ScaleRow key={unit} {...props} unit={unit} />
        ))}
      </>
    )}
  </Popup>
);

export function TriggerChoice({ source, settings, chosen: lines, update }: ChartProps): ReactNode {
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

export function NoteEntry({ source, settings, update }: ChartProps): ReactElement {
  const [text, setText] = useState('');
  const place = (): ReturnType<typeof placeOfNote> => placeOfNote(settings, source.bounds(), source.isLive);
  return (
    <Popup target={<IconButton icon={StickyNote} label={t('chart.addNote')} />}>
      {(close) => (
        <form
          className="row note-entry"
          onSubmit={(event) => {
            event.preventDefault();
            const { time } = place();
            // A note that is refused stays in its field.
            attempt(async () => {
              await source.addNote(text, time);
              update({ markedAt: time });
              setText('');
              close();
            });
          }}
        >
          <input
            className="input grow"
            size={36}
            required
            maxLength={200}
            aria-label={t('chart.note')}
            placeholder={t(`chart.noteAt.${place().at}`)}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
          <Button type="submit">{t('chart.add')}</Button>
        </form>
      )}
    </Popup>
  );
}
