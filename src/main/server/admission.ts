import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { ROLES, type Role, type Tokens } from './tokens';

export interface Rules {
  tokens: Tokens;
  names: string[];
  /** Those of the names that the user has listed. A proxy may stand in front under one of them. */
  listedNames: string[];
}

function startsWith(path: string, prefix: string): boolean {
  const given = Buffer.from(path.slice(0, prefix.length));
  const wanted = Buffer.from(prefix);
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}

const withoutPort = (host: string): string => host.toLowerCase().replace(/:\d+$/, '');

/** A proxy that ends TLS passes the Host on as it was, drops its port, or puts our own address there. */
function isOwnOrigin({ headers, socket }: IncomingMessage, { listedNames }: Rules): boolean {
  const { origin = '', host = '' } = headers;
  if (origin === `https://${host}`) return true;
  if (origin === `http://${host}`) return !('encrypted' in socket);
  if (!origin.startsWith('https://')) return false;
  const name = withoutPort(origin.slice('https://'.length));
  return listedNames.includes(name) && (name === host || name !== withoutPort(host));
}

/** What a request may do, or the HTTP status with which to refuse it. */
export function admit(request: IncomingMessage, rules: Rules, needsOrigin: boolean): Role | 401 | 403 {
  const { headers, socket, url = '' } = request;
  const { tokens, names } = rules;
  // Any port, because an SSH tunnel may use another. A foreign name means DNS rebinding.
  const name = withoutPort(headers.host ?? '');
  const arrivedAt = socket.localAddress?.replace(/^::ffff:(?=.*\.)/, '').replace(/.*:.*/, '[$&]');
  if (!names.includes(name) && name !== arrivedAt) return 403;
  if ((needsOrigin || headers.origin !== undefined) && !isOwnOrigin(request, rules)) return 403;
  const path = `${url.split('?')[0]}/`;
  return ROLES.find((role) => startsWith(path, `/${tokens[role]}/`)) ?? 401;
}
