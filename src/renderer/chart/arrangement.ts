import * as z from 'zod';
import { currentKeys, type TraceInfo } from '../../shared/traces';
import { recallView, rememberView, useView } from '../stores/views';

const schema = z
  .object({
    /** Absent until the user chooses. It keeps the traces of boards that are away. */
    traces: z.array(z.string()),
    hidden: z.array(z.string()),
    /** The traces of the board's formulas when the chart last looked, by which it tells a new one. */
    formulas: z.array(z.string()),
    span: z.union([z.number().positive(), z.literal('all')]),
    /** Fixed scales, by unit. */
    scales: z.array(
      z.object({
        unit: z.string(),
        ends: z.tuple([z.number(), z.number()]).refine(([low, high]) => low < high),
      }),
    ),
    isLarge: z.boolean(),
  })
  .partial();

/** How the user has set a chart up. It outlasts a restart. */
export type Arrangement = z.infer<typeof schema>;

const UNTOUCHED: Arrangement = {};
const keyOf = (lastingId: string): string => `chart:${lastingId.slice(-190)}`;

export const useArrangement = (lastingId: string): Arrangement =>
  useView(keyOf(lastingId), schema) ?? UNTOUCHED;

export const arrangementOf = (lastingId: string): Arrangement =>
  recallView(keyOf(lastingId), schema) ?? UNTOUCHED;

export function arrange(lastingId: string, changes: Arrangement): void {
  rememberView(keyOf(lastingId), { ...arrangementOf(lastingId), ...changes });
}

/** A new formula joins the traces that the user has chosen. One that they take out again stays out. */
export function showNewFormulas(lastingId: string, formulas: string[]): void {
  const { traces, hidden, formulas: known = [] } = arrangementOf(lastingId);
  if (formulas.join() === known.join()) return;
  const added = formulas.filter((key) => !known.includes(key));
  arrange(lastingId, {
    formulas,
    traces: traces && [...new Set([...traces, ...added])],
    hidden: hidden?.filter((key) => !added.includes(key)),
  });
}

/** It may have been saved before a board was renamed or a channel recalibrated. */
export function withCurrentKeys(saved: Arrangement, traces: TraceInfo[]): Arrangement {
  const current = (keys?: string[]): string[] | undefined => keys && [...new Set(currentKeys(traces, keys))];
  return { ...saved, traces: current(saved.traces), hidden: current(saved.hidden) };
}

export const fixedScale = ({ scales }: Arrangement, unit: string): [number, number] | undefined =>
  scales?.find((scale) => scale.unit === unit)?.ends;
