import { FileDown, FileText, Maximize2, Minimize2 } from 'lucide-react';
import { memo, useEffect, useEffectEvent, useLayoutEffect, useMemo, type ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { SIDES } from '../../shared/alarms';
import { boardName, uniqueName } from '../../shared/board';
import { firstCharted, formulaIdsAmong } from '../../shared/charted';
import { definitionOf } from '../../shared/firmware/registry';
import { isOneOf } from '../../shared/pins';
import type { SampleRing } from '../../shared/sample-ring';
import {
  NO_STATS,
  bucketWidth,
  ringColumns,
  ringStats,
  ringValueAt,
  type TimeRange,
  type TraceInfo,
} from '../../shared/traces';
import { Changing } from '../controls/Changing';
import { IconButton } from '../controls/indicators';
import { call, useOnline } from '../stores/connection';
import { histories, mainNow, repeatWhileVisible, watchReadings } from '../stores/history';
import { useStudio } from '../stores/studio';
import { settleFields } from '../stores/typed-fields';
import { t } from '../text';
import { arrange, arrangementOf, showNewFormulas, useArrangement } from './arrangement';
import { Chart } from './Chart';
import { useCharts } from './chart-store';
import type { ChartSource } from './source';
import { findTrigger } from './trigger';

const TRIGGER_INTERVAL_MS = 100;
const SILENCE_MS = 1000;

/** A trace's key holds its board's lasting id, so that it is the same after a restart. */
const keyOf = (lastingId: string, channel: string): string => `${lastingId}/${channel}`;

/** A board that was disconnected can still be listed beside its successor. */
function boardOfKey(key: string, own: string): string | undefined {
  const { boards } = useStudio.getState();
  const lastingId = key.slice(0, key.lastIndexOf('/'));
  return [own, ...Object.keys(boards).reverse()].find((id) => boards[id]?.lastingId === lastingId);
}

function locate(key: string, own: string): [SampleRing, number] | undefined {
  const ring = histories.get(boardOfKey(key, own) ?? '')?.ring;
  const channelId = key.slice(key.lastIndexOf('/') + 1);
  const channel = ring?.channels.findIndex(({ id }) => id === channelId) ?? -1;
  return ring && channel >= 0 ? [ring, channel] : undefined;
}

function boundsOf(ids: string[]): TimeRange {
  const rings = ids.flatMap((id) => histories.get(id)?.ring ?? []).filter(({ length }) => length > 0);
  const { boards } = useStudio.getState();
  const isRunning =
    useOnline.getState() && ids.some((id) => ['live', 'lost'].includes(boards[id]?.status.state ?? ''));
  const to =
    isRunning || rings.length === 0
      ? mainNow()
      : Math.max(...rings.map((ring) => ring.timeAt(ring.length - 1)));
  return { from: Math.min(to, ...rings.map((ring) => ring.timeAt(0))), to };
}

/** The whole chart changes with the samples, in one frame. Only while none come does it go by the clock. */
function watchBoards(ids: string[], listener: () => void): () => void {
  let heardAt = 0;
  const onReadings = (): void => {
    heardAt = performance.now();
    listener();
  };
  const stops = [
    ...ids.map((id) => watchReadings(id, onReadings)),
    repeatWhileVisible(() => performance.now() - heardAt > SILENCE_MS && listener(), SILENCE_MS / 2),
  ];
  return () => stops.forEach((stop) => stop());
}

function useTrigger(board: string): void {
  const trigger = useCharts((charts) => charts[board]?.trigger);
  useEffect(() => {
    if (!trigger?.armedAt) return;
    let since = trigger.armedAt;
    const timer = setInterval(() => {
      const place = locate(trigger.trace, board);
      if (!place || place[0].length === 0) return;
      const firedAt = findTrigger(...place, trigger, since);
      // Never ahead of the clock, which may have been set back.
      since = Math.max(Math.min(since, mainNow()), place[0].timeAt(place[0].length - 1));
      if (firedAt === undefined) return;
      const settings = useCharts.getState()[board]!;
      const span = settings.span === 'all' ? 10_000 : settings.span;
      useCharts.setState({
        [board]: {
          ...settings,
          span,
          end: firedAt + span / 2,
          trigger: { ...trigger, armedAt: null, firedAt },
        },
      });
    }, TRIGGER_INTERVAL_MS);
    return () => clearInterval(timer);
  }, [board, trigger]);
}

/** A board's chart, which can show the channels of every other board too. */
export const LiveChart = memo(function LiveChart({
  board,
  isLarge,
  onResize,
  onExport,
  onReport,
}: {
  board: string;
  isLarge: boolean;
  onResize(isLarge: boolean): void;
  onExport(): void;
  onReport(): void;
}): ReactElement {
  const ids = useStudio(
    useShallow(({ boards }) => [...new Set([board, ...Object.keys(boards)])].filter((id) => id in boards)),
  );
  const names = useStudio(
    useShallow(({ boards }) => ids.map((id) => (boards[id] ? boardName(boards[id]) : ''))),
  );
  const channels = useStudio(useShallow(({ boards }) => ids.map((id) => boards[id]?.channels)));
  const firmware = useStudio((state) => state.boards[board]?.firmware);
  const marks = useStudio((state) => state.marks);
  const lastingIds = useStudio(useShallow(({ boards }) => ids.map((id) => boards[id]?.lastingId ?? '')));
  const lastingId = lastingIds[0] ?? '';
  const alarmed = useStudio(
    useShallow(({ boards }) =>
      Object.values(boards).flatMap(({ lastingId, alarms }) =>
        alarms
          .filter(({ side, until }) => until === null && isOneOf(SIDES, side))
          .map(({ channel }) => keyOf(lastingId, channel)),
      ),
    ),
  );
  const chosen = useArrangement(lastingId).traces;
  const definition = firmware && definitionOf(firmware);
  useTrigger(board);
  const restoreSize = useEffectEvent((id: string) => {
    const { isLarge: wasLarge = false } = arrangementOf(id);
    if (wasLarge !== isLarge) onResize(wasLarge);
  });
  useLayoutEffect(() => restoreSize(lastingId), [lastingId]);
  const ownChannels = channels[0];
  useEffect(() => {
    // A board has no channels until it has answered.
    if (!ownChannels?.length) return;
    showNewFormulas(
      lastingId,
      formulaIdsAmong(ownChannels).map((id) => keyOf(lastingId, id)),
    );
  }, [lastingId, ownChannels]);

  const { traces, suggested } = useMemo(() => {
    const taken: string[] = [];
    const all = ids.flatMap((id, index): TraceInfo[] => {
      taken.push(uniqueName(names[index]!, taken));
      return (channels[index] ?? [])
        .map((channel) => ({ key: keyOf(lastingIds[index]!, channel.id), board: taken[index]!, channel }))
        .filter(({ key }) => boardOfKey(key, board) === id);
    });
    const first = firmware ? firstCharted(firmware, channels[0] ?? []) : [];
    return { traces: all, suggested: first.map((channel) => keyOf(lastingIds[0]!, channel)) };
  }, [board, ids, lastingIds, names, channels, firmware]);

  const source = useMemo((): ChartSource => {
    const shownBoards = [
      ...new Set([board, ...(chosen ?? []).flatMap((key) => boardOfKey(key, board) ?? [])]),
    ];
    const mapRings = <T,>(keys: string[], read: (ring: SampleRing, channel: number) => T, absent: T): T[] =>
      keys.map((key) => locate(key, board)).map((place) => (place ? read(...place) : absent));
    return {
      id: board,
      lastingId,
      isLive: true,
      traces,
      suggested,
      alarmed,
      marks: marks.filter((mark) => mark.board === '' || shownBoards.includes(mark.board)),
      boardOf: ({ key }) => boardOfKey(key, board) ?? board,
      addNote: (text, time) => call('addNote', { text, time }),
      watch: (listener) => watchBoards(shownBoards, listener),
      bounds: () => boundsOf(shownBoards),
      columns: (keys, range, pixels) =>
        mapRings(
          keys,
          (ring, channel) => ringColumns(ring, channel, range, bucketWidth(range, pixels)),
          new Float64Array(),
        ),
      stats: async (keys, range) =>
        mapRings(keys, (ring, channel) => ringStats(ring, channel, range), NO_STATS),
      values: async (keys, time) => mapRings(keys, (ring, channel) => ringValueAt(ring, channel, time), NaN),
    };
  }, [board, lastingId, traces, suggested, alarmed, marks, chosen]);

  return (
    <Chart source={source} firstSpan={(definition?.defaultRate ?? 0) >= 10 ? 10_000 : 60_000}>
      <Changing>
        <IconButton icon={FileDown} label={t('command.exportCsv')} onClick={() => onExport()} />
        <IconButton icon={FileText} label={t('reportDialog.open')} onClick={() => onReport()} />
      </Changing>
      <IconButton
        icon={isLarge ? Minimize2 : Maximize2}
        label={t(isLarge ? 'chart.shrink' : 'chart.enlarge')}
        onClick={() => {
          if (!settleFields()) return;
          arrange(lastingId, { isLarge: !isLarge });
          onResize(!isLarge);
        }}
      />
    </Chart>
  );
});
