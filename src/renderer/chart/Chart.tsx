import { useComputedColorScheme } from '@mantine/core';
import { Camera, Pause, Play, SeparatorVertical, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type ReactElement, type ReactNode } from 'react';
import type { TraceInfo } from '../../shared/traces';
import { Changing } from '../controls/Changing';
import { SelectField } from '../controls/fields';
import { IconButton } from '../controls/indicators';
import { saveAsFile } from '../controls/files';
import { attempt } from '../stores/connection';
import { formatClock, formatDuration, t } from '../text';
import { arrange, arrangementOf, useArrangement, withCurrentKeys } from './arrangement';
import { firstSettings, shownChannels, updateChart, useCharts } from './chart-store';
import { Legend } from './Legend';
import { MAX_TRACES, PALETTES, linesOf } from './lines';
import { Overview } from './Overview';
import { groupsOf } from './panes';
import { pictureOf } from './picture';
import { Plot } from './Plot';
import { ChannelChoice, NoteEntry, ScaleChoice, TriggerChoice } from './popovers';
import type { ChartProps } from './props';
import type { ChartSource } from './source';
import { togglePause } from './use-gestures';
import { heldAt, rangeOf, zoomed } from './viewport';

const SPANS = [1, 2, 5, 10, 30, 60, 300, 900, 3600, 21_600].map((seconds) => `${seconds * 1000}`);

function Toolbar({
  onPicture,
  children,
  ...props
}: ChartProps & { onPicture(): void; children: ReactNode }): ReactElement {
  const { source, settings, update } = props;
  const { span, end, cursors, trigger } = settings;
  const zoom = (factor: number): void =>
    update(zoomed(settings, source.bounds(), factor, source.isLive && end === null ? undefined : 0.5));
  const toggleCursors = (): void => {
    const bounds = source.bounds();
    const range = rangeOf(settings, bounds);
    const from = Math.max(range.from, bounds.from);
    const third = (range.to - from) / 3;
    update(
      cursors
        ? { cursors: null }
        : { ...(source.isLive && heldAt(range, bounds)), cursors: [from + third, range.to - third] },
    );
  };
  return (
    <div className="row chart-toolbar">
      <ChannelChoice {...props} />
      <SelectField
        bare
        label={t('chart.span')}
        value={span === 'all' ? span : `${Math.round(span)}`}
        options={[...SPANS, 'all']}
        textOf={(option) => (option === 'all' ? t('chart.all') : formatDuration(Number(option)))}
        onChange={(option) => {
          const chosen = option === 'all' ? option : Number(option);
          update({
            span: chosen,
            ...(chosen === 'all' && { end: end && source.isLive ? source.bounds().to : null }),
          });
          if (source.isLive) arrange(source.lastingId, { span: chosen });
        }}
      />
      {source.isLive && (
        <IconButton
          icon={end === null ? Pause : Play}
          label={t(end === null ? 'chart.pause' : 'chart.follow')}
          onClick={() => togglePause(props)}
        />
      )}
      <IconButton icon={ZoomIn} label={t('chart.zoomIn')} onClick={() => zoom(0.5)} />
      <IconButton icon={ZoomOut} label={t('chart.zoomOut')} onClick={() => zoom(2)} />
      <IconButton
        icon={SeparatorVertical}
        label={t('chart.cursors')}
        isOn={cursors !== null}
        onClick={toggleCursors}
      />
      <ScaleChoice {...props} />
      {source.isLive && <TriggerChoice {...props} />}
      <Changing>
        <NoteEntry {...props} />
      </Changing>
      <span className="muted" role="status">
        {source.isLive &&
          (end === null
            ? trigger?.armedAt && t('chart.armed')
            : trigger?.firedAt
              ? t('chart.fired', { time: formatClock(trigger.firedAt, true) })
              : t('chart.paused'))}
      </span>
      <Changing>
        <IconButton icon={Camera} label={t('chart.savePicture')} onClick={onPicture} />
      </Changing>
      {children}
    </div>
  );
}

/** The same chart for live boards and for recordings. `children` are more buttons for its toolbar. */
export function Chart({
  source,
  firstSpan = 'all',
  children,
}: {
  source: ChartSource;
  firstSpan?: number | 'all';
  children?: ReactNode;
}): ReactElement {
  const { id, lastingId, isLive, traces, suggested } = source;
  const saved = useArrangement(lastingId);
  const arrangement = useMemo(() => withCurrentKeys(saved, traces), [saved, traces]);
  const initial = useMemo(
    () => firstSettings(arrangementOf(lastingId).span ?? firstSpan),
    [lastingId, firstSpan],
  );
  const settings = useCharts((charts) => charts[id]) ?? initial;
  const palette = PALETTES[useComputedColorScheme()];
  const [pointer, setPointer] = useState<number | null>(null);
  const [pointedAt, setPointedAt] = useState<string>();
  const root = useRef<HTMLElement>(null);
  const { chosen, lines } = useMemo(() => {
    const find = (keys: string[]): TraceInfo[] =>
      keys.flatMap((key) => traces.find((trace) => trace.key === key) ?? []);
    const wanted = find(arrangement.traces ?? suggested);
    // None of the user's choice may be there any more, as in another file of the same name.
    const present = wanted.length === 0 && arrangement.traces?.length ? find(suggested) : wanted;
    const all = groupsOf(linesOf(present.slice(0, MAX_TRACES), palette)).flatMap((group) => group.lines);
    return { chosen: all, lines: all.filter(({ key }) => !arrangement.hidden?.includes(key)) };
  }, [arrangement, traces, suggested, palette]);
  useEffect(() => {
    shownChannels.set(
      id,
      lines.map((line) => ({ board: source.boardOf(line), channel: line.channel.id })),
    );
  }, [id, source, lines]);
  const update: ChartProps['update'] = (changes) => {
    updateChart(id, changes, initial);
    // A closer look at a held view is not the span to start with next time.
    if (isLive && changes.span && changes.end === null) arrange(lastingId, { span: changes.span });
  };
  const props = { source, settings, arrangement, chosen, lines, palette, update };
  const savePicture = async (): Promise<void> =>
    saveAsFile(
      'png',
      t('chart.title'),
      await pictureOf(
        root.current!.querySelector('.plot')!,
        lines,
        rangeOf(settings, source.bounds()),
        palette,
      ),
    );

  return (
    <section className="chart card" ref={root} aria-label={t('chart.title')}>
      <Toolbar {...props} onPicture={() => attempt(savePicture)}>
        {children}
      </Toolbar>
      <div className="chart-body">
        <div className="chart-main">
          <Plot
            {...props}
            pointer={pointer}
            pointedAt={lines.find(({ key }) => key === pointedAt)?.key}
            onPointer={setPointer}
          />
          <Overview {...props} />
        </div>
        <Legend {...props} pointer={pointer} onPointAt={setPointedAt} />
      </div>
    </section>
  );
}
