/** The automatic mode with one member or constant taken out or changed at a time. */
import { complete, fitWithRecipe, forecast, RECIPE, type Member, type Recipe } from '../src';
import { every, TODAY_SETS, percent, printTable, readCases, shortened, type Case } from './data';
import { seededRandom } from './random';
import { meanScores, scoreCase, type Scores } from './scores';
import { monthOf, type DatedCase } from './whole-series';

/** Series that return to their mean, as rates and ratios do and the competition sets seldom do. */
function stationaryCases(): Case[] {
  const random = seededRandom(2);
  return Array.from({ length: 150 }, (_, i) => {
    const [first, second] = [
      [0, 0],
      [0.6, 0],
      [1.3, -0.6],
    ][i % 3];
    const values = [0, 0];
    while (values.length < 180)
      values.push(first * values[values.length - 1] + second * values[values.length - 2] + random() + random() + random() - 1.5);
    return { id: String(i), train: values.slice(48, 168), test: values.slice(168) };
  });
}

function nameOf({ p, d, q, seasonal, constant }: Member): string {
  return `(${p},${d},${q})${seasonal.some((order) => order > 0) ? `(${seasonal})` : ''}${constant && d + seasonal[1] > 0 ? ' with drift' : ''}`;
}

const without = (family: 'plain' | 'seasonal'): [string, Partial<Recipe>][] =>
  RECIPE[family].map((member) => [`No ${nameOf(member)}`, { [family]: RECIPE[family].filter((other) => other !== member) }]);

const VARIANTS: [string, Partial<Recipe>][] = [
  ...without('plain'),
  ...without('seasonal'),
  ['No seasonal members', { seasonal: [] }],
  ['No seasonal indices', { indexF: Infinity }],
  ['Indices at any F', { indexF: 0 }],
  ['Seasonal members at any F', { seasonalF: 0 }],
  ['No logs', { logs: false }],
  ['No limit on the spread in logs', { widestLogs: Infinity }],
  ['No member dropped', { leastWeight: 0 }],
  ['Weights that ignore the errors', { sharpness: 0 }],
  ['Sharpness 100', { sharpness: 100 }],
  ['Penalty 4', { penalty: 4 }],
  ['No tracking penalty', { trackingPenalty: 0 }],
  ['No prior for seasonal members', { seasonsPower: 0 }],
  ['The same prior after a shock', { shockedSeasonPrior: 1 }],
  ['The same prior when differenced twice', { twiceDifferencedPrior: 1 }],
];

/** These leave the point forecast all but alone, and are there for coverage. */
const INTERVAL_VARIANTS: [string, Partial<Recipe>][] = [
  ['No widening', { widening: 1 }],
  ['No narrowing where members disagree', { narrowing: 0 }],
  ['No heavy tails', { turbulence: 0 }],
  ['No widening for short series', { shortage: 0 }],
  ['No recent variance', { recency: 0 }],
  ['No drift uncertainty', { driftUncertainty: false }],
];

function scoreSet(cases: readonly DatedCase[], recipe: Recipe): Scores {
  return meanScores(
    cases.map((entry) => {
      const calendar = entry.start ? { firstMonth: monthOf(entry.start), step: 1 as const } : undefined;
      const data = { series: [{ name: entry.id, values: entry.train }], origin: entry.train.length, calendar };
      const [{ point, intervals }] = forecast(complete(fitWithRecipe(data, { period: 12 }, recipe)), data, entry.test.length);
      return scoreCase(
        entry,
        point.map((value, step) => ({ point: value, lower: intervals[0].lower[step], upper: intervals[0].upper[step] })),
      );
    }),
  );
}

export function ablationBenchmark(folder: string): void {
  const m3 = readCases(folder, 'm3');
  const sets = {
    Today: every(
      TODAY_SETS.flatMap((set) => readCases(folder, set)),
      3,
    ),
    M3: every(m3, 3),
    Tourism: readCases(folder, 'tourism'),
    Macro: [...readCases(folder, 'macro-1995'), ...readCases(folder, 'macro-2002')],

    Short: shortened(m3, [8, 12, 18, 24, 30, 36]),
    Stationary: stationaryCases(),
  };
  const scoreAll = (recipe: Recipe): Scores[] => Object.values(sets).map((cases) => scoreSet(cases, recipe));
  const base = scoreAll(RECIPE);
  const change = (value: number, from: number): string =>
    value > 10 * from ? '> +900' : `${value >= from ? '+' : '−'}${Math.abs(100 * (value / from - 1)).toFixed(1)}`;
  const rows = VARIANTS.map(([name, changes]) => [
    name,
    ...scoreAll({ ...RECIPE, ...changes }).map(
      ({ mase, msis }, i) => `${change(mase, base[i].mase)} / ${change(msis, base[i].msis)}`,
    ),
  ]);
  printTable(['Change in MASE / MSIS, %', ...Object.keys(sets)], rows);
  const widths = (scores: Scores[]): string[] => scores.map(({ msis, coverage }) => `${msis.toFixed(2)} / ${percent(coverage)}`);
  const intervalRows = INTERVAL_VARIANTS.map(([name, changes]) => [name, ...widths(scoreAll({ ...RECIPE, ...changes }))]);
  printTable(['MSIS / coverage', ...Object.keys(sets)], [['The recipe', ...widths(base)], ...intervalRows]);
}
