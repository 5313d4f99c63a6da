import fc from 'fast-check';
import { isPeriodLabel } from '../../functions';
import { FILL, FIT, FORECAST } from '../../functions/formulas';
import { amounts, heading, padded, profitAndLoss, sheet, subColumns, sum } from './books';
import { MONTHS, month, read, refusal, refused, sequence, turned } from './support';

const [a, b, c] = [amounts(30, 1, 10_000), amounts(30, 2, 4000), amounts(30, 3, 2000)];

describe('the slots', () => {
  const totalsOf = (grid, options?) =>
    read(grid, options).map.slots.flatMap((slot) => (slot.kind === 'period' ? [] : [[slot.line, slot.from, slot.to]]));
  /** A total after every `size` months of three years, the last six of which are empty. */
  const withTotals = (size, label) => {
    const block = (cells, total) => sequence(36 / size).flatMap((k) => [...cells.slice(k * size, (k + 1) * size), total(k)]);
    const line = (values) => block(padded(values, 36), (k) => sum(values.slice(k * size, (k + 1) * size)));
    return [
      ['Account', ...block(sequence(36, heading), label)],
      ['Sales', ...line(a)],
      ['Costs', ...line(b)],
    ];
  };

  test.each([
    [12, (k) => `FY${2024 + k}`],
    [12, (k) => `Jan-Dec ${2024 + k}`],
    [12, (k) => `Total ${2024 + k}`],
    [12, () => 'Total'],
    [3, (k) => `Q${(k % 4) + 1} ${2024 + Math.floor(k / 4)}`],
    [3, (k) => `Q${(k % 4) + 1} total`],
  ])('hold totals over %i months (%#)', (size, label) => {
    const grid = withTotals(size, label);
    expect(read(grid).histories).toEqual([a, b]);
    expect(totalsOf(grid)).toEqual(sequence(36 / size, (k) => [(k + 1) * (size + 1), k * size, (k + 1) * size - 1]));
  });

  test('tell a total of the whole range from an average', () => {
    const grid = [
      [...sheet({ a })[0], 'Total', 'Average'],
      ['Sales', ...a, sum(a), sum(a) / 30],
    ];
    expect(totalsOf(grid)).toEqual([
      [31, 0, 29],
      [32, undefined, undefined],
    ]);
  });

  test("take a year's total for no December, and rolling quarters for months", () => {
    const grid = [
      [...sheet({ a: a.slice(0, 16) })[0], 'Jan-Dec 2025'],
      ['Sales', ...a.slice(0, 16), sum(a.slice(12, 16))],
    ];
    expect(read(grid)).toMatchObject({ values: a.slice(0, 16), next: 'May 2025' });
    expect(read(sheet({ a }, (i) => `${MONTHS[(i + 10) % 12]}-${heading(i)}`)).values).toEqual(a);
  });

  test('keep the facet, and the label without it', () => {
    const { map } = read(sheet({ a }, (i) => ({ 28: 'May 1-9 2026', 29: 'Jun 2026 Budget' })[i] ?? heading(i)));
    expect(map.slots.slice(-3)).toEqual([
      { kind: 'period', line: 28, row: 27, facet: 'actual', part: false },
      { kind: 'period', line: 29, row: 28, facet: 'actual', part: true, plainLabel: 'May 2026' },
      { kind: 'period', line: 30, row: 29, facet: 'plan', part: false, plainLabel: 'Jun 2026' },
    ]);
  });

  test('are absent from a long table', () => {
    const long = sequence(30).flatMap((i) => [
      [heading(i), 'North', a[i]],
      [heading(i), 'South', b[i]],
    ]);
    expect(read([['Month', 'Region', 'Sales'], ...long]).map).toMatchObject({ form: 'list', slots: [] });
  });
});

