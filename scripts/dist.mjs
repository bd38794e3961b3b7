import { run } from './support.mjs';

// A deb is installed to /opt/<productName>, and a blank there crashes Chromium's SUID sandbox.
// electron-builder has no product name per system, so it is replaced here.
const naming = process.platform === 'linux' ? ['--config.productName=upio-studio'] : [];
run('npx', ['electron-builder', '--publish', 'never', ...naming, ...process.argv.slice(2)]);
