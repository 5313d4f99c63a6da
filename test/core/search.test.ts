import { fit, forecast, oneStep } from '../../src';
import { refusal } from '../functions/support';
import { arma, cumulative, largestGap, seasonalSeries, table, thinned } from './simulate';

const HOLDOUT = { p: 'auto', q: 'auto', search: 'holdout' };
const TIE = 1e-4;

/** Column 0 follows column 7 two rows later; the other twenty are noise. */
function planted(seed, rows = 140) {
  const columns = Array.from({ length: 22 }, (_, i) => arma(100 * seed + i, rows, i === 7 ? [] : [0.3]));
  columns[0] = columns[0].map((noise, t) => 0.4 * noise + (columns[7][t - 2] ?? 0));
  return columns;
}

const inputsOf = (model) => {
  const leader = model.equations.filter(({ series }) => series === 0).sort((a, b) => b.weight - a.weight)[0];
  return leader.inputs.map(({ equation, lag }) => `${model.equations[equation].series}@${lag}`);
};

describe('a leading indicator among 20 noise series', () => {
  describe.each([0, 0.1])('with a share of %d blank', (share) => {
    const data = (seed) => table({ ...planted(seed).map((column, i) => thinned(seed + i, column, share)) });

    test.each([1, 2, 3])("is ranked first by the paper's search (seed %d)", (seed) => {
      expect(inputsOf(fit(data(seed), { ...HOLDOUT, predictors: 'auto', targets: [0] }))[0]).toBe('7@2');
    });

    test.each([
      ['AICc', { p: 'auto', q: 0, predictors: 'auto' }],
      ['the automatic mode', {}],
    ])('is the only one taken by %s', (_, options) => {
      for (const seed of [1, 2, 3]) expect(inputsOf(fit(data(seed), { ...options, targets: [0] }))).toEqual(['7@2']);
    });
  });

  test('is not invented by the automatic mode when it is absent', () => {
    const model = fit(table({ ...planted(4).slice(1) }));
    expect(model.equations.flatMap(({ inputs }) => inputs)).toEqual([]);
  });
});

/** Section 5 of the paper, written over a table of scores. Returns the candidates in the order of their first visit, and the winner. */
function paperSearch(scoreOf, predictors) {
  const visits = new Set();
  const visit = (p, q, chosen) => {
    const key = `${p},${q},${chosen.join('+')}`;
    visits.add(key);
    return { key, score: scoreOf(key), q, count: chosen.length };
  };
  const ranked = predictors
    .map((name) => [name, visit(0, 0, [name]).score])
    .sort((a, b) => b[1] - a[1])
    .map(([name]) => name);
  const better = (a, b) => a.score > b.score + TIE;
  const greedy = (start, highest, at) => {
    const first = at(start);
    let best = first;
    for (let up = start + 1, next; up <= highest && better((next = at(up, best)), best); up++) best = next;
    if (best === first) for (let down = start - 1, next; down >= 0 && better((next = at(down, best)), best); down--) best = next;
    return best;
  };
  const overQ = (p, from) =>
    greedy(from.q, 24, (q, leader = from) => greedy(leader.count, ranked.length, (count) => visit(p, q, ranked.slice(0, count))));
  let best = overQ(0, { q: 0, count: 0 });
  for (let p = 1, next; better((next = overQ(p, best)), best); p++) best = next;
  return { visits: [...visits], winner: best.key };
}

describe("the paper's search", () => {
  const keyOf = ({ options: { p, q, predictors = [] } }) =>
    `${p},${q},${predictors.map(({ series, lag }) => `${series}@${lag}`).join('+')}`;

  test.each([1, 2, 3, 4, 5, 6])('visits the candidates of section 5 in their order (seed %d)', (seed) => {
    const leader = arma(seed + 50, 100);
    const own = arma(seed, 100, [0.9, -0.5], [0.5]).map((value, t) => value + 0.7 * (leader[t - 1] ?? 0));
    const data = table({ own: thinned(seed, own, seed % 2 ? 0.1 : 0), leader, noise: arma(seed + 70, 100) });
    const heard = [];
    const model = fit(data, { ...HOLDOUT, predictors: 'auto', targets: [0] }, ({ series, stage, candidate }) => {
      if (candidate && series === 0) heard.push({ stage, key: keyOf(candidate), score: candidate.holdoutScore });
    });
    const predictors = heard.filter(({ stage }) => stage === 'Ranking the predictors').map(({ key }) => key.slice(4));
    expect(predictors).toEqual(expect.arrayContaining(['1@1', '2@1']));
    const expected = paperSearch((key) => heard.find((step) => step.key === key)?.score, predictors);
    expect(heard.map(({ key }) => key)).toEqual(expected.visits);
    expect(keyOf(model.candidates[0])).toBe(expected.winner);
  });

  test('scores a candidate by its one-step densities on the validation points, then refits on everything', () => {
    const values = thinned(2, arma(2, 90, [0.7]), 0.15);
    const model = fit(values, { ...HOLDOUT, validation: 20 });
    const [{ options, holdoutScore }] = model.candidates;
    const densities = oneStep(fit(values.slice(0, 70), options), values)[0]
      .logDensity.slice(70)
      .filter((density) => density !== null);
    expect(holdoutScore).toBeCloseTo(densities.reduce((a, b) => a + b) / densities.length, 4);
    expect(model.equations).toEqual(fit(values, options).equations);
  });

  test('goes past low orders when the data asks for it', () => {
    const [{ structure }] = fit(seasonalSeries(1, 150, 12, 20), { ...HOLDOUT, d: 1 }).equations;
    expect(Math.max(structure.p, structure.q)).toBeGreaterThan(3);
  });
});

test('AICc finds the orders of a long AR(2), and lists the rest behind it', () => {
  const searches = Array.from({ length: 40 }, (_, seed) => fit(arma(seed, 600, [1.1, -0.5]), { p: 'auto', q: 0 }).candidates);
  const orders = searches.map(([winner]) => winner.options.p);
  // AIC takes too high an order about a quarter of the time, however long the series.
  expect(Math.min(...orders)).toBe(2);
  expect(orders.filter((p) => p === 2).length).toBeGreaterThan(24);
  const scores = searches[0].map(({ aicc }) => aicc);
  expect(scores).toEqual([...scores].sort((a, b) => a - b));
  expect(scores).toHaveLength(6);
});

describe.each([
  ['holdout', HOLDOUT],
  ['aicc', { p: 'auto', q: 'auto', d: 'auto' }],
  ['aicc among the automatic members', { search: 'aicc' }],
  ['average', {}],
])('search: %s', (name, options) => {
  const values = thinned(8, cumulative(arma(8, 80, [0.5])), 0.1);

  test('reports progress that never falls, and stops at once when cancelled', () => {
    const fractions = [];
    fit(values, options, ({ fraction }) => void fractions.push(fraction));
    expect(fractions.length).toBeGreaterThan(3);
    expect([0, ...fractions, 1]).toEqual([0, ...fractions, 1].sort((a, b) => a - b));
    let steps = 0;
    expect(refusal(() => fit(values, options, () => ++steps < 3)).code).toBe('cancelled');
    expect(steps).toBe(3);
  });

  test('gives each candidate options that fit it again', () => {
    const model = fit(values, options);
    for (const candidate of model.candidates.slice(0, 5))
      expect(fit(values, candidate.options).candidates[0].label).toBe(candidate.label);
    if (name === 'average') return;
    const again = fit(values, model.candidates[0].options);
    expect(largestGap(forecast(again, values, 6)[0].point, forecast(model, values, 6)[0].point)).toBeLessThan(1e-4);
  });
});
