import { complete } from '../../src';
import { FUNCTIONS, type FunctionName } from '../../functions/catalog';
import { toGrid, type Argument, type Rows } from '../../functions/cells';
import { SHEETS_BUDGET } from './budget';
import { documentCache } from './cache';
import { dateConverter } from './time-zone';

/** Sheets shows what this throws as #ERROR!, with the message as the cell's tooltip. */
export function evaluate(name: FunctionName, values: Argument[]): Rows {
  const [{ parameters, run }] = FUNCTIONS.filter((declaration) => declaration.name === name);
  const dates = dateConverter();
  const args = parameters.map((parameter, index) => dates.toDays(toGrid(values[index], parameter.name)));
  return dates.fromDays(complete(run(args, { cache: documentCache, budget: SHEETS_BUDGET })));
}
