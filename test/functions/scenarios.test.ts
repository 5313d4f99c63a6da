import { BACKTEST, COMPARE, FIT, FORECAST, INTERVALS, NOTES, SELECT, SUMMARY } from '../../functions/formulas';
import { fit, forecast, notesOf } from '../../src';
import { ASSUMPTIONS, policyRate, tableOf, under, walk } from './indicators';
import { expectSameRows, month, normal, refusal, refused, sequence } from './support';

const ahead = (grid, horizon, options, assumptions?) => FORECAST(grid, null, null, null, horizon, options, assumptions).flat();
const warnings = (...args) => NOTES(...(args as [never])).filter((row) => row.includes('Warning') && /path/.test(row.join()));

function rates(seed) {
  const policy = policyRate(seed);
  const noise = normal(seed + 50);
  const path = sequence(18, (step) => policy[119] - (2 * Math.min(step + 1, 12)) / 12);
  return { policy, path, prime: policy.map((rate) => rate + 3 + 0.004 * noise()) };
}

describe('a rate that follows the policy rate', () => {
  test.each([1, 2, 3].flatMap((seed) => ['', 'predictors=Policy@0', 'regressors=Policy'].map((options) => ({ seed, options }))))(
    'follows a typed path, through their shared shocks, with seed $seed and "$options"',
    ({ seed, options }) => {
      const { policy, path, prime } = rates(seed);
      const grid = tableOf({ Prime: prime, Policy: [...policy, ...path] });
      ahead(grid, 18, `target=Prime; ${options}`).forEach((rate, step) => expect(rate).toBeCloseTo(path[step] + 3, 1));
    },
  );

  const { policy, path, prime } = rates(1);
  const history = tableOf({ Prime: prime, Policy: policy });
  const typed = tableOf({ Prime: prime, Policy: [...policy, ...path] });

  test('follows a path down to zero and below', () => {
    const grid = tableOf({ Prime: prime, Policy: [...policy, 3, 1, 0, -0.5] });
    ahead(grid, 4, 'target=Prime').forEach((rate, step) => expect(rate).toBeCloseTo([6, 4, 3, 2.5][step], 1));
  });

  test('is in doubt again where the path ends', () => {
    const rows = INTERVALS(typed, 24, 'target=Prime');
    const widths = under(rows, 'Upper 95%').map((upper, step) => upper - under(rows, 'Lower 95%')[step]);
    expect(widths[23]).toBeGreaterThan(5 * widths[17]);
    expect(warnings(typed, 'target=Prime')).toEqual([]);
  });

  test('follows in the core, and under a saved model', () => {
    const table = { series: [prime, [...policy, ...path]].map((values, i) => ({ name: `Rate ${i}`, values })) };
    expect(forecast(fit(table, { targets: [0] }), table, 18)[0].point[17]).toBeCloseTo(path[17] + 3, 1);
    expectSameRows(INTERVALS(typed, 18, FIT(typed, 'target=Prime')), INTERVALS(typed, 18, 'target=Prime'), 1e-9);
  });

  test.each(['target=Prime', 'regressors=Policy'])('takes a path that is set as one that is typed, under "%s"', (options) => {
    const set = [ASSUMPTIONS, ...path.map((rate, step) => ['Policy', 'set', rate, month(120 + step), month(120 + step)])];
    expect(INTERVALS(history, 18, options, set)).toEqual(INTERVALS(typed, 18, options));
  });

  test('moves by what is added to the policy rate, from then on, and keeps its doubt', () => {
    const rise = [ASSUMPTIONS, ['Policy', 'add', 1, '2030-04', '']];
    const [without, moved] = [undefined, rise].map((assumptions) => INTERVALS(history, 12, 'target=Prime', assumptions));
    for (const header of ['Forecast', 'Lower 95%', 'Upper 95%'])
      under(moved, header).forEach((figure, step) =>
        expect(figure - under(without, header)[step]).toBeCloseTo(step < 3 ? 0 : 1, 1),
      );
    expectSameRows(INTERVALS(history, 12, FIT(history, 'target=Prime', rise), rise), moved, 1e-9);
    expect(warnings(history, 'target=Prime', rise)).toEqual([]);
  });

  test('does not take a rise twice once it has begun, and falls back when it ends', () => {
    const begun = [ASSUMPTIONS, ['Policy', 'add', 1, '2029-06', '2030-02']];
    const [without, moved] = [undefined, begun].map((assumptions) => ahead(history, 4, 'target=Prime', assumptions));
    moved.forEach((figure, step) => expect(figure - without[step]).toBeCloseTo(step < 2 ? 0 : -1, 1));
  });

  test.each(['target=Prime', 'regressors=Policy'])(
    "has the scenario's effect as its variance against the baseline, under %s",
    (options) => {
      const cut = [ASSUMPTIONS, ['Policy', 'add', -1, '2030-01', '']];
      const compared = (assumptions) => COMPARE(history, 'baseline', '2030', `${options}; measure=mean`, assumptions);
      expect(under(compared(cut), 'Variance')[0]).toBeCloseTo(-1, 1);
      const fixed = [ASSUMPTIONS, ['Policy', 'set', 2, '2030-01', '']];
      const held = compared(fixed);
      expect(under(held, 'Outlook')[0]).toBeCloseTo(5, 1);
      expect(under(held, 'Plan')[0]).toBeCloseTo(under(compared(cut), 'Plan')[0], 9);
      const effect = /Its effect on Prime is (\S+) in 2030/.exec(NOTES(history, `${options}; measure=mean`, fixed).join())[1];
      expect(Number(effect)).toBeCloseTo(under(held, 'Variance')[0], 1);
    },
  );

  test('is backtested without the path', () => {
    const options = 'target=Prime; horizons=1 6';
    expect(BACKTEST(typed, 8, options)).toEqual(BACKTEST(history, 8, options));
  });
});

