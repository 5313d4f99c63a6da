/** What outlooks, odds and paths cost beyond the fit on an engine with no JIT, as measured under `node --jitless`. */
import type { Data } from '../base/data';
import { hasInnerBlank, roughFrameFor, roughPlans } from '../fit/cost';
import { sum } from '../base/arrays';
import { isModel } from '../reading/frame';
import type { FitOptions } from '../stored/options';
import type { Column, Model } from '../stored/types';

/** Microseconds for a member's joint covariance: for each row of the history, and for each pair of rows ahead. */
const ROW_PRICE = 45;
const PAIR_AHEAD_PRICE = 0.8;
/** An outlook estimates blanks too, and a row of the history then costs this. */
const ROW_WITH_BLANKS_PRICE = 300;
/** Microseconds a series for each row ahead. A named model's outlook is mostly in closed form. */
const OUTLOOK_STEP_PRICE = { automatic: 8500, named: 3000 };
const PATH_STEP_PRICE = 27;
/** The members that the automatic mode keeps, typically. */
const KEPT_MEMBERS = 18;

/** Seconds for an outlook or odds that reach `horizon` rows ahead or, given their count, for paths. */
export function estimateSimulationSeconds(data: Data, options: FitOptions | Model, horizon: number, paths?: number): number {
  const frame = roughFrameFor(data, options);
  const columns: readonly Column[] = isModel(options) ? options.columns : roughPlans(options, frame);
  const prices = columns.map(({ target, automatic }, series) => {
    if (!target) return 0;
    const fillsBlanks = paths === undefined && hasInnerBlank(frame.columns[series]);
    const ofMember = frame.origin * (fillsBlanks ? ROW_WITH_BLANKS_PRICE : ROW_PRICE) + horizon ** 2 * PAIR_AHEAD_PRICE;
    const ofStep = paths === undefined ? OUTLOOK_STEP_PRICE[automatic ? 'automatic' : 'named'] : paths * PATH_STEP_PRICE;
    return (automatic ? KEPT_MEMBERS : 1) * ofMember + horizon * ofStep;
  });
  return 1e-6 * sum(prices);
}
