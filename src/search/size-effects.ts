/** Sizes known effects under the pilot model, on one reading of the history. */
import { dot, logarithms, moments, positivePart, sum, zeros } from '../base/arrays';
import { cholesky, solveCholesky } from '../base/linear';
import type { Process } from '../arima/process';
import type { Effect } from '../stored/types';
import type { Plan } from './plan';
import type { RoughView } from '../reading/shocks';
import { shrunkSizes } from './calendar-prior';
import { blanked } from '../reading/cleaning';
import { stepColumn, type EffectSource } from '../reading/effect-columns';
import { pilotFor, refitted } from '../arima/pilot';
import { filteredProducts, leastSquaresSizes, type Sizes } from '../arima/regression';

export interface EffectsProblem {
  values: Float64Array;
  period: number;
  /** Those that the user asked for are sized freely, and the optional ones of the calendar are shrunk. */
  asked: readonly EffectSource[];
  optional: readonly EffectSource[];
  /** One for each of both, in that order. */
  columns: readonly Float64Array[];
  /** The plan of a named model, whose form the pilot then takes. */
  named: Plan | undefined;
}

export interface SizedEffects {
  effects: Effect[];
  proportional: boolean;
  /** The log of the errors' standard deviation in the data's units. */
  misfit: number;
}

/** The calendar needs this many values beyond one for each column. */
const SPARE_FOR_CALENDAR = 8;

/** The sizes of `free` columns by least squares, and of the `optional` ones after them shrunk. */
function sizesUnder(pilot: Process, columns: Float64Array[], optional: readonly EffectSource[]): Sizes {
  const { products, count } = filteredProducts(pilot, columns);
  const skipped = Number(pilot.structure.constant);
  const full = leastSquaresSizes(products, count, skipped);
  if (optional.length === 0) return full;
  const free = products.length - 1 - optional.length;
  // The rest of the Cholesky factor is that of the products with the free columns taken out.
  const factor = cholesky(products);
  const rest = factor.slice(free).map((row) => row.slice(free));
  const entry = (i: number, j: number): number => dot(rest[Math.min(i, j)], rest[Math.max(i, j)]) / full.deviation ** 2;
  const matrix = optional.map((_, i) => optional.map((__, j) => entry(i, j)));
  const shrunk =
    full.deviation > 1e-6
      ? shrunkSizes(
          optional,
          matrix,
          optional.map((_, i) => entry(i, optional.length)),
          pilot.structure.log,
        )
      : zeros(optional.length);
  const right = products[free + optional.length]
    .slice(0, free)
    .map((value, i) => value - sum(shrunk.map((size, k) => size * products[free + k][i])));
  return { ...full, sizes: [...solveCholesky(factor, right).slice(skipped), ...shrunk] };
}

export function sizeEffects(problem: EffectsProblem, reading: RoughView, proportional: boolean): SizedEffects {
  const { period, asked, optional, columns, named } = problem;
  const values = blanked(problem.values, reading.discounted);
  const steps = [...reading.sureSteps, ...reading.steps].map((row) => stepColumn(row, values.length));
  const all = [...columns.slice(0, asked.length), ...steps, ...columns.slice(asked.length)];
  const spare = all.length + (optional.length > 0 ? SPARE_FOR_CALENDAR : 1);
  const pilot = pilotFor(proportional ? positivePart(values) : values, period, proportional, spare, named);
  // A series with no season has been adjusted already, or is not of a kind that the calendar moves.
  if (!pilot || (asked.length === 0 && pilot.structure.period === 1)) return { effects: [], proportional, misfit: Infinity };
  const { sizes, standardErrors, deviation } = sizesUnder(asked.length > 0 ? refitted(pilot, all) : pilot, all, optional);
  const effects = [...asked, ...optional].flatMap((source, i) => {
    const at = i < asked.length ? i : i + steps.length;
    const isSized = standardErrors[at] >= 0 && (i < asked.length || sizes[at] !== 0);
    return isSized ? [{ ...source, size: sizes[at], standardError: standardErrors[at] }] : [];
  });
  // The likelihood weighs errors in logs at the geometric mean, where years near zero make them look small. In the data's units they
  // are as large as the arithmetic mean.
  const { values: used } = pilot.data;
  const level = !proportional ? 0 : named ? moments(logarithms(used)).mean : Math.log(moments(used).mean);
  return { effects, proportional, misfit: Math.log(deviation * pilot.data.transform.scale) + level };
}
