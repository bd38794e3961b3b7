import type { ReactElement } from 'react';

export function NetworkTab(): ReactElement {
  return <div className="form" />;
}
