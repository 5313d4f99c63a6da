/**
 * A rough estimate of how long a request takes on an engine with no JIT, which is the worst that Apps Script can be. It only has to tell
 * hopeless work from the rest, since a deadline stops whatever it misjudges. Prices are microseconds, measured under `node --jitless`.
 */
import { firstObserved, hasBlank, lastObserved, sum } from '../base/arrays';
import { asTable, type Data, type Frame } from '../base/data';
import { inModelOrder, isModel } from '../reading/frame';
import { LIKELIEST_PERIOD } from '../reading/period';
import { checkOptions } from '../search/check-options';
import { planFor, type Plan } from '../search/plan';
import { checkModel } from '../stored/check';
import { DEFAULTS } from '../stored/defaults';
import type { FitOptions } from '../stored/options';
import type { Model } from '../stored/types';

/** For each row of a series: the automatic mode's fit, and the screen of one other column. */
const AUTOMATIC_ROW = 450;
const SCREENED_ROW = 25;
/** Blanks need a slower filter. */
const WITH_BLANKS = 3;
/** The passes over the rows that one named fit takes, and how many fits a search for its orders takes. */
const NAMED_PASSES = 40;
const SEARCHED_FITS = 12;
/** For each row ahead of a series: its bounds, and one path. */
const STEP = 700;
const PATH_STEP = 5;

/** One pass of a filter over a row, with so many values in its state. */
const passPrice = (state: number): number => 4 + state + 0.1 * state * state;

function fitPrice({ automatic, p, q, seasonal, period, predictors }: Plan, columns: number): number {
  const screening = predictors === 'auto' ? SCREENED_ROW * columns : 0;
  const inputs = predictors === 'auto' ? 0 : predictors.length;
  if (automatic) return AUTOMATIC_ROW * (1 + inputs) + screening;
  const state = (p ?? 2) + (q ?? 2) + 3 * inputs + (seasonal?.some(Boolean) === false ? 0 : period);
  return NAMED_PASSES * passPrice(state) * (p === null || q === null ? SEARCHED_FITS : 1) + screening;
}

/** By column, the price of a row for a model that is fitted already. */
function modelPrices({ columns, equations }: Model): number[] {
  const prices = columns.map(() => 0);
  for (const { series, structure, inputs } of equations) {
    const { p, q, seasonalP, seasonalD, seasonalQ, period } = structure;
    prices[series] += passPrice(p + q + 3 * inputs.length + period * Math.max(seasonalP + seasonalD, seasonalQ));
  }
  return prices;
}

/** Its values are unchecked and, where they can be, uncopied: the estimate comes before a refusal. */
function roughFrame(data: Data, options: FitOptions | Model): Frame {
  const given = asTable(data);
  if (isModel(options)) checkModel(options);
  else checkOptions(options, given.series.length);
  const { series } = isModel(options) ? inModelOrder(options, given) : given;
  const columns = series.map(({ values }) =>
    values instanceof Float64Array ? values : Float64Array.from(values, (value) => value ?? NaN),
  );
  return {
    names: series.map(({ name }) => name),
    columns,
    remarks: series.slice(),
    origin: Math.max(...columns.map(({ length }) => length)),
  };
}

/** Seconds with no JIT, for the fit if there is one, and for bounds and so many `paths` over the horizon. */
export function estimateSeconds(
  data: Data,
  options: FitOptions | Model = {},
  horizon: number = DEFAULTS.horizon,
  paths = 0,
): number {
  const frame = roughFrame(data, options);
  // Looking for the period would cost more than the estimate is worth.
  const plans = (fit: FitOptions): Plan[] =>
    frame.columns.map((_, series) => planFor({ calendarPeriod: LIKELIEST_PERIOD, ...fit }, frame, series));
  const columns = isModel(options) ? options.columns : plans(options);
  const prices = isModel(options)
    ? modelPrices(options)
    : (columns as Plan[]).map((plan) => (plan.target ? fitPrice(plan, columns.length) : 0));
  const ofHistory = frame.columns.map((values, series) => {
    const hasBlanks = hasBlank(values, Math.max(0, firstObserved(values)), lastObserved(values));
    return frame.origin * (prices[series] ?? 0) * (hasBlanks ? WITH_BLANKS : 1);
  });
  return 1e-6 * (sum(ofHistory) + columns.filter(({ target }) => target).length * horizon * (STEP + paths * PATH_STEP));
}
