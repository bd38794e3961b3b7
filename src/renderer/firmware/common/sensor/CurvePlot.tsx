import type { ReactNode } from 'react';
import type { SensorChannel } from '../../../../shared/signals/sensor-channel';
import { formatNumber, t, withUnit } from '../../../text';

const PLOT = { left: 62, right: 322, top: 12, bottom: 142 };
const SEGMENTS = 96;

interface Props {
  channel: SensorChannel;
  unit: string;
  fullVolts: number;
  /** At the pin now. */
  volts: number;
}

/** The result over the ADC's whole range. Where it is shaded, the reading is missing. */
export function CurvePlot({ channel, unit, fullVolts, volts }: Props): ReactNode {
  const { knots } = channel.curve;
  const first = knots[0]!;
  const last = knots.at(-1)!;
  const between = Array.from({ length: SEGMENTS }, (_, index) => first + ((last - first) * index) / SEGMENTS);
  const places = [...knots, ...between].sort((a, b) => a - b);
  const values = places.map((place) => channel.valueAt(place));
  const lowest = Math.min(...values);
  const highest = Math.max(...values);
  if (!(highest > lowest)) return null;

  const { left, right, top, bottom } = PLOT;
  const x = (place: number): number => left + Math.min(1, Math.max(0, place / fullVolts)) * (right - left);
  const y = (value: number): number => bottom - ((value - lowest) / (highest - lowest)) * (bottom - top);
  const short = (value: number): string => formatNumber(Number(value.toPrecision(3)));
  const now = channel.valueAt(volts);
  const range = { from: withUnit(lowest, { unit }), to: withUnit(highest, { unit }) };
  return (
    <svg className="sensor-figure" viewBox="0 0 340 164" role="img" aria-label={t('sensor.curve', range)}>
      <rect className="missing" x={left} y={top} width={x(first) - left} height={bottom - top} />
      <rect className="missing" x={x(last)} y={top} width={right - x(last)} height={bottom - top} />
      <path className="axis" d={`M${left} ${top}V${bottom}H${right}`} />
      <polyline
        className="curve"
        points={places.map((place, index) => `${x(place)},${y(values[index]!)}`).join(' ')}
      />
      {!Number.isNaN(volts) && <path className="now" d={`M${x(volts)} ${top}V${bottom}`} />}
      {!Number.isNaN(now) && <circle className="joint" cx={x(volts)} cy={y(now)} r={3.5} />}
      <g textAnchor="end">
        <text x={left - 6} y={top + 6}>
          {short(highest)}
        </text>
        <text x={left - 6} y={(top + bottom) / 2 + 4}>
          {unit}
        </text>
        <text x={left - 6} y={bottom + 2}>
          {short(lowest)}
        </text>
      </g>
      {[0, fullVolts / 2, fullVolts].map((place) => (
        <text key={place} x={x(place)} y={bottom + 16} textAnchor="middle">
          {withUnit(place, { unit: 'V' })}
        </text>
      ))}
    </svg>
  );
}
