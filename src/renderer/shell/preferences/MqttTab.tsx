import type { ReactElement } from 'react';

export function MqttTab(): ReactElement {
  return <div className="form" />;
}
