/** The table of formulas that every host must calculate as `sarma/formulas` does. */
import { FUNCTIONS } from '../../functions/catalog';
import * as formulas from '../../functions/formulas';
import { CO2, sampleCells } from '../../hosts/playground/samples';

/** The playground's first sheet, A1:B121: months as serial numbers, and values with five blanks. */
export const SHEET = sampleCells(CO2);

export const VALUES = SHEET.slice(1).map(([, value]) => [value]);

/** An argument is a reference into `SHEET`, a number, text, or null if it is skipped. */
export const CASES = [
  ['FORECAST', { ref: 'B2:B121' }, 2, 1, 0.01],
  ['FORECAST', { ref: 'B2:B121' }, 1, 1, 0, 3, 'd=1'],
  ['FORECAST', { ref: 'A1:B121' }, null, null, null, 2],
  ['INTERVALS', { ref: 'A1:B121' }, 4, 'level=80 95'],
  ['FILL', { ref: 'A1:B121' }],
  ['FITTED', { ref: 'A1:B121' }],
  ['SUMMARY', { ref: 'A1:B121' }, 'p=1; q=1; d=1'],
  ['SELECT', { ref: 'A1:B121' }, 'q=1; d=1'],
  ['BACKTEST', { ref: 'A1:B121' }, 6, 'p=2; q=0; d=1'],
  ['FIT', { ref: 'A1:B121' }, 'p=1; q=1; d=1'],
  ['NOTES', { ref: 'A1:B121' }],
  ['OUTLOOK', { ref: 'A1:B121' }, 'quarter', 3, 'measure=mean; yearend=June'],
  ['ODDS', { ref: 'A1:B121' }, 324, null, 'p=1; q=1; d=1'],
  ['PATHS', { ref: 'A1:B121' }, 3, 4, 'seed=7'],
  ['DECOMPOSE', { ref: 'A1:B121' }],
  ['EXTEND', { ref: 'A1:B121' }, 3, 'p=1; q=1; d=1'],
  ['COMPARE', { ref: 'A1:B121' }, 'previous', null, 'p=1; q=1; d=1'],
].map(([name, ...args]) => ({
  name,
  args,
  text: `${name}(${args.map((arg) => arg?.ref ?? (arg === null ? '' : JSON.stringify(arg))).join(',')})`,
}));

export const NAMES = FUNCTIONS.map(({ name }) => name);

export const rangeOf = (ref) => ({ 'A1:B121': SHEET, 'B2:B121': VALUES })[ref];

export const expectedOf = ({ name, args }, range = rangeOf) =>
  formulas[name](...args.map((arg) => (arg?.ref ? range(arg.ref) : arg)));

/** For results from another JavaScript engine, whose `Math` may round differently. Numbers in text are compared too. */
export function expectClose(actual, expected, tolerance = 1e-6): void {
  const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/g;
  const outline = (rows) => rows.map((row) => row.map((cell) => `${typeof cell} ${String(cell).replace(NUMBER, '#')}`));
  const numbers = (rows) => (rows.flat().join(' ').match(NUMBER) ?? []).map(Number);
  expect(outline(actual)).toEqual(outline(expected));
  const wanted = numbers(expected);
  const apart = numbers(actual)
    .map((value, index) => [value, wanted[index]])
    .filter(([value, other]) => !(Math.abs(value - other) <= tolerance * Math.max(1, Math.abs(other))));
  expect(apart).toEqual([]);
}
