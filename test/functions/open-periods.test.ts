import fc from 'fast-check';
import { FORECAST, NOTES, OUTLOOK } from '../../functions/formulas';
import { amounts, heading, padded, profitAndLoss, sheet, subColumns, sum, withTotal } from './books';
import { MONTHS, read, refusal, refused, sequence, turned } from './support';

const [a, b, c] = [amounts(36, 1, 10_000), amounts(36, 2, 4000), amounts(36, 3, 2000)];
const DRIFT = 'p=1; q=0';

const warningsOf = (grid, options?) => NOTES(grid, options).filter((row) => row.includes('Warning'));
const changed = (change) =>
  sheet(withTotal(Object.fromEntries([a, b, c].map((line, k) => ['ABC'[k], line.map((value, i) => change(value, i, k))]))));

describe('SUM rows over empty months', () => {
  const closed = read(profitAndLoss({ open: 0 }));

  test.each([
    ['blank', profitAndLoss()],
    ['0', profitAndLoss({ cell: 0 })],
    ['shown as dashes', profitAndLoss({ cell: 0 }).map((row) => row.map((cell) => (cell === 0 ? '-' : cell)))],
    ['newest first', profitAndLoss().map(([name, ...cells]) => [name, ...cells.reverse()])],
  ])('are open where the lines are %s', (_, grid) => {
    expect(read(grid)).toMatchObject({ names: closed.names, histories: closed.histories, next: 'Sep 2026', known: [] });
  });

  test('have a note, and move on when a month is typed', () => {
    expect(read(profitAndLoss()).notes).toMatch(/The actuals end in Aug 2026/);
    expect(read(profitAndLoss({ closed: 33, open: 3 })).next).toBe('Oct 2026');
  });

  test('are open down a sheet, without dates, for one target and under blank=zero', () => {
    const grid = changed((value, i) => (i < 32 ? value : null));
    expect(read(turned(grid)).next).toBe('Sep 2026');
    expect(read(turned(grid.slice(1))).table.origin).toBe(32);
    expect(read(grid, 'target=Total').next).toBe('Sep 2026');
    expect(read(grid, 'blank=zero')).toMatchObject({ next: 'Sep 2026', offers: [] });
  });

  test.each([null, 0])('are open after only two months, over %s', (cell) => {
    expect(read(profitAndLoss({ closed: 2, open: 10, cell })).next).toBe('Mar 2024');
  });

  test('are open under a balance that a formula carries on', () => {
    const [received, paid] = [a, b].map((line) => padded(line.slice(0, 30), 36));
    const balance = sequence(36, (i) => 900 + sum(received.slice(0, i + 1)) - sum(paid.slice(0, i + 1)));
    expect(read(sheet({ Receipts: received, Payments: paid, 'Closing balance': balance }))).toMatchObject({
      next: 'Jul 2026',
      known: [],
    });
  });

  test('are no scenario for a target', () => {
    const { table } = read(
      changed((value, i) => (i < 32 ? value : 0)),
      'target=A',
    );
    expect(table.series.flatMap(({ values }) => [...values.subarray(32)]).every(Number.isNaN)).toBe(true);
  });

  test('leave their quarter open under every', () => {
    const { next, histories } = read(
      changed((value, i) => (i < 32 ? value : 0)),
      'every=quarter',
    );
    expect([next, histories[0].at(-1)]).toEqual(['2026 Q3', sum(a.slice(27, 30))]);
  });

  test('may hold #DIV/0!, which a closed month may not', () => {
    const withShare = (from) => [
      ...changed((value, i) => (i < 32 ? value : null)),
      ['Share %', ...a.map((value, i) => (i < from ? value / (value + b[i] + c[i]) : '#DIV/0!'))],
    ];
    expect(read(withShare(32)).next).toBe('Sep 2026');
    expect(refusal(() => read(withShare(31)))).toEqual(refused('error-cell', /row 6, column 33/));
  });

  test('give the year as its actuals and the forecast of the rest', () => {
    const grid = profitAndLoss();
    const [header, ...rows] = OUTLOOK(grid, null, null, DRIFT);
    const year = rows.find((row) => row[0] === 'Products' && String(row[1]) === '2026');
    const toDate = sum(grid[2].slice(25));
    expect(year[header.indexOf('Actual to date')]).toBe(toDate);
    expect(year[header.indexOf('Outlook')]).toBeCloseTo(toDate + sum(FORECAST(grid, null, null, null, 4, DRIFT)[0]), 4);
  });
});

