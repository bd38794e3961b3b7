/** Data flows from transport to view, so each layer may import only those before it. */
const LAYERS = [
  'simulator',
  'transport',
  'link',
  'drivers|checks',
  'boards',
  'signals',
  'alarms',
  'outputs',
  'recording|profiles',
  'studio',
  'server|bridges|local',
  'startup',
  'desktop',
  'cli',
];

/** The same for the renderer. Pages on one floor do not know each other. */
const FLOORS = ['stores', 'controls', 'chart|draft', 'export|firmware', 'board|recording|overview', 'shell'];

const inRenderer = (folders) => `^src/renderer/(${folders})/`;
const inMain = (folders) => `^src/main/(${folders})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid(
      'shared-stands-alone',
      { path: '^src/shared/' },
      { path: '^src/(main|renderer)/|node_modules/(react|serialport|electron)' },
    ),
    forbid('node-only-in-main', { path: '^src/(shared|renderer)/' }, { dependencyTypes: ['core'] }),
    forbid('renderer-uses-the-api', { path: '^src/renderer/' }, { path: '^src/main/' }),
    forbid('main-knows-no-view', { path: '^src/main/' }, { path: '^src/renderer/' }),
    forbid(
      'electron-only-in-desktop',
      { pathNot: inMain('desktop') },
      { path: 'node_modules/electron/|^electron$' },
    ),
    forbid('cli-runs-without-electron', { path: inMain('cli') }, { path: inMain('desktop') }),
    forbid(
      'simulator-has-its-own-codecs',
      { path: inMain('simulator') },
      { path: '^src/shared/', dependencyTypesNot: ['type-only'] },
    ),
    forbid(
      'generic-code-knows-no-firmware',
      {
        path: `${inMain('transport|link|boards|signals|alarms|outputs|recording|profiles|studio|server|bridges|local|startup|desktop|cli')}|${inRenderer('stores|controls|chart|draft|export|board|recording|overview|shell')}`,
      },
      { path: '^src/(shared|renderer)/firmware/(gpio18|pwmio18|temp12|incr3)/' },
    ),
    ...LAYERS.slice(0, -1).map((layer, index) =>
      forbid(
        `${layer.replaceAll('|', '-')}-imports-downwards`,
        { path: inMain(layer) },
        { path: inMain(LAYERS.slice(index + 1).join('|')) },
      ),
    ),
    ...FLOORS.map((floor, index) =>
      forbid(
        `${floor.replaceAll('|', '-')}-imports-downwards`,
        { path: inRenderer(floor) },
        { path: inRenderer(FLOORS.slice(index).join('|')), pathNot: inRenderer('$1') },
      ),
    ),
    forbid(
      'every-folder-has-a-floor',
      { path: '^src/renderer/[^/]+/', pathNot: inRenderer(FLOORS.join('|')) },
      {},
    ),
  ],
  options: {
    exclude: '\\.test\\.ts$',
    doNotFollow: 'node_modules',
    tsPreCompilationDeps: true,
  },
};
