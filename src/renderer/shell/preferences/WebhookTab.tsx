import type { ReactElement } from 'react';

export function WebhookTab(): ReactElement {
  return <div className="form" />;
}
