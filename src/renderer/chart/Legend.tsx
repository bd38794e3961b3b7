import { memo, useEffect, useRef, useState, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import type { Mark, TraceStats } from '../../shared/traces';
import { repeatWhileVisible } from '../stores/history';
import { formatClock, formatDateTime, formatDuration, say, t } from '../text';
import { arrange } from './arrangement';
import { CursorCells, readingText } from './CursorCells';
import type { Line } from './lines';
import type { ChartProps } from './props';
import { isSettled, rangeOf } from './viewport';

const INTERVAL_MS = 150;
const DAY_MS = 86_400_000;
const NEAR_FRACTION = 0.01;

interface Readout {
  lines: Line[];
  time: number;
  isNow: boolean;
  values: number[];
  marks: Mark[];
  between?: { a: number[]; b: number[]; stats: TraceStats[] };
}

async function read(
  { source, settings, chosen: lines }: ChartProps,
  pointer: number | null,
): Promise<Readout> {
  const keys = lines.map(({ key }) => key);
  const { from, to } = rangeOf(settings, source.bounds());
  const time = from + (pointer ?? 1) * (to - from);
  const marks =
    pointer === null
      ? []
      : source.marks.filter((mark) => Math.abs(mark.time - time) <= NEAR_FRACTION * (to - from));
  const readout = {
    lines,
    time,
    isNow: pointer === null && settings.end === null,
    marks: marks.slice(0, 3),
    values: await source.values(keys, time),
  };
  if (!settings.cursors) return readout;
  const [a, b] = settings.cursors;
  const stats = await source.stats(keys, { from: Math.min(a, b), to: Math.max(a, b) });
  return { ...readout, between: { a: await source.values(keys, a), b: await source.values(keys, b), stats } };
}

/** While the chart follows, its clock shows whole seconds. */
const looksSame = (a: Readout, b: Readout): boolean =>
  a.lines === b.lines &&
  (a.time === b.time || (a.isNow && b.isNow && Math.floor(a.time / 1000) === Math.floor(b.time / 1000))) &&
  JSON.stringify([a.values, a.between, a.marks]) === JSON.stringify([b.values, b.between, b.marks]);

/** One question at a time, so that a fast pointer builds no backlog. */
function useReadout(props: ChartProps, pointer: number | null): Readout | undefined {
  const [readout, setReadout] = useState<Readout>();
  const latest = useRef({ props, pointer });
  useEffect(() => void (latest.current = { props, pointer }));
  const { source, settings, chosen } = props;
  const isFollowing = source.isLive && settings.end === null && !settings.cursors && pointer === null;
  const work = useRef({ isBusy: false, asked: [] as unknown[] });
  useEffect(() => {
    const ask = (): void => {
      const now = latest.current;
      const question = [source, now.props.settings, chosen, now.pointer];
      const bounds = source.bounds();
      const last = Math.max(rangeOf(now.props.settings, bounds).to, ...(now.props.settings.cursors ?? []));
      const isAtRest = !source.isLive || isSettled({ from: last, to: last }, bounds);
      const { isBusy, asked } = work.current;
      if (isBusy || (isAtRest && question.every((part, index) => part === asked[index]))) return;
      work.current = { isBusy: true, asked: question };
      read(now.props, now.pointer)
        .then(
          // At once, so that it shares a frame with the panel's figures.
          (next) => flushSync(() => setReadout((old) => (old && looksSame(old, next) ? old : next))),
          () => undefined,
        )
        .finally(() => (work.current.isBusy = false));
    };
    ask();
    return isFollowing ? source.watch?.(ask) : repeatWhileVisible(ask, INTERVAL_MS);
  }, [source, chosen, isFollowing]);
  return readout;
}

/** The swatch hides or shows a trace. The name singles it out, and brings the others back. */
const TraceName = memo(function TraceName({
  line,
  source,
  chosen,
  lines,
}: ChartProps & { line: Line }): ReactElement {
  const isShown = (key: string): boolean => lines.some((shown) => shown.key === key);
  const isAlone = lines.length === 1 && chosen.length > 1 && isShown(line.key);
  const hide = (isHidden: (key: string) => boolean): void =>
    arrange(source.lastingId, { hidden: chosen.map(({ key }) => key).filter(isHidden) });
  const toggleLabel = t('chart.show', { name: line.label });
  return (
    <div className="trace-name">
      <button
        aria-label={toggleLabel}
        title={toggleLabel}
        aria-pressed={isShown(line.key)}
        style={{ color: line.color }}
        onClick={() => hide((key) => (key === line.key) === isShown(key))}
      >
        <i />
      </button>
      <button
        title={isAlone ? t('chart.showAll') : t('chart.showOnly', { name: line.label })}
        onClick={() => hide((key) => !isAlone && key !== line.key)}
      >
        <span className="muted">{line.prefix}</span>
        {line.label.slice(line.prefix.length)}
      </button>
    </div>
  );
});

/** The traces' values: the newest, those under the crosshair, or the figures between the cursors. */
export function Legend({
  pointer,
  onPointAt,
  ...props
}: ChartProps & { pointer: number | null; onPointAt(key?: string): void }): ReactElement {
  const readout = useReadout(props, pointer);
  const { cursors } = props.settings;
  const { from, to } = props.source.bounds();
  const isWide = (props.settings.span === 'all' ? to - from : props.settings.span) >= DAY_MS;
  const formatTime = to - from > DAY_MS ? formatDateTime : formatClock;
  const between = cursors ? readout?.between : undefined;
  return (
    <div
      className="legend"
      data-wide={between ? true : undefined}
      data-boards={props.chosen[0]?.prefix ? true : undefined}
      role="group"
      aria-label={t('chart.legend')}
      tabIndex={0}
    >
      <table>
        <thead>
          <tr>
            {cursors && between ? (
              [
                'Δt ' + formatDuration(Math.abs(cursors[1] - cursors[0])),
                'A',
                'B',
                'Δ',
                t('chart.min'),
                t('chart.max'),
                t('chart.mean'),
              ].map((text) => <th key={text}>{text}</th>)
            ) : (
              <th colSpan={2}>
                {readout ? formatTime(readout.time, !readout.isNow && !isWide) : t('chart.legend')}
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {readout?.lines.map((line, index) => (
            <tr
              key={line.key}
              onPointerEnter={({ pointerType }) => pointerType === 'mouse' && onPointAt(line.key)}
              onPointerLeave={() => onPointAt()}
            >
              <th scope="row">
                <TraceName {...props} line={line} />
              </th>
              {between ? (
                <CursorCells
                  line={line}
                  a={between.a[index]!}
                  b={between.b[index]!}
                  stats={between.stats[index]!}
                />
              ) : (
                <td>{readingText(line, readout.values[index]!)}</td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {readout && readout.marks.length > 0 && (
        <div className="legend-marks">
          {readout.marks.map((mark, index) => (
            <p key={index}>{`${formatClock(mark.time)} ${say(mark.message)}`}</p>
          ))}
        </div>
      )}
    </div>
  );
}
