import { existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { otherNode } from '../../scripts/other-nodes.mjs';
import { succeed } from '../support/succeed';
import { CLI } from '../support/system';

const onLinux =
  (node, emulator = []) =>
  async (_, device) => ({
    commandFor: (args, out, err) => [
      'sh',
      '-c',
      `exec "$@" >${out} 2>${err}`,
      'sh',
      ...emulator,
      otherNode(node),
      ...args,
    ],
    cli: CLI,
    address: device,
  });

const onDriveZ = (path) => `Z:${path.replaceAll('/', '\\')}`;

async function underWine(bench, device) {
  Object.assign(bench.env, {
    WINEPREFIX: bench.path('wine'),
    WINEDEBUG: '-all',
    // No downloads of .NET or a browser engine, and no entries in the user's menu.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
    UPIO_DATA_DIR: onDriveZ(bench.path('data')),
  });
  // It ends the programs of this prefix only.
  bench.onDispose(() => bench.run('wineserver', ['--kill']));
  // Wine's services would hold a pipe open for as long as they run.
  const wine = (...args) => succeed(bench, 'sh', ['-c', 'wine "$@" >>wine.log 2>&1', 'sh', ...args]);
  await succeed(bench, 'sh', ['-c', 'mkdir "$WINEPREFIX" && wineserver --persistent >>wine.log 2>&1']);
  await wine('wineboot', '--init');
  await wine('winecfg', '-v', 'win10');
  await wine('reg', 'add', 'HKLM\\Software\\Wine\\Ports', '/v', 'COM5', '/d', device, '/f');
  rmSync(bench.path('wine/dosdevices/com5'), { force: true });
  symlinkSync(device, bench.path('wine/dosdevices/com5'));
  // Node cannot use the pipes and files that Wine inherits from Linux, so cmd opens them.
  const node = onDriveZ(otherNode('windows'));
  const commandFor = (args, out, err) => ['wine', 'cmd', '/c', node, ...args, `>${out}`, `2>${err}`];
  return { commandFor, cli: onDriveZ(CLI), address: 'COM5' };
}

/** Each prepares the workbench, and tells how Node is started and what it calls the serial device. */
export const RUNTIMES = [
  // The slow ones start first.
  { name: 'Windows Node under Wine', is: 'win32 x64 22', prepare: underWine },
  {
    name: 'arm64 Node under qemu',
    is: 'linux arm64 22',
    prepare: onLinux('arm64', ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu']),
  },
  { name: 'Node 22', is: 'linux x64 22', prepare: onLinux(22) },
  { name: 'Node 24', is: 'linux x64 24', prepare: onLinux(24) },
  { name: 'Node 26', is: 'linux x64 26', prepare: onLinux(26) },
];

let started = 0;

/** Starts a runtime's Node with its output in files on the workbench. */
export function startNode(bench, { commandFor }, args) {
  const [out, err] = [`${++started}.out`, `${started}.err`];
  const [command, ...words] = commandFor(args, out, err);
  const { child, exit } = bench.start(command, words, { env: { FORCE_COLOR: undefined } });
  const textOf = (file) => (existsSync(bench.path(file)) ? readFileSync(bench.path(file), 'utf8') : '');
  return { child, exit, stdout: () => textOf(out), stderr: () => textOf(err) };
}
