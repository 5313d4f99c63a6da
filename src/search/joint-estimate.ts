/** The joint maximum of a named model's coefficients and the effects that were asked for, as R's `arima(xreg=)` finds it. */
import type { Frame } from '../base/data';
import { standardErrorsOf, type DataCoordinates } from '../arima/curvature';
import { EXACT } from '../arima/effort';
import { estimate } from '../arima/estimate';
import { coupledWith, explainedCount, type Process } from '../arima/process';
import type { Effect } from '../stored/types';
import { effectColumns } from '../reading/effect-columns';
import { combined, estimateSizes, lessEffect } from '../arima/regression';

const MOST_ROUNDS = 200;
/** The sizes have settled when no round moves one by more than this share of its standard error. */
const SETTLED = 1e-5;

/** A period in which a regressor is blank is missing already, so any number serves there. */
function columnsOf(effects: readonly Effect[], frame: Frame, rows: number): Float64Array[] {
  return effectColumns(effects, frame, rows).map(({ values }) => values.map((value) => value || 0));
}

/** The sizes of these effects, which have been taken out of the process's series, as parameters of its likelihood. */
export function effectCoordinates(process: Process, effects: readonly Effect[], frame: Frame): DataCoordinates {
  const fitted = { ...process };
  const rows = process.data.w.length;
  const columns = columnsOf(effects, frame, rows);
  return {
    naturalSizes: effects.map(({ standardError }) => (standardError || 1) * Math.sqrt(explainedCount(process))),
    dataAt: (offsets) => lessEffect(fitted, combined(columns, offsets, rows)).data,
  };
}

/**
 * Given the coefficients, the best sizes are generalised least squares, and given the sizes the model is fitted as any other. Each
 * half raises the likelihood. Moves the process in place, and returns the effects at their new sizes.
 */
export function estimateWithEffects(process: Process, effects: readonly Effect[], frame: Frame): Effect[] {
  const rows = process.data.w.length;
  const columns = columnsOf(effects, frame, rows);
  let result = effects.slice();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { sizes, standardErrors } = estimateSizes(process, columns);
    process.data = lessEffect(process, combined(columns, sizes, rows)).data;
    // The first rounds may cross into another maximum's basin, so they try every start.
    estimate(process, EXACT, round === 0 ? undefined : [process.coefficients]);
    result = result.map((each, i) => ({ ...each, size: each.size + sizes[i], standardError: standardErrors[i] || 0 }));
    if (sizes.every((size, i) => !(Math.abs(size) > SETTLED * standardErrors[i]))) break;
  }
  // Least squares treats the coefficients as known. Its standard errors stand only where the joint curvature gives none.
  const jointError = standardErrorsOf(process, coupledWith(process), effectCoordinates(process, result, frame));
  return result.map((each, i) => ({ ...each, standardError: jointError((_, offsets) => offsets[i]) ?? each.standardError }));
}
