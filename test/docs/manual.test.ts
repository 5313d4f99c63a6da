import { transformSync } from 'esbuild';
import { readCsv } from '../../functions/csv/read';
import { readAnyLabel } from '../../functions/dates/labels';
import * as formulas from '../../functions/formulas';
import { MAX_CELLS } from '../../functions/reader/view';
import { LARGEST_VALUE } from '../../functions/reader/values';
import { EMPLOYMENT, sampleCells, serialOf } from '../../hosts/playground/samples';
import { referencePage } from '../../scripts/reference';
import * as core from '../../src';
import { expectSameRows } from '../functions/support';
import { evaluate, formulasIn, page, setCells } from './examples';

test('the reference is what the declarations generate (run `npm run docs`)', () => {
  expect(page('docs/reference.md').replace(/\r/g, '')).toBe(referencePage());
});

test.each(['README.md', 'docs/reference.md', 'docs/forecast-ets.md', 'docs/saved-models.md'])(
  'the formulas of %s give results',
  (path) => {
    const sheet = sampleCells(EMPLOYMENT);
    const examples = formulasIn(page(path));
    expect(examples.length).toBeGreaterThan(0);
    for (const formula of examples) {
      const rows = evaluate(sheet, formula);
      if (formula.includes('FIT(')) setCells(sheet, 'P1', rows);
      expect(rows.flat().some((cell) => Number.isFinite(cell) || cell === 'sarma/1')).toBe(true);
    }
  },
);

test('the tutorial goes as it says', () => {
  const text = page('docs/tutorial.md');
  const sheet = sampleCells(EMPLOYMENT);
  const steps = formulasIn(text);
  const next = () => evaluate(sheet, steps.shift());
  expect(text).toContain(`| 121 | Dec 2015 | ${sheet[120].slice(1).join(' | ')} |`);

  const [june, , , , actual] = sheet[114];
  expect(june).toBe(serialOf('2015-06-01'));
  setCells(sheet, 'E115', [[null]]);
  expect(
    next()
      .map(([period]) => period)
      .slice(0, 2),
  ).toEqual(['Period', serialOf('2016-01-01')]);
  expect(next().map((row) => row.slice(0, 3))).toEqual(
    expect.arrayContaining([
      ['Rows', 120, ''],
      ['Missing', 1, 'Retail'],
    ]),
  );
  expect(Math.abs(next()[114][4] / actual - 1)).toBeLessThan(0.005);

  const [[, alone], [, led, naive]] = [next(), next()];
  expect(led[2]).toBeGreaterThan(Math.max(alone[2], naive[2]));
  expect(led[3]).toBeLessThan(Math.min(alone[3], naive[3]));
  expect(next().length).toBeGreaterThan(2);

  const without = evaluate(sheet, steps[0]);
  for (const [, row, day, value] of text.matchAll(/\| (\d+) \| ([\d-]{10}) \| (\d+) \|/g))
    setCells(sheet, `A${row}`, [[serialOf(day), null, Number(value)]]);
  const scenario = next();
  expect(scenario[1][1]).toBeCloseTo(without[1][1], -0.5);
  expect(scenario.slice(2).map((row, i) => row[1] < without[i + 2][1] - 10)).toEqual([true, true, true, true, true]);

  setCells(sheet, 'P1', next());
  expectSameRows(next(), scenario, 1e-9);
  expect(steps).toEqual([]);
});

test('the JavaScript examples run and print numbers', () => {
  const examples = [...page('docs/javascript.md').matchAll(/```js\r?\n([^]*?)```/g)];
  expect(examples).toHaveLength(2);
  for (const [, source] of examples) {
    const printed = [];
    const run = new Function('require', 'console', transformSync(source, { format: 'cjs' }).code);
    run((name) => ({ sarma: core, 'sarma/formulas': formulas })[name], { log: (...values) => printed.push(...values.flat()) });
    expect(printed.slice(0, 2).every(Number.isFinite)).toBe(true);
  }
});

test("the command line's example has valid options", () => {
  const [, horizon, options] = /sarma forecast jobs.csv --horizon (\d+) --options "(.*)"/.exec(page('docs/command-line.md'));
  const file = [EMPLOYMENT.header, ...EMPLOYMENT.rows].map((row) => row.join()).join('\n');
  expect(formulas.INTERVALS(readCsv(Buffer.from(file)), horizon, options)).toHaveLength(7);
});

describe('the inputs page', () => {
  const section = (title) =>
    page('docs/inputs.md')
      .split('\n## ')
      .find((text) => text.startsWith(title));
  const cellsOf = (title) =>
    section(title)
      .split('\n')
      .filter((line) => line.startsWith('|'))
      .slice(2)
      .map((line) => line.split('|')[2].trim());
  const codeIn = (cells) => cells.flatMap((cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code));

  test('states the limits in force', () => {
    const { points, series, horizon, order, seasonalOrder, period, lag } = core.LIMITS;
    expect(cellsOf('Limits').map((cell) => Number(cell.replace(/,/g, '')))).toEqual([
      points,
      series,
      MAX_CELLS,
      horizon,
      order,
      seasonalOrder,
      period,
      lag,
      LARGEST_VALUE,
    ]);
  });

  test('lists dates that are read', () => {
    const labels = codeIn(cellsOf('Dates')).filter((code) => !/^(\d{6,8}|Period)$/.test(code));
    expect(labels.length).toBeGreaterThan(20);
    expect(labels.filter((label) => readAnyLabel(label) === null)).toEqual([]);
  });
});
