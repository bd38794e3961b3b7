import { strictEqual } from 'node:assert';

/** Runs a command that must end with 0, and gives what it printed. */
export async function succeed(bench, command, args, options) {
  const { code, stdout, stderr } = await bench.run(command, args, options);
  strictEqual(code, 0, `${command} ended with ${code}:\n${stdout}${stderr}`);
  return stdout;
}
