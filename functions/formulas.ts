/** `sarma/formulas`: the spreadsheet functions from JavaScript. They take and return arrays of rows, and throw `SarmaError` for bad input. */
import { complete } from '../src';
import { FUNCTIONS, type FunctionDeclaration, type FunctionName } from './catalog';
import type { Argument, Rows } from './cells';

export { SarmaError, isSarmaError } from '../src';
export type { Argument, Cell, Grid, OutputCell, Rows } from './cells';

function formula(name: FunctionName): (...args: Argument[]) => Rows {
  const declaration = FUNCTIONS.find((each) => each.name === name) as FunctionDeclaration;
  return (...args) => complete(declaration.run(args));
}

type OfData = (data: Argument, options?: Argument) => Rows;

/** The last arguments of the functions that look ahead. */
type Last = [options?: Argument, assumptions?: Argument];

export const FORECAST = formula('FORECAST') as (
  data: Argument,
  p?: Argument,
  q?: Argument,
  sigma?: Argument,
  horizon?: Argument,
  ...last: Last
) => number[][];
export const INTERVALS: (data: Argument, horizon?: Argument, ...last: Last) => Rows = formula('INTERVALS');
export const FILL: OfData = formula('FILL');
export const FITTED: OfData = formula('FITTED');
export const SUMMARY: OfData = formula('SUMMARY');
export const SELECT: OfData = formula('SELECT');
export const BACKTEST: (data: Argument, holdout?: Argument, options?: Argument) => Rows = formula('BACKTEST');
export const FIT: (data: Argument, ...last: Last) => Rows = formula('FIT');
export const NOTES: (data: Argument, ...last: Last) => Rows = formula('NOTES');
export const OUTLOOK: (data: Argument, by?: Argument, horizon?: Argument, ...last: Last) => Rows = formula('OUTLOOK');
export const ODDS: (data: Argument, threshold: Argument, when?: Argument, ...last: Last) => Rows = formula('ODDS');
export const PATHS: (data: Argument, horizon?: Argument, count?: Argument, ...last: Last) => Rows = formula('PATHS');
export const DECOMPOSE: OfData = formula('DECOMPOSE');
export const EXTEND: (data: Argument, horizon?: Argument, ...last: Last) => Rows = formula('EXTEND');
export const COMPARE: (data: Argument, plan?: Argument, when?: Argument, ...last: Last) => Rows = formula('COMPARE');
