/** What columns that are already out do for a target's forecast: the automatic mode's error over that of `predictors=none`. */
import { INTERVALS } from '../functions/formulas';
import { mean, percent, printTable } from './data';
import { INDICATORS, OTHER_INDICATORS, SEASONAL, type NowcastTable } from './nowcast-tables';
import { seededRandom } from './random';
import { datedGrid, monthOf, readWhole, windowOf, type WholeSeries } from './whole-series';

const HISTORY = 120;
const HORIZON = 12;

/** The months forecast. */
const ERAS = [
  { name: '2012 to 2019', from: '2012-01', to: '2019-12', step: 2 },
  { name: 'March 2020 to June 2021', from: '2020-03', to: '2021-06', step: 1 },
  { name: 'July 2021 to 2023', from: '2021-07', to: '2023-12', step: 1 },
];

interface Trial {
  firstMonth: number;
  /** Each runs to the end of the horizon. The target comes first. */
  columns: (number | null)[][];
}

interface Errors {
  first: number;
  later: number;
  /** Of the first month's 95% bounds. */
  width: number;
  covered: number;
}

/** The target ends at the origin, and the other columns one month later. */
function errorsOf({ firstMonth, columns }: Trial, predictors: string): Errors {
  const known = columns.map((values, i) => values.slice(0, i === 0 ? HISTORY : HISTORY + 1));
  const rows = INTERVALS(datedGrid(firstMonth, known), HORIZON, `target=Series A; predictors=${predictors}`).slice(1);
  const figures = rows.map((row) => row.slice(-3) as number[]);
  const actual = columns[0].slice(HISTORY).filter((value) => value !== null);
  const [first, ...later] = actual.map((value, step) => Math.abs(value - figures[step][0]));
  const [, lower, upper] = figures[0];
  return { first, later: mean(later), width: upper - lower, covered: Number(actual[0] >= lower && actual[0] <= upper) };
}

function ratiosOf(all: readonly Trial[]): Errors {
  const trials = all.filter(({ columns: [target] }) => target[HISTORY] !== null && target[HISTORY + 1] !== null);
  const [helped, alone] = ['auto', 'none'].map((predictors) => trials.map((trial) => errorsOf(trial, predictors)));
  const ratio = (score: keyof Errors): number => mean(helped.map((each) => each[score])) / mean(alone.map((each) => each[score]));
  return {
    first: ratio('first'),
    later: ratio('later'),
    width: ratio('width'),
    covered: mean(helped.map(({ covered }) => covered)),
  };
}

/** With a year in which one of the spans of months starts, such as 2012, that span alone. */
export function nowcastBenchmark(folder: string, firstYear = ''): void {
  const sources = new Map(
    ['macro', ...SEASONAL.map(({ source }) => source)].map((source) => [source, readWhole(folder, source)]),
  );
  const cut = (series: WholeSeries, firstMonth: number): (number | null)[] => windowOf(series, firstMonth, HISTORY + HORIZON);
  const related = ({ source, columns }: NowcastTable, firstMonth: number): Trial => ({
    firstMonth,
    columns: columns.map((id) => cut(sources.get(source)?.get(id) as WholeSeries, firstMonth)),
  });
  // Any indicator, from one to five years earlier.
  const random = seededRandom(1);
  const indicators = [...(sources.get('macro')?.values() ?? [])];
  const stranger = (firstMonth: number): (number | null)[] =>
    cut(indicators[Math.floor(random() * indicators.length)], firstMonth - 13 - Math.floor(random() * 48));
  const unrelated = (table: NowcastTable, firstMonth: number): Trial => ({
    firstMonth,
    columns: related(table, firstMonth).columns.map((values, i) => (i === 0 ? values : stranger(firstMonth))),
  });
  const groups = [
    { name: 'Six tables of indicators', tables: INDICATORS, trialOf: related },
    { name: 'The same targets, unrelated columns', tables: INDICATORS, trialOf: unrelated },
    { name: 'Eight other tables of indicators', tables: OTHER_INDICATORS, trialOf: related },
    { name: 'Six seasonal tables', tables: SEASONAL, trialOf: related },
  ];

  const eras = ERAS.filter(({ from }) => from.startsWith(firstYear));
  const rows = eras.flatMap((era) =>
    groups.map(({ name, tables, trialOf }) => {
      const count = Math.floor((monthOf(era.to) - monthOf(era.from)) / era.step) + 1;
      const firstMonths = Array.from({ length: count }, (_, i) => monthOf(era.from) + i * era.step - HISTORY);
      const ratios = tables.map((table) => ratiosOf(firstMonths.map((firstMonth) => trialOf(table, firstMonth))));
      const overall = (score: keyof Errors): number => mean(ratios.map((each) => each[score]));
      const each = ratios.map(({ first }) => first.toFixed(2)).join(', ');
      const [first, later, width] = (['first', 'later', 'width'] as const).map((score) => overall(score).toFixed(3));
      return [era.name, name, first, each, later, width, percent(overall('covered'))];
    }),
  );
  printTable(
    ['Months forecast', 'Tables', 'First month', 'Each table', 'Months 2 to 12', "First month's 95% width", 'Its coverage'],
    rows,
  );
}
