import { writeFile } from 'node:fs/promises';
import { definitionOf } from '../../shared/firmware/registry';
import { Failure, message, reasonOf } from '../../shared/message';
import { createTranslator } from '../../shared/locales/translator';
import { LinkMonitor } from '../boards/link-monitor';
import { runChecks, type Verdict } from '../checks/checks';
import { decodedLines } from '../checks/report';
import { systemClock } from '../clock';
import { onFile } from '../file-errors';
import { VERSION, fileStamp } from '../installation';
import { detect } from '../link/detect';
import { Wire } from '../link/wire';
import { requireNotBeingWritten } from '../recording/locks';
import { createEndpoint } from '../transport/endpoint';
import { givenBy, type BoardFlags } from './open-board';
import { findHeld } from './reach-board';
import { asUsage, print, printable, tell } from './terminal';

/** The report is in English, because it is meant for a bug report. */
export async function check(address: string, flags: BoardFlags & { output?: string }): Promise<void> {
  const endpoint = asUsage(() => createEndpoint(address));
  const file = flags.output ?? `upio-check-${fileStamp()}.txt`;
  requireNotBeingWritten(file);
  const held = await findHeld(address, { data: flags.data });
  if (held) throw new Failure('owner.noCheck', { address, owner: held.holder! });
  let { firmware } = await givenBy(flags);
  const monitor = new LinkMonitor(systemClock);
  const verdicts: Verdict[] = [];
  const wire = await Wire.open(endpoint, systemClock, monitor.onTraffic);
  try {
    firmware = await detect(wire, address, firmware);
    verdicts.push({ result: 'ok', claim: 'The length of the reply names the firmware', found: firmware });
    await runChecks(wire, firmware, (verdict) => verdicts.push(verdict));
  } catch (error) {
    verdicts.push({
      result: 'FAILED',
      claim: 'The board answers',
      found: createTranslator('en').say(reasonOf(error)),
    });
  } finally {
    await wire.close();
  }
  const summary = verdicts.map(({ result, claim, found }) =>
    printable(`${result.padEnd(8)}${claim}: ${found}`),
  );
  const lines = monitor.trafficAfter(0, firmware && definitionOf(firmware).protocol);
  const decoded = firmware ? decodedLines(firmware, lines).map(printable) : [];
  const traffic = lines.map(({ time, direction, hex, meaning }) =>
    `${new Date(time).toISOString()} ${direction} ${hex}  ${printable(meaning)}`.trimEnd(),
  );
  const head = `µPIO Studio ${VERSION}, ${process.platform} ${process.arch}, Node ${process.versions.node}, ${address}`;
  summary.forEach(print);
  await onFile(file, () =>
    writeFile(file, [head, '', ...summary, '', ...traffic, '', ...decoded, ''].join('\n'), { flag: 'wx' }),
  );
  tell(message('cli.written', { file }));
  if (verdicts.some(({ result }) => result === 'FAILED')) throw new Failure('cli.checkFailed');
}
