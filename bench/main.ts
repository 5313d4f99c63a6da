/** npm run bench -- NAME FOLDER, where FOLDER holds the data sets that docs/benchmarks.md describes. */
import { ablationBenchmark } from './ablation';
import { accuracyBenchmark } from './accuracy';
import { emBenchmark } from './em';
import { paperBenchmark } from './paper';
import { speedBenchmark } from './speed';

const BENCHMARKS = new Map([
  ['accuracy', accuracyBenchmark],
  ['ablation', ablationBenchmark],
  ['em', emBenchmark],
  ['paper', paperBenchmark],
  ['speed', speedBenchmark],
]);

const [name, folder] = process.argv.slice(2);
const benchmark = BENCHMARKS.get(name);
if (benchmark && folder) benchmark(folder);
else {
  console.error(`Usage: npm run bench -- ${[...BENCHMARKS.keys()].join('|')} DATA_FOLDER`);
  process.exitCode = 2;
}
