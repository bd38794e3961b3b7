import { runOnScreen, setUp } from './test-setup.mjs';

setUp();
runOnScreen('npx', ['playwright', 'test', '--project=screenshots', ...process.argv.slice(2)]);
