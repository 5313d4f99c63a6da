/**
 * Records what the release gives for the table of calls.
 *
 *   git worktree add ../release 8eb2990 && (cd ../release && npm ci)
 *   npx tsx test/release/record.ts ../release
 *
 * Run it only after adding a call. A recorded figure is never changed to suit later code.
 */
import { join } from 'node:path';
import { callsOf } from './calls';
import { SAVED } from './models';
import { rangeOf, tableOf } from './ranges';
import { loaderOf, rounded, writeFixture } from './recording';

const RELEASE = '8eb2990';

function savedBy({ core, formulas }, [series, options, coreOptions]) {
  const model = core.fit(tableOf(series), coreOptions);
  // The candidates play no part in a forecast, and one shows their form.
  return { rows: formulas.FIT(rangeOf(series), options), model: { ...model, candidates: model.candidates.slice(0, 1) } };
}

async function record(checkout) {
  const load = loaderOf(checkout, RELEASE);
  const release = { core: await load('src/index.ts'), formulas: await load('functions/formulas.ts') };
  const saved = Object.entries(SAVED).map(([name, model]) => [name, savedBy(release, model)]);
  const calls = Object.values(callsOf(release, JSON.parse(JSON.stringify(Object.fromEntries(saved))))).flat();
  const results = calls.map(([name, call]) => [name, call()]);
  writeFixture(join(__dirname, 'fixtures', 'saved.json'), saved);
  writeFixture(join(__dirname, 'fixtures', 'results.json'), results, rounded);
}

record(process.argv[2]);
