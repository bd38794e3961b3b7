import type { CSSProperties, ReactElement } from 'react';
import type { Alarm } from '../../shared/alarms';
import { labelOf, levelWord, shownUnit, shownValue, type ChannelInfo } from '../../shared/channels';
import { AlarmBadges } from '../controls/indicators';
import { OutputReason } from '../firmware/common/OutputReason';
import { histories, usePolled } from '../stores/history';
import { MISSING, formatNumber, say } from '../text';

/** Large figures that change faster than this cannot be read. */
const INTERVAL_MS = 500;
/** Figures are sized for at least this many characters, so that most keep their size as they change. */
const LEAST_CHARACTERS = 8;

function figureOf(channel: ChannelInfo, value = NaN): string {
  if (Number.isNaN(value)) return MISSING;
  if (channel.kind === 'level') return say(levelWord(channel, value));
  return formatNumber(shownValue(channel, value), (channel.shown ?? channel).decimals);
}

interface Props {
  board: string;
  channels: ChannelInfo[];
  alarms: Alarm[];
}

export function Values({ board, channels, alarms }: Props): ReactElement {
  // As one text, so that nothing is rendered while the figures stay the same.
  const [freshness, ...figures] = usePolled(() => {
    const readings = histories.get(board)?.latest;
    const texts = channels.map((channel) => figureOf(channel, readings?.values[channel.id]));
    return [readings?.isStale ? 'stale' : 'fresh', ...texts].join('\0');
  }, INTERVAL_MS).split('\0');
  const columns = channels.length === 2 ? 1 : Math.round(Math.sqrt(channels.length));
  return (
    <div
      className="overview-values"
      style={{ '--columns': columns } as CSSProperties}
      data-stale={freshness === 'stale' || undefined}
    >
      {channels.map((channel, index) => {
        const [figure, unit] = [figures[index]!, shownUnit(channel)];
        const characters = Math.max(LEAST_CHARACTERS, figure.length + unit.length);
        return (
          <div
            key={channel.id}
            className="overview-value"
            role="group"
            aria-label={labelOf(channel)}
            data-alarm={alarms.some((alarm) => alarm.channel === channel.id) || undefined}
          >
            <div className="overview-line">
              <span>{labelOf(channel)}</span>
              <AlarmBadges alarms={alarms} channel={channel.id} />
            </div>
            <div className="large-figure" style={{ '--characters': characters } as CSSProperties}>
              <span className="reading">
                {figure} {figure !== MISSING && <small>{unit}</small>}
              </span>
            </div>
            {channel.output && <OutputReason board={board} channel={channel.id} />}
          </div>
        );
      })}
    </div>
  );
}
