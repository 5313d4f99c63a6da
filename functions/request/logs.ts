/** Values that have no logarithm. The core would refuse them too, but cannot name the cell. */
import { quoted } from '../cells';
import { periodsOption } from '../dates/timeline';
import { seriesOption } from '../options/print';
import { optionsOfTarget } from '../options/references';
import { placeOf } from '../reader/positions';
import { dataError } from '../reader/view';
import type { Request } from './types';

/** More such values than this are no accident, and `exclude` is no remedy. */
const MOST_EXCLUDED = 6;

/** Whether a series is logged, and whether its model first sets closures and closed months aside, so that a zero may stand. */
function logRule({ saved, fitOptions, targets }: Request, series: number): { logged: boolean; allowsZeros: boolean } {
  if (saved) {
    const { shocks, min } = saved.columns[series];
    const logged = saved.equations.some((equation) => equation.series === series && equation.structure.log);
    return { logged, allowsZeros: shocks === 'auto' || min === 'auto' };
  }
  const { log, shocks, min, automatic } = optionsOfTarget(fitOptions, series);
  const isAsked = targets.includes(series) || fitOptions.overrides?.[series]?.log === true;
  const usual = automatic ? 'auto' : 'none';
  return { logged: isAsked && log === true, allowsZeros: (shocks ?? usual) === 'auto' || (min ?? usual) === 'auto' };
}

/** The options that get past the values on these rows: leaving them out, or leaving their series unlogged. */
function offersFor(request: Request, series: number, rows: number[]): string[] {
  const { saved, targets, timeline, fitOptions } = request;
  const exclude = rows.length <= MOST_EXCLUDED ? [`exclude=${periodsOption(timeline, rows)}`] : [];
  const isOneOfMany = !saved && targets.length > 1 && fitOptions.overrides?.[series]?.log === undefined;
  return isOneOfMany ? [`${seriesOption(request, series)}.log=no`, ...exclude] : exclude;
}

export function checkLogs(request: Request): void {
  const { table, saved } = request;
  table.series.forEach(({ name, values: given }, series) => {
    const { logged, allowsZeros } = logRule(request, series);
    if (!logged) return;
    // A series that is never positive is logged with its sign turned round.
    const isNegated = saved
      ? saved.columns[series].negated
      : given.some((value) => value < 0) && !given.some((value) => value > 0);
    const values = isNegated ? given.map((value) => -value) : given;
    const zerosMayStand = allowsZeros && values.some((value) => value > 0);
    const rows = Array.from(values.keys()).filter((row) => values[row] < 0 || (values[row] === 0 && !zerosMayStand));
    if (rows.length === 0) return;
    const holds = `${placeOf(request, series, rows[0]) ?? quoted(name)} holds ${given[rows[0]]}`;
    const cause = saved ? `the saved model takes logs of ${quoted(name)}` : 'logs need positive values';
    const offers = offersFor(request, series, rows);
    const remedies = [saved ? 'Fit a new model' : 'Remove the log option', ...offers].join(', or add ');
    throw dataError('log-not-positive', `${holds}, but ${cause}. ${remedies}.`, offers);
  });
}
