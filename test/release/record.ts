/**
 * Records what the release gives for the table of calls.
 *
 *   git worktree add ../release 8eb2990 && (cd ../release && npm ci)
 *   npx tsx test/release/record.ts ../release
 *
 * Run it only after adding a call. A recorded figure is never changed to suit later code.
 */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { callsOf } from './calls';
import { SAVED } from './models';
import { rangeOf, tableOf } from './ranges';

const RELEASE = '8eb2990';
const DIGITS = 11;

const rounded = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(DIGITS)) : value);

/** One entry a line, so that a change shows plainly in a diff. */
function writeFixture(name, entries, replacer = undefined) {
  const lines = entries.map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value, replacer)}`);
  writeFileSync(join(__dirname, 'fixtures', name), `{\n${lines.join(',\n')}\n}\n`);
}

async function loadRelease(checkout) {
  const git = (...args) => execFileSync('git', ['-C', checkout, ...args], { encoding: 'utf8' });
  if (!git('rev-parse', 'HEAD').startsWith(RELEASE) || git('status', '--porcelain', '--', 'src', 'functions'))
    throw new Error(`${checkout} is not a clean checkout of ${RELEASE}.`);
  const load = (file) => import(pathToFileURL(resolve(checkout, file)).href);
  return { core: await load('src/index.ts'), formulas: await load('functions/formulas.ts') };
}

function savedBy({ core, formulas }, [series, options, coreOptions]) {
  const model = core.fit(tableOf(series), coreOptions);
  // The candidates play no part in a forecast, and one shows their form.
  return { rows: formulas.FIT(rangeOf(series), options), model: { ...model, candidates: model.candidates.slice(0, 1) } };
}

async function record(checkout) {
  if (!checkout) throw new Error(`Give the folder of a checkout of ${RELEASE}.`);
  const release = await loadRelease(checkout);
  const saved = Object.entries(SAVED).map(([name, model]) => [name, savedBy(release, model)]);
  const calls = Object.values(callsOf(release, JSON.parse(JSON.stringify(Object.fromEntries(saved))))).flat();
  const results = calls.map(([name, call]) => [name, call()]);
  writeFixture('saved.json', saved);
  writeFixture('results.json', results, rounded);
}

record(process.argv[2]);
