/** Each series' forecasts once the totals tie. A distribution moves with its forecast. */
import { floats, sum, zeros } from '../base/arrays';
import { targetsOf } from '../reading/frame';
import type { Column, Model } from '../stored/types';
import { partsOf, separateGroups, seriesOf, type Identity } from '../stored/identity';
import { reconciler, type Freedom } from './reconcile';
import { withBlanks, type TiedFrame } from '../reading/tied-frame';
import { overflowError } from '../members/components';
import { distributionsOf, mixtureAt, pointOf, withinLimits, type Distribution } from './distribution';
import { fillFrame } from './fill';
import { mixtureDeviation, mixtureMedian } from '../base/mixture';

export interface LumpyPart {
  /** 1 or −1, as it enters the total. */
  sign: number;
  distribution: TiedDistribution;
}

/** The new arrays are indexed by row. */
export interface TiedDistribution extends Distribution {
  /** The forecast as it is shown. */
  point: Float64Array;
  /** The ties turn a draw x into shift + stretch · x, before the limits. */
  shift: Float64Array;
  stretch: Float64Array;
  standardError: Float64Array;
  /** Whether a limit changed a forecast. */
  clipped: boolean;
  /** The rows in which this total could not be made to equal its parts. */
  untied: number[];
  /** The lumpy lines that shape this total, and the spread of the rest as a share of the total's. */
  lumpyParts: LumpyPart[];
  restShare: Float64Array;
}

/** Beyond this, a figure has overflowed in all but name. */
const LARGEST_FIGURE = 1e300;
/** Below this, a figure is only the nominal spread of a series of zeros. */
const SMALLEST_FIGURE = 1e-130;

/** The figure as a cell can hold it. */
export function tidied(figure: number, { name, automatic }: Column): number {
  const overflows = !(Math.abs(figure) < LARGEST_FIGURE);
  // Nobody chose the automatic mode's logs, so a figure that they blow up is capped and not refused.
  const isCapped = automatic && figure > 0;
  if (overflows && !isCapped) throw overflowError(name);
  return Math.abs(figure) < SMALLEST_FIGURE ? 0 : Math.min(figure, LARGEST_FIGURE);
}

function withOwnForecasts(distribution: Distribution, column: Column): TiedDistribution {
  const { origin, to, min, max } = distribution;
  const [point, shift, standardError] = [floats(to), floats(to), floats(to)];
  let clipped = false;
  for (let row = origin; row < to; row++) {
    point[row] = min[row];
    if (min[row] === max[row]) continue;
    const components = mixtureAt(distribution, row);
    if (components.length === 0) throw overflowError(column.name);
    const own = pointOf(distribution, row, components);
    const figure = tidied(own, column);
    point[row] = withinLimits(distribution, row, figure);
    standardError[row] = Math.min(mixtureDeviation(components, own), LARGEST_FIGURE);
    clipped ||= point[row] !== figure;
  }
  const [stretch, restShare] = [floats(to).fill(1), floats(to).fill(1)];
  return { ...distribution, point, shift, stretch, standardError, clipped, untied: [], lumpyParts: [], restShare };
}

/**
 * A lumpy line stays at its mean, as an exact line stays on its pattern. Its total's model takes the rare bills for shocks or for a
 * season, so it knows no better, and is at least as far in doubt as they are.
 */
export function freedomAt(frame: TiedFrame, distributions: readonly TiedDistribution[], row: number): Freedom {
  const variances: (number | null)[] = frame.columns.map(() => null);
  const held = frame.columns.map(() => false);
  const lumpyVariances = zeros(frame.columns.length);
  for (const { series, standardError, min, max, exact, pointIsMean } of distributions) {
    if (frame.tied[series] && min[row] < max[row]) variances[series] = standardError[row] ** 2;
    if (pointIsMean) lumpyVariances[series] = standardError[row] ** 2;
    held[series] = exact || pointIsMean;
  }
  for (const identity of frame.identities) {
    const own = variances[identity.total];
    const ofLumpyParts = sum(partsOf(identity).map((part) => lumpyVariances[part]));
    if (own === null || ofLumpyParts === 0) continue;
    variances[identity.total] = Math.max(own, ofLumpyParts);
    held[identity.total] = false;
  }
  return { variances, held };
}

/**
 * A function that ties one figure of each distribution at this row, and returns the identities that it could not make hold. `previous`
 * holds the figures of the row before, under which no running total falls.
 */
