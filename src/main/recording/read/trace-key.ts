import type { ChannelInfo } from '../../../shared/channels';
import type { TraceInfo } from '../../../shared/traces';

/** The key that earlier releases gave a trace, and that saved views may hold. It differs with each calibration. */
const keyWithBasis = (board: string, { id, unit, kind, basis = '' }: ChannelInfo): string =>
  JSON.stringify([board, id, unit, kind, basis]);

/**
 * Streams in which a channel has the same unit make one trace, however it was calibrated. A raw byte is
 * the exception: a chart converts it by one description, so that has to hold for the whole trace.
 */
export const traceKey = (board: string, channel: ChannelInfo): string =>
  keyWithBasis(board, channel.shown ? channel : { ...channel, basis: undefined });

export function traceOf(board: string, channel: ChannelInfo): TraceInfo {
  const key = traceKey(board, channel);
  const formerKey = keyWithBasis(board, channel);
  return { key, board, channel, ...(formerKey !== key && { formerKeys: [formerKey] }) };
}

/** One trace for each key, in the order of first appearance, with its newest description and all its other names. */
export function mergeTraces(all: TraceInfo[]): TraceInfo[] {
  const traces = new Map<string, TraceInfo>();
  for (const trace of all) {
    const earlier = traces.get(trace.key);
    const merged = { ...trace };
    for (const list of ['formerKeys', 'boardAliases'] as const)
      if (earlier?.[list]) merged[list] = [...new Set([...earlier[list], ...(trace[list] ?? [])])];
    traces.set(trace.key, merged);
  }
  return [...traces.values()];
}
