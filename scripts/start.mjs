import { ensureBuild } from './support.mjs';

ensureBuild();
await import('../out/main/cli.cjs');
