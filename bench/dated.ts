/** The automatic mode on the dated sets, through the formulas, with the dates beside the values and no options. */
import { INTERVALS, NOTES } from '../functions/formulas';
import { mean, percent, printTable, readCases, SOURCES } from './data';
import { seededRandom } from './random';
import { meanScores, scoreCase, type Scores } from './scores';
import { gridOf, labelOf, monthOf, readWhole, windowOf, type DatedCase } from './whole-series';

/** The MASE and MSIS that each set is measured against. */
const TARGETS: Record<string, [number, number]> = {
  'today-us-retail': [0.46, 3.3],
  'today-au-retail': [0.83, 5.6],
  'today-nights': [0.56, 5.0],
  'today-macro': [0.51, 4.0],
  'today-industry': [0.8, 6.2],
  'today-trade': [1.08, 10.4],
  'calm-us-retail': [0.61, 4.2],
  'calm-au-retail': [0.595, 4.0],
  'calm-industry': [0.75, 5.4],
  'calm-nights': [1.02, 9.8],
};
const HORIZON = 12;
/** Windows that no constant was chosen on: 96 months of history before each of these months. */
const OTHER_ORIGINS = ['2012-04', '2015-10'];
const OTHER_HISTORY = 96;

interface Result extends Scores {
  coverage80: number;
  warned: number;
  /** The MASE of repeating the last year. */
  naive: number;
}

function scoreOne(entry: DatedCase): Result {
  const grid = gridOf(entry);
  const atLevel = (level: number): Scores => {
    const rows = INTERVALS(grid, HORIZON, `level=${level}`).slice(1);
    const predicted = rows.map((row) => row.slice(-3) as number[]).map(([point, lower, upper]) => ({ point, lower, upper }));
    return scoreCase(entry, predicted);
  };
  const lastYear = (entry.train.slice(-HORIZON) as number[]).map((point) => ({ point, lower: point, upper: point }));
  const warned = Number(NOTES(grid).some((row) => row.includes('Warning')));
  return { ...atLevel(95), coverage80: atLevel(80).coverage, warned, naive: scoreCase(entry, lastYear).mase };
}

function resultOf(cases: readonly DatedCase[]): Result {
  const all = cases.map(scoreOne);
  const meanOf = (name: keyof Result): number => mean(all.map((result) => result[name]));
  return { ...meanScores(all), coverage80: meanOf('coverage80'), warned: meanOf('warned'), naive: meanOf('naive') };
}

const HEADER = ['Series', 'MASE', 'Last year again', 'MSIS', '80% covers', '95% covers', 'Warned'];

function cellsOf(count: number, { mase, naive, msis, coverage80, coverage, warned }: Result): (string | number)[] {
  return [count, mase.toFixed(3), naive.toFixed(3), msis.toFixed(2), percent(coverage80), percent(coverage), percent(warned)];
}

function onTargets(folder: string): void {
  const sets = Object.entries(TARGETS).map(([name, [mase, msis]]) => {
    const cases = readCases(folder, name);
    const result = resultOf(cases);
    return { name, count: cases.length, result, ratios: [result.mase / mase, result.msis / msis] };
  });
  const over = (figure: (set: (typeof sets)[number]) => number): number => mean(sets.map(figure));
  const coverages = [over(({ result }) => result.coverage80), over(({ result }) => result.coverage)].map(percent);
  const ratios = [0, 1].map((score) => Math.exp(over((set) => Math.log(set.ratios[score]))).toFixed(3));
  printTable(
    ['Set', ...HEADER, 'MASE ÷ target', 'MSIS ÷ target'],
    [
      ...sets.map((set) => [set.name, ...cellsOf(set.count, set.result), ...set.ratios.map((ratio) => ratio.toFixed(3))]),
      ['Mean', '', '', '', '', ...coverages, '', ...ratios],
    ],
  );
}

function otherWindows(folder: string, source: string): DatedCase[] {
  return [...readWhole(folder, source).values()].flatMap((series) =>
    OTHER_ORIGINS.flatMap((origin) => {
      const first = monthOf(origin) - OTHER_HISTORY;
      const values = windowOf(series, first, OTHER_HISTORY + HORIZON);
      if (values.includes(null) || new Set(values).size < OTHER_HISTORY / 4) return [];
      const [train, test] = [values.slice(0, OTHER_HISTORY), values.slice(OTHER_HISTORY) as number[]];
      return [{ id: series.id, start: labelOf(first), train, test }];
    }),
  );
}

/** Series of three to ten years with nothing wrong in them: noise, a wandering level, a trend and a season, in every mix. */
function cleanCases(count: number): DatedCase[] {
  const uniform = seededRandom(3);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return Array.from({ length: count }, (_, i) => {
    const [wander, trend, season] = [0.02 * (i & 1), 0.005 * ((i >> 1) & 1), 0.2 * ((i >> 2) & 1)];
    let level = 0;
    const values = Array.from({ length: [36, 60, 120][i % 3] + HORIZON }, (__, t) => {
      level += trend + wander * normal();
      return 1000 * Math.exp(level + season * Math.sin((Math.PI * t) / 6) + 0.03 * normal());
    });
    return { id: String(i), start: '2015-01', train: values.slice(0, -HORIZON), test: values.slice(-HORIZON) };
  });
}

export function datedBenchmark(folder: string): void {
  onTargets(folder);
  const others = [
    ...SOURCES.map((source) => ({ name: source, cases: otherWindows(folder, source) })),
    { name: 'Clean simulated series', cases: cleanCases(600) },
  ].filter(({ cases }) => cases.length > 0);
  printTable(
    ['Other windows', ...HEADER],
    others.map(({ name, cases }) => [name, ...cellsOf(cases.length, resultOf(cases))]),
  );
}
