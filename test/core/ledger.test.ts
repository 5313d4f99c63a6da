import { fill, fit, forecast, notesOf, outlook, realign, shocksOf, type FitOptions, type Table } from '../../src';
import { contractMember, expectedAmounts } from '../../src/members/contract';
import { findBookings } from '../../src/reading/bookings';
import { paydayColumn } from '../../src/reading/calendar';
import { contractOf } from '../../src/search/contracts';
import { handoverOf, shareByErrors } from '../../src/search/handover';

const range = (count: number) => [...Array(count).keys()];
const total = (values: number[]) => values.reduce((a, b) => a + b, 0);
/** Between −1 and 1, with no pattern. */
const wobble = (t: number) => Math.sin(12.9898 * t * t + 78.233 * t);
const monthly = (values: (number | null)[], year = 2022): Table => ({
  series: [{ name: 'Line', values }],
  calendar: { firstMonth: 12 * year, step: 1 },
});

function run(values: (number | null)[], horizon = 12, options: FitOptions = { period: 12 }) {
  const table = monthly(values);
  const model = fit(table, options);
  const [{ point, intervals }] = forecast(model, table, horizon);
  const [year] = outlook(model, table, [{ from: values.length, to: values.length + horizon - 1 }])[0].blocks;
  const shocks = shocksOf(model, table).map(({ kind }) => kind);
  return { table, model, point, ...intervals[0], year: year.intervals[0], shocks };
}

const worstMiss = (point: number[], truth: (step: number) => number) =>
  Math.max(...point.map((value, step) => Math.abs(value / truth(step) - 1)));

describe('a short history', () => {
  const SHAPE = [0.7, 0.75, 0.9, 1, 1.1, 1.3, 1.5, 1.4, 1, 0.9, 0.8, 2.1];
  const shop = (t: number) => 500 * SHAPE[t % 12] * 1.06 ** (t / 12);
  const seen = (count: number) => range(count).map((t) => shop(t) * (1 + 0.015 * wobble(t)));

  it.each([13, 17, 23, 24, 25, 31])('of %i months keeps its season', (count) => {
    const { point, shocks } = run(seen(count));
    expect(worstMiss(point, (step) => shop(count + step))).toBeLessThan(0.08);
    expect(shocks).toEqual([]);
  });

  it('keeps a bonus that it has seen once', () => {
    const pay = (t: number) => 40000 * (t % 12 === 10 ? 1.8 : 1) * 1.003 ** t;
    const { point, model, table } = run(range(19).map((t) => pay(t) * (1 + 0.004 * wobble(t))));
    expect(worstMiss(point, (step) => pay(19 + step))).toBeLessThan(0.03);
    expect(notesOf(model, table).map(({ code }) => code)).toContain('seen-once');
  });

  it('takes a blank for a missing value, and fills it from the other year', () => {
    const values = seen(22).map((value, t) => (t === 6 || t === 15 ? null : value));
    const { point, model, table } = run(values);
    expect(worstMiss(point, (step) => shop(22 + step))).toBeLessThan(0.08);
    expect(Math.abs((fill(model, table)[0]?.[6] as number) / shop(6) - 1)).toBeLessThan(0.06);
  });

  it.each([
    [4, 6],
    [13, 41],
    [52, 70],
  ])('has a season of %i periods after %i', (period, count) => {
    const sales = (t: number) => 900 * (t % period === period - 1 ? 1.6 : 1) * 1.04 ** (t / period);
    const values = range(count).map((t) => sales(t) * (1 + 0.01 * wobble(t)));
    const [{ point }] = forecast(fit(values, { period }), values, period);
    expect(worstMiss(point, (step) => sales(count + step))).toBeLessThan(0.06);
  });

  it('keeps the quiet months of a falling, peaky line above 0', () => {
    const values = range(30).map((t) => (t % 4 === 3 ? 9000 * 0.97 ** t : 40 + 20 * wobble(t)));
    expect(Math.min(...run(values).point)).toBeGreaterThan(0);
  });

  it('reads no trend into noise', () => {
    const misses = range(20).map((line) => total(run(range(15).map((t) => 100 + 45 * wobble(t + 50 * line))).point) / 1200 - 1);
    expect(total(misses.map(Math.abs)) / 20).toBeLessThan(0.09);
  });

  it('barely moves when a month lands on its forecast', () => {
    const values = range(34).map((t) => 200 * SHAPE[t % 12] * (1 + 0.5 * wobble(t)));
    const before = run(values, 13).point;
    expect(Math.abs(total(run([...values, before[0]]).point) / total(before.slice(1)) - 1)).toBeLessThan(0.02);
  });
});

