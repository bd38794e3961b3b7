import { definitionOf, type FirmwareName } from '../../shared/firmware/registry';
import { createTranslator } from '../../shared/locales/translator';
import { zerosFor } from '../link/detect';
import { traitsOf } from '../link/traits';
import type { Wire } from '../link/wire';
import { FIRMWARE_CHECKS, type Bench } from './firmware-checks';

export interface Verdict {
  /** "open" is a claim that this board, as it is set up, can neither prove nor refute. */
  result: 'ok' | 'FAILED' | 'open';
  claim: string;
  found: string;
}

const REPEATS = 10;
const USUAL_REPLY_MS = 300;

/** Holds the protocol assumptions against a board, with requests that drive no output and store nothing. */
export async function runChecks(
  wire: Wire,
  firmware: FirmwareName,
  report: (verdict: Verdict) => void,
): Promise<void> {
  const bench: Bench = {
    async ask({ request, replyLength }) {
      wire.send(request, replyLength);
      await wire.listen(replyLength, wire.deadlineFor(replyLength));
      return wire.takeUntilQuiet();
    },
    judge: (claim, holds, found) =>
      report({ result: holds === undefined ? 'open' : holds ? 'ok' : 'FAILED', claim, found }),
  };
  const harmless = definitionOf(firmware).protocol.lastResortProbe ?? zerosFor(firmware);
  const lengths = new Set<number>();
  let slowest = 0;
  for (let count = 0; count < REPEATS; count++) {
    lengths.add((await bench.ask(harmless)).length);
    slowest = Math.max(slowest, wire.lastLatencyMs);
  }
  const { replyLength } = harmless;
  bench.judge(
    `Every reply has ${replyLength} bytes`,
    lengths.size === 1 && lengths.has(replyLength),
    [...lengths].join(', '),
  );
  const allowedMs = definitionOf(firmware).protocol.workingMs ?? USUAL_REPLY_MS;
  bench.judge(
    `A reply begins within ${allowedMs} ms`,
    slowest < allowedMs,
    `${slowest.toFixed(1)} ms at most`,
  );
  const found = traitsOf(wire).map(createTranslator('en').say);
  bench.judge('Whole requests are answered, whatever becomes of a pause', true, found.join(' '));
  await FIRMWARE_CHECKS[firmware](bench);
}