test("a shock that is the target's alone is still discounted", () => {
  const { policy, path, prime } = rates(1);
  const grid = tableOf({ Prime: prime.map((rate, t) => (t === 20 ? 10 * rate : rate)), Policy: [...policy, ...path] });
  expect(ahead(grid, 18, 'target=Prime')[17]).toBeCloseTo(path[17] + 3, 1);
});

test('one step that both took is evidence enough', () => {
  const price = sequence(66, (t) => (t < 30 ? 10 : t < 60 ? 12 : 15));
  const noise = normal(3);
  const grid = tableOf({ Costs: price.slice(0, 60).map((each) => 100 + 5 * each + 0.3 * noise()), Price: price });
  expect(Math.abs(ahead(grid, 6, 'target=Costs')[5] - 175)).toBeLessThan(3);
});

test('an add on a driver carries through in full on a short history, where other kinds of member lead', () => {
  const rate = walk(30, 2, 5, (noise) => 0.2 * noise);
  const noise = normal(4);
  const grid = tableOf({ Interest: rate.map((each) => 100 * each + noise()), Rate: rate });
  const rise = [ASSUMPTIONS, ['Rate', 'add', 1, '2022-07', '']];
  expect((ahead(grid, 3, 'target=Interest', rise)[2] - ahead(grid, 3, 'target=Interest')[2]) / 100).toBeCloseTo(1, 1);
});

test('a percent on a driver reaches a negative target, and its total', () => {
  const rate = walk(60, 2, 5, (noise) => 0.2 * noise);
  const noise = normal(4);
  const [interest, sales] = [rate.map((each) => -100 * each + noise()), walk(60, 9, 3000, (step) => 3 * step)];
  const grid = tableOf({ Sales: sales, Interest: interest, Net: sales.map((each, t) => each + interest[t]), Rate: rate });
  const rise = [ASSUMPTIONS, ['Rate', 'percent', 0.1, '2025-01', '']];
  const [without, moved] = [undefined, rise].map((assumptions) => ahead(grid, 1, 'target=Sales, Interest, Net', assumptions));
  expect(moved[0]).toBe(without[0]);
  expect((moved[1] - without[1]) / (-10 * rate[59])).toBeCloseTo(1, 1);
  expect(moved[2]).toBeCloseTo(moved[0] + moved[1], 8);
});

test('a path that acts after a delay is found', () => {
  const rate = walk(132, 1, 5, (noise, t) => (t < 120 ? 0.2 * noise : 0.3));
  const noise = normal(2);
  const starts = sequence(120, (t) => 900 - 40 * rate[Math.max(0, t - 5)] + noise());
  const last = ahead(tableOf({ Starts: starts, Rate: rate }), 12, 'target=Starts')[11];
  expect(Math.abs(last - (900 - 40 * rate[126]))).toBeLessThan(8);
});