describe('a contract', () => {
  const billed = (count: number, bills: Record<number, number>) => range(count).map((t) => bills[t] ?? 0);

  it.each([
    ['a yearly bill', billed(22, { 4: 900, 16: 945 }), { 6: 945 }],
    ['a yearly bill that slips', billed(42, { 1: 500, 14: 520, 25: 540, 37: 560 }), { 7: 560 }],
    [
      'a quarterly bill that slips',
      billed(17, { 0: 300, 3: 300, 7: 300, 9: 300, 12: 300, 15: 300 }),
      { 1: 300, 4: 300, 7: 300, 10: 300 },
    ],
    ['two bills a year', billed(27, { 1: 80, 5: 700, 13: 82, 17: 720, 25: 84 }), { 2: 720, 10: 84 }],
    ['a bill seen once', billed(19, { 8: 4000 }), { 1: 4000 }],
  ])('places %s, with exactly 0 between', (_, values, due: Record<number, number>) => {
    run(values).point.forEach((value, step) => {
      if (due[step]) expect(Math.abs(value / due[step] - 1)).toBeLessThan(0.04);
      else expect(value).toBe(0);
    });
  });

  it('allows that a bill seen once does not come again', () => expect(run(billed(19, { 8: 4000 })).year.lower).toBe(0));

  it('expects a late bill once, an early one not again, and a huge one at most doubled', () => {
    const ahead = (values: number[]) => [
      ...expectedAmounts({ cycle: 4, due: [1] }, 0.5, Float64Array.from([...values, NaN, NaN, NaN, NaN])).slice(-4),
    ];
    expect(ahead([0, 10, 0, 0, 0, 0])).toEqual([10, 0, 0, 10]);
    expect(ahead([0, 10, 0, 0, 20])).toEqual([0, 0, 0, 0]);
    expect(ahead([0, 10, 0, 0, 0, 900])).toEqual([0, 0, 0, 15]);
    expect(ahead([0, 10, 0, 0, 20, 0])).toEqual([0, 0, 0, 15]);
  });

  it('weighs a schedule against chance by Bayes', () => {
    const schedule = 0.35 * (1 / 12) * 0.8 * 0.99 ** 19;
    const chance = 3 / (22 * 23);
    expect(contractOf(Float64Array.from(billed(20, { 9: 5 })), 12)?.weight).toBeCloseTo(
      (0.8 * schedule) / (schedule + chance),
      10,
    );
  });

  it('correlates its bills by the rows between them', () => {
    const stored = { kind: 'contract' as const, weight: 1, lapse: 0, cycle: 2, due: [0], gain: 1, spread: 0.1, memory: 0.9 };
    const view = { weight: 1, values: Float64Array.from([5, 0, ...range(8).map(() => NaN)]), effect: undefined, steps: [] };
    const [rows, a] = [
      [2, 4, 9],
      [1, -2, 0.5],
    ];
    const products = contractMember(stored, view, { series: 0, period: 12, origin: 2 }).correlated(rows, Float64Array.from(a));
    rows.forEach((row, i) =>
      expect(products[i]).toBeCloseTo(total(rows.map((other, k) => a[k] * 0.9 ** Math.abs(row - other))), 12),
    );
  });

  it('keeps its months when the range starts later', () => {
    const values = billed(30, { 4: 900, 17: 945, 28: 980 });
    const later = monthly(values.slice(3));
    expect(forecast(realign(run(values).model, 3), later, 12)[0].point.findIndex((value) => value > 0)).toBe(10);
  });

  it('runs, once saved, on the bills that come later', () => {
    const later = monthly(billed(40, { 4: 900, 16: 945, 28: 990 }));
    const { model } = run(billed(27, { 4: 900, 16: 945 }));
    const [{ point }] = forecast(model, later, 12);
    expect(Math.abs(point[0] / 990 - 1)).toBeLessThan(0.04);
    expect(total(point.slice(1))).toBe(0);
  });

  it('stays put after a step, and allows for one at the very end', () => {
    const fee = (count: number, from: number) => range(count).map((t) => (t < from ? 750 : 900));
    expect(run(fee(20, 15)).point).toEqual(range(12).map(() => 900));
    const doubted = run(fee(20, 19));
    expect(doubted.point[0]).toBeCloseTo(750, 6);
    expect(doubted.upper[0]).toBeGreaterThanOrEqual(900 - 1e-6);
  });

  it('counts fortnightly pay days as a calendar does', () => {
    const days = range(80).map((i) => new Date(Date.UTC(2022, 0, 7 + 14 * i)));
    const counts = range(36).map(
      (t) => days.filter((day) => 12 * (day.getUTCFullYear() - 2022) + day.getUTCMonth() === t).length,
    );
    const columns = range(14).map((day) =>
      [...paydayColumn(day, { firstMonth: 12 * 2022, step: 1 }, 36)].map((extra) => extra + 2),
    );
    expect([columns[4], columns[11]]).toContainEqual(counts);
    const { point } = run(counts.slice(0, 24).map((count, t) => count * 6000 * (1 + 0.01 * wobble(t))));
    expect(worstMiss(point, (step) => 6000 * counts[24 + step])).toBeLessThan(0.04);
  });
});

