/** Does accelerated EM reach the maximum, and with how many E-steps beside plain EM? */
import { ExpectationMaximisation, fit, frameFor, plainStart, processesOf, type Process } from '../src';
import { mean, percent, printTable, readCases } from './data';
import { nelderMead } from './nelder-mead';

const CLOSE = 0.01;
const MOST_PLAIN_STEPS = 5000;
/** Pairs of AR and MA starting values for the direct optimiser. */
const GRID = [-0.8, 0, 0.8].flatMap((ar) => [-0.8, 0, 0.8].map((ma) => [ar, ma]));

function directMaximum(process: Process, em: ExpectationMaximisation): number {
  const like = process.coefficients;
  const likelihood = ([intercept, deviation, ma, ...ar]: number[]): number =>
    em.expect([{ ...like, intercept, gamma: deviation ** 2, ma: [ma], ar }]);
  return Math.max(...GRID.map(([ar, ma]) => nelderMead(likelihood, [0, 0.9, ma, ...like.ar.map((_, i) => (i === 0 ? ar : 0))])));
}

/** Plain EM is told when to stop, which flatters it: on coming close to where it ends, or to the maximum. */
function plainSteps(process: Process, em: ExpectationMaximisation, maximum: number): { steps: number; reached: boolean } {
  const path = [em.expect([plainStart(process)])];
  while (path.length < MOST_PLAIN_STEPS && path[path.length - 1] < maximum - CLOSE) path.push(em.expect(em.maximise()));
  const end = path[path.length - 1];
  const reached = end >= maximum - CLOSE;
  return { steps: reached ? path.length : path.findIndex((value) => value >= end - CLOSE) + 1, reached };
}

export function emBenchmark(folder: string): void {
  const series = readCases(folder, 'macro-2002').map(({ train }) =>
    (train as number[]).slice(1).map((value, t) => value - (train[t] as number)),
  );
  const rows = [1, 2].flatMap((p) =>
    [0.01, 0.001].map((sigma) => {
      const results = series.map((values) => {
        const model = fit(values, { p, q: 1, sigma });
        const [process] = processesOf(model, frameFor(model, values));
        const em = new ExpectationMaximisation([process], [process]);
        const ours = em.expect([process.coefficients]);
        const maximum = directMaximum(process, em);
        return { close: ours >= maximum - CLOSE, steps: process.evaluations, plain: plainSteps(process, em, maximum) };
      });
      const [steps, plain] = [mean(results.map((result) => result.steps)), mean(results.map((result) => result.plain.steps))];
      const shares = [results.map(({ close }) => Number(close)), results.map((result) => Number(result.plain.reached))]
        .map(mean)
        .map(percent);
      return [`σARMA(${p},1)`, sigma, shares[0], steps.toFixed(0), shares[1], plain.toFixed(0), (steps / plain).toFixed(2)];
    }),
  );
  printTable(['Model', 'σ', 'Within 0.01', 'E-steps', 'Plain EM: within 0.01', 'Plain EM: E-steps', 'Ratio'], rows);
}
