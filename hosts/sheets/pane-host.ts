/** The sidebar's half of the Sheets host. Each method is one call to pane-server.ts. */
import { failure, hostFailure, toFailure, unexpectedFailure } from '../../taskpane/host/failure';
import type { Host } from '../../taskpane/host/host';
import { SHEETS_BUDGET } from './budget';
import type { Endpoints, Reply } from './pane-server';

type Runner = {
  withSuccessHandler(handler: (reply: Reply<unknown> | null) => void): Runner;
  withFailureHandler(handler: (error: unknown) => void): Runner;
} & Record<keyof Endpoints, (...args: unknown[]) => void>;

declare const google: { script: { run: Runner } };

type Answer<Name extends keyof Endpoints> = ReturnType<Endpoints[Name]> extends Reply<infer Value> ? Value : never;

const SEVERAL_ACCOUNTS =
  'Google refused the request. This happens when several Google accounts are signed in: open the file in a window with only one, then try again.';
const NO_CONSENT =
  'SARMA lacks permission for this spreadsheet. Open the sidebar again from the menu and allow both permissions.';

function explain(error: unknown): Error {
  const { message } = toFailure(error);
  if (/PERMISSION_DENIED/.test(message)) return failure('accounts', SEVERAL_ACCOUNTS);
  if (/authori[sz]ation|permissions? to call|required permissions/i.test(message)) return failure('consent', NO_CONSENT);
  return unexpectedFailure('The request to Google Sheets failed', error);
}

function call<Name extends keyof Endpoints>(name: Name, ...args: Parameters<Endpoints[Name]>): Promise<Answer<Name>> {
  return new Promise((resolve, reject) => {
    const runner = google.script.run
      .withSuccessHandler((reply) => {
        if (!reply) reject(explain('the reply was empty'));
        else if ('failure' in reply) reject(hostFailure(reply.failure));
        else resolve(reply.value as Answer<Name>);
      })
      .withFailureHandler((error) => reject(explain(error)));
    runner[name](...args);
  });
}

export const sheetsHost: Host = {
  // A semicolon is accepted in every locale, a comma only in some.
  dialect: { prefix: 'SARMA_', separator: ';', guardBlanks: false },
  formulaBudget: SHEETS_BUDGET,
  sheets: () => call('sarmaSheets'),
  show: async (area) => void (await call('sarmaShow', area)),
  selection: () => call('sarmaSelection'),
  survey: (area) => call('sarmaSurvey', area),
  async read(area) {
    const { cells, formats } = await call('sarmaRead', area);
    const decoded = cells.map((row) => row.map((cell) => (typeof cell === 'object' ? new Date(cell.time) : cell)));
    return { cells: decoded, formats, date1904: false };
  },
  addSheet: (plan) => call('sarmaAddSheet', plan),
  write: async (sheetId, part) => void (await call('sarmaWrite', sheetId, part)),
  removeRow: async (sheetId, row) => void (await call('sarmaRemoveRow', sheetId, row)),
  // No event of the sheet reaches a sidebar, but the user's return to it does.
  watch(listener) {
    window.addEventListener('focus', listener);
    return () => window.removeEventListener('focus', listener);
  },
  loadSettings: () => call('sarmaLoadSettings'),
  async saveSettings(text) {
    await call('sarmaSaveSettings', text);
  },
  theme: () => undefined,
};
