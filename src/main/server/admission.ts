import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { ROLES, type Role, type Tokens } from './tokens';

export interface Rules {
  tokens: Tokens;
  names: string[];
}

function startsWith(path: string, prefix: string): boolean {
  const [given, wanted] = [Buffer.from(path.slice(0, prefix.length)), Buffer.from(prefix)];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}

/** What a request may do, or the HTTP status with which to refuse it. */
export function admit(
  { headers, socket, url = '' }: IncomingMessage,
  { tokens, names }: Rules,
  needsOrigin: boolean,
): Role | 401 | 403 {
  // Any port, because an SSH tunnel may use another. A foreign name means DNS rebinding.
  const name = (headers.host ?? '').toLowerCase().replace(/:\d+$/, '');
  const arrivedAt = socket.localAddress?.replace(/^::ffff:(?=.*\.)/, '').replace(/.*:.*/, '[$&]');
  if (!names.includes(name) && name !== arrivedAt) return 403;
  const origin = `${'encrypted' in socket ? 'https' : 'http'}://${headers.host}`;
  if ((needsOrigin || headers.origin !== undefined) && headers.origin !== origin) return 403;
  return ROLES.find((role) => startsWith(url, `/${tokens[role]}/`)) ?? 401;
}
