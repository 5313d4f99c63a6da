/** Packs the package and uses it from a project outside the checkout, which has only the declared dependencies. */
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FORECAST } from '../../functions/formulas';
import { CO2 } from '../../hosts/playground/samples';
import { built, ROOT } from '../support/build';
import { NAMES, VALUES } from '../support/formulas';
import { startServer } from '../support/process';
import { workbookPath } from '../workbooks/figures';

const scratch = mkdtempSync(join(tmpdir(), 'sarma-package-'));
const project = join(scratch, 'project');
const installed = join(project, 'node_modules', 'sarma');
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const command = join(installed, manifest.bin.sarma);
const node = (...args) => execFileSync(process.execPath, args, { cwd: project, encoding: 'utf8' });

beforeAll(() => {
  const stage = join(scratch, 'stage');
  for (const target of ['package', 'playground']) cpSync(built(target), join(stage, 'dist'), { recursive: true });
  writeFileSync(join(stage, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const [{ files }] = JSON.parse(execSync('npm pack --dry-run --json --no-update-notifier', { cwd: stage, encoding: 'utf8' }));
  mkdirSync(installed, { recursive: true });
  for (const { path } of files) cpSync(join(stage, path), join(installed, path));
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link, 'junction');
  }
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test.each([
  ['use.mjs', "import { fit, forecast } from 'sarma'; import { FORECAST } from 'sarma/formulas';"],
  ['use.cjs', "const { fit, forecast } = require('sarma'); const { FORECAST } = require('sarma/formulas');"],
])('%s gets the core and the formulas', (file, imports) => {
  const script = `${imports}
    const values = ${JSON.stringify(VALUES.flat())};
    const forecasts = forecast(fit(values, { p: 2, q: 1 }), values, 1);
    console.log(JSON.stringify([FORECAST(values, 2, 1), forecasts.length]));`;
  writeFileSync(join(project, file), script);
  expect(JSON.parse(node(file))).toEqual([FORECAST(VALUES, 2, 1), 1]);
});

test.each(['mjs', 'js'])('formulas.%s exports every function', (extension) => {
  const url = pathToFileURL(join(installed, 'dist', 'lib', `formulas.${extension}`));
  const script = `import('${url}').then((module) => console.log(Object.keys(module).join()))`;
  expect(node('-e', script).trim().split(',')).toEqual(expect.arrayContaining(NAMES));
});

test.each([
  ['node16', 'node16'],
  ['esnext', 'bundler'],
])('the types hold with module %s', (module, resolution) => {
  const source = `import { fit, type Model } from 'sarma';
    import { FORECAST, OUTLOOK, type Rows } from 'sarma/formulas';
    export const years: Rows = OUTLOOK([[1], [2]], 'year');
    export const model: Model = fit([1, null, 3], { p: 1 });
    export const next: number = FORECAST([[1], [2]], 1, 0)[0][0];
    // @ts-expect-error: an order is not a boolean
    fit([1], { p: true });
    // @ts-expect-error: a forecast is not text
    export const text: string = FORECAST([[1]])[0][0];`;
  const files = ['types.mts', 'types.cts'];
  for (const file of files) writeFileSync(join(project, file), source);
  const flags = ['--strict', '--noEmit', '--lib', 'es2020', '--module', module, '--moduleResolution', resolution];
  expect(node(require.resolve('typescript/bin/tsc'), ...flags, ...files)).toBe('');
});

test('sarma forecast prints CSV', () => {
  expect(readFileSync(command, 'utf8')).toMatch(/^#!\/usr\/bin\/env node\n/);
  writeFileSync(join(project, 'co2.csv'), [CO2.header, ...CO2.rows].join('\n'));
  const [header, first] = node(command, 'forecast', 'co2.csv', '--horizon', '1', '--options', 'p=2; q=1').split('\n');
  expect(header).toBe('Period,Forecast,Lower 95%,Upper 95%');
  expect(Number(first.split(',')[1])).toBeCloseTo(FORECAST(VALUES, 2, 1)[0][0], 9);
});

test('the command opens a workbook with the declared dependencies', () => {
  expect(node(command, 'outlook', workbookPath('report.xlsx'), '--sheet', 'Sales')).toMatch(/^Total,2026,/m);
});

test('sarma serve serves the playground and nothing above it', async () => {
  const { url, stop } = await startServer([command, 'serve', '--port', '0'], project);
  try {
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await (await fetch(url)).text()).toContain('<title>SARMA playground</title>');
    expect((await fetch(`${url}playground/main.js`, { method: 'HEAD' })).status).toBe(200);
    expect((await fetch(`${url}..%2f..%2fpackage.json`)).status).toBe(404);
  } finally {
    await stop();
  }
});
