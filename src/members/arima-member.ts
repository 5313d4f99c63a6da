/** σARMA equations as members. */
import { buildChain, type Chain } from '../arima/chain';
import { filterChain, newPass } from '../arima/chain-filter';
import { aheadOf, chainCovariance } from '../arima/covariance';
import { modelledSeries, restore, unitAt } from '../arima/modelled-series';
import { predictRows, smoothedRows, smoothRows, type Prediction } from '../arima/predict';
import { coupledWith, firstExplainedRow, startsStationary, type Process } from '../arima/process';
import { blanks, copyOf, floats, hasBlank, sequence } from '../base/arrays';
import { SarmaError } from '../base/errors';
import { lazy } from '../base/lazy';
import type { Tail } from '../base/mixture';
import { jointScorer, type CellCorrelated } from './arima-paths';
import type { Member, RowViews } from './member';

export interface Setting {
  name: string;
  origin: number;
  /** The processes that inform their inputs as well as depend on them. */
  readers: readonly Process[];
  tails: readonly Tail[];
  /** The variance of an unknown row, from the process's own and its own one step ahead. */
  shaped(variance: number, oneStepVariance: number, row: number): number;
}

function requireHistory(process: Process, { name, origin }: Setting): void {
  const needed = Math.max(firstExplainedRow(process), ...process.data.diffuse.unpredictable.map((row) => row + 1));
  if (needed <= origin) return;
  const counts = `needs at least ${needed - process.data.first} rows of ${name} before it can forecast`;
  throw new SarmaError('too-few-observations', `The model ${counts}. Include more history.`);
}

/** The process with its recursion, and those of all that it is linked to, running from row 0. That reaches a series' leading blanks. */
function fromFirstRow(process: Process, readers: readonly Process[]): Process[] {
  const copies = new Map<Process, Process>();
  const copy = (one: Process): Process => {
    const known = copies.get(one);
    if (known) return known;
    const { values, shape, transform, effect } = one.data;
    const extended = { ...one, data: { ...modelledSeries(values, shape, transform, undefined, 0), effect } };
    copies.set(one, extended);
    extended.inputs = one.inputs.map(({ source, lag }) => ({ source: copy(source), lag }));
    return extended;
  };
  return coupledWith(copy(process), readers.map(copy));
}

/** The forecast is linear in the intercept, so a unit step in it shows its effect. */
function driftOf(process: Process, { mean }: Prediction): Float64Array {
  const moved = { ...process, coefficients: { ...process.coefficients, intercept: process.coefficients.intercept + 1 } };
  return (smoothRows(coupledWith(moved)).get(moved) as Prediction).mean.map((raised, row) => raised - mean[row]);
}

/** R a over cells of a chain's processes. `drift` is what doubt about the first one's intercept adds, by row. */
function cellCorrelations(own: Process, joint: Joint, drift: Float64Array): CellCorrelated {
  const times = chainCovariance(joint.chain, joint.pass);
  const levels = new Map(joint.chain.strands.map((strand) => [strand.process, strand.levels]));
  return (cells, a) => {
    const drifts = cells.map(({ process, row }) => (process === own ? drift[row] : 0));
    const deviations = cells.map(({ process, row }, i) => Math.sqrt(joint.of(process).variance[row] + drifts[i] ** 2));
    // A cell about which the process has no doubt is taken to be unrelated to the others.
    const open = sequence(0, cells.length - 1).filter((i) => deviations[i] > 0 && deviations[i] < Infinity);
    const weights = Float64Array.from(open, (i) => a[i] / deviations[i]);
    const nodes = open.map((i) => (levels.get(cells[i].process) as Int32Array)[cells[i].row]);
    const ofIntercept = open.reduce((total, i, k) => total + weights[k] * drifts[i], 0);
    const result = copyOf(a);
    times(nodes, weights).forEach(
      (product, k) => (result[open[k]] = (product + ofIntercept * drifts[open[k]]) / deviations[open[k]]),
    );
    return result;
  };
}

interface Joint {
  chain: Chain;
  pass: ReturnType<typeof filterChain>;
  of(process: Process): Prediction;
}

