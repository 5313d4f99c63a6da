/** From what the pane shows to the sheet that Insert writes. */
import { goesWithSavedModel } from '../../functions';
import { type Pair, optionName } from '../choices/pairs';
import { runJob } from '../engine/run';
import type { TableSeries } from '../engine/views';
import type { Host } from '../host/host';
import type { SheetPlan } from '../host/plan';
import type { AssumptionTable } from '../sheet/assumptions';
import { type Insertion, spillsOf } from '../sheet/insertion';
import { rangeWithRoom } from '../sheet/room';
import { seriesSheet } from '../sheet/series-sheet';
import type { Source } from '../sheet/source';
import { statementSheet } from '../sheet/statement-sheet';
import { tableSheet } from '../sheet/table-sheet';
import { DEFAULT_SETTINGS, type Settings } from './settings';
import type { Results } from './use-analysis';
import type { Against } from './use-comparison';

/** What is on show, and so what is inserted. */
export interface InsertSubject {
  results: Results | undefined;
  /** The one series to write, or `null` for the whole table. */
  only: TableSeries | null;
  /** The units of that series, as the option `as` spells them; `''` for its own. */
  as: string;
  comparison: Against | null;
  /** Those that the results allow for. */
  assumptions: AssumptionTable | null;
  /** Those assumptions in words. */
  assumed: { name: string; text: string }[];
  /** Those that are still open, in the pane's words. `name` is the line's. */
  warnings: { name: string | null; text: string }[];
}

async function liveParts(host: Host, source: Source, settings: Settings, results: Results): Promise<Insertion['live']> {
  const { query, fitted, options, table } = results;
  // A forecast from the last row would start after the spare ones.
  const isFromEnd = options.some(([name, value]) => name === 'origin' && value === 'end');
  const range = isFromEnd ? source.range : await rangeWithRoom(host, source, table);
  const below = options.filter((pair) => goesWithSavedModel(optionName(pair)));
  const saved = settings.insert === 'model' ? [...(await runJob('save', [query, fitted])), ...below] : null;
  return { dialect: host.dialect, range, saved };
}

export async function sheetFor(
  host: Host,
  source: Source,
  settings: Settings,
  subject: InsertSubject & { results: Results },
): Promise<SheetPlan> {
  const { results, only, as, comparison, assumptions, assumed, warnings } = subject;
  const { query, fitted, table, outlook, forecasts } = results;
  const horizon = forecasts.labels.length;
  const options: Pair[] = as ? [...results.options, ['as', as]] : results.options;
  const shape = await runJob('shape', [query, fitted, horizon, settings.horizon !== DEFAULT_SETTINGS.horizon]);
  const firstTotal = table.series.find(({ series }) => outlook.totals.includes(series));
  const worded = (lead: string, notes: InsertSubject['warnings']): string[] =>
    notes.map(({ name, text }) => `${lead}${name && !text.startsWith(name) ? `, ${name}` : ''}: ${text}`);
  // A formula needs a sheet's present name.
  const sheets = await host.sheets();
  const named = (other: Source): Source => ({
    ...other,
    sheetName: sheets.find(({ sheetId }) => sheetId === other.sheetId)?.name ?? other.sheetName,
  });
  const insertion: Insertion = {
    ...shape,
    ...(only && { statement: null }),
    source,
    table,
    only,
    asGrowth: as !== '',
    charted: only ?? firstTotal ?? table.series[0],
    totals: outlook.totals,
    horizon,
    options,
    comparison:
      only || !comparison
        ? null
        : {
            ...comparison,
            plan: typeof comparison.plan === 'object' && 'cells' in comparison.plan ? named(comparison.plan) : comparison.plan,
          },
    assumptions: assumptions && named(assumptions.source),
    notes: [...worded('Assumed', assumed), ...worded('Warning', warnings)],
    date: new Date().toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year: 'numeric' }),
    chart: settings.chart,
    live: settings.insert === 'values' ? null : await liveParts(host, source, settings, { ...results, options }),
  };
  const spills = await spillsOf(insertion, (calls) => runJob('calculate', [query, fitted, calls]));
  const { statement } = insertion;
  if (only) return seriesSheet(insertion, only, spills);
  return statement ? statementSheet(insertion, statement, spills) : tableSheet(insertion, spills);
}
