/** npm run bench -- NAME FOLDER, where FOLDER holds the data sets that docs/benchmarks.md describes. */
import { ablationBenchmark } from './ablation';
import { accuracyBenchmark } from './accuracy';
import { adjustmentBenchmark } from './adjustment';
import { booksBenchmark, booksPeerBenchmark } from './books';
import { costBenchmark } from './cost';
import { datedBenchmark } from './dated';
import { emBenchmark } from './em';
import { nowcastBenchmark } from './nowcast';
import { paperBenchmark } from './paper';
import { peerBenchmark } from './peer-accuracy';
import { quartersBenchmark } from './quarters';
import { plansBenchmark } from './plans';
import { readingBenchmark } from './reading';
import { scenariosBenchmark } from './scenarios';
import { shortBenchmark, steadinessBenchmark } from './short';
import { simulationBenchmark } from './simulation';
import { speedBenchmark } from './speed';
import { statementBenchmark } from './statement';
import { tiesBenchmark } from './ties';
import { totalsBenchmark } from './totals';

const BENCHMARKS = new Map<string, (folder: string, ...rest: string[]) => void>([
  ['accuracy', accuracyBenchmark],
  ['ablation', ablationBenchmark],
  ['adjustment', adjustmentBenchmark],
  ['books', booksBenchmark],
  ['books-peers', booksPeerBenchmark],
  ['cost', costBenchmark],
  ['dated', datedBenchmark],
  ['em', emBenchmark],
  ['nowcast', nowcastBenchmark],
  ['paper', paperBenchmark],
  ['peers', peerBenchmark],
  ['quarters', quartersBenchmark],
  ['plans', plansBenchmark],
  ['reading', readingBenchmark],
  ['scenarios', scenariosBenchmark],
  ['short', shortBenchmark],
  ['simulation', simulationBenchmark],
  ['speed', speedBenchmark],
  ['statement', statementBenchmark],
  ['steadiness', steadinessBenchmark],
  ['ties', tiesBenchmark],
  ['totals', totalsBenchmark],
]);

const [name, folder, ...rest] = process.argv.slice(2);
const benchmark = BENCHMARKS.get(name);
if (benchmark && folder) benchmark(folder, ...rest);
else {
  console.error(`Usage: npm run bench -- ${[...BENCHMARKS.keys()].join('|')} DATA_FOLDER`);
  process.exitCode = 2;
}
