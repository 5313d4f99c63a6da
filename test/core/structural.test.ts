import fc from 'fast-check';
import { determinant, inverse, Matrix } from 'ml-matrix';
import { structuralMembers } from '../../src/members/structural';
import { gainsOf } from '../../src/members/structural-filter';
import { averagedDynamics, profile, yearlyDrift } from '../../src/search/structural-grid';
import type { Structural } from '../../src/stored/member-fields';

const range = (count: number) => [...Array(count).keys()];

const STORED: Structural = {
  kind: 'structural',
  weight: 1,
  log: false,
  scale: 3,
  noise: 0.7,
  level: 0.2,
  doubt: 0.4,
  slope: 0.05,
  timing: 1.3,
  season: 2.1,
  smoothSeason: 0.9,
  slopeMemory: 0.9,
  timingMemory: 0.6,
  seasonMemory: 0.98,
  growth: 0.5,
  shrink: 1,
  turbulence: 0.2,
  turbulentScale: 2.5,
  surge: 4,
  sparse: false,
  lapse: 0,
  least: 0,
};

/** The covariance of two rows, written out from the model's definition with no recursion. The level's prior is left out. */
function covarianceOf(model: Structural, period: number, origin: number, s: number, t: number) {
  const [lag, early] = [Math.abs(s - t), Math.min(s, t)];
  const slopes = range(s).flatMap((i) => range(t).map((j) => model.slope * model.slopeMemory ** Math.abs(i - j)));
  const due = (apart: number) => model.timing * model.timingMemory ** Math.abs(apart);
  const wave = (apart: number) =>
    range(period - 1).reduce(
      (all, i) => all + Math.min(i + 1, period - i - 1) ** -2.6 * Math.cos((2 * Math.PI * (i + 1) * apart) / period),
      0,
    );
  const season = model.season * (Number(lag % period === 0) - 1 / period) + (model.smoothSeason * wave(lag)) / wave(0);
  const level = model.level * early + model.doubt * Math.max(0, early - origin + 1) + slopes.reduce((a, b) => a + b, 0);
  return (
    Number(lag === 0) * model.noise + level + 2 * due(lag) - due(lag + 1) - due(lag - 1) + season * model.seasonMemory ** lag
  );
}

/** Kriging with an unknown constant: the mean and covariance of the `wanted` rows given the `known` ones. */
function kriged(values: number[], period: number, origin: number, known: number[], wanted: number[]) {
  const block = (a: number[], b: number[]) => new Matrix(a.map((s) => b.map((t) => covarianceOf(STORED, period, origin, s, t))));
  const bordered = block(known, known)
    .addColumn(known.map(() => 1))
    .addRow([...known.map(() => 1), 0]);
  const cross = block(wanted, known).addColumn(wanted.map(() => 1));
  const weights = cross.mmul(inverse(bordered));
  const means = weights.mmul(Matrix.columnVector([...known.map((t) => values[t] - STORED.growth * t), 0])).to1DArray();
  const covariance = block(wanted, wanted)
    .sub(weights.mmul(cross.transpose()))
    .mul(STORED.scale ** 2);
  return { means: means.map((mean, i) => mean + STORED.growth * wanted[i]), covariance };
}

const HORIZON = 7;
const histories = fc.record({
  period: fc.constantFrom(4, 12, 13),
  history: fc
    .array(fc.option(fc.integer({ min: 50, max: 90 }), { nil: NaN, freq: 4 }), { minLength: 6, maxLength: 20 })
    .filter((values) => values.filter((value) => value > 0).length > 2),
});

function setUp(history: number[], period: number, stored = STORED) {
  const values = [...history, ...range(HORIZON).map(() => NaN)];
  const view = { weight: 1, values: Float64Array.from(values), effect: undefined, steps: [] };
  const members = structuralMembers(stored, view, { series: 0, period, origin: history.length });
  const [known, unknown] = [true, false].map((wanted) => range(values.length).filter((t) => values[t] > 0 === wanted));
  return { values, members, known, unknown };
}

const holds = (property: (history: number[], period: number) => void) =>
  fc.assert(
    fc.property(histories, ({ history, period }) => property(history, period)),
    { seed: 21, numRuns: 12 },
  );

