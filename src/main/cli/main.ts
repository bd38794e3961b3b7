import { CommanderError } from 'commander';
import { reasonOf } from '../../shared/message';
import { createProgram } from './program';
import { UsageError, tell } from './terminal';

// A reader such as `head` may close the pipe at any time.
process.stdout.on('error', () => undefined);

void createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CommanderError) return void (process.exitCode = error.exitCode === 0 ? 0 : 2);
    tell(reasonOf(error));
    process.exitCode = error instanceof UsageError ? 2 : 1;
  })
  // A port that will not close must not keep the process alive. The empty write lets stdout drain first.
  .finally(() => process.stdout.write('', () => process.exit()));
