import type { Exchange } from '../../../shared/firmware/definition';
import { isCommandCode, type Incr3Reading } from '../../../shared/firmware/incr3/codec';
import type { Link } from '../../link/link';

/** Nothing is echoed, so a command goes out only right after proof that the board is aligned. */
export async function proveAligned(link: Link, poll: Exchange<Incr3Reading>): Promise<void> {
  if (link.needsGuards && !link.isProvenAligned) await link.exchange(poll, true);
}

/**
 * A stray byte would leave the last one behind as the next command, so a harmful one is held back.
 * A board that drops half a request is given the time to do so instead.
 */
export function send(link: Link, exchange: Exchange<Incr3Reading>): Promise<Incr3Reading> {
  return link.exchange(exchange, !link.needsGuards || isCommandCode(exchange.request.at(-1)!));
}