describe('a sheet stays closed to its end where', () => {
  test.each([
    ['one line ends', changed((value, i, k) => (k === 0 && i > 30 ? 0 : value))],
    ['lines end one after another', changed((value, i, k) => (k > 0 && i > 28 + 2 * k ? 0 : value))],
    ['small lines ended long ago', changed((value, i, k) => (k > 0 && i > 15 ? 0 : value))],
    ['occasional lines are quiet together', changed((value, i, k) => (k > 0 && (i === 35 || (i * k) % 7 === 3) ? 0 : value))],
    ['a shop closes every winter', changed((value, i) => (i % 12 > 9 ? 0 : value))],
    ['a lone series ends in zeros', sheet({ Sales: padded(a.slice(0, 30), 36, 0) })],
    ['unrelated series have a ragged edge', sheet({ A: a, B: padded(b.slice(0, 34), 36), C: padded(c.slice(0, 34), 36) })],
    ['a price tier is called Budget', sheet({ Budget: a, Premium: padded(b.slice(0, 30), 36) })],
    [
      'new accounts take over from old ones',
      sheet(
        withTotal({
          ...Object.fromEntries([a, b, c].map((line, k) => [`Old ${k}`, padded(line.slice(0, 30), 36)])),
          New: amounts(36, 4, 16_000).map((value, i) => (i < 30 ? null : value)),
        }),
      ),
    ],
  ])('%s', (_, grid) => {
    expect(read(grid)).toMatchObject({ next: 'Jan 2027', known: [] });
  });

  test('a shop that closes every winter has empty months before it', () => {
    expect(read(changed((value, i) => (i > 31 ? null : i % 12 > 9 ? 0 : value))).next).toBe('Sep 2026');
  });
});

describe('a plan in place of the actuals', () => {
  const lines = { Sales: a, Costs: b };
  const status = (actual, plan) => sequence(36, (i) => (i < 30 ? actual : plan));

  test.each([
    ['a row of labels', [['', ...status('Actual', 'Budget')], ...sheet(lines)]],
    ['merged labels', [['', ...sequence(36, (i) => ({ 0: 'Actuals', 30: 'Plan' })[i])], ...sheet(lines)]],
    ['labels over the plan alone', [['', ...status('', 'Projected')], ...sheet(lines)]],
    ['a status column', turned([...sheet(lines), ['Status', ...status('Actual', 'Forecast')]])],
    ['a letter', sheet(lines, (i) => `${MONTHS[i % 12]}-${24 + Math.floor(i / 12)}${i < 30 ? '' : 'F'}`)],
    ['a word in brackets', sheet(lines, (i) => heading(i) + (i < 30 ? '' : ' (Budget)'))],
    ['a word before the month', sheet(lines, (i) => (i < 30 ? '' : 'Forecast ') + heading(i))],
    ['a second line of the header', sheet(lines, (i) => heading(i) + (i < 30 ? '\nActual' : '\nPlan'))],
  ])('is told by %s', (_, grid) => {
    const { names, histories, plan, known } = read(grid);
    expect([names, histories, known]).toEqual([['Sales', 'Costs'], [a.slice(0, 30), b.slice(0, 30)], []]);
    expect([...plan[1]]).toEqual(b.map((value, i) => (i < 30 ? NaN : value)));
    expect(read(grid, 'origin=2026-12').histories).toEqual([a, b]);
  });

  test('is told in a long table and in a grid of years', () => {
    const long = sequence(36).flatMap((i) =>
      Object.entries(lines).map(([name, line]) => [heading(i), name, status('Actual', 'Plan')[i], line[i]]),
    );
    expect(read([['Month', 'Line', 'Version', 'Value'], ...long]).histories).toEqual([a.slice(0, 30), b.slice(0, 30)]);
    const grid = ['2024A', '2025A', '2026F'].map((year, k) => [year, ...a.slice(12 * k, 12 * k + 12)]);
    expect(read([['Year', ...MONTHS], ...grid]).values).toEqual(a.slice(0, 24));
  });

  test.each([
    ['a column with no Actual', turned([...sheet(lines), ['Tier', ...status('', 'Budget')]])],
    ['a status of Estimate', turned([...sheet(lines), ['Status', ...status('Actual', 'Estimate')]])],
    ['an E for estimate', sheet(lines, (i) => heading(i) + (i < 30 ? 'A' : 'E'))],
  ])('is only offered for %s', (_, grid) => {
    const { histories, offers } = read(grid);
    expect([histories, offers]).toEqual([[a, b], ['origin=2026-06']]);
    expect(read(grid, offers[0]).histories).toEqual([a.slice(0, 30), b.slice(0, 30)]);
  });

  test('is the history of a sheet that holds nothing else', () => {
    expect(read(sheet(lines, (i) => `${heading(i)} Budget`)).histories).toEqual([a, b]);
  });
});

