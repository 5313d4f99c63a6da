import fc from 'fast-check';
import { backtest, fill, fit, forecast, notesOf, shocksOf } from '../../src';
import { remembered } from '../../src/base/lazy';
import { sequence } from '../functions/support';
import { arma, blanked, largestGap } from './simulate';

const MONTHLY = { period: 12 };
const signal = (t) => 1000 * Math.exp(0.003 * t + 0.2 * Math.sin((Math.PI * t) / 6));
const calm = (seed, length = 96) => arma(seed, length).map((noise, t) => signal(t) * Math.exp(0.015 * noise));
const scaled = (values, factorAt) => values.map((value, t) => value * (factorAt(t) ?? 1));
const withRemarks = (values, remarks) => ({ series: [{ name: 'y', values, ...remarks }] });

const fitted = remembered((data) => fit(data, MONTHLY));
const ahead = (data, model = fitted(data)) => forecast(model, data, 12)[0];
const found = (data) =>
  shocksOf(fitted(data), data)
    .map(({ kind, from, to }) => `${kind} ${from} ${to}`)
    .join();
const warnings = (data) => notesOf(fitted(data), data).filter(({ warning }) => warning);
const widthOf = ({ intervals: [{ lower, upper }] }, step = 0) => upper[step] - lower[step];

/** The largest error in logs, against the signal at this multiple of its level. */
const miss = ({ point }, from, factor = 1) =>
  largestGap(
    point.map(Math.log),
    sequence(12, (h) => Math.log(factor * signal(from + h))),
  );

const SEEDS = sequence(20, (i) => 1 + i);

/**
 * `trial` tells by name whether each claim holds on one seed's series. Each must hold on at least this share of the seeds, which is far
 * enough under the share that it does hold on for any other twenty to pass too.
 */
function expectUsually(trial, share = 0.75) {
  const results = SEEDS.map(trial);
  const rates = Object.keys(results[0]).map((claim) => ({
    claim,
    rate: results.filter((result) => result[claim]).length / SEEDS.length,
  }));
  expect(rates.filter(({ rate }) => rate < share)).toEqual([]);
}

describe('a shock in the past', () => {
  const closure = (months) => (t) => (t >= 40 && t < 40 + months ? 0.15 + 0.5 * ((t * 7) % 5) * 0.2 : 1);
  const calmWidth = remembered((seed) => widthOf(ahead(calm(seed, 120))));

  test.each([
    ['a typo', (t) => (t === 50 ? 10 : 1), ['one-off', 50, 50]],
    ['a slump of four months', (t) => [0.6, 0.3, 0.5, 0.8][t - 50], ['stretch', 50, 53]],
    ['a closure of a year', closure(12), ['stretch', 40, 51]],
    ['a closure of three years', closure(36), ['stretch', 40, 75]],
  ])('%s is named, and barely moves the forecast or its bounds', (_, factorAt, [kind, from, to]) =>
    expectUsually((seed) => {
      const values = scaled(calm(seed, 120), factorAt);
      return {
        named: found(values) === `${kind} ${from} ${to}`,
        close: miss(ahead(values), 120) < 0.04,
        narrow: widthOf(ahead(values)) < 1.4 * calmWidth(seed),
        quiet: warnings(values).length === 0,
      };
    }, 0.65),
  );

  test('of any size and place leaves the forecast within 5% of the signal', () => {
    const factors = fc.array(fc.constantFrom(0.05, 0.3, 0.6, 1.8, 4), { minLength: 1, maxLength: 8 });
    expectUsually((seed) => {
      const [[from, each]] = fc.sample(fc.noBias(fc.tuple(fc.integer({ min: 3, max: 80 }), factors)), { seed, numRuns: 1 });
      return { close: miss(ahead(scaled(calm(seed), (t) => each[t - from])), 96) < 0.05 };
    }, 0.9);
  });

  test('does not cost a smooth season, when it takes half of the history', () => {
    const peak = (t) => 50 * Math.exp(2.5 * (1 + Math.sin((Math.PI * t) / 6)));
    expectUsually((seed) => {
      const values = arma(seed, 72).map((noise, t) => peak(t) * Math.exp(0.04 * noise) * (closure(36)(t + 15) ?? 1));
      return { peaks: Math.abs(Math.max(...ahead(values).point) / peak(3) - 1) < 0.5 };
    });
  });

  test('is taken at face value under shocks=none or keep', () =>
    expectUsually((seed) => {
      const values = scaled(calm(seed), (t) => (t === 80 ? 3 : 1));
      const kept = withRemarks(values, { keep: [80] });
      return {
        unnamed: found(kept) === '',
        wideUnderKeep: widthOf(ahead(kept)) > 2 * widthOf(ahead(values)),
        wideUnderNone: widthOf(ahead(values, fit(values, { ...MONTHLY, shocks: 'none' }))) > 2 * widthOf(ahead(values)),
      };
    }, 0.7));

  test('keeps its own cell when blanks are filled', () =>
    expectUsually((seed) => {
      const gappy = blanked(
        scaled(calm(seed), (t) => (t === 50 ? 10 : 1)),
        [51],
      );
      const [filled] = fill(fitted(gappy), gappy);
      expect(filled[50]).toBe(gappy[50]);
      return { close: Math.abs(filled[51] / signal(51) - 1) < 0.05 };
    }));
});

