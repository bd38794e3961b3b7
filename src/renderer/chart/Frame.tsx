import { memo, useEffect, type ReactElement } from 'react';
import { CartesianGrid, LineChart, XAxis, YAxis, usePlotArea } from 'recharts';
import type { TimeRange } from '../../shared/traces';
import { formatClock, formatDay, formatDuration, formatNumber, t } from '../text';
import type { Palette } from './lines';
import { timeStep, timeTicks, valueTicks, type Domain } from './ticks';

export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface Props extends TimeRange {
  width: number;
  height: number;
  /** The times count back from now, so the axis rests while the traces move. */
  isRelative: boolean;
  domains: Map<string, Domain>;
  /** Of the traces of each unit, where they all have one. */
  colors: Map<string, string>;
  lanesHeight: number;
  palette: Palette;
  onArea(area: Area): void;
}

const MARGIN = { top: 20, right: 24, bottom: 0, left: 4 };
const AXIS_HEIGHT = 22;
const NO_DATA = [{}];

export const plotHeightOf = (height: number): number => height - MARGIN.top - AXIS_HEIGHT;

function AreaReport({ onArea }: Pick<Props, 'onArea'>): null {
  const { x = 0, y = 0, width = 0, height = 0 } = usePlotArea() ?? {};
  useEffect(() => onArea({ x, y, width, height }), [onArea, x, y, width, height]);
  return null;
}

function timeLabel(time: number, step: number, isRelative: boolean): string {
  if (isRelative) return time === 0 ? t('chart.now') : formatDuration(time);
  const clock = formatClock(time, step < 1000);
  return step < 60_000
    ? clock
    : clock === '00:00:00' || step >= 86_400_000
      ? formatDay(time)
      : clock.slice(0, 5);
}

/** Axes and grid. The traces are drawn on a canvas over it. */
export const Frame = memo(function Frame({
  width,
  height,
  from,
  to,
  isRelative,
  domains,
  colors,
  lanesHeight,
  palette,
  onArea,
}: Props): ReactElement {
  const step = timeStep(to - from, width / 110);
  const font = { fontSize: 11, fontFamily: 'Inter Variable, sans-serif' };
  const rows = Math.max(2, (plotHeightOf(height) - lanesHeight) / 26);
  return (
    <LineChart
      width={width}
      height={height}
      margin={domains.size > 0 ? MARGIN : { ...MARGIN, left: 30 }}
      data={NO_DATA}
      accessibilityLayer={false}
    >
      <CartesianGrid stroke={palette.grid} yAxisId={0} horizontal={domains.size > 0} syncWithTicks />
      <XAxis
        type="number"
        dataKey="time"
        height={AXIS_HEIGHT}
        domain={[from, to]}
        allowDataOverflow
        interval={0}
        ticks={timeTicks({ from, to }, step, isRelative)}
        tickFormatter={(time: number) => timeLabel(time, step, isRelative)}
        tick={{ ...font, fill: palette.text }}
        stroke={palette.grid}
      />
      {[...domains].map(([unit, domain], index) => {
        const ticks = valueTicks(domain, rows);
        const fill = colors.get(unit) ?? palette.text;
        return (
          <YAxis
            key={index}
            yAxisId={index}
            type="number"
            orientation={index % 2 === 0 ? 'left' : 'right'}
            width={Math.max(42, 16 + 7 * Math.max(...ticks.map((tick) => formatNumber(tick).length)))}
            domain={domain}
            allowDataOverflow
            interval={0}
            padding={{ bottom: lanesHeight }}
            ticks={ticks}
            tickFormatter={(value: number) => formatNumber(value)}
            tick={{ ...font, fill }}
            stroke={palette.grid}
            label={{ value: unit, position: 'top', offset: 9, ...font, fontWeight: 600, fill }}
          />
        );
      })}
      <AreaReport onArea={onArea} />
    </LineChart>
  );
});