describe('a plan beside the actuals', () => {
  const actuals = (cell) => sheet({ Sales: padded(a.slice(0, 30), 36, cell), Costs: padded(b.slice(0, 30), 36, cell) });
  const FACETS = ['Actual', 'Budget', 'Variance'];
  const beside = (cell) => subColumns(actuals(cell), FACETS, (value, i) => [value, 5000 + i, (value ?? 0) - 5000 - i]);
  const underOneRow = (label) => [
    ['Account', ...sequence(36).flatMap((i) => FACETS.map((facet) => label(heading(i), facet)))],
    ...beside(null).slice(2),
  ];

  test.each([
    ['sub-columns', beside(null)],
    ['sub-columns with zeros for actuals', beside(0)],
    ['headers such as Jan 2024 Actual', underOneRow((month, facet) => `${month} ${facet}`)],
    ['a month and then two words', underOneRow((month, facet) => (facet === 'Actual' ? month : facet))],
  ])('is read from %s', (_, grid) => {
    const { names, histories, sources, plan, known } = read(grid);
    expect(names).toEqual(FACETS.flatMap((facet) => [`${facet} Sales`, `${facet} Costs`]));
    expect(histories.slice(0, 2)).toEqual([a.slice(0, 30), b.slice(0, 30)]);
    expect(sources.map(({ facet, bareName }) => [facet, bareName])).toEqual(
      [undefined, 'plan', 'variance'].flatMap((facet) => [
        [facet, 'Sales'],
        [facet, 'Costs'],
      ]),
    );
    expect([...plan[0]]).toEqual(sequence(36, (i) => 5000 + i));
    expect(known).toEqual([2, 3].flatMap((series) => sequence(6, (i) => ({ series, row: 30 + i, value: 5030 + i }))));
  });

  test('is read from columns down a sheet', () => {
    const grid = turned(sheet({ 'Sales actual': padded(a.slice(0, 30), 36), 'Sales budget': b }));
    expect(read(grid)).toMatchObject({ next: 'Jul 2026', plan: [new Float64Array(b), null] });
  });
});

describe('a part period', () => {
  const endingIn = (label) => sheet({ Sales: a.slice(0, 30) }, (i) => (i === 29 ? label : heading(i)));

  test.each(['Jun 1-12, 2026', 'Jun 1 - 12, 26', '1-12 Jun 2026', 'Jun 1 – Jun 12 2026', '6/1/2026 - 6/12/2026', 'Jun 2026 MTD'])(
    '%s is open',
    (label) => expect(read(endingIn(label))).toMatchObject({ values: a.slice(0, 29), next: 'Jun 2026', known: [] }),
  );

  test('is closed once it covers the whole month', () => {
    expect(read(endingIn('Jun 1-30, 2026')).values).toEqual(a.slice(0, 30));
  });

  test('is missing at the start of the history', () => {
    const grid = sheet({ Sales: a }, (i) => (i === 0 ? 'Jan 15-31, 2024' : heading(i)));
    expect(read(grid)).toMatchObject({
      values: [null, ...a.slice(1)],
      notes: expect.stringMatching(/only part of it: Jan 2024/),
    });
  });

  test('is found among quarters', () => {
    const quarter = (i) => `${MONTHS[(3 * i) % 12]}-${heading(3 * i + 2)}`;
    const grid = sheet({ Sales: a.slice(0, 10) }, (i) => (i === 9 ? 'Apr 1 - May 12, 2026' : quarter(i)));
    expect(read(grid)).toMatchObject({ values: a.slice(0, 9), next: 'Apr-Jun 2026' });
  });
});

