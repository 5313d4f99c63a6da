import fc from 'fast-check';
import { FILL, FORECAST, INTERVALS } from '../../functions/formulas';
import { ledger, orders } from './downloads';
import { dated, expectSameRows, leadAndFollow, month, monthDate, read, sales, sequence, serial, turned } from './support';

/** FUZZ_RUNS multiplies the runs. */
const check = (property, runs = 12) => fc.assert(property, { seed: 2004, numRuns: runs * Number(process.env.FUZZ_RUNS ?? 1) });

const LABELS = [
  month,
  monthDate,
  (i) => serial(monthDate(i + 1, 0)),
  (i) => `${2000 + Math.floor(i / 4)}Q${(i % 4) + 1}`,
  (i) => 45_000 + 7 * i,
];

/** A history with inner blanks, and a model for it. */
const cases = fc
  .record({
    seed: fc.integer({ min: 1, max: 1e6 }),
    length: fc.integer({ min: 30, max: 60 }),
    blanks: fc.uniqueArray(fc.integer({ min: 1, max: 28 }), { maxLength: 7 }),
    label: fc.constantFrom(...LABELS),
    header: fc.boolean(),
    options: fc.constantFrom('', 'p=1; q=1', 'p=0; q=1; d=1; log=yes', 'p=2; q=0; d=1; sigma=0'),
  })
  .map(({ seed, length, blanks, label, header, options }) => {
    const values = sales(length, seed).map((value, i) => (blanks.includes(i) ? null : value));
    return { values, rows: dated(values, label), top: header ? [['Date', 'Sales']] : [], options };
  });

const intervals = (grid, options) => INTERVALS(grid, 6, options);

test('rescaling rescales the forecast', () => {
  check(
    fc.property(cases, fc.constantFrom(1e-9, 0.37, 1e12), ({ rows, options }, factor) => {
      const scaled = rows.map(([label, value]) => [label, value && value * factor]);
      const figures = (grid, by) =>
        intervals(grid, options)
          .slice(1)
          .map((row) => row.slice(1).map((figure) => figure * by));
      expectSameRows(figures(scaled, 1), figures(rows, factor), 1e-4);
    }),
  );
});

test('rescaling a predictor changes nothing', () => {
  check(
    fc.property(
      fc.integer({ min: 1, max: 1e6 }),
      fc.constantFrom(1e-9, 1e12),
      fc.constantFrom('', 'p=1; q=0; predictors=2@1'),
      (seed, factor, options) => {
        const { orders, follows } = leadAndFollow(60, seed);
        const at = (by) =>
          FORECAST(
            follows.map((value, i) => [value, by * orders[i]]),
            null,
            null,
            null,
            3,
            `target=1; ${options}`,
          );
        expectSameRows(at(factor), at(1), 1e-4);
      },
    ),
    8,
  );
});

test('transposing changes nothing', () => {
  check(
    fc.property(cases, ({ values, rows, top, options }) => {
      for (const grid of [[...top, ...rows], values.map((value) => [value])])
        expect(intervals(turned(grid), options)).toEqual(intervals(grid, options));
    }),
  );
});

test('reversing or shuffling dated rows changes nothing', () => {
  check(
    fc.property(cases, fc.array(fc.nat(), { minLength: 60, maxLength: 60 }), ({ rows, top, options }, keys) => {
      const shuffled = rows
        .map((row, i) => [keys[i], row])
        .sort((a, b) => a[0] - b[0])
        .map(([, row]) => row);
      for (const order of [[...rows].reverse(), shuffled])
        expect(intervals([...top, ...order], options)).toEqual(intervals(rows, options));
    }),
  );
});

