/**
 * Records what the build of commit 67456a7 gives for the table of calls.
 *
 *   git worktree add ../release 67456a7 && (cd ../release && npm ci && npm run build)
 *   npx tsx test/release/second/record.ts ../release
 *
 * Run it only after adding a call. A recorded figure is never changed to suit later code.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loaderOf, rounded, writeFixture } from '../recording';
import { callsOf } from './calls';
import { SAVED } from './examples';
import { rangeOf, tableOf } from './tables';

function savedBy({ core, formulas }, example) {
  const history = example.savedOn ?? 'the same data';
  const model = core.fit(tableOf(example, history), { calendarPeriod: 12, ...example.core });
  const rows = formulas.FIT(rangeOf(example, history), example.options ?? '');
  // The candidates play no part in a forecast, and one shows their form.
  return { rows, model: { ...model, candidates: model.candidates.slice(0, 1) } };
}

/** As the pane writes them: untouched, and with every field chosen. */
function paneSettings({ pane }, checkout) {
  const chosen = readFileSync(join(checkout, 'test/taskpane/fixtures/settings-2.json'), 'utf8');
  return [null, chosen].map((text) => pane.printSettings(pane.parseSettings(text).settings));
}

async function record(checkout) {
  const load = loaderOf(checkout, '67456a7');
  const release = {
    core: await load('dist/lib/index.mjs'),
    formulas: await load('dist/lib/formulas.mjs'),
    catalog: await load('functions/catalog.ts'),
    pane: await load('taskpane/state/settings-format.ts'),
  };
  const models = Object.entries(SAVED).map(([name, example]) => [name, savedBy(release, example)]);
  const saved = [...models, ['pane', paneSettings(release, checkout)]];
  const calls = Object.values(callsOf(release, JSON.parse(JSON.stringify(Object.fromEntries(saved))))).flat();
  const results = calls.map(([name, call]) => [name, call()]);
  writeFixture(join(__dirname, 'fixtures/saved.json'), saved);
  writeFixture(join(__dirname, 'fixtures/results.json'), results, rounded);
}

record(process.argv[2]);
