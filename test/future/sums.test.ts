import { quotient, weightedSum } from '../../src/future/cell';
import { futureOf } from '../../src/future/future';
import { outcomesOver, RELEASED_EFFORT, USUAL_EFFORT } from '../../src/future/sums';
import { frameFor } from '../../src/reading/frame';
import { fixedModel } from '../core/models';
import { normals, table } from '../core/simulate';
import { sequence } from '../functions/support';
import { deviationWithin, plain } from '../simulation/support';
import { near, sum } from './statements';

const [ORIGIN, HORIZON, DRAWS] = [8, 6, 40_000];
const PLACES = [0.025, 0.1, 0.3, 0.5, 0.7, 0.9, 0.975];

/**
 * A line is x_t = level + memory · (x_t−1 − level) + step · shock_t, in logs if asked, and then held above its floor. Its history stands
 * at its level. Its shock has the weight `shared` on a factor that all lines share.
 */
const line = (level, step, more = {}) => ({ level, step, memory: 1, log: false, floor: undefined, shared: 0, ...more });

function modelOf(lines) {
  const model = fixedModel(
    lines.map(({ level, step, memory, log }) =>
      plain({ scale: step, ...(memory === 1 ? { d: 1 } : { ar: [memory], centre: log ? Math.log(level) : level }) }),
    ),
  );
  return {
    ...model,
    columns: model.columns.map((column, i) => ({ ...column, min: lines[i].floor })),
    equations: model.equations.map((equation, i) => ({ ...equation, structure: { ...equation.structure, log: lines[i].log } })),
  };
}

/** Each line's total over the horizon, as a cell, and the outcome of any cell, given how the lines move together. */
function described(lines, effort = USUAL_EFFORT) {
  const model = modelOf(lines);
  const data = table(Object.fromEntries(lines.map(({ level }, i) => [`Series ${i + 1}`, Array(ORIGIN).fill(level)])));
  const future = futureOf(model, frameFor(model, data), { horizon: HORIZON });
  const loadings = lines.map(({ shared }) => ({ shared: Float64Array.of(shared), own: Math.sqrt(1 - shared * shared) }));
  return {
    totals: lines.map((_, series) => weightedSum(sequence(HORIZON, (step) => [future.cell(series, ORIGIN + step), 1]))),
    outcomeOf: outcomesOver((source) => loadings[source.line.series], effort),
  };
}

/** The same totals, by running the recursions. */
function simulated(lines) {
  const normal = normals(1);
  return sequence(DRAWS, () => {
    const factors = sequence(HORIZON, normal);
    return lines.map(({ level, step, memory, log, floor = -Infinity, shared }) => {
      let x = 0;
      const values = factors.map((factor) => {
        x = memory * x + step * (shared * factor + Math.sqrt(1 - shared * shared) * normal());
        return Math.max(floor, log ? level * Math.exp(x) : level + x);
      });
      return sum(values);
    });
  });
}

/** How far the outcome's odds and quantiles are from the draws', in probability. */
function largestMiss(outcome, draws) {
  const sorted = Float64Array.from(draws).sort();
  const below = (value) => sorted.findIndex((draw) => draw >= value) / DRAWS;
  const misses = PLACES.flatMap((place) => [
    1 - outcome.atLeast(sorted[place * DRAWS]) - place,
    below(outcome.quantile(place)) - place,
  ]);
  return Math.max(...misses.map(Math.abs));
}

const signed = (signs, totals) => sum(signs.map((sign, i) => sign * totals[i]));
const signedCell = (signs, totals) => weightedSum(signs.map((sign, i) => [totals[i], sign]));

const RARE = { memory: 0, floor: 0 };

/** Of a probability: the plain draws are off by up to 0.005, and the usual effort has a twentieth of their number. */
const EFFORTS = [
  [USUAL_EFFORT, 0.03],
  [RELEASED_EFFORT, 0.015],
];

function expectPlainDraws(lines, cellOf, valueOf) {
  const draws = simulated(lines).map(valueOf);
  for (const [effort, tolerance] of EFFORTS) {
    const { totals, outcomeOf } = described(lines, effort);
    expect(largestMiss(outcomeOf(cellOf(totals)), draws)).toBeLessThan(tolerance);
  }
}

test('the spread of a sum of correlated random walks is its closed form', () => {
  const lines = [
    line(100, 3, { shared: 0.9 }),
    line(60, 2, { shared: 0.7 }),
    line(30, 1.5, { shared: -0.6 }),
    line(10, 1, { shared: 0.5 }),
  ];
  const signs = [1, -1, 2, 1];
  const { totals, outcomeOf } = described(lines, RELEASED_EFFORT);
  const shared =
    signed(
      signs,
      lines.map(({ step, shared: weight }) => step * weight),
    ) ** 2;
  const own = sum(lines.map(({ step, shared: weight }, i) => (signs[i] * step) ** 2 * (1 - weight * weight)));
  const overRows = (HORIZON * (HORIZON + 1) * (2 * HORIZON + 1)) / 6;
  const { quantile } = outcomeOf(signedCell(signs, totals));
  expect(deviationWithin({ lower: quantile(0.025), upper: quantile(0.975) })).toEqual(
    near(Math.sqrt(overRows * (shared + own)), 0.01),
  );
});

