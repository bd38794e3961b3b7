import { cpus, totalmem } from 'node:os';
import { ELECTRON } from '../support/electron';
import { startScreen } from '../support/screen';
import { Workbench } from '../support/system';
import { eightBoards, idleCpu, launchTime, mainCpu, soak, steadyRate } from './app';
import { inTurns } from './builds';
import { diskWear } from './disk-wear';
import { hourlyMeans, rawExport } from './exports';
import { faults } from './faults';
import { printedAge, sampleSpacing } from './freshness';
import { httpCommand, httpStreams } from './http-api';
import { lives } from './lives';
import { longRecording } from './long-recording';
import { manyBoards, manyFormulas } from './many-boards';
import { monthReport } from './month-report';
import { otherNodes } from './other-nodes';
import { commandDelay, lostPort, maxRate } from './polling';
import { frameTime, rendererCpu, shownAge } from './renderer';
import { serveMemory } from './serve-memory';
import { yearOfFiles } from './year-of-files';

const BENCHMARKS = {
  maxRate,
  commandDelay,
  sampleSpacing: inTurns(sampleSpacing),
  printedAge,
  steadyRate,
  eightBoards,
  manyBoards: inTurns(manyBoards),
  manyFormulas,
  httpCommand,
  httpStreams,
  idleCpu,
  mainCpu,
  rendererCpu,
  frameTime,
  shownAge,
  longRecording,
  rawExport,
  hourlyMeans,
  yearOfFiles,
  monthReport,
  diskWear,
  serveMemory,
  launchTime,
  lostPort,
  otherNodes,
  soak,
  faults,
  lives,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);

const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(', ')}`);
  process.exit(2);
}

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}, Electron ${ELECTRON.version}\n`,
);
console.log('| What | Measured | Baseline | Target | |\n| --- | --- | --- | --- | --- |');
await startScreen();
for (const name of names) {
  const bench = new Workbench();
  await BENCHMARKS[name](bench).finally(() => bench.dispose());
}
process.exit();
