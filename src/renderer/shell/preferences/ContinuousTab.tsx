import type { ReactElement } from 'react';

export function ContinuousTab(): ReactElement {
  return <div className="form" />;
}
