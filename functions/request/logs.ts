/** Values that have no logarithm. The core would refuse them too, but cannot name the cell. */
import { quoted } from '../cells';
import { periodsOption } from '../dates/timeline';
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

export function checkLogs(request: Request): void {
  const { table, saved, timeline } = request;
  table.series.forEach(({ name, values }, series) => {
    const { logged, allowsZeros } = logRule(request, series);
    if (!logged) return;
    const rows = Array.from(values.keys()).filter((row) => values[row] < 0 || (values[row] === 0 && !allowsZeros));
    if (rows.length === 0) return;
    const holds = `${placeOf(request, series, rows[0]) ?? quoted(name)} holds ${values[rows[0]]}`;
    const cause = saved ? `the saved model takes logs of ${quoted(name)}` : 'logs need positive values';
    const offers = rows.length <= MOST_EXCLUDED ? [`exclude=${periodsOption(timeline, rows)}`] : [];
    const remedies = [saved ? 'Fit a new model' : 'Remove the log option', ...offers].join(', or add ');
    throw dataError('log-not-positive', `${holds}, but ${cause}. ${remedies}.`, offers);
  });
}
