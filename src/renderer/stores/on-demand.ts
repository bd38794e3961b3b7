import { createElement, useEffect, type ComponentType, type ReactNode } from 'react';
import { create } from 'zustand';
import { Failure } from '../../shared/message';
import { attempt } from './connection';

/**
 * The parts are loaded unasked, since an update can replace them. The desktop app first shows its values.
 * A browser cannot wait: its server may go away at any moment, and it never asks twice for a part.
 */
const AHEAD_AFTER_MS = 'upio' in window ? 3000 : 0;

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