export function rowReconciler(
  frame: TiedFrame,
  distributions: readonly TiedDistribution[],
  row: number,
): (figures: number[], previous: readonly number[] | null) => Identity[] {
  const width = frame.columns.length;
  const described = new Set(distributions.map(({ series }) => series));
  const identities = frame.identities.filter(({ total }) => described.has(total));
  const tie = reconciler(identities, freedomAt(frame, distributions, row));
  const [values, min, max] = [floats(width), floats(width), floats(width)];

  return (figures, previous) => {
    distributions.forEach((distribution, i) => {
      const { series, neverFalls } = distribution;
      max[series] = distribution.max[row];
      min[series] = neverFalls && previous ? withinLimits(distribution, row, previous[i]) : distribution.min[row];
      values[series] = Math.max(figures[i], min[series]);
    });
    const broken = tie({ values, min, max });
    distributions.forEach(({ series }, i) => (figures[i] = values[series]));
    return broken;
  };
}

/** Whether any figure can need `rowReconciler`. */
export function needsTying(frame: TiedFrame, distributions: readonly Distribution[]): boolean {
  return distributions.some(({ series, neverFalls }) => neverFalls || frame.tied[series]);
}

/** These targets, and all others that an identity links to them. */
function withLinked(frame: TiedFrame, targets: readonly number[]): number[] {
  const given = new Set(targets);
  const groups = separateGroups(frame.identities).map((group) => group.flatMap(seriesOf));
  const linked = groups.filter((group) => group.some((series) => given.has(series))).flat();
  return [...new Set([...targets, ...linked])].sort((a, b) => a - b);
}

/** The frame with each series' discounted last value blank, in its totals too. */
export function withoutDiscounted(frame: TiedFrame, distributions: readonly Distribution[]): TiedFrame {
  return withBlanks(frame, new Map(distributions.map(({ series, discounted }) => [series, discounted])));
}

/** A typo that was discounted in a part is in its totals too, where it may not stand out. They are described anew, without it. */
function withTotalsCorrected(model: Model, frame: TiedFrame, distributions: Distribution[]): Distribution[] {
  const trusted = withoutDiscounted(frame, distributions);
  const totals = distributions
    .filter(({ series, discounted }) => discounted.length === 0 && trusted.columns[series] !== frame.columns[series])
    .map(({ series }) => series);
  if (totals.length === 0) return distributions;
  const filled = fillFrame(model, trusted);
  const corrected = (column: Float64Array, series: number): Float64Array => {
    const estimates = totals.includes(series) ? filled[series] : null;
    return estimates ? column.map((value, row) => (Number.isNaN(value) ? NaN : (estimates[row] ?? value))) : column;
  };
  const { from, origin, to } = distributions[0];
  const anew = distributionsOf(model, { ...frame, columns: frame.columns.map(corrected) }, to - origin, from, totals);
  return distributions.map((distribution) => anew[totals.indexOf(distribution.series)] ?? distribution);
}

/** As `distributionsOf`, for the given targets and for all that their forecasts depend on, before any is moved by a tie. */
export function ownDistributions(
  model: Model,
  frame: TiedFrame,
  horizon: number,
  from: number = frame.origin,
  targets: readonly number[] = targetsOf(model),
): TiedDistribution[] {
  const asGiven = distributionsOf(model, frame, horizon, from, withLinked(frame, targets));
  const distributions = withTotalsCorrected(model, frame, asGiven);
  return distributions.map((distribution) => withOwnForecasts(distribution, model.columns[distribution.series]));
}

/** The same, with the forecasts tied. */
export function tiedDistributions(
  model: Model,
  frame: TiedFrame,
  horizon: number,
  from?: number,
  targets?: readonly number[],
): TiedDistribution[] {
  const distributions = ownDistributions(model, frame, horizon, from, targets);
  if (!needsTying(frame, distributions)) return distributions;
  let previous: number[] | null = null;
  for (let row = frame.origin; row < frame.origin + horizon; row++) {
    const figures = distributions.map(({ point }) => point[row]);
    const broken = rowReconciler(frame, distributions, row)(figures, previous);
    distributions.forEach(({ series, point, shift, untied }, i) => {
      shift[row] = figures[i] - point[row];
      point[row] = figures[i];
      if (broken.some(({ total }) => total === series)) untied.push(row);
    });
    previous = figures;
  }
  return distributions;
}

/** The distribution with each blank of the history centred on its estimate. */
export function withEstimates(
  distribution: TiedDistribution,
  actuals: Float64Array,
  estimates: readonly number[],
): TiedDistribution {
  const [point, shift] = [distribution.point.slice(), distribution.shift.slice()];
  actuals.forEach((actual, row) => {
    if (!Number.isNaN(actual)) return;
    const components = mixtureAt(distribution, row);
    point[row] = estimates[row];
    if (components.length > 0) shift[row] = estimates[row] - withinLimits(distribution, row, mixtureMedian(components));
  });
  return { ...distribution, point, shift };
}
