import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ROOT, run } from './support.mjs';
import { setUp } from './test-setup.mjs';

setUp();
// Each of these keeps one core busy.
const typeCheck = once(spawn('npm', ['run', 'typecheck'], { cwd: ROOT, stdio: 'inherit' }), 'exit');
run('npm', ['run', 'lint']);
const [status] = await typeCheck;
if (status !== 0) process.exit(status ?? 1);
run('npx', ['vitest', 'run']);
run('npx', ['playwright', 'test', '--project=e2e']);
