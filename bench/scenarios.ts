/** What another series' true path does for a target's next twelve months: the error as a share of that with `predictors=none`. */
import { INTERVALS } from '../functions/formulas';
import { mean, percent, printTable } from './data';
import { seededRandom } from './random';
import { datedGrid, monthOf, readWhole, windowOf, type WholeSeries } from './whole-series';

const HISTORY = 120;
const HORIZON = 12;

/** The histories end each June from 2006 to 2022. */
const FIRST_MONTHS = Array.from({ length: 17 }, (_, year) => monthOf('2006-07') + 12 * year - HISTORY);

/** A target, and the series whose path is given. */
const PAIRS = ['GS1 TB3MS', 'AAA GS10', 'PAYEMS UNRATE', 'HOUST PERMIT', 'TB6MS FEDFUNDS', 'PCEPI CPIAUCSL'];
const OTHER_PAIRS = [
  'TB3MS FEDFUNDS',
  'GS5 FEDFUNDS',
  'BAA AAA',
  'UNRATE PAYEMS',
  'CPIAUCSL OILPRICEx',
  'WPSFD49207 OILPRICEx',
  'MANEMP IPMANSICS',
  'DPCERA3M086SBEA RETAILx',
  'INDPRO UNRATE',
  'USCONS HOUST',
];

type Column = (number | null)[];

/** The mean absolute error and the coverage of the 95% bounds, over the windows. */
function scoreOf(windows: readonly Column[][], options: string): { error: number; covered: number } {
  const months = windows.flatMap(([target, given], i) => {
    const grid = datedGrid(FIRST_MONTHS[i], [target.slice(0, HISTORY), given]);
    const rows = INTERVALS(grid, HORIZON, `target=Series A; ${options}`).slice(1);
    return rows.map((row, step) => {
      const [point, lower, upper] = row.slice(-3) as number[];
      const actual = target[HISTORY + step] as number;
      return { error: Math.abs(point - actual), covered: Number(actual >= lower && actual <= upper) };
    });
  });
  return { error: mean(months.map(({ error }) => error)), covered: mean(months.map(({ covered }) => covered)) };
}

const WAYS = ['', 'predictors=Series B@0', 'regressors=Series B'];

/** `sets` picks among `pairs`, `others` and `unrelated`. */
export function scenariosBenchmark(folder: string, sets = 'pairs others unrelated'): void {
  const macro = readWhole(folder, 'macro');
  const cut = (id: string, firstMonth: number): Column => windowOf(macro.get(id) as WholeSeries, firstMonth, HISTORY + HORIZON);
  const related = (pair: string): Column[][] => FIRST_MONTHS.map((first) => pair.split(' ').map((id) => cut(id, first)));
  // Any indicator, from three to five years away.
  const random = seededRandom(1);
  const ids = [...macro.keys()];
  const stranger = (first: number): Column =>
    cut(ids[Math.floor(random() * ids.length)], first + (first < monthOf('2003-01') ? 1 : -1) * Math.floor(37 + 23 * random()));
  const unrelated = (target: string): Column[][] => FIRST_MONTHS.map((first) => [cut(target, first), stranger(first)]);
  const targets = [...PAIRS, ...OTHER_PAIRS].map((pair) => pair.split(' ')[0]);
  const groups = [
    { name: 'pairs', cases: PAIRS, windowsOf: related, ways: WAYS },
    { name: 'others', cases: OTHER_PAIRS, windowsOf: related, ways: WAYS },
    { name: 'unrelated', cases: targets, windowsOf: unrelated, ways: [''] },
  ];
  for (const { name, cases, windowsOf, ways } of groups.filter((group) => sets.includes(group.name))) {
    const results = cases.map(windowsOf).map((windows) => {
      const alone = scoreOf(windows, 'predictors=none').error;
      return ways.map((options) => scoreOf(windows, options)).map(({ error, covered }) => ({ ratio: error / alone, covered }));
    });
    const overall = (field: 'ratio' | 'covered'): number[] => ways.map((_, i) => mean(results.map((each) => each[i][field])));
    printTable(
      [name, ...ways.map((options) => options || 'Only target')],
      [
        ...results.map((each, i) => [cases[i], ...each.map(({ ratio }) => ratio.toFixed(2))]),
        ['Mean', ...overall('ratio').map((ratio) => ratio.toFixed(3))],
        ['95% coverage', ...overall('covered').map(percent)],
      ],
    );
  }
}