describe('a step', () => {
  test.each([1.6, 0.5])('to %d times the level is kept, told at its size, and not repeated a year later', (factor) =>
    expectUsually((seed) => {
      const values = scaled(calm(seed), (t) => (t >= 86 ? factor : 1));
      const note = notesOf(fitted(values), values).find(({ code }) => code === 'step');
      return {
        named: found(values) === 'step 86 86',
        close: miss(ahead(values), 96, factor) < 0.05,
        told: Math.abs(Number(/(\d+)%/.exec(note?.text)?.[1]) - 100 * Math.abs(factor - 1)) < 6,
      };
    }, 0.65),
  );

  test('in the last row is followed when the user gives it as a shift', () =>
    expectUsually((seed) => {
      const values = scaled(calm(seed), (t) => (t === 95 ? 1.5 : 1));
      return { close: miss(ahead(withRemarks(values, { shift: [95] })), 96, 1.5) < 0.06 };
    }));

  test('in a fixed amount leaves it fixed', () => {
    const rent = sequence(44, (t) => (t < 30 ? 8000 : 9500));
    const result = ahead(rent);
    expect(largestGap(result.point, Array(12).fill(9500))).toBeLessThan(1e-6);
    expect(widthOf(result)).toBeGreaterThan(50);
  });
});

describe('wild values at the end', () => {
  test.each([28, 32, 36, 37])('a partial month is found in only %d months', (length) =>
    expectUsually((seed) => {
      const values = scaled(calm(seed, length), (t) => (t === length - 1 ? 0.4 : 1));
      return { named: found(values) === `unsettled ${length - 1} ${length - 1}`, close: miss(ahead(values), length) < 0.08 };
    }),
  );

  test('a strong month before a partial one does not make the two a new level', () =>
    expectUsually((seed) => {
      const values = scaled(calm(seed), (t) => ({ 94: 1.07, 95: 0.4 })[t]);
      return { named: found(values) === 'unsettled 95 95', close: miss(ahead(values), 96) < 0.08 };
    }));

  const ending = (seed, count) => scaled(calm(seed), (t) => (t >= 96 - count ? 0.4 : 1));

  test('one is a partial month, with a warning that offers to keep it', () =>
    expectUsually((seed) => {
      const values = ending(seed, 1);
      return {
        close: miss(ahead(values), 96) < 0.05,
        offered:
          warnings(values)
            .map(({ code, offer }) => `${code} ${offer?.option} ${offer?.rows}`)
            .join() === 'unsettled keep 95',
        kept: ahead(withRemarks(values, { keep: [95] })).point[0] < 0.9 * signal(96),
      };
    }));

  test('two leave both views within the bounds', () =>
    expectUsually((seed) => {
      const values = ending(seed, 2);
      const [{ lower, upper }] = ahead(values).intervals;
      return { low: lower[0] < 0.4 * signal(96), high: upper[0] > signal(96), warned: warnings(values).length === 1 };
    }));

  test('three that agree are a new level', () =>
    expectUsually((seed) => {
      const values = ending(seed, 3);
      return { close: miss(ahead(values), 96, 0.4) < 0.06, quiet: warnings(values).length === 0 };
    }, 0.65));
});

test('a month that is always volatile is seldom a shock, and gets wider bounds', () =>
  expectUsually((seed) => {
    const august = arma(seed + 1000, 120);
    const values = scaled(calm(seed, 120), (t) => (t % 12 === 7 ? 0.5 * Math.exp(0.25 * august[t]) : 1));
    const result = ahead(values);
    const relative = (step) => widthOf(result, step) / result.point[step];
    return { fewNamed: shocksOf(fitted(values), values).length <= 2, wide: relative(7) > 2 * relative(9) };
  }));

test('at most 3 in 100 clean series get a warning', () => {
  const warned = sequence(100, (seed) => calm(seed + 100, [36, 60, 120][seed % 3])).filter(
    (values) => warnings(values).length > 0,
  );
  expect(warned.length).toBeLessThanOrEqual(3);
});

test('a backtest finds shocks from the past alone', () => {
  const values = scaled(calm(10), (t) => (t >= 90 ? 0.5 : 1));
  const recovered = values.map((value, t) => (t > 90 ? 2 * value : value));
  const [stepped, dipped] = [values, recovered].map((series) =>
    backtest(series, 12, MONTHLY).series[0].scores[0].predicted.slice(0, 8),
  );
  expect(stepped).toEqual(dipped);
  expect(stepped[7] / signal(91)).toBeCloseTo(1, 1);
});