function jointOf(coupled: readonly Process[]): Joint {
  const chain = buildChain(coupled);
  const pass = filterChain(chain, newPass(chain, 'gains'));
  const smoothed = smoothedRows(chain, pass);
  return { chain, pass, of: (process) => smoothed.get(process) as Prediction };
}

export function arimaMember(process: Process, setting: Setting): Member {
  const { data, weight, varianceFactor, interceptVariance } = process;
  const { origin, readers, tails, shaped } = setting;
  const rows = data.w.length;
  const coupled = coupledWith(process, readers);
  const isAlone = process.inputs.length === 0 && coupled.length === 1;
  const hasBand = isAlone && startsStationary(process);
  const filtered = lazy(() => predictRows(process, coupled));
  const joint = lazy(() => jointOf(coupled));
  const ahead = lazy(() => aheadOf(process, origin));
  const deviationsAhead = lazy(() => filtered().variance.subarray(origin).map(Math.sqrt));

  /** By row: what one standard error of the intercept does after the origin. */
  const drift = lazy(() => {
    const byRow = floats(rows);
    if (interceptVariance === 0) return byRow;
    byRow.set(hasBand ? ahead().drift : driftOf(process, joint().of(process)).subarray(origin), origin);
    return byRow.map((effect) => effect * Math.sqrt(interceptVariance));
  });
  const correlatedCells = lazy(() => cellCorrelations(process, joint(), drift()));

  function inUnits({ mean, variance }: Prediction, from: number, shape?: Setting['shaped']): RowViews {
    const views = { mean: blanks(rows), deviation: blanks(rows) };
    for (let row = from; row < rows; row++) {
      const own = shape ? shape(variance[row], variance[origin] || variance[row], row) : variance[row];
      // A value that the process has seen is none of its business.
      if (!(own > 0)) continue;
      views.mean[row] = restore(data, row, mean[row]);
      views.deviation[row] = Math.sqrt(own * varianceFactor) * unitAt(data, row);
    }
    return views;
  }

  function estimatesFrom(own: Process, { mean }: Prediction, blankRows: readonly number[]): number[] {
    return blankRows.map((row) => restore(own.data, row, mean[row])).map((x) => (data.shape.log ? Math.exp(x) : x));
  }

  return {
    weight,
    tails,
    log: data.shape.log,
    pointIsMean: false,
    unknown(from) {
      requireHistory(process, setting);
      if (isAlone && !hasBlank(data.values, from, data.last)) return inUnits(filtered(), from, shaped);
      const { mean, variance } = joint().of(process);
      const drifts = drift();
      return inUnits({ mean, variance: variance.map((own, row) => own + drifts[row] ** 2) }, from, shaped);
    },
    correlated(unknown, a) {
      if (!hasBand || unknown[0] < origin) {
        return correlatedCells()(
          unknown.map((row) => ({ process, row })),
          a,
        );
      }
      const deviations = deviationsAhead();
      const weights = floats(unknown[unknown.length - 1] + 1 - origin);
      for (let i = 0; i < a.length; i++) weights[unknown[i] - origin] = a[i] / deviations[unknown[i] - origin];
      const products = ahead().times(weights);
      const result = floats(a.length);
      for (let i = 0; i < a.length; i++) result[i] = products[unknown[i] - origin] / deviations[unknown[i] - origin];
      return result;
    },
    scorer(shocks) {
      if (!hasBand) return jointScorer(process, correlatedCells(), origin, shocks);
      const deviations = deviationsAhead();
      return (path, scores) => {
        ahead().draw(shocks.of(process.series, path), scores);
        for (let step = 0; step < shocks.horizon; step++) scores[step] /= deviations[step];
      };
    },
    oneStep: lazy(() => {
      const { mean, variance } = filtered();
      return { ...inUnits(filtered(), 0), errors: mean.map((own, row) => (data.levels[row] - own) / Math.sqrt(variance[row])) };
    }),
    estimates(blankRows) {
      const [early, later] = [blankRows.filter((row) => row < data.first), blankRows.filter((row) => row >= data.first)];
      const extended = early.length > 0 ? fromFirstRow(process, readers) : [];
      return [
        ...(early.length > 0 ? estimatesFrom(extended[0], smoothRows(extended).get(extended[0]) as Prediction, early) : []),
        ...(later.length > 0 ? estimatesFrom(process, joint().of(process), later) : []),
      ];
    },
  };
}
