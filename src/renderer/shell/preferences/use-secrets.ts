import { useEffect, useState } from 'react';
import type { ServiceName } from '../../../shared/services/registry';
import { call } from '../../stores/connection';

const REFRESH_MS = 1000;

/** They are no part of the app state, which view-only pages get too. The function fetches them at once. */
export function useSecrets(service: ServiceName): [Partial<Record<string, string>>, () => Promise<void>] {
  const [secrets, setSecrets] = useState({});
  useEffect(() => {
    const load = (): void => void call('readSecrets', { service }).then(setSecrets, () => undefined);
    const timer = setInterval(load, REFRESH_MS);
    load();
    return () => clearInterval(timer);
  }, [service]);
  return [secrets, () => call('readSecrets', { service }).then(setSecrets)];
}
