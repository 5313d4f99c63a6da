import { useEffect, useState } from 'preact/hooks';
import { runJob } from '../engine/run';
import { toFailure } from '../host/failure';
import type { Host } from '../host/host';
import { copiedRows, copyRows } from '../sheet/clipboard';
import type { Settings } from './settings';
import { type InsertSubject, sheetFor } from './sheet-for';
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

export function useInsert(
  host: Host,
  { settings, visit, change, confirmSource }: DocumentState,
  subject: InsertSubject,
): InsertState {
  const { results, only } = subject;
  const [busy, setBusy] = useState(false);
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  useEffect(() => setOutcome(null), [settings.insert, visit, only?.ref]);

  async function insert(shown: Results): Promise<Outcome> {
    const refusal = await refusalOf(host, settings.insert, shown);
    if (refusal) return refusal;
    // A formula reads the cells as they are now, under the sheet's present name.
    const source = await confirmSource();
    if (!source) return CHANGED;

    const plan = await sheetFor(host, source, settings, { ...subject, results: shown });
    // The table is remembered from now on. That write comes first, since in Excel it clears Undo.
    await change({});
    const { sheetId, sheetName, chartFailed } = await host.addSheet(plan);
    if (plan.focus) await host.show({ ...plan.focus, sheetId }).catch(() => undefined);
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
