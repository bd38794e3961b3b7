import { memo, type ReactElement } from 'react';
import { CartesianGrid, LineChart, XAxis, YAxis } from 'recharts';
import type { TimeRange } from '../../shared/traces';
import { formatClock, formatDay, formatDuration, formatNumber, t } from '../text';
import { AXIS_HEIGHT, RIGHT_MARGIN, ticksOf } from './frame-room';
import { widthOf } from './labels';
import type { Palette } from './lines';
import { PaneLabels } from './PaneLabels';
import type { Pane } from './panes';
import { timeStep, timeTicks, type Domain } from './ticks';

/** `left` and `width` are those of the traces. */
interface Props extends TimeRange {
  left: number;
  width: number;
  /** The times count back from now, so the axis rests while the traces move. */
  isRelative: boolean;
  palette: Palette;
}

const FONT = { fontSize: 11, fontFamily: 'Inter Variable, sans-serif' };
const NO_DATA = [{}];

function timeLabel(time: number, step: number, isRelative: boolean): string {
  if (isRelative) return time === 0 ? t('chart.now') : formatDuration(time);
  const clock = formatClock(time, step < 1000);
  return step < 60_000
    ? clock
    : clock === '00:00:00' || step >= 86_400_000
      ? formatDay(time)
      : clock.slice(0, 5);
}

function timesOf({ from, to, width, isRelative }: Props): { time: number; x: number; label: string }[] {
  const step = timeStep(to - from, Math.max(3, width / 110));
  return timeTicks({ from, to }, step, isRelative).map((time) => ({
    time,
    x: (width * (time - from)) / (to - from),
    label: timeLabel(time, step, isRelative),
  }));
}

/** The one time axis under all panes. It stays in place while they scroll. */
export const TimeAxis = memo(function TimeAxis(props: Props): ReactElement {
  const { left, width, from, to, palette } = props;
  const whole = timesOf(props).filter(({ x, label }) => x + widthOf(label) / 2 <= width + RIGHT_MARGIN);
  return (
    <LineChart
      width={left + width + RIGHT_MARGIN}
      height={AXIS_HEIGHT}
      margin={{ top: 0, right: RIGHT_MARGIN, bottom: 0, left }}
      data={NO_DATA}
      accessibilityLayer={false}
    >
      <XAxis
        type="number"
        dataKey="time"
        height={AXIS_HEIGHT - 1}
        domain={[from, to]}
        allowDataOverflow
        interval={0}
        ticks={whole.map(({ time }) => time)}
        tickFormatter={(time: number) => whole.find((tick) => tick.time === time)?.label ?? ''}
        tick={{ ...FONT, fill: palette.text }}
        stroke={palette.grid}
      />
    </LineChart>
  );
});

/** Each pane's scale, grid and labels. The traces are drawn on a canvas over it. */
export const Frame = memo(function Frame(
  props: Props & { height: number; panes: Pane[]; domains: Map<string, Domain>; standingOut: string[] },
): ReactElement {
  const { left, width, height, panes, domains, standingOut, palette } = props;
  const columns = timesOf(props).map(({ x }) => left + x);
  const scaled = panes.filter(({ unit }) => unit !== undefined);
  const domainOf = ({ unit = '' }: Pane): Domain => domains.get(unit) ?? [0, 1];
  const rowsOf = (pane: Pane): number[] => {
    const [low, high] = domainOf(pane);
    const inner = pane.unit === undefined ? [] : ticksOf(pane, [low, high]);
    return [0, 1, ...inner.map((tick) => (high - tick) / (high - low))].map(
      (part) => pane.top + part * pane.height,
    );
  };
  return (
    <LineChart
      width={left + width + RIGHT_MARGIN}
      height={height}
      margin={{ top: 0, right: RIGHT_MARGIN, bottom: 0, left: left - scaled.length }}
      data={NO_DATA}
      accessibilityLayer={false}
    >
      {panes.map((pane, index) => (
        <CartesianGrid
          key={index}
          stroke={palette.grid}
          x={left}
          y={pane.top}
          width={width}
          height={pane.height}
          verticalPoints={[left, ...columns]}
          horizontalPoints={rowsOf(pane)}
        />
      ))}
      {/* recharts sets axes side by side. At one pixel each and padded to their panes, they stack. */}
      {scaled.map((pane, index) => (
        <YAxis
          key={index}
          yAxisId={index}
          type="number"
          width={1}
          domain={domainOf(pane)}
          allowDataOverflow
          interval={0}
          padding={{ top: pane.top, bottom: height - pane.top - pane.height }}
          ticks={ticksOf(pane, domainOf(pane))}
          tickFormatter={(value: number) => formatNumber(value)}
          tick={{ ...FONT, fill: palette.text }}
          tickSize={0}
          tickMargin={6 - index}
          axisLine={false}
          tickLine={false}
        />
      ))}
      <g {...FONT} transform={`translate(${left})`}>
        {panes.map((pane, index) => (
          <PaneLabels
            key={index}
            pane={pane}
            domain={domainOf(pane)}
            width={width}
            standingOut={standingOut}
            palette={palette}
          />
        ))}
      </g>
    </LineChart>
  );
});
