/** The units that `as` asks for. */
import { quotedHistory, type Model, type Unit, type UnitOptions } from '../src';
import type { Request } from './request';

/** An excluded value is hidden from the model, but counts at its real size. */
export const unitOptions = ({ units, observed }: Request): UnitOptions => ({ as: units, actuals: observed });

/** For answers that are amounts whatever `as` says. */
export const inLevels = <Given extends Request>(request: Given): Given => ({
  ...request,
  units: request.units.map(() => 'level'),
});

export const isShare = (unit: Unit): boolean => unit !== 'level' && unit !== 'difference';

/** The actuals in the units of `as`, with null where a value or its base is blank. Without dates, the model's season is the year. */
export function historyInUnits({ table, observed, units }: Request, series: number, model?: Model): (number | null)[] {
  const own = { ...table, series: [{ name: table.series[series].name, values: observed[series] }] };
  return quotedHistory(own, units[series], model?.columns[series].period);
}
