/** Insert with no browser: the pane's own jobs and plans, written through a host to its fake, which then calculates the sheet. */
import * as formulas from '../../functions/formulas';
import { complete } from '../../src';
import { parsePairs } from '../../taskpane/choices/pairs';
import { JOBS } from '../../taskpane/engine/jobs';
import { tableView } from '../../taskpane/engine/table-view';
import { requestOf } from '../../taskpane/engine/memory';
import { extent } from '../../taskpane/host/plan';
import { readAssumptions } from '../../taskpane/sheet/assumptions';
import { takePlace, takeSheet } from '../../taskpane/sheet/place';
import { DEFAULT_SETTINGS } from '../../taskpane/state/settings';
import { HOSTS } from './fakes/in-process';

const run = (name, args) => complete(JOBS[name](...args));
jest.doMock('../../taskpane/engine/run', () => ({ runJob: async (name, args) => run(name, args) }));
const { sheetFor } = jest.requireActual('../../taskpane/state/sheet-for');

let queries = 0;

export function openBook(hostName, setup) {
  const { host, book } = HOSTS[hostName](setup);
  const { prefix, separator } = host.dialect;
  const calculator = { separator, call: (name, args) => formulas[name.replace(prefix, '')](...args) };
  const tableOn = async (name) =>
    (await takeSheet(host, (await host.sheets()).find((sheet) => sheet.name === name).sheetId)).source;

  /** `only` is a series' name, and `plan` a sheet's name, "previous" or typed budgets. The rest goes to the settings or the subject. */
  async function insert(kind, { options = '', only, plan, when = '2026', horizon = 12, chart = true, ...subject } = {}) {
    book.select(setup.sheets[0].name, setup.select ?? 'A1');
    const { source } = await takePlace(host, await host.selection());
    const assumptions = await readAssumptions(host, null);
    const query = { id: ++queries, cells: source.cells, date1904: false, options, assumptions: assumptions?.source.cells };
    const fitted = run('fit', [query]);
    const table = tableView(requestOf(query), query.cells);
    const views = { outlook: run('outlook', [query, fitted]), forecasts: run('forecasts', [query, fitted, horizon]) };
    const sheetPlan = await sheetFor(
      host,
      source,
      { ...DEFAULT_SETTINGS, insert: kind, horizon, chart },
      {
        results: { query, fitted, table, options: parsePairs(options), ...views },
        only: table.series.find(({ name }) => name === only) ?? null,
        comparison: plan ? { label: 'Budget', when, plan: book.sheet(plan) ? await tableOn(plan) : plan } : null,
        ...{ as: '', assumptions, assumed: [], warnings: [], ...subject },
      },
    );
    const { sheetName } = await host.addSheet(sheetPlan);
    const calculate = () => book.calculate(sheetName, calculator);
    const sheet = await calculate();
    // A host whose sheet is only as large as the plan would show #SPILL!.
    expect(sheet.values.length).toBeLessThanOrEqual(extent(sheetPlan).rows);
    expect(sheet.values[0].length).toBeLessThanOrEqual(extent(sheetPlan).columns);
    return { ...sheet, name: sheetName, calculate };
  }
  return { book, insert, tableOn };
}