describe('headers', () => {
  const lines = sheet({ Sales: a, Costs: b });
  const withShares = (labels) => subColumns(lines, labels, (value, i) => [value, value / a[i]]);
  const underOneRow = (label) => [['Account', ...sequence(30).flatMap((i) => label(heading(i)))], ...withShares([]).slice(2)];

  test.each([
    ['Amount (Jan 2024)', sheet({ Sales: a, Costs: b }, (i) => `Amount (${heading(i)})`)],
    ['% of Income after each month', underOneRow((label) => [label, '% of Income'])],
    ['% of Income with its month', underOneRow((label) => [`Amount (${label})`, `% of Income (${label})`])],
    ['% of Income as a sub-column', withShares(['', '% of Income'])],
    [
      'a budget and a variance after the last month',
      lines.map((row, i) => [...row, ...(i > 0 ? [9, 2] : ['Budget', 'Variance'])]),
    ],
    ['names in the last column', lines.map(([name, ...cells]) => [...cells, name])],
    ['a title that names a plan', turned([['Budget 2026', ...lines[0]], ...lines.slice(1).map((row) => ['', ...row])])],
  ])('are read with %s', (_, grid) => {
    expect(read(grid)).toMatchObject({ names: ['Sales', 'Costs'], histories: [a, b], next: 'Jul 2026' });
  });

  test('that put unknown words after each month are not offered in order', () => {
    const grid = underOneRow((label) => [`${label} North`, `${label} South`]);
    expect(refusal(() => read(grid))).toEqual(refused('unreadable-dates', /^(?!.*dates=no).*Each period seems to have several/));
  });

  test('are found with their line breaks', () => {
    expect(read(turned(sheet({ 'Net\nsales': a, Costs: b })), "target='Net\nsales'").targets).toEqual([0]);
  });

  test.each([
    ['Income statement 2024-01-01..2026-06-30', 'dates'],
    ['Thirty months ended June 2026', 'dates'],
    ['Printed in 2026', 'cycle'],
    ['Sales 2019 to 2026', 'cycle'],
  ])('without years under "%s" are %s', (title, kind) => {
    const grid = [[title], ...sheet({ Sales: a }, (i) => MONTHS[i % 12])];
    expect(read(grid)).toMatchObject({ values: a, timeline: { kind } });
    if (kind === 'dates') expect(read(grid, 'origin=2025-12').values).toEqual(a.slice(0, 24));
    expect(read(grid, 'origin=24').values).toEqual(a.slice(0, 24));
  });

  test('are told from names by one detector', () => {
    const periods = ['Jan 2024', 'Jul-26F', 'Jan 2024 Actual', 'Jun 1-12, 2026', 'FY25', 'Mar', new Date(0)];
    expect([...periods, 'Budget', 'Sales 2024', 'Unit 4', 2024, '1,200', null].filter(isPeriodLabel)).toEqual(periods);
  });
});

describe('Debit and Credit under one month', () => {
  const bank = a.map((value, i) => (i % 7 === 3 ? -c[i] : value - b[i]));
  const sides = (value, _, name) => ((name === 'Sales') === value > 0 ? [null, Math.abs(value)] : [Math.abs(value), null]);
  const grid = subColumns(sheet({ Sales: a, Costs: b, Bank: bank }), ['Debit', 'Credit'], sides);

  test.each(['', 'totals=skip', 'duplicates=sum'])('are one amount on the usual side, with "%s"', (options) => {
    for (const each of [grid, turned(grid)]) {
      expect(read(each, options)).toMatchObject({ names: ['Sales', 'Costs', 'Bank'], histories: [a, b, bank] });
    }
  });

  test('are combined by every', () => {
    expect(read(grid, 'every=quarter').histories[0]).toEqual(sequence(10, (k) => sum(a.slice(3 * k, 3 * k + 3))));
  });

  test('leave out a balance beside them', () => {
    const withBalance = subColumns(sheet({ Sales: a, Costs: b }), ['Debit', 'Credit', 'Balance'], (...cell) => [
      ...sides(...cell),
      7,
    ]);
    expect(read(withBalance).histories).toEqual([a, b]);
  });

  test('under other names are series of their own, and none is lost', () => {
    expect(read(subColumns(sheet({ Sales: a, Costs: b }), ['Spent', 'Earned'], sides))).toMatchObject({
      names: ['Spent Costs', 'Earned Sales'],
      histories: [b, a],
    });
  });

  test('are filled on that side alone', () => {
    const withGap = grid.map((row) => row.map((cell) => (cell === a[10] ? null : cell)));
    expect(FILL(withGap, 'p=1; q=0')[2].slice(21, 23)).toEqual(['', expect.any(Number)]);
  });
});

describe('headings', () => {
  const paths = (grid) => read(grid).map.items.map(({ kind, name, path }) => `${kind}: ${[...path, name].join(' > ')}`);

  test('end at their totals', () => {
    expect(paths(profitAndLoss())).toEqual([
      'heading: Revenue',
      ...['Products', 'Services', 'Other', 'Total revenue'].map((name) => `line: Revenue > ${name}`),
      'heading: Costs',
      ...['Wages', 'Freight', 'Other', 'Total costs'].map((name) => `line: Costs > ${name}`),
      'line: Profit',
    ]);
  });

  test('nest by indentation, and are not made by a line without figures', () => {
    const grid = [
      sheet({ a })[0],
      ['Costs'],
      ['  Staff'],
      ['    Wages', ...a],
      ['    Bonus'],
      ['    Tax', ...b],
      ['  Total staff', ...a],
      ['  Rent', ...c],
      ['Result', ...b],
    ];
    expect(paths(grid).slice(2)).toEqual([
      ...['Wages', 'Bonus', 'Tax', 'Total staff'].map((name) => `line: Costs > Staff > ${name}`),
      'line: Costs > Rent',
      'line: Result',
    ]);
  });

  test('may step across columns', () => {
    const stepped = (depth, name, values = []) => [...padded([...padded([], depth), name], 3), ...values];
    const grid = [
      stepped(0, '', sequence(30, heading)),
      stepped(1, 'Income'),
      stepped(2, 'Sales', a),
      stepped(1, 'Total Income', a),
      stepped(2, 'COGS', b),
      stepped(0, 'Net Income', c),
    ];
    expect(read(grid).names).toEqual(['Sales', 'Total Income', 'COGS', 'Net Income']);
  });

  test('tell namesakes apart, which their former names still find', () => {
    const grid = profitAndLoss();
    expect(read(grid).names.filter((name) => /Other/.test(name))).toEqual(['Revenue Other', 'Costs Other']);
    for (const name of ['Costs Other', "'Costs: Other'", "'Other (11)'"])
      expect(read(grid, `target=${name}`).targets).toEqual([6]);
  });

  test('keep each line with its saved model when rows move', () => {
    const forecasts = (grid, model) => {
      const { targets, names } = read(grid, model);
      return Object.fromEntries(FORECAST(grid, null, null, null, 3, model).map((row, i) => [names[targets[i]], row]));
    };
    const grid = profitAndLoss();
    const moved = [['A title'], ...profitAndLoss({ costsFirst: true })];
    const model = FIT(grid, 'p=1; q=0');
    expect(forecasts(moved, model)).toEqual(forecasts(grid, model));
    // Without its headings, the sheet is saved with the names `Other` and `Other (7)`.
    const numbered = FIT(
      grid.filter((row) => row.length > 1),
      'p=1; q=0',
    );
    expect(forecasts(moved, numbered)).toEqual(forecasts(grid, model));
  });
});

