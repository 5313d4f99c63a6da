/** The experiments of Thiesson et al. (2004, sections 5 and 6) on the 118 US indicators, as levels and as differences. */
import { writeFileSync } from 'node:fs';
import { fit, moments, normalLogDensity, oneStep, type FitOptions, type Series } from '../src';
import { mean, printTable, readIndicators, type NamedSeries } from './data';
import { missingDataFigure, type Panel } from './figure';
import { seededRandom } from './random';
import { linearlyFilled } from './scores';

const HOLDOUT = 12;
const SIGMA = 0.01;
const TIE = 0.001;
const MISSING_SHARES = [0.1, 0.2, 0.3, 0.4, 0.5];
const FIGURE = 'docs/images/missing-data.svg';

function standardised({ name, values }: NamedSeries): NamedSeries {
  const { mean: centre, variance } = moments(values.slice(0, -HOLDOUT));
  return { name, values: values.map((value) => (value - centre) / Math.sqrt(variance)) };
}

/** The sequential predictive score on the holdout of the model that the search picks; and again with σ added to its variance. */
function sequentialScores(series: readonly Series[], target: number, options: FitOptions): { plain: number; smoothed: number } {
  const origin = series[0].values.length - HOLDOUT;
  const model = fit(
    { series, origin },
    { p: 'auto', q: 'auto', search: 'holdout', calendarPeriod: 12, targets: [target], ...options },
  );
  const [{ residual, standardError }] = oneStep(model, { series });
  const { scale } = model.equations.filter((equation) => equation.series === target)[0].transform;
  const score = (added: number): number =>
    mean(
      residual
        .slice(origin)
        .map((error, i) => normalLogDensity(error as number, (standardError[origin + i] as number) ** 2 + added)),
    );
  return { plain: score(0), smoothed: score(SIGMA * scale * scale) };
}

/** Wins, losses and ties of `a` against `b`, and the one-sided p-value that it is better. */
function signTest(a: readonly number[], b: readonly number[]): string[] {
  const wins = a.filter((score, i) => score - b[i] >= TIE).length;
  const losses = a.filter((score, i) => b[i] - score >= TIE).length;
  let pValue = 0;
  for (let k = 0, term = 0.5 ** (wins + losses); k <= losses; term *= (wins + losses - k) / ++k) pValue += term;
  return [`${wins} / ${losses} / ${a.length - wins - losses}`, pValue < 0.001 ? '< 0.001' : pValue.toFixed(3)];
}

function comparison(name: string, scores: readonly number[], rival?: string, theirs?: readonly number[]): string[] {
  const middle = scores.slice().sort((a, b) => a - b)[scores.length >> 1];
  return [name, mean(scores).toFixed(3), middle.toFixed(3), rival ?? '', ...(theirs ? signTest(scores, theirs) : ['', ''])];
}

function experiments(indicators: readonly NamedSeries[], d: number): Panel {
  const title = d === 0 ? 'Levels' : 'Differences';
  const alone = (all: readonly Series[], options: FitOptions): ReturnType<typeof sequentialScores>[] =>
    all.map((series) => sequentialScores([series], 0, { d, ...options }));
  const plain = (results: ReturnType<typeof alone>): number[] => results.map((result) => result.plain);
  const header = ['Mean score', 'Median', 'Against', 'Wins / losses / ties', 'p'];

  const classical = alone(indicators, { sigma: 0 });
  const [arma, smoothed] = [plain(classical), classical.map((result) => result.smoothed)];
  const [fixed, free] = (['fixed', 'free'] as const).map((beta0) => plain(alone(indicators, { beta0 })));
  printTable(
    [`Table 1: ${title}`, ...header],
    [
      comparison('ARMA', arma),
      comparison('Smoothed ARMA', smoothed, 'ARMA', arma),
      comparison('σARMA', fixed, 'Smoothed ARMA', smoothed),
      comparison('σARMA\\*', free, 'σARMA', fixed),
    ],
  );

  const missing = MISSING_SHARES.map((share) => {
    const random = seededRandom(Math.round(100 * share));
    const thinned = indicators.map(({ name, values }) => {
      const training = values.slice(0, -HOLDOUT).map((value) => (random() < share ? null : value));
      return [training, linearlyFilled(training)].map((part) => ({ name, values: [...part, ...values.slice(-HOLDOUT)] }));
    });
    const [em, filled] = [0, 1].map((k) =>
      plain(
        alone(
          thinned.map((pair) => pair[k]),
          {},
        ),
      ),
    );
    return { share, em, filled };
  });
  printTable(
    [`Figure 3: ${title}`, 'EM', 'Filled in first', 'Wins / losses / ties', 'p'],
    missing.map(({ share, em, filled }) => [
      `${100 * share}% missing`,
      mean(em).toFixed(3),
      mean(filled).toFixed(3),
      ...signTest(em, filled),
    ]),
  );

  const crossed = (beta0: 'fixed' | 'free'): number[] =>
    indicators.map((_, target) => sequentialScores(indicators, target, { d, beta0, predictors: 'auto' }).plain);
  printTable(
    [`Table 2: ${title}`, ...header],
    [
      comparison('σARMA with cross predictors', crossed('fixed'), 'σARMA', fixed),
      comparison('σARMA\\* with cross predictors', crossed('free'), 'σARMA\\*', free),
    ],
  );
  return {
    title,
    points: [{ share: 0, em: fixed, filled: fixed }, ...missing].map(({ share, em, filled }) => ({
      share,
      em: mean(em),
      filled: mean(filled),
    })),
  };
}

export function paperBenchmark(folder: string): void {
  const indicators = readIndicators(folder).map(standardised);
  writeFileSync(FIGURE, missingDataFigure([0, 1].map((d) => experiments(indicators, d))));
  console.log(`Figure 3 is in ${FIGURE}`);
}