describe('a path that bears no relation to the target', () => {
  const jobs = walk(120, 3, 1000, (noise) => 2 + noise);
  const rate = walk(132, 4, 5, (noise) => 0.1 * noise);
  const grid = tableOf({ Jobs: jobs, 'Rate, %': rate });

  test('leaves the forecast alone, with a warning whose offer works', () => {
    expect(ahead(grid, 12, 'target=Jobs')).toEqual(ahead(grid, 12, 'target=Jobs; predictors=none'));
    const [warning, ...others] = warnings(grid, 'target=Jobs');
    expect(others).toEqual([]);
    expect(warning.join()).toMatch(/no relation was found/);
    const offer = warning[warning.length - 1];
    expect(offer).toBe("regressors='Rate, %'");
    expect(ahead(grid, 12, `target=Jobs; ${offer}`)).not.toEqual(ahead(grid, 12, 'target=Jobs'));
    expect(warnings(grid, `target=Jobs; ${offer}`)).toEqual([]);
  });

  test('has the warning as an assumption, under a named model and in the core too', () => {
    const history = grid.slice(0, 121);
    expect(warnings(history, 'target=Jobs', [ASSUMPTIONS, ['Rate, %', 'set', 9, '2030-01', '']])).toHaveLength(1);
    expect(warnings(grid, 'target=Jobs; p=1; d=1')).toHaveLength(1);
    const table = { series: [jobs, rate].map((values, i) => ({ name: `Series ${i}`, values })) };
    expect(notesOf(fit(table, { targets: [0] }), table).map(({ code }) => code)).toContain('path-unused');
  });

  test('has none if it is only a month or two', () => {
    expect(warnings(grid.slice(0, 123), 'target=Jobs')).toEqual([]);
  });
});

describe('regressors', () => {
  test.each([1, 2, 3])('act on the level of a rate that has spent years near zero (seed %i)', (seed) => {
    const noise = normal(seed);
    const policy = sequence(132, (t) => 0.1 * Math.exp(0.1 * noise()) + Math.max(0, 2 - 0.3 * t, 0.06 * (t - 96)));
    const bill = policy.map((rate) => 0.9 * rate * Math.exp(0.04 * noise()));
    const last = ahead(tableOf({ Bill: bill.slice(0, 120), Policy: policy }), 12, 'regressors=Policy')[11];
    expect(Math.abs(last - 0.9 * policy[131])).toBeLessThan(0.25);
  });

  const rate = walk(126, 5, 5, (noise) => 0.3 * noise);
  const noise = normal(6);
  const truth = (t) => 500 - 10 * rate[t] - 20 * rate[Math.max(0, t - 3)];
  const sales = sequence(120, (t) => truth(t) + 0.2 * noise());
  const grid = tableOf({ Sales: sales, Rate: rate });

  test.each(['', 'p=0; q=0'])('take lags, under "%s"', (model) => {
    const options = `regressors=Rate@0, Rate@3; ${model}`;
    const figures = ahead(grid, 6, options);
    figures.forEach((figure, step) => expect(Math.abs(figure - truth(120 + step))).toBeLessThan(0.7));
    expect(SUMMARY(grid, options).join()).toMatch(/Rate@3/);
    expect(under(SELECT(grid, options), 'Options')[0]).toMatch(/regressors=Rate, Rate@3/);
    const saved = FIT(grid, options);
    expect(saved[0]).toEqual(['format', 'sarma/3']);
    expectSameRows([ahead(grid, 6, saved)], [figures], 1e-9);
  });

  test('reach as far past their last value as their shortest lag', () => {
    expect(ahead(grid, 9, 'regressors=Rate@3')).toHaveLength(9);
    expect(refusal(() => ahead(grid, 10, 'regressors=Rate@3'))).toEqual(refused('missing-regressor', /2030-07.*at most 9/));
    expect(refusal(() => ahead(grid, 1, 'regressors=Rate@999'))).toEqual(refused('bad-option', /lag 999/));
  });

  test('keep a header that ends like a lag', () => {
    expect(ahead(tableOf({ Sales: sales, 'Rate@3': rate }), 6, 'regressors=Rate@3')).toEqual(ahead(grid, 6, 'regressors=Rate'));
  });

  test('that are set for one series move no other', () => {
    const other = walk(120, 7, 100, (step) => step);
    const rows = FORECAST(tableOf({ Sales: sales, Other: other, Rate: rate }), null, null, null, 6, 'Sales.regressors=Rate');
    expect(rows.map(([figure]) => figure)).toEqual(ahead(grid, 6, 'regressors=Rate'));
    expect(rows.map(([, figure]) => figure)).toEqual(ahead(tableOf({ Other: other }), 6, ''));
  });
});