describe('a name alone', () => {
  const NAMES =
    'Time|Period|Year|Month|Day|Date|Index|No|Rent Unit 4|Unit|Code|ID|Key|Status|Notes|Total|Budget|Actual|Debit|Store|Source';

  test('drops no line', () => {
    const values = fc.constantFrom(
      c,
      b,
      a,
      sequence(30, () => 1800),
    );
    const property = fc.property(fc.constantFrom(...NAMES.split('|')), values, fc.boolean(), (name, line, runsDown) => {
      const grid = sheet({ Sales: amounts(30, 4, 7000), [name]: line });
      expect(read(runsDown ? turned(grid) : grid)).toMatchObject({ names: ['Sales', name], histories: [grid[1].slice(1), line] });
    });
    fc.assert(property, { seed: 19, numRuns: 300 });
  });

  test('makes no dates of amounts', () => {
    expect(read([['Time', 'Month'], ...c.map((value, i) => [value, month(i)])]).values).toEqual(c);
  });

  test('still marks codes and period numbers', () => {
    const grid = [
      ['Month', 'Account code', 'Period', 'Sales', 'Decimals'],
      ...a.map((value, i) => [month(i), 4010, (i % 12) + 1, value, 2]),
    ];
    expect(read(grid).names).toEqual(['Sales']);
  });
});

describe('a ledger', () => {
  const ledger = (header, entries) => [
    ['Date', header, 'Amount'],
    ...sequence(18).flatMap((i) => entries(i).map(([day, ...cells]) => [`${month(i)}-${day}`, ...cells])),
  ];
  const inAndOut = (header, [moneyIn, moneyOut], sign) =>
    ledger(header, (i) => [
      ['01', moneyIn, a[i]],
      ['12', moneyIn, b[i]],
      ['12', moneyOut, sign * a[i]],
      ['28', moneyOut, sign * (b[i] - 50)],
    ]);

  test.each([
    ['debits and credits', inAndOut('Type', ['Credit', 'Debit'], 1)],
    ['payouts that cancel charges', inAndOut('Type', ['charge', 'payout'], -1)],
    ['sides that only their signs show', inAndOut('Type', ['entrée', 'sortie'], -1)],
  ])('with %s is offered them apart', (_, grid) => {
    const income = sequence(18, (i) => a[i] + b[i]);
    expect(read(grid, 'every=month').offers).toEqual(['group=Type']);
    expect(read(grid, 'every=month; group=Type')).toMatchObject({ histories: [income, expect.anything()], offers: [] });
    expect(read(grid, 'every=month; group=none').offers).toEqual([]);
    expect(refusal(() => read(grid))).toEqual(refused('irregular-dates', /Add every=month; group=Type to/));
  });

  test('of card payments has no such offer', () => {
    expect(read(inAndOut('Payment method', ['Credit', 'Debit'], 1), 'every=month').offers).toEqual([]);
  });

  test.each([
    ['a balance of 0', (name) => [[name, null, null, 0]]],
    ['an opening balance under it', (name) => [[name], ['Beginning balance', null, null, 700]]],
  ])('in sections takes the label of each, with %s', (_, opening) => {
    const section = (name, values) => [
      ...opening(name),
      ...sequence(18, (i) => [null, `${month(i)}-15`, values[i], sum(values.slice(0, i + 1))]),
      [`Total ${name}`, null, sum(values.slice(0, 18))],
    ];
    const grid = [['Account', 'Date', 'Debit', 'Balance'], ...section('Rent', a), ...section('Wages', b)];
    const { targets, names, histories } = read(grid, 'every=month; target=Debit; group=Account');
    expect(targets.map((series) => [names[series], histories[series]])).toEqual([
      ['Rent Debit', a.slice(0, 18)],
      ['Wages Debit', b.slice(0, 18)],
    ]);
  });
});
