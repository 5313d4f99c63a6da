import { useEffect, useState } from 'preact/hooks';
import { goesWithSavedModel } from '../../functions';
import { type Pair, optionName } from '../choices/pairs';
import { runJob } from '../engine/run';
import type { TableSeries } from '../engine/views';
import { toFailure } from '../host/failure';
import type { Host } from '../host/host';
import type { AssumptionTable } from '../sheet/assumptions';
import { copiedRows, copyRows } from '../sheet/clipboard';
import { type Insertion, callsOf } from '../sheet/insertion';
import { rangeWithRoom } from '../sheet/room';
import { seriesSheet } from '../sheet/series-sheet';
import type { Source } from '../sheet/source';
import { tableSheet } from '../sheet/table-sheet';
import type { Spills } from '../sheet/workings';
import type { Settings } from './settings';
import type { Results } from './use-analysis';
import type { Against } from './use-comparison';
import type { DocumentState } from './use-document';

interface Outcome {
  tone: 'success' | 'warning' | 'error';
  text: string;
  /** A way on. */
  offer?: 'copy' | 'model' | 'values';
}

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
  /** Those that are still open, in the pane's words. `name` is the line's. */
  warnings: { name: string | null; text: string }[];
}

export interface InsertState {
  busy: boolean;
  outcome: Outcome | null;
  run(): void;
  copy(): void;
  dismiss(): void;
}

/** The sheets have columns for both ranges. */
const LEVELS: Pair = ['level', '80 95'];

const CHANGED: Outcome = {
  tone: 'warning',
  text: 'Nothing was inserted, because the cells have changed. The pane now shows the new data: check it, then insert again.',
};
const SEARCH_TOO_SLOW: Outcome = {
  tone: 'warning',
  text: 'As a live formula, this search would not finish in the time that the spreadsheet allows. A saved model also follows the data, and needs no search.',
  offer: 'model',
};
const TABLE_TOO_SLOW: Outcome = {
  tone: 'warning',
  text: 'Formulas for this much data would not finish in the time that the spreadsheet allows. Insert plain values, or forecast fewer series.',
  offer: 'values',
};
const COPIED: Outcome = { tone: 'success', text: 'Copied the table. Paste it into any sheet.' };
const NOT_COPIED: Outcome = {
  tone: 'error',
  text: 'The browser refused to copy. Each series lists its numbers under Forecast table.',
};

async function refusalOf({ formulaBudget }: Host, kind: Settings['insert'], results: Results): Promise<Outcome | null> {
  if (!formulaBudget || kind === 'values') return null;
  const affordable = await runJob('affordable', [results.query, results.fitted, formulaBudget, results.forecasts.labels.length]);
  if (affordable[kind]) return null;
  return affordable.model ? SEARCH_TOO_SLOW : TABLE_TOO_SLOW;
}

async function spillsOf(insertion: Insertion, { query, fitted }: Results): Promise<Spills> {
  const [forecast, recent, outlook = null] = await runJob('calculate', [query, fitted, callsOf(insertion)]);
  return { forecast, recent, outlook };
}

async function liveParts(host: Host, source: Source, settings: Settings, results: Results): Promise<Insertion['live']> {
  const { query, fitted, options, table } = results;
  // A forecast from the last row would start after the spare ones.
  const isFromEnd = options.some(([name, value]) => name === 'origin' && value === 'end');
  const range = isFromEnd ? source.range : await rangeWithRoom(host, source.sheetId, source, table);
  const below = [LEVELS, ...options].filter((pair) => goesWithSavedModel(optionName(pair)));
  const saved = settings.insert === 'model' ? [...(await runJob('save', [query, fitted])), ...below] : null;
  return { dialect: host.dialect, range, saved };
}

export function useInsert(
  host: Host,
  { settings, visit, change, confirmSource }: DocumentState,
  { results, only }: InsertSubject,
): InsertState {
  const [busy, setBusy] = useState(false);
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  useEffect(() => setOutcome(null), [settings.insert, visit, only?.ref]);

  async function insert(shown: Results): Promise<Outcome> {
    const refusal = await refusalOf(host, settings.insert, shown);
    if (refusal) return refusal;
    // A formula reads the cells as they are now, under the sheet's present name.
    const source = await confirmSource();
    if (!source) return CHANGED;

    const { options, table, outlook, forecasts } = shown;
    const firstTotal = table.series.find(({ series }) => outlook.totals.includes(series));
    const insertion: Insertion = {
      source,
      table,
      only,
      charted: only ?? firstTotal ?? table.series[0],
      totals: outlook.totals,
      horizon: forecasts.labels.length,
      options: [LEVELS, ...options],
      chart: settings.chart,
      live: settings.insert === 'values' ? null : await liveParts(host, source, settings, shown),
    };
    const spills = insertion.live ? null : await spillsOf(insertion, shown);
    // Storing the settings clears Excel's Undo, so it comes first.
    await change({});
    const { sheetName, chartFailed } = await host.addSheet(
      only ? seriesSheet(insertion, only, spills) : tableSheet(insertion, spills),
    );
    const added = `Added the sheet “${sheetName}”`;
    if (!chartFailed) return { tone: 'success', text: `${added}.` };
    return { tone: 'warning', text: `${added}, but its chart could not be drawn. You can make one from the chart data there.` };
  }

  return {
    busy,
    outcome,
    dismiss: () => setOutcome(null),
    run() {
      if (!results) return;
      setBusy(true);
      setOutcome(null);
      void insert(results)
        .catch((error: unknown): Outcome => ({ tone: 'error', text: toFailure(error).message, offer: 'copy' }))
        .then((result) => {
          setOutcome(result);
          setBusy(false);
        });
    },
    copy() {
      if (results) setOutcome(copyRows(copiedRows(results, only)) ? COPIED : NOT_COPIED);
    },
  };
}
