import { createElement, useEffect, type ComponentType, type ReactNode } from 'react';
import { create } from 'zustand';
import { Failure } from '../../shared/message';
import { attempt } from './connection';

/** By then the window shows its first values. The rest follows unasked, since a server can go away or be updated. */
const AHEAD_AFTER_MS = 3000;

/** Code that the window starts without. The result loads it, if that has not happened yet. */
export function laterPart<T>(load: () => Promise<T>): () => Promise<T> {
  // A failure is told when the part is asked for.
  setTimeout(() => void load().catch(() => undefined), AHEAD_AFTER_MS);
  return () => load().catch(() => Promise.reject(new Failure('shell.partMissing')));
}

/** A component that is such a part. React's `lazy` would hold it back for 300 ms, and take the window down on a failure. */
export function onDemand<P extends object>(load: () => Promise<ComponentType<P>>): (props: P) => ReactNode {
  const usePart = create<{ Part?: ComponentType<P> }>(() => ({}));
  const fetchPart = laterPart(async () => usePart.setState({ Part: await load() }));
  return function OnDemand(props) {
    const { Part } = usePart();
    useEffect(() => void (Part || attempt(fetchPart)), [Part]);
    return Part ? createElement(Part, props) : null;
  };
}
