/** The page for economists, on the playground's US data. */
import { serialOf } from '../../hosts/playground/samples';
import { under } from '../functions/indicators';
import { codeIn, evaluate, formulasIn, section, setCells } from './examples';
import { playgroundSheets } from './playground-sheets';

const part = (title) => section('docs/economists.md', title);
const results = (title) => formulasIn(part(title)).map((formula) => evaluate(formula, [], playgroundSheets()));

test('the odds of a rate of growth are open, and the series is adjusted', () => {
  const [[[chance]], components] = results('Rates of change');
  expect(chance).toBeGreaterThan(0.05);
  expect(chance).toBeLessThan(0.95);
  expect(components[0][0]).toBe('Adjusted');
});

test.each(['found', 'imposed'])('a fall in construction lowers retail, when the relation is %s', (relation) => {
  const imposed = codeIn(part('Scenarios')).find((code) => code.startsWith('regressors='));
  const [written] = formulasIn(part('Scenarios'));
  const formula = relation === 'found' ? written : written.replace(/"\)$/, `; ${imposed}")`);
  const [steady, falling] = [0, -100].map((change) => {
    const sheets = playgroundSheets();
    const column = sheets.Employment[0].indexOf('Construction');
    const last = sheets.Employment.at(-1)[column];
    const row = (month) => Object.assign([serialOf(`2016-0${month}-01`)], { [column]: last + change * month });
    setCells(sheets.Employment, 'A122', [1, 2, 3, 4, 5, 6].map(row));
    return under(evaluate(formula, [], sheets), 'Forecast').at(-1);
  });
  expect(falling - steady).toBeLessThan(-10);
});

test('the backtest scores each horizon, with a test of the rivals', () => {
  const [record] = results('Backtests');
  expect(under(record, 'Horizon').slice(0, 4)).toEqual([1, 3, 6, 12]);
  expect(under(record, 'Method')).toEqual(expect.arrayContaining(['SARMA', 'Naive', 'Drift']));
  expect(under(record, 'p')[4]).toBeGreaterThan(0);
});
