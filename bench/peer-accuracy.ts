/** Reruns R's methods, at their defaults, beside SARMA on the same series. It needs R with the packages forecast and jsonlite. */
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { INTERVALS } from '../functions/formulas';
import { every, mean, percent, printTable, readCases, type Case } from './data';
import { meanScores, scoreCase, type Predicted } from './scores';
import { gridOf, type DatedCase } from './whole-series';

/** For each series; `null` where the method failed. */
type Forecasts = (Predicted[] | null)[];

const METHODS = ['auto.arima', 'ets', 'cleaned', 'thetaf'];
const AVERAGED = ['auto.arima', 'ets', 'thetaf'];
const NAMES: Record<string, string> = { cleaned: 'ets after tsclean' };
/** `auto.arima` takes seconds for a series, so by default every fifth one is used. */
const USUAL_STEP = '5';

export function inR(method: string, cases: readonly Case[]): Forecasts {
  const output = execFileSync('Rscript', ['bench/peer-forecasts.R', method, String(cases[0].test.length)], {
    input: JSON.stringify(cases.map(({ train }) => train)),
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  return JSON.parse(output) as Forecasts;
}

function inSarma(entry: DatedCase): Predicted[] {
  const rows = INTERVALS(gridOf(entry), entry.test.length, entry.start ? '' : 'period=12; origin=end');
  return rows.slice(1).map((row) => {
    const [point, lower, upper] = row.slice(-3) as number[];
    return { point, lower, upper };
  });
}

/** The mean of the methods' forecasts, and of their bounds. */
function averaged(methods: readonly Forecasts[]): Forecasts {
  return methods[0].map((_, series) => {
    const all = methods.map((forecasts) => forecasts[series]).filter((forecast) => forecast !== null);
    if (all.length < methods.length) return null;
    return all[0].map((__, step) => {
      const meanOf = (figure: keyof Predicted): number => mean(all.map((forecast) => forecast[step][figure]));
      return { point: meanOf('point'), lower: meanOf('lower'), upper: meanOf('upper') };
    });
  });
}

function scoreRow(method: string, cases: readonly Case[], forecasts: Forecasts): (string | number)[] {
  const scores = forecasts.flatMap((forecast, i) => (forecast ? [scoreCase(cases[i], forecast)] : []));
  if (scores.length === 0) return [method, 0, '', '', '', ''];
  const { mase, smape, msis, coverage } = meanScores(scores);
  return [method, scores.length, mase.toFixed(3), smape.toFixed(2), msis.toFixed(2), percent(coverage)];
}

/** `sets` and `methods` are lists with commas. By default they are the dated sets, and all of `METHODS`. */
export function peerBenchmark(folder: string, sets?: string, step = USUAL_STEP, methods = METHODS.join()): void {
  const available = readdirSync(folder).flatMap((file) => /^(.*)\.jsonl$/.exec(file)?.[1] ?? []);
  const chosenSets = sets?.split(',') ?? available.filter((set) => /^(today|calm)-/.test(set));
  const chosenMethods = methods.split(',');
  const known = chosenSets.every((set) => available.includes(set)) && chosenMethods.every((method) => METHODS.includes(method));
  if (!known || !/^[1-9]\d*$/.test(step)) {
    console.error('Usage: npm run bench -- peers DATA_FOLDER [SET,…] [EVERY_NTH_SERIES] [METHOD,…]');
    console.error(`Sets: ${available.join(', ')}\nMethods: ${METHODS.join(', ')}`);
    process.exitCode = 2;
    return;
  }
  for (const set of chosenSets) {
    const cases = every(readCases(folder, set), Number(step));
    const results = new Map<string, Forecasts>([['SARMA', cases.map(inSarma)]]);
    for (const method of chosenMethods) results.set(method, inR(method, cases));
    if (AVERAGED.every((method) => results.has(method)))
      results.set(`Mean of ${AVERAGED.join(', ')}`, averaged(AVERAGED.map((method) => results.get(method) as Forecasts)));
    printTable(
      [set, 'Series forecast', 'MASE', 'sMAPE', 'MSIS', 'Coverage'],
      [...results].map(([method, forecasts]) => scoreRow(NAMES[method] ?? method, cases, forecasts)),
    );
  }
}
