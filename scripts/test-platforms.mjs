import { lintWorkflows } from './lint-workflows.mjs';
import { OTHER_NODES, otherNode } from './other-nodes.mjs';
import { run } from './support.mjs';
import { setUp } from './test-setup.mjs';

const EMULATORS = ['wine', 'wine64', 'qemu-user', 'libc6-arm64-cross', 'libstdc++6-arm64-cross'];
/** What the deb depends on beyond the packages of the other tests. */
const FOR_THE_DEB = ['libnotify4', 'libxss1', 'libxtst6', 'libsecret-1-0', 'xdg-utils'];

if (process.platform !== 'linux' || process.arch !== 'x64') {
  console.error('The platform tests need x86-64 Debian or Ubuntu.');
  process.exit(1);
}
lintWorkflows();
setUp([...EMULATORS, ...FOR_THE_DEB]);
for (const name of OTHER_NODES) otherNode(name);
run('npx', ['playwright', 'test', '--project=platforms', ...process.argv.slice(2)]);
