/** Data flows from transport to view, so each layer may import only those before it. */
const LAYERS = [
  'simulator',
  'transport',
  'link',
  'drivers|checks',
  'boards',
  'alarms',
  'recording|profiles',
  'studio',
  'server|bridges|local',
  'startup',
  'desktop',
  'cli',
];

const inMain = (folders) => `^src/main/(${folders})/`;
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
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
        path: `${inMain('transport|link|boards|alarms|recording|profiles|studio|server|bridges|local|startup|desktop|cli')}|^src/renderer/(chart|shell|stores|recording)/`,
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
  ],
  options: {
    exclude: '\\.test\\.ts$',
    doNotFollow: 'node_modules',
    tsPreCompilationDeps: true,
  },
};
