/** The small rule by which a stored reading judges new rows, on noise whose standard deviation is exactly 1. */
import { certainMember } from '../../src/members/member';
import { endedMembers } from '../../src/members/ended';
import { readingsFor } from '../../src/members/judge';
import { frameFor } from '../../src/reading/frame';
import { marksOf } from '../../src/reading/revisions';
import { fixedModel } from '../core/models';
import { arma } from '../core/simulate';
import { plain } from '../simulation/support';
import { near } from './statements';

const history = arma(1, 30).map((noise) => 100 + noise);

function judged(errors, stored = {}, remarks = {}) {
  const noise = fixedModel([plain({ centre: 100 })]);
  const views = [{ weight: 1, discounted: [], steps: [] }];
  const reading = {
    ...marksOf(Float64Array.from(history)),
    closed: [],
    lumpy: false,
    neverFalls: false,
    wild: 4,
    shocks: [],
    views,
    ...stored,
  };
  const model = { ...noise, columns: [{ ...noise.columns[0], shocks: 'auto', reading }] };
  const values = [...history, ...errors.map((error) => 100 + error)];
  return readingsFor(model, frameFor(model, { series: [{ name: 'Sales', values, ...remarks }] }))[0];
}

test.each([
  [[3.9, 3.9, 3.9, 0], []],
  [[4.1, 1.9, 1.9, 0], ['one-off']],
  [[4.1, 2.1, 0], ['stretch']],
  [[4.1, -2.1, 0], ['one-off']],
  [[-4.1, -2.1, -2.1], ['step']],
])('a run starts beyond the stored limit and goes on beyond half of it: %j is %j', (errors, kinds) =>
  expect(judged(errors).shocks.map(({ kind }) => kind)).toEqual(kinds),
);

test('a wild last value lasts with a chance of 8 over its square', () =>
  expect(judged([8]).views).toMatchObject([
    { weight: near(0.875, 1e-6), discounted: [30], steps: [] },
    { weight: near(0.125, 1e-6), discounted: [], steps: [{ row: 30 }] },
  ]));

test('keep at a stored step takes it back', () => {
  const steps = [{ row: 20, size: 1, fullSize: 1, standardError: 0.2 }];
  const stored = { shocks: [{ kind: 'step', from: 20, to: 20 }], views: [{ weight: 1, discounted: [], steps }] };
  expect(judged([], stored)).toMatchObject(stored);
  expect(judged([], stored, { keep: [20] })).toMatchObject({ shocks: [], views: [{ steps: [] }] });
});

test('a line in logs that has ended may stir by its old spread in its own units', () => {
  const views = { mean: Float64Array.of(NaN, Math.log(500)), deviation: Float64Array.of(NaN, 0.1) };
  const members = endedMembers([{ ...certainMember(1, views.mean), log: true, unknown: () => views }], 1, 2, 0.2);
  const ahead = members.map(({ weight, unknown }) => [weight, unknown(1).mean[1], unknown(1).deviation[1]]);
  expect(ahead).toEqual(
    near([
      [0.8, 0, 0],
      [0.2, 0, 50],
    ]),
  );
});
