/** The automatic mode on short histories, and how still it stands when a month lands on its forecast. */
import { fit, forecast, type Forecast } from '../src';
import { monthlyTable } from './books';
import { every, geometricMean, mean, percent, printTable, readCases, SOURCES, TODAY_SETS } from './data';
import { meanScores, scoreCase, type Scores } from './scores';
import { labelOf, monthOf, readLines, type DatedCase } from './whole-series';

const DATED_SETS = [...TODAY_SETS, ...SOURCES.filter((name) => !['macro', 'trade'].includes(name)).map((name) => `calm-${name}`)];
const LENGTHS = [13, 18, 30];
const YEAR = 12;

/** Of the last `count` values of a line that begins in `start`. */
function forecastFrom(start: string, values: readonly (number | null)[], count: number, horizon: number): Forecast {
  const kept = values.slice(-count);
  const table = monthlyTable(labelOf(monthOf(start) + values.length - kept.length), kept);
  return forecast(fit(table, { period: YEAR }), table, horizon)[0];
}

function scoreShort(entry: DatedCase, months: number): Scores {
  const { point, intervals } = forecastFrom(entry.start as string, entry.train, months, YEAR);
  const [{ lower, upper }] = intervals;
  return scoreCase(
    entry,
    point.map((value, step) => ({ point: value, lower: lower[step], upper: upper[step] })),
  );
}

/** Every fifth series of the dated sets, given only its last months, in the scale of its whole history. */
export function shortBenchmark(folder: string): void {
  const sets = DATED_SETS.map((set) => every(readCases(folder, set), 5));
  const rows = LENGTHS.map((months) => {
    const scores = sets.map((cases) => meanScores(cases.map((entry) => scoreShort(entry, months))));
    const of = (name: keyof Scores): number[] => scores.map((one) => one[name]);
    return [months, geometricMean(of('mase')).toFixed(3), geometricMean(of('msis')).toFixed(2), percent(mean(of('coverage')))];
  });
  printTable(['Months given', 'MASE', 'MSIS', '95% covers'], rows);
}

/** Adds the next month exactly as forecast, and sees how far the total of months 7 to 18 moves. */
export function steadinessBenchmark(folder: string): void {
  const lines = ['sbc', 'phl_collections', 'za_spending']
    .flatMap((books) => readLines(folder, `books/${books}`).slice(0, 90))
    .map(({ start, values }) => ({ start, values: values.slice(0, -2) }))
    .filter(({ values }) => values.length >= 30 && values.slice(-30).every((value) => value !== null && value > 0));
  const results = lines.map(({ start, values }) => {
    const before = forecastFrom(start, values, 120, 18).point;
    const after = forecastFrom(start, [...values, before[0]], 121, 17).point;
    return { move: Math.abs(mean(after.slice(-YEAR)) / mean(before.slice(-YEAR)) - 1), zero: [...before, ...after].includes(0) };
  });
  const moves = results.map(({ move }) => move);
  printTable(
    ['Lines', 'Mean move', 'Moved by over 5%', 'With a month forecast at 0'],
    [[lines.length, percent(mean(moves)), moves.filter((move) => move > 0.05).length, results.filter(({ zero }) => zero).length]],
  );
}
