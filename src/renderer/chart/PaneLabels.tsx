import type { ReactElement } from 'react';
import { formatNumber, t } from '../text';
import { shortened, widthOf } from './labels';
import { limitsOf, withLimitsDrawn, type Limit } from './limits';
import type { Palette } from './lines';
import type { Pane } from './panes';
import type { Domain } from './ticks';

const GAP = 14;
const MORE_WIDTH = 30;
const MOST_NAMES = 3;

interface Props {
  pane: Pane;
  domain: Domain;
  width: number;
  /** The keys of the traces that are pointed at or in alarm. */
  standingOut: string[];
  palette: Palette;
}

function textOf({ side, value, lines }: Limit, [low, high]: Domain, hasSeveralBoards: boolean): string {
  const names =
    lines.length > MOST_NAMES
      ? t('chart.channelCount', { count: lines.length })
      : lines.map(({ prefix, channel }) => (hasSeveralBoards ? prefix : '') + channel.id).join(', ');
  const sign = value > high ? '▲ ' : value < low ? '▼ ' : '';
  return `${sign}${names} ${t(`limit.${side}`)} ${formatNumber(value)}`;
}

/** A dashed line, or for a limit beyond the scale an arrow at that edge. */
function LimitMark({
  value,
  color,
  pane,
  domain: [low, high],
  width,
}: Props & { value: number; color: string }): ReactElement {
  const { top, height } = pane;
  if (value > high) return <path fill={color} d={`M${width + 7} ${top}l5 8h-10z`} />;
  if (value < low) return <path fill={color} d={`M${width + 7} ${top + height}l5 -8h-10z`} />;
  const y = Math.round(top + (height * (high - value)) / (high - low)) + 0.5;
  return <path stroke={color} strokeDasharray="6 4" d={`M0 ${y}h${width}`} />;
}

/** A pane's title, limits and lane names. All texts lie outside the traces' area, so none covers a line. */
export function PaneLabels(props: Props): ReactElement {
  const { pane, domain, width, standingOut, palette } = props;
  const { unit, board = '', lines, top, height } = pane;
  const title = shortened(unit === '' ? t('chart.noUnit') : (unit ?? board), width);
  const hasSeveralBoards = lines.some((line) => line.board !== lines[0]!.board);
  const limits = limitsOf(unit === undefined ? [] : withLimitsDrawn(lines, standingOut)).map((limit) => ({
    value: limit.value,
    text: textOf(limit, domain, hasSeveralBoards),
    color: limit.lines.length === 1 ? limit.lines[0]!.color : palette.text,
  }));
  const endOf = (count: number): number =>
    limits.slice(0, count).reduce((x, { text }) => x + GAP + widthOf(text), widthOf(title));
  const fitting =
    endOf(limits.length) <= width
      ? limits
      : limits.filter((_, index) => endOf(index + 1) <= width - MORE_WIDTH);
  return (
    <g className="pane" fill={palette.text}>
      <text y={top - 4}>
        <tspan fontWeight={600}>{title}</tspan>
        {fitting.map(({ text, color }, index) => (
          <tspan key={index} dx={GAP} fill={color}>
            {text}
          </tspan>
        ))}
        {fitting.length < limits.length && <tspan dx={GAP / 2}>{`+${limits.length - fitting.length}`}</tspan>}
      </text>
      {limits.map(({ value, color }, index) => (
        <LimitMark key={index} {...props} value={value} color={color} />
      ))}
      {unit === undefined &&
        lines.map(({ key, channel, color }, index) => (
          <text
            key={key}
            x={-6}
            y={top + (height * (index + 0.5)) / lines.length + 4}
            textAnchor="end"
            fill={color}
          >
            {channel.id}
          </text>
        ))}
    </g>
  );
}