describe('a structural member against a dense Gaussian', () => {
  it('has the means, deviations and correlations of the blanks and the rows ahead', () =>
    holds((history, period) => {
      const { values, members, known, unknown } = setUp(history, period);
      const { means, covariance } = kriged(values, period, history.length, known, unknown);
      const { mean, deviation } = members[0].unknown(0);
      const estimates = members[0].estimates(unknown);
      const spreads = covariance.diag().map(Math.sqrt);
      const a = unknown.map((t) => Math.sin(t + 1));
      const products = covariance.mmul(Matrix.columnVector(a.map((own, i) => own / spreads[i]))).to1DArray();
      const correlated = members[0].correlated(unknown, Float64Array.from(a));
      unknown.forEach((row, i) => {
        expect(mean[row]).toBeCloseTo(means[i], 4);
        expect(estimates[i]).toBeCloseTo(means[i], 4);
        expect(deviation[row]).toBeCloseTo(spreads[i], 4);
        expect(correlated[i]).toBeCloseTo(products[i] / spreads[i], 4);
      });
    }));

  it('predicts each row from the rows before it', () =>
    holds((history, period) => {
      const { values, members, known } = setUp(history, period);
      const { mean, deviation, errors } = members[0].oneStep();
      expect(mean[known[0]]).toBeNaN();
      known.slice(1).forEach((row, i) => {
        const { means, covariance } = kriged(values, period, history.length, known.slice(0, i + 1), [row]);
        expect(mean[row]).toBeCloseTo(means[0], 4);
        expect(deviation[row] ** 2).toBeCloseTo(covariance.get(0, 0), 3);
        expect(errors[row]).toBeCloseTo((values[row] - means[0]) / deviation[row], 4);
      });
    }));

  it('draws paths with the same correlations', () =>
    holds((history, period) => {
      const { values, members, known, unknown } = setUp(history, period);
      const { covariance } = kriged(values, period, history.length, known, unknown.slice(-HORIZON));
      const unit = (_: number, path: number) => Float64Array.from(range(HORIZON), (step) => Number(step === path));
      const score = members[0].scorer({ horizon: HORIZON, includes: () => true, of: unit, correlation: () => 0 });
      const responses = range(HORIZON).map((path) => {
        const scores = new Float64Array(HORIZON);
        score(path, scores);
        return [...scores];
      });
      const drawn = new Matrix(responses).transpose().mmul(new Matrix(responses));
      const spreads = covariance.diag().map(Math.sqrt);
      for (const i of range(HORIZON))
        for (const j of range(HORIZON)) expect(drawn.get(i, j)).toBeCloseTo(covariance.get(i, j) / spreads[i] / spreads[j], 5);
    }));
});

describe('the rest of a structural member', () => {
  const history = range(15).map((t) => (t === 4 ? NaN : 60 + 9 * Math.sin(t * t)));

  it('has tails in place of a second member where nothing surges', () =>
    expect(setUp(history, 12, { ...STORED, surge: 0 }).members).toMatchObject([
      {
        weight: 1,
        tails: [
          { weight: 0.8, scale: 1 },
          { weight: 0.2, scale: 2.5 },
        ],
      },
    ]));

  it('has a turbulent future that is wider and higher, and shrinks only the future', () => {
    const [plain] = setUp(history, 12).members.map((member) => member.unknown(0));
    const { members } = setUp(history, 12, { ...STORED, weight: 0.5, shrink: 0.9 });
    const [calm, turbulent] = members.map((member) => member.unknown(0));
    expect(members.map(({ weight }) => weight)).toEqual([0.4, 0.1]);
    expect(calm.mean[17]).toBeCloseTo(0.9 * plain.mean[17], 10);
    expect(turbulent.mean[17]).toBeCloseTo(calm.mean[17] + 4, 10);
    expect(turbulent.deviation[17]).toBeCloseTo(2.5 * calm.deviation[17], 10);
    expect([calm.mean[4], turbulent.mean[4]]).toEqual([plain.mean[4], plain.mean[4]]);
  });

  it("gives the variance of a year's change in the level", () => {
    const trend = { ...STORED, noise: 0, timing: 0, season: 0, smoothSeason: 0 };
    expect(yearlyDrift({ ...trend, period: 12 })).toBeCloseTo(covarianceOf(trend, 12, Infinity, 12, 12), 10);
  });

  it('has the likelihood of the differences, with the best scale', () => {
    const values = Float64Array.from([3, 5, NaN, 4, 9, 7]);
    const rows = [1, 3, 4, 5];
    const of = (s: number, t: number) => covarianceOf(STORED, 4, Infinity, s, t);
    const covariance = new Matrix(rows.map((s) => rows.map((t) => of(s, t) - of(s, 0) - of(0, t) + of(0, 0))));
    const changes = Matrix.columnVector(rows.map((t) => values[t] - values[0]));
    const scale = changes.transpose().mmul(inverse(covariance)).mmul(changes).get(0, 0) / 4;
    const found = profile(gainsOf({ ...STORED, period: 4 }, values), values);
    expect(found.scale).toBeCloseTo(scale, 5);
    expect(found.logLikelihood).toBeCloseTo(-(4 * Math.log(scale) + Math.log(determinant(covariance))) / 2, 5);
  });

  it('finds the part that a history is made of', () => {
    const wobble = (t: number) => Math.sin(t * t * 7.3);
    const shapeOf = (value: (t: number) => number) => averagedDynamics(Float64Array.from(range(36), value), 12, 0.03, 1000);
    const seasonal = shapeOf((t) => 1 + 0.3 * wobble(t % 12) + 0.02 * wobble(t));
    const noisy = shapeOf((t) => 1 + 0.3 * wobble(t));
    const borrowing = shapeOf((t) => 1 + 0.3 * (wobble(t + 1) - wobble(t)));
    expect(seasonal.season / seasonal.noise).toBeGreaterThan(50);
    expect(noisy.season / noisy.noise).toBeLessThan(1);
    expect(borrowing.timing / borrowing.noise).toBeGreaterThan(1.5 * (noisy.timing / noisy.noise));
  });
});