test('padding changes nothing', () => {
  const sizes = fc.array(fc.nat(40), { minLength: 4, maxLength: 4 });
  check(
    fc.property(
      cases,
      sizes,
      fc.constantFrom(null, undefined, '', ' '),
      fc.boolean(),
      ({ values, rows, top, options }, [above, below, left, right], blank, noted) => {
        const blanks = (count) => sequence(count, () => blank);
        for (const grid of [[...top, ...rows], values.map((value) => [value])]) {
          const lines = [
            ...(noted ? [['Monthly report']] : []),
            ...blanks(above).map(() => []),
            ...grid,
            ...blanks(10 * below).map(() => []),
            ...(noted ? [['Source: ledger']] : []),
          ];
          expect(
            intervals(
              lines.map((row) => [...blanks(left), ...row, ...blanks(right)]),
              options,
            ),
          ).toEqual(intervals(grid, options));
        }
      },
    ),
  );
});

test('an absent row is a blank', () => {
  check(
    fc.property(cases, ({ rows, top, options }) => {
      expect(intervals([...top, ...rows.filter(([, value]) => value !== null)], options)).toEqual(intervals(rows, options));
    }),
  );
});

test('FILL alters no observed cell that was not excluded, and leaves no gap', () => {
  check(
    fc.property(cases, fc.boolean(), fc.integer({ min: 0, max: 29 }), ({ values, options }, asText, excluded) => {
      const grid = [['Month', 'Sales'], ...dated(values.map((value) => (asText && value !== null ? `$${value}` : value)))];
      const filled = FILL(grid, `${options}; exclude=${month(excluded)}`);
      const expected = grid.map(([label, cell], i) => [label, cell === null || i === excluded + 1 ? expect.any(Number) : cell]);
      expect(filled).toEqual(expected);
      expect(filled[excluded + 1][1]).not.toBe(values[excluded]);
    }),
  );
});

const shuffles = (length) => fc.shuffledSubarray(sequence(length), { minLength: length });

test('the long and the wide form of one table give one answer', () => {
  const tables = fc.record({
    seed: fc.integer({ min: 1, max: 1e6 }),
    count: fc.integer({ min: 2, max: 4 }),
    gaps: fc.uniqueArray(fc.nat(4 * 36), { maxLength: 12 }),
    label: fc.constantFrom(...LABELS),
    keepsBlanks: fc.boolean(),
    byPeriod: fc.boolean(),
    options: fc.constantFrom('', 'p=1; q=1', 'p=0; q=1; d=1; blank=zero', 'target=Line B; p=1; q=0; predictors=Line A@1'),
  });
  check(
    fc.property(tables, ({ seed, count, gaps, label, keepsBlanks, byPeriod, options }) => {
      const names = sequence(count, (k) => `Line ${'ABCD'[k]}`);
      const columns = names.map((_, k) =>
        sales(36, seed + k).map((value, i) => (i > 0 && gaps.includes(36 * k + i) ? null : value)),
      );
      const wide = [['Date', ...names], ...sequence(36, (i) => [label(i), ...columns.map((values) => values[i])])];
      const cells = sequence(36 * count, (n) => (byPeriod ? [n % count, Math.floor(n / count)] : [Math.floor(n / 36), n % 36]));
      const lines = cells
        .map(([k, i]) => [names[k], label(i), 42, columns[k][i]])
        .filter((line) => keepsBlanks || line[3] !== null);
      expect(intervals([['Line', 'Date', 'Unit code', 'Value'], ...lines], options)).toEqual(intervals(wide, options));
    }),
    16,
  );
});

test("any order of a ledger's rows gives one table", () => {
  const ledgers = fc.record({
    seed: fc.integer({ min: 1, max: 1e6 }),
    order: shuffles(150),
    every: fc.constantFrom('week', 'month', 'quarter'),
    measure: fc.constantFrom('sum', 'mean', 'last'),
    group: fc.constantFrom('auto', 'Region'),
  });
  check(
    fc.property(ledgers, ({ seed, order, every, measure, group }) => {
      const [header, ...rows] = ledger('a database with local times', orders(150, seed));
      const table = (lines) => {
        const { names, histories, next } = read([header, ...lines], `every=${every}; measure=${measure}; group=${group}`);
        return { next, ...Object.fromEntries(names.map((name, series) => [name, histories[series]])) };
      };
      expect(table(order.map((i) => rows[i]))).toEqual(table(rows));
    }),
    60,
  );
});