describe('figures in open periods', () => {
  const typed = (future) => changed((value, i, k) => (i < 32 ? value : k === 2 ? future[i - 32] : null));

  test('are known, and have a note', () => {
    const { known, notes } = read(typed([null, 700, 0, null]));
    expect(known).toEqual([
      { series: 2, row: 33, value: 700 },
      { series: 2, row: 34, value: 0 },
    ]);
    expect(notes).toMatch(/"C" in Oct 2026 to Nov 2026 are taken as known/);
  });

  test('are not the zeros that formulas leave in most lines', () => {
    const grid = changed((value, i, k) => (i < 32 ? value : i === 35 ? null : i === 33 && k === 0 ? 700 : 0));
    expect(read(grid).known).toEqual([{ series: 0, row: 33, value: 700 }]);
  });

  test('are a scenario for another target', () => {
    const { table } = read(typed([500, 600, 700, 800]), 'target=A');
    expect(table.series.slice(2).map(({ values }) => [...values.subarray(32)])).toEqual([
      [500, 600, 700, 800],
      Array(4).fill(NaN),
    ]);
  });

  test('are ignored where they are all 0, or after an origin', () => {
    expect(read(typed([0, 0, 0, 0])).known).toEqual([]);
    expect(read(typed([500, 500, 500, 500]), 'origin=2026-08').known).toEqual([]);
  });

  test.each([[[900, null, null, null]], [[900, 0, 0, 0]]])('are ignored with a warning in the first alone: %j', (future) => {
    expect(read(typed(future))).toMatchObject({ known: [], next: 'Sep 2026' });
    expect(warningsOf(typed(future), DRIFT).join()).toMatch(/Sep 2026 .* may be half posted/);
  });
});

test('an origin that leaves out a closed period has a warning, and one at the last has none', () => {
  const about = (origin) => warningsOf(profitAndLoss(), `origin=${origin}; ${DRIFT}`).filter((row) => /origin/.test(row.join()));
  expect(about('2026-06').join()).toMatch(/origin is Jun 2026, but the actuals run to Aug 2026/);
  expect(about('2026-08')).toEqual([]);
});

describe("no actual's forecast changes", () => {
  const statements = fc.record({ seed: fc.integer({ min: 1, max: 500 }), closed: fc.integer({ min: 14, max: 40 }) });
  const check = (numRuns, arbitrary, holds) => fc.assert(fc.property(arbitrary, holds), { seed: 19, numRuns });
  const byName = (grid, options?) => {
    const forecasts = FORECAST(grid, null, null, null, 6, options);
    const { targets, sources } = read(grid, options);
    return Object.fromEntries(targets.map((series, i) => [sources[series].name.replace(/^Actual /, ''), forecasts[i]]));
  };
  const near = (forecasts) =>
    Object.fromEntries(
      Object.entries<number[]>(forecasts).map(([name, values]) => [name, values.map((value) => expect.closeTo(value, 2))]),
    );

  test('with empty months under SUM rows', () => {
    check(40, fc.tuple(statements, fc.integer({ min: 1, max: 18 }), fc.constantFrom(null, '', 0)), ([statement, open, cell]) => {
      const [longer, shorter] = [open, 0].map((each) => read(profitAndLoss({ ...statement, open: each, cell })));
      expect([longer.names, longer.histories, longer.known]).toEqual([shorter.names, shorter.histories, []]);
    });
    expect(byName(profitAndLoss({ closed: 20, cell: 0 }))).toEqual(byName(profitAndLoss({ closed: 20, open: 0 })));
  });

  test('with a budget beside the actuals', () => {
    check(2, statements, (statement) => {
      const grid = profitAndLoss(statement);
      const budget = profitAndLoss({ closed: statement.closed + 4, open: 0, seed: statement.seed + 1 });
      let cell = 0;
      const plans = budget.slice(1).flatMap((row) => row.slice(1));
      const beside = subColumns(grid, ['Actual', 'Budget', 'Variance'], (value) => [value, plans[cell], value - plans[cell++]]);
      expect(byName(beside)).toMatchObject(near(byName(grid)));
    });
  });

  test('when whole sections move', () => {
    check(2, statements, (statement) => {
      expect(byName(profitAndLoss({ ...statement, costsFirst: true }))).toEqual(near(byName(profitAndLoss(statement))));
    });
  });
});
