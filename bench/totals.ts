/** How often twelve-month totals fall within OUTLOOK's bounds, and whether ODDS means what it says. */
import { ODDS, OUTLOOK } from '../functions/formulas';
import { mean, percent, printTable, readCases } from './data';
import { gridOf, type DatedCase } from './whole-series';

const DATED_SETS = [
  ...['us-retail', 'au-retail', 'nights', 'macro', 'industry', 'trade'].map((source) => `today-${source}`),
  ...['us-retail', 'au-retail', 'industry', 'nights'].map((source) => `calm-${source}`),
];

const CHANCES = [0.1, 0.3, 0.5, 0.7, 0.9];
/** Thresholds are spread evenly between the 95% bounds, and the one nearest to each chance is its event. */
const THRESHOLDS = 101;

interface Outcome {
  within80: boolean;
  within95: boolean;
  /** One for each of `CHANCES`. */
  events: { chance: number; happened: boolean }[];
}

/** The financial year is made to end with the history, so that the next one is the twelve months that are scored. */
function outcomeOf(entry: DatedCase): Outcome {
  const data = gridOf(entry);
  const options = `yearend=${Number(String(data[data.length - 1][0]).slice(-2))}; measure=sum`;
  const [year, , , ...bounds] = OUTLOOK(data, 'year', 1, `${options}; level=80 95`)[2];
  const [lower80, upper80, lower95, upper95] = bounds as number[];
  const total = entry.test.reduce((sum, value) => sum + value);
  const thresholds = Array.from({ length: THRESHOLDS }, (_, i) => lower95 + ((upper95 - lower95) * i) / (THRESHOLDS - 1));
  const chances = ODDS(data, thresholds, year, options).flat() as number[];
  const events = CHANCES.map((wanted) => {
    const distances = chances.map((chance) => Math.abs(chance - wanted));
    const nearest = distances.indexOf(Math.min(...distances));
    return { chance: chances[nearest], happened: total >= thresholds[nearest] };
  });
  return { within80: total >= lower80 && total <= upper80, within95: total >= lower95 && total <= upper95, events };
}

function sharesOf(outcomes: readonly Outcome[]): number[] {
  const share = (holds: (outcome: Outcome) => boolean): number => mean(outcomes.map((outcome) => Number(holds(outcome))));
  const happened = CHANCES.map((_, i) => share(({ events }) => events[i].happened));
  return [share(({ within80 }) => within80), share(({ within95 }) => within95), ...happened];
}

export function totalsBenchmark(folder: string): void {
  const sets = DATED_SETS.map((set) => readCases(folder, set).map(outcomeOf));
  const all = sets.flat();
  const shares = sets.map(sharesOf);
  const averages = shares[0].map((_, column) => mean(shares.map((row) => row[column])));
  const stated = CHANCES.map((_, i) => mean(all.map(({ events }) => events[i].chance)));
  printTable(
    ['Set', 'Series', 'Within 80%', 'Within 95%', ...CHANCES.map((chance) => `Happened, given ${100 * chance}%`)],
    [
      ...DATED_SETS.map((set, i) => [set, sets[i].length, ...shares[i].map(percent)]),
      ['Mean of the sets', '', ...averages.map(percent)],
      ['All series', all.length, ...sharesOf(all).map(percent)],
      ['Mean chance given', '', '', '', ...stated.map(percent)],
    ],
  );
}
