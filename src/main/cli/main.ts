import { CommanderError } from 'commander';
import { reasonOf } from '../../shared/message';
import { outlivesTerminal } from '../stop-signals';
import { stopOnUncaughtErrors } from '../uncaught-errors';
import { createProgram } from './program';
import { UsageError, exitAfterOutput, printable, tell, writeStderr } from './terminal';

if (outlivesTerminal) process.on('SIGHUP', () => undefined);
// Node writes its own warnings there, and nobody may be reading.
process.stderr.on('error', () => undefined);
stopOnUncaughtErrors({
  tell(reason, trace) {
    tell(reason);
    writeStderr(`${printable(trace)}\n`);
  },
  exit: () => void exitAfterOutput(),
});

void createProgram()
  // Left to itself in Electron's runtime, Commander takes the script's path for a command.
  .parseAsync(process.argv)
  .catch((error: unknown) => {
    if (error instanceof CommanderError) return void (process.exitCode = error.exitCode === 0 ? 0 : 2);
    tell(reasonOf(error));
    process.exitCode = error instanceof UsageError ? 2 : 1;
  })
  // A port that will not close must not keep the process alive.
  .finally(exitAfterOutput);