test('a walk less noise that has the same shocks is in doubt by how differently the two add them up', () => {
  const { totals, outcomeOf } = described([line(100, 1, { shared: 1 }), line(60, 4, { memory: 0, shared: 1 })], RELEASED_EFFORT);
  const deviation = Math.sqrt(sum(sequence(HORIZON, (step) => (HORIZON - step - 4) ** 2)));
  // Shocks are pooled in spans, which loses 6% here.
  expect(outcomeOf(signedCell([1, -1], totals)).standardError).toEqual(near(deviation, 0.08));
});

test.each([
  ['a walk in logs', line(100, 0.12, { log: true })],
  ['a line in logs that reverts', line(100, 0.3, { log: true, memory: 0.3 })],
  ['noise that a floor cuts off in one month of six', line(10, 10, RARE)],
])('the matched moments of a sum of %s are those of plain draws', (_, one) => {
  const { totals, outcomeOf } = described([one]);
  const draws = simulated([one]).flat();
  const outcome = outcomeOf(totals[0]);
  expect(largestMiss(outcome, draws)).toBeLessThan(0.008);
  expect(outcome.standardError).toEqual(near(Math.sqrt(sum(draws.map((draw) => (draw - totals[0].value) ** 2)) / DRAWS), 0.015));
});

test.each([
  ['bills in half of the months', [line(0.1, 30, RARE)], [1]],
  ['a walk less a line that reverts', [line(100, 3, { shared: 0.9 }), line(60, 6, { memory: 0.4, shared: 0.8 })], [1, -1]],
  [
    'three lines in logs',
    [line(100, 0.04, { log: true, shared: 0.8 }), line(80, 0.04, { log: true, shared: 0.8 }), line(50, 0.06, { log: true })],
    [1, 1, 1],
  ],
  [
    'a profit of two lines in logs',
    [line(100, 0.04, { log: true, shared: 0.95 }), line(70, 0.04, { log: true, shared: 0.9 })],
    [1, -1],
  ],
  ['a steady line less a very skewed one', [line(500, 10, { shared: 0.7 }), line(100, 0.3, { log: true, shared: 0.7 })], [1, -1]],
  ['a line less rare bills', [line(100, 1), line(-10, 30, RARE)], [1, -1]],
  ['two lines of rare bills beside a steady one', [line(-10, 30, RARE), line(-15, 28, RARE), line(100, 1)], [1, 1, 1]],
  ['a wide line beside smaller rare bills', [line(100, 4), line(-15, 30, RARE)], [1, 1]],
])('the sum of %s is that of plain draws', (_, lines, signs) =>
  expectPlainDraws(
    lines,
    (totals) => signedCell(signs, totals),
    (totals) => signed(signs, totals),
  ),
);

test.each([
  ['two unrelated walks', [line(60, 2), line(100, 7)], [1, 0], [0, 1]],
  ['a margin, whose lines move together', [line(100, 5, { shared: 0.9 }), line(60, 3, { shared: 0.8 })], [1, -1], [1, 0]],
  [
    'a margin of lines in logs',
    [line(100, 0.1, { log: true, shared: 0.9 }), line(60, 0.05, { log: true, shared: 0.8 })],
    [1, -1],
    [1, 0],
  ],
  ['a share of a negative base', [line(60, 2), line(-100, 7)], [1, 0], [0, 1]],
  ['a margin of nothing', [line(128, 12), line(64, 1)], [1, -2], [1, 0]],
  ['a margin after rare bills', [line(100, 1), line(-10, 30, RARE), line(40, 1)], [1, -1, -1], [1, 0, 0]],
  ['a share of a base that has rare bills', [line(30, 0.5), line(-10, 30, RARE), line(20, 0.5)], [1, 0, 0], [1, 1, 1]],
])('the ratio of %s is that of plain draws', (_, lines, above, below) =>
  expectPlainDraws(
    lines,
    (totals) => quotient(signedCell(above, totals), signedCell(below, totals)),
    (totals) => signed(above, totals) / signed(below, totals),
  ),
);

test('a ratio has no upper bound when its base may well be zero, and none under zero when its lines have floors', () => {
  const { totals, outcomeOf } = described([line(10, 4, { floor: 0 }), line(10, 5)]);
  const outcome = outcomeOf(quotient(totals[0], totals[1]));
  expect([outcome.least, outcome.quantile(0.975)]).toEqual([0, Infinity]);
});
