import type { ReactElement } from 'react';
import { levelWord, onLevel } from '../../shared/channels';
import type { TraceStats } from '../../shared/traces';
import { MISSING, formatDuration, formatNumber, say, t, withUnit } from '../text';
import type { Line } from './lines';

interface Props {
  line: Line;
  a: number;
  b: number;
  stats: TraceStats;
}

/** A sample as the trace's tile would show it. */
export function readingText(line: Line, value: number): string {
  if (!line.isLane) return withUnit(line.toShown(value), line);
  return Number.isNaN(value) ? MISSING : say(levelWord(line.channel, value));
}

function LevelCells({ line, a, b, stats: { count, switchings = 0, onMs = 0 } }: Props): ReactElement {
  const word = say(levelWord(line.channel, onLevel(line.channel)));
  return (
    <>
      <td>{readingText(line, a)}</td>
      <td>{readingText(line, b)}</td>
      <td colSpan={4} className="level-figures">
        {count === 0 ? MISSING : t('chart.switchings', { switchings, word, time: formatDuration(onMs) })}
      </td>
    </>
  );
}

/** A trace's figures at and between the cursors. */
export function CursorCells(props: Props): ReactElement {
  const { line, a, b, stats } = props;
  if (line.isLane) return <LevelCells {...props} />;
  const { toShown, unit, decimals } = line;
  const figures = [toShown(a), toShown(b), toShown(b) - toShown(a), toShown(stats.min), toShown(stats.max)];
  return (
    <>
      {figures.map((figure, index) => (
        <td key={index}>{formatNumber(figure, decimals)}</td>
      ))}
      <td>{withUnit(toShown(stats.mean), { unit, decimals: decimals + 1 })}</td>
    </>
  );
}
