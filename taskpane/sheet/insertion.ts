/** What an inserted sheet is made from, and the formulas that it needs. */
import { type Pair, printPairs } from '../choices/pairs';
import type { Call, ShapeView } from '../engine/insertion-views';
import type { TableSeries, TableView } from '../engine/views';
import type { Rect } from '../host/area';
import type { Dialect } from '../host/host';
import type { PlanCell } from '../host/plan';
import type { Source } from './source';

export interface Insertion extends ShapeView {
  source: Source;
  table: TableView;
  /** The one series that is written, or `null` for the whole table. */
  only: TableSeries | null;
  /** Whether that series is forecast as a growth. */
  asGrowth: boolean;
  /** The series that the chart shows. */
  charted: TableSeries;
  totals: number[];
  horizon: number;
  options: Pair[];
  /** `own` is the plan that the data holds, and a list has the budgets that were typed. */
  comparison: { label: string; when: string; plan: Source | 'previous' | 'own' | [name: string, amount: number][] } | null;
  assumptions: Source | null;
  /** The assumptions and the open warnings, in words. */
  notes: string[];
  /** Today, as text. */
  date: string;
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
  /** An `Input` stands for the cells that hold it. */
  args: (number | 'year' | Input | null)[];
  extras: number;
}

export type Input = 'horizon' | 'plan' | 'when';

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

/** `recent` has the last periods and the next, one a row. It moves on as the data grows, whatever its layout. */
export type Kind = 'forecast' | 'recent' | 'outlook' | 'comparison';

/** What each formula spills today. */
export type Spills = Partial<Record<Kind, PlanCell[][]>>;

export function formulasOf({ table, only, statement, comparison }: Insertion): Partial<Record<Kind, Formula>> {
  const extras = only && table.series.length > 1 ? 1 : 0;
  const forecast = (): Formula => {
    if (only) return { name: 'INTERVALS', args: ['horizon'], extras };
    if (statement) return { name: 'EXTEND', args: [statement.horizon === null ? null : 'horizon'], extras };
    return { name: 'FORECAST', args: [null, null, null, 'horizon'], extras };
  };
  return {
    forecast: forecast(),
    recent: { name: 'OUTLOOK', args: [1, 'horizon'], extras: 2 },
    ...(table.years > 0 && !statement && { outlook: { name: 'OUTLOOK', args: ['year', table.years], extras } }),
    ...(comparison && { comparison: { name: 'COMPARE', args: ['plan', 'when'], extras } }),
  };
}

/** `calculate` gives what some formulas spill. */
export async function spillsOf(insertion: Insertion, calculate: (calls: Call[]) => Promise<PlanCell[][][]>): Promise<Spills> {
  const { horizon, comparison, options } = insertion;
  const { plan = 'own', when } = comparison ?? {};
  const inputs = {
    horizon,
    when,
    year: 'year',
    plan: plan === 'own' ? null : typeof plan === 'object' && 'cells' in plan ? plan.cells : plan,
  };
  const formulas = Object.entries(formulasOf(insertion));
  const spills = await calculate(
    formulas.map(([, { name, args, extras }]) => ({
      name,
      args: args.map((argument) => (typeof argument === 'string' ? inputs[argument] : argument)),
      options: printPairs([...options, ...extraOptions(insertion).slice(0, extras)]),
    })),
  );
  return Object.fromEntries(formulas.map(([kind], index) => [kind, spills[index]]));
}
