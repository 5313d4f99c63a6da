import { useEffect, useState } from 'preact/hooks';
import { goesWithSavedModel } from '../../functions';
import { runJob } from '../engine/run';
import type { TableSeries } from '../engine/views';
import { toFailure } from '../host/failure';
import type { Host } from '../host/host';
import { copiedRows, copyRows } from '../sheet/clipboard';
import { type Insertion, callsOf } from '../sheet/insertion';
import { rangeWithRoom } from '../sheet/room';
import { seriesSheet } from '../sheet/series-sheet';
import type { Source } from '../sheet/source';
import { tableSheet } from '../sheet/table-sheet';
import type { Spills } from '../sheet/workings';
import { optionName } from './options';
import type { Settings } from './settings';
import type { Results } from './use-analysis';
import type { DocumentState } from './use-document';

interface Outcome {
  tone: 'success' | 'warning' | 'error';
  text: string;
  /** A way on. */
  offer?: 'copy' | 'model' | 'values';
}

export interface InsertState {
  busy: boolean;
  outcome: Outcome | null;
  run(): void;
  copy(): void;
  dismiss(): void;
}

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
  const sheetId = settings.reading.origin ? undefined : settings.selection?.sheetId;
  const range = sheetId === undefined ? source.range : await rangeWithRoom(host, sheetId, source, table);
  const below = options.filter((pair) => goesWithSavedModel(optionName(pair)));
  const saved = settings.insert === 'model' ? [...(await runJob('save', [query, fitted])), ...below] : null;
  return { dialect: host.dialect, range, saved };
}

/** `only` is the one series to write, or `null` for the whole table. */
export function useInsert(
  host: Host,
  { settings, change, confirmSource }: DocumentState,
  results: Results | undefined,
  only: TableSeries | null,
): InsertState {
  const [busy, setBusy] = useState(false);
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  useEffect(() => setOutcome(null), [settings.insert, settings.selection, only?.ref]);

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
      options,
      chart: settings.chart,
      live: settings.insert === 'values' ? null : await liveParts(host, source, settings, shown),
    };
    const spills = insertion.live ? null : await spillsOf(insertion, shown);
    const { sheetName, chartFailed } = await host.addSheet(
      only ? seriesSheet(insertion, only, spills) : tableSheet(insertion, spills),
    );
    if (insertion.live) change({ room: insertion.live.range });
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
