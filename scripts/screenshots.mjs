import { run } from './support.mjs';
import { setUp } from './test-setup.mjs';

setUp();
run('npx', ['playwright', 'test', '--project=screenshots', ...process.argv.slice(2)]);
