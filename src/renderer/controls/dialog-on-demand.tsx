import { Overlay } from '@mantine/core';
import { useEffect, type ComponentType, type ReactElement, type ReactNode } from 'react';
import { onDemand } from '../stores/on-demand';

interface Closable {
  close(): void;
}

const takeFocus = (element: HTMLElement | null): void => element?.focus();

/** Keeps a second click or Enter from the button that opened the dialog, and gives up its place on a failure. */
function LoadingDialog({ close, hasFailed }: Closable & { hasFailed: boolean }): ReactElement {
  useEffect(() => {
    if (hasFailed) close();
  }, [hasFailed, close]);
  return (
    <Overlay
      fixed
      data-loading-dialog
      zIndex={201}
      backgroundOpacity={0.45}
      tabIndex={-1}
      ref={takeFocus}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    />
  );
}

/** A dialog that the window starts without. Not for one that a shortcut opens, since typing may follow at once. */
export const dialogOnDemand = <P extends Closable>(
  load: () => Promise<ComponentType<P>>,
): ((props: P) => ReactNode) => onDemand(load, LoadingDialog);
