import { run } from './support.mjs';
import { runOnScreen, setUp } from './test-setup.mjs';

setUp();
run('npm', ['run', 'lint']);
run('npm', ['run', 'typecheck']);
run('npx', ['vitest', 'run']);
runOnScreen('npx', ['playwright', 'test', '--project=e2e']);
