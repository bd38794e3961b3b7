import type { FirmwareName } from '../../shared/firmware/registry';
import { Failure, errorText, message } from '../../shared/message';
import { listen } from '../simulator/listen';
import { createSimulatedBoard } from '../simulator/registry';
import { applyVariant, variantsOf } from '../simulator/variants';
import { UsageError, print, tell, untilStopped } from './terminal';

export async function simulate(
  firmware: FirmwareName,
  flags: { listen: string; reset: boolean; variant?: string[] },
): Promise<void> {
  const [, host, port] = /^tcp:\/\/\[?([\w.:-]+?)\]?:(\d{1,5})$/.exec(flags.listen) ?? [];
  if (!host || Number(port) > 65535) throw new UsageError('cli.badListen', { text: flags.listen });
  const board = createSimulatedBoard(firmware);
  board.resetsOnOpening = flags.reset;
  const known = variantsOf(firmware);
  for (const name of flags.variant ?? []) {
    if (!known.includes(name))
      throw new UsageError('simulate.unknownVariant', {
        name: name.slice(0, 40),
        firmware,
        known: known.join(', '),
      });
    applyVariant(firmware, board, name);
  }
  const stopped = untilStopped();
  const listener = await listen(board, host, Number(port)).catch((error: unknown) =>
    Promise.reject(new Failure('cli.cannotListen', { port: `${port}`, detail: errorText(error) })),
  );
  // With port 0 the system has picked a port, and the printed address must name it.
  print(flags.listen.replace(/\d+$/, `${listener.port}`));
  tell(message('cli.simulating', { firmware }));
  await stopped;
  await listener.close();
}
