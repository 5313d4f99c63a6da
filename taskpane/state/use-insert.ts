import { useEffect, useState } from 'preact/hooks';
import { runJob } from '../engine/run';
import type { ForecastView } from '../engine/views';
import { toFailure } from '../host/failure';
import type { Host } from '../host/host';
import { copyTable } from '../sheet/clipboard';
import { forecastSheet, modelSheet } from '../sheet/forecast-sheet';
import { rangeOptions } from './options';
import type { Analysis } from './use-analysis';
import type { DocumentState } from './use-document';

interface Outcome {
  tone: 'success' | 'warning' | 'error';
  text: string;
  /** A way on. */
  offer?: 'copy' | 'model';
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
const TOO_SLOW: Outcome = {
  tone: 'warning',
  text: 'As a live formula, this search would not finish in the 30 seconds that Sheets allows. A saved model also follows the data, and needs no search.',
  offer: 'model',
};

export function useInsert(
  host: Host,
  { settings, confirmSource }: DocumentState,
  { query, roles, fitted, forecast }: Analysis,
): InsertState {
  const [busy, setBusy] = useState(false);
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  useEffect(() => setOutcome(null), [settings]);

  async function insert(shown: ForecastView): Promise<Outcome | null> {
    if (!query || !roles || !fitted) return null;
    const live = settings.insert === 'formulas';
    if (live && shown.exceedsTimeLimit) return TOO_SLOW;
    // A formula reads the cells as they are now, under the sheet's present name.
    const source = await confirmSource();
    if (!source) return CHANGED;

    const insertion = { source, forecast: shown, options: query.options, dialect: host.dialect };
    const plan =
      settings.insert === 'model'
        ? modelSheet(insertion, [...(await runJob('save', [query, fitted.model])), ...rangeOptions(settings, roles)])
        : forecastSheet(insertion, live, host.charts && settings.chart);
    const { sheetName, chartFailed } = await host.addSheet(plan);
    return chartFailed
      ? {
          tone: 'warning',
          text: `Added the sheet “${sheetName}”, but its chart could not be drawn. You can make one from the chart data there.`,
        }
      : { tone: 'success', text: `Added the sheet “${sheetName}”.` };
  }

  return {
    busy,
    outcome,
    dismiss: () => setOutcome(null),
    run() {
      if (!forecast) return;
      setBusy(true);
      setOutcome(null);
      void insert(forecast)
        .catch((error: unknown): Outcome => ({ tone: 'error', text: toFailure(error).message, offer: 'copy' }))
        .then((result) => {
          setOutcome(result);
          setBusy(false);
        });
    },
    copy() {
      if (!forecast) return;
      setOutcome(
        copyTable(forecast)
          ? { tone: 'success', text: 'Copied the table. Paste it into any sheet.' }
          : {
              tone: 'error',
              text: 'The browser refused to copy. The same numbers are under Forecast table, on the Forecast tab.',
            },
      );
    },
  };
}
