import { useMemo } from 'react';
import type { z } from 'zod';
import { create } from 'zustand';
import { call, showError } from './connection';

/** How the user has arranged things, as JSON by key. Main stores it and tells every window. */
const useViews = create<Record<string, string | null>>(() => ({}));
/** How many of our own changes main has yet to confirm. Their echoes would undo a newer one. */
const unconfirmed = new Map<string, number>();
let isLocal = false;

/** A view-only page may arrange itself, but that is not stored. */
export function loadViews(views: Record<string, string>, isViewOnly: boolean): void {
  isLocal = isViewOnly;
  useViews.setState((own) => (isLocal ? { ...own, ...views } : views), true);
}

export function receiveView(key: string, json: string | null): void {
  if (!unconfirmed.get(key)) useViews.setState({ [key]: json });
}

function parse<T>(json: string | null | undefined, schema: z.ZodType<T>): T | undefined {
  try {
    return schema.parse(JSON.parse(json ?? ''));
  } catch {
    return undefined;
  }
}

/** Undefined if nothing is remembered, or nothing that fits the schema. */
export const recallView = <T>(key: string, schema: z.ZodType<T>): T | undefined =>
  parse(useViews.getState()[key], schema);

export function useView<T>(key: string, schema: z.ZodType<T>): T | undefined {
  const json = useViews((views) => views[key]);
  return useMemo(() => parse(json, schema), [json, schema]);
}

/** undefined forgets it. */
export function rememberView(key: string, value: unknown): void {
  const json = JSON.stringify(value) ?? null;
  if (json === (useViews.getState()[key] ?? null)) return;
  useViews.setState({ [key]: json });
  if (isLocal) return;
  const count = (step: number): unknown => unconfirmed.set(key, (unconfirmed.get(key) ?? 0) + step);
  count(1);
  void call('rememberView', { key, json })
    .catch(showError)
    .finally(() => count(-1));
}
