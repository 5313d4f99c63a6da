/** What an inserted sheet is made from, and the formulas that it needs. */
import { type Pair, printPairs } from '../choices/pairs';
import type { Call, TableSeries, TableView } from '../engine/views';
import type { Rect } from '../host/area';
import type { Dialect } from '../host/host';
import type { Source } from './source';

export interface Insertion {
  source: Source;
  table: TableView;
  /** The one series that is written, or `null` for the whole table. */
  only: TableSeries | null;
  /** The series that the chart shows. */
  charted: TableSeries;
  totals: number[];
  horizon: number;
  options: Pair[];
  chart: boolean;
  /** `null` writes values. */
  live: {
    dialect: Dialect;
    range: Rect;
    /** The rows of a saved model and of the options that go below it, to use in place of `options`. */
    saved: string[][] | null;
  } | null;
}

/** A formula. Its options are the sheet's, and then the first `extras` of `extraOptions`. */
export interface Formula {
  name: Call['name'];
  /** `HORIZON` stands for the cell that holds it. */
  args: Call['args'];
  extras: number;
}

export const HORIZON = 'horizon';

const USUAL_HISTORY = 36;
const LONGEST_HISTORY = 500;

/** The past periods on the chart. */
export const chartHistory = ({ table, horizon }: Insertion): number =>
  Math.min(table.periods, LONGEST_HISTORY, Math.max(USUAL_HISTORY, 3 * horizon));

/** `show` returns one series with the numbers that it has in the whole table. */
export const extraOptions = (insertion: Insertion): Pair[] => [
  ['show', insertion.charted.ref],
  ['history', String(chartHistory(insertion))],
];

export interface Formulas<Each> {
  forecast: Each;
  /** The last periods and the next, one a row. It moves on as the data grows, whatever its layout. */
  recent: Each;
  outlook: Each | null;
}

export function formulasOf({ table, only }: Insertion): Formulas<Formula> {
  const extras = only && table.series.length > 1 ? 1 : 0;
  return {
    forecast: only
      ? { name: 'INTERVALS', args: [HORIZON], extras }
      : { name: 'FORECAST', args: [null, null, null, HORIZON], extras },
    recent: { name: 'OUTLOOK', args: [1, HORIZON], extras: 2 },
    outlook: table.years > 0 ? { name: 'OUTLOOK', args: ['year', table.years], extras } : null,
  };
}

/** The formulas as the worker calculates them, in the order of `Formulas`. */
export function callsOf(insertion: Insertion): Call[] {
  const formulas: (Formula | null)[] = Object.values(formulasOf(insertion));
  return formulas
    .filter((formula) => formula !== null)
    .map(({ name, args, extras }) => ({
      name,
      args: args.map((argument) => (argument === HORIZON ? insertion.horizon : argument)),
      options: printPairs([...insertion.options, ...extraOptions(insertion).slice(0, extras)]),
    }));
}
