import type { ReactNode } from 'react';
import { useStudio } from '../stores/studio';

export const useViewOnly = (): boolean => useStudio((state) => state.app!.isViewOnly);

/** Holds controls that change something. A view-only page leaves them out, or disables those that also inform. */
export function Changing({ children, informs }: { children: ReactNode; informs?: boolean }): ReactNode {
  if (!useViewOnly()) return children;
  return (
    informs && (
      <fieldset className="view-only" disabled>
        {children}
      </fieldset>
    )
  );
}
