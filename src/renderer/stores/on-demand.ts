import { createElement, useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { create } from 'zustand';
import { Failure } from '../../shared/message';
import { showError } from './connection';

/**
 * The parts are loaded unasked, since an update can replace them. The desktop app first shows its values.
 * A browser cannot wait: its server may go away at any moment, and it never asks twice for a part.
 */
const AHEAD_AFTER_MS = 'upio' in window ? 3000 : 0;

/** A user who is quicker than that ends the wait, so that a dialog is there by the time they type into it. */
const timeToLoad = new Promise((resolve) => {
  setTimeout(resolve, AHEAD_AFTER_MS);
  for (const type of ['keydown', 'pointerdown'])
    addEventListener(type, resolve, { once: true, capture: true });
});

/** Code that the window starts without. The result loads it, if that has not happened yet. */
export function laterPart<T>(load: () => Promise<T>): () => Promise<T> {
  // A failure is told when the part is asked for.
  timeToLoad.then(load).catch(() => undefined);
  return () => load().catch(() => Promise.reject(new Failure('shell.partMissing')));
}

/** A component that is such a part. React's `lazy` would hold it back for 300 ms, and take the window down on a failure. */
export function onDemand<P extends object>(
  load: () => Promise<ComponentType<P>>,
  StandIn?: ComponentType<P & { hasFailed: boolean }>,
): (props: P) => ReactNode {
  const usePart = create<{ Part?: ComponentType<P> }>(() => ({}));
  const fetchPart = laterPart(async () => usePart.setState({ Part: await load() }));
  return function OnDemand(props) {
    const { Part } = usePart();
    const [hasFailed, setFailed] = useState(false);
    useEffect(() => {
      if (Part) return;
      fetchPart().catch((error: unknown) => {
        showError(error);
        setFailed(true);
      });
    }, [Part]);
    if (Part) return createElement(Part, props);
    return StandIn && createElement(StandIn, { ...props, hasFailed });
  };
}