describe('timing', () => {
  const steady = range(26).map((t) => 3000 + 30 * wobble(t));
  const moved = (row: number, amount: number) =>
    steady.map((value, t) => value + (t === row ? amount : t === row + 1 ? -amount : 0));

  it.each([
    ['a late invoice at the end', moved(24, -steady[24])],
    ['a reversed accrual', moved(9, 7000)],
  ])('passes over %s', (_, values) => {
    const [plain, slipped] = [run(steady), run(values)];
    expect(slipped.shocks).toEqual(['slip']);
    expect(worstMiss(slipped.point, (step) => plain.point[step])).toBeLessThan(0.01);
    expect(slipped.year.upper - slipped.year.lower).toBeLessThan(1.2 * (plain.year.upper - plain.year.lower));
  });

  it('takes a pair that comes every year for the season', () => {
    const values = steady.map((value, t) => value + (t % 12 === 5 ? 2000 : t % 12 === 6 ? -2000 : 0));
    expect(findBookings(Float64Array.from(values), 12).slips).toEqual([]);
  });

  it('keeps a growing season in proportion after a refund', () => {
    const sales = (t: number) => 1000 * 1.3 ** (t / 12) * (t % 12 === 11 ? 2.5 : 1);
    const { point } = run(range(40).map((t) => (t === 18 ? -400 : sales(t) * (1 + 0.02 * wobble(t)))));
    expect(Math.abs(point[7] / sales(47) - 1)).toBeLessThan(0.08);
  });
});

describe('a sparse line', () => {
  const values = range(32).map((t) => ({ 3: 210, 4: 330, 15: 180, 22: 400, 27: 150 })[t] ?? 0);

  it('has no month that is safe, and a year near its usual one', () => {
    const { point, lower, upper, year } = run(values);
    expect(Math.min(...upper)).toBeGreaterThan(150);
    expect([Math.max(...lower), year.lower]).toEqual([0, 0]);
    expect(total(point)).toBeGreaterThan(250);
    expect(total(point)).toBeLessThan(550);
  });

  it('has not stopped in a pause that it has made before', () => {
    const seasonal = (count: number) => Float64Array.from(range(count), (t) => (t % 12 < 3 && t < 27 ? 80 - 20 * (t % 12) : 0));
    expect(contractOf(seasonal(36), 12)).toBeNull();
    expect(contractOf(seasonal(44), 12)).toMatchObject({ due: [] });
  });

  it('takes one last amount for a bill, and not for a launch', () =>
    expect(total(run([...range(19).map(() => 0), 600]).point)).toBeLessThan(600));
});

describe('the handover', () => {
  const shareAt = (count: number, noise: number) =>
    handoverOf(
      Float64Array.from(range(count), (t) => 100 * (1 + noise * wobble(t))),
      12,
    ).share;

  it('has no cliff at any length, and ends with σARMA on a smooth line', () => {
    const shares = range(170).map((i) => shareAt(13 + i, 0.02));
    expect([shares[0], shares[169]]).toEqual([1, 0]);
    expect(Math.max(...shares.slice(1).map((share, i) => Math.abs(share - shares[i])))).toBeLessThan(0.08);
  });

  it('leaves a rough line with the structural members', () => expect(shareAt(60, 0.7)).toBe(1));

  it('moves the weight to the smaller errors', () => {
    expect(shareByErrors(0.4, 3, 3)).toBeCloseTo(0.4, 12);
    expect(shareByErrors(0.5, 1, 2)).toBeCloseTo(0.8, 12);
  });

  it('lists each member with options that run it alone', () => {
    const values = range(40).map((t) => (t < 33 ? 100 : 110) + (t % 12 === 2 ? 30 : 0) + 3 * wobble(t));
    const { model, table } = run(values);
    const rows = model.candidates.filter(({ options }) => options.family);
    expect(total(model.candidates.map(({ weight }) => weight ?? 0))).toBeCloseTo(1, 10);
    expect(rows).not.toEqual([]);
    for (const { label, options } of rows) expect(fit(table, options).candidates).toMatchObject([{ label, weight: 1 }]);
  });

  it.each([
    [{ period: 12, family: 'contract' }, /neither a fixed amount nor bills/],
    [{ period: 7, family: 'structural' }, /needs a year/],
    [{ period: 12, family: 'structural', d: 1 }, /has no orders/],
  ] as const)('refuses %j', (options, message) =>
    expect(() =>
      fit(
        range(30).map((t) => 9 + wobble(t)),
        options,
      ),
    ).toThrow(message),
  );
});
