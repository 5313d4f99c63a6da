/** Random books of four kinds, each with the rules that its lines obey. */
import fc from 'fast-check';
import { month, normal, sales, sequence, uniform } from '../functions/support';

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Lines by name as columns under their months, from January 2020. */
export const gridOf = (lines) => [
  ['Month', ...Object.keys(lines)],
  ...Object.values<unknown[]>(lines)[0].map((_, i) => [month(i), ...Object.values(lines).map((values) => values[i])]),
];

export const amounts = (length, seed, level) => sales(length, seed, level).map(Math.round);

/** A bill in about one month of four. */
export function rareBills(length, seed, size) {
  const draw = uniform(seed);
  return sequence(length, () => (draw() < 0.25 ? Math.round(size * (0.5 + draw())) : 0));
}

/** A level that wanders. */
export function balances(length, seed, start, drift = 0.005) {
  const noise = normal(seed);
  let level = start;
  return sequence(length, () => Math.round((level += start * (drift + 0.02 * noise()))));
}

/** `rules` gives each derived line from the figures of one period, in an order in which they can be worked out. */
export function withRules(inputs, rules) {
  const rows = Object.values<number[]>(inputs)[0].map((_, i) => {
    const row = Object.fromEntries(Object.entries(inputs).map(([name, values]) => [name, values[i]]));
    for (const [name, rule] of Object.entries<(row) => number>(rules)) row[name] = rule(row);
    return row;
  });
  return Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));
}

export const runningTotals = (values, start = 0) => values.map((_, i) => start + sum(values.slice(0, i + 1)));
export const yearsToDate = (values) => values.map((_, i) => sum(values.slice(i - (i % 12), i + 1)));

function profitAndLoss({ months, seed, sparse }, wild) {
  const rules = {
    Revenue: (row) => row.Goods + row.Services,
    Costs: (row) => row.Wages + row.Rent + row.Repairs,
    Profit: (row) => row.Revenue - row.Costs,
    'Margin %': (row) => row.Profit / row.Revenue,
  };
  const inputs = {
    Goods: amounts(months, seed, 60_000),
    Services: wild(amounts(months, seed + 1, 20_000)),
    Wages: amounts(months, seed + 2, 50_000),
    Rent: sequence(months, () => 9000),
    Repairs: sparse ? rareBills(months, seed + 3, 12_000) : amounts(months, seed + 3, 3000),
    'Orders YTD': yearsToDate(amounts(months, seed + 4, 700)),
  };
  const measures = { 'Margin %': 'ratio', 'Orders YTD': 'last' };
  return { lines: withRules(inputs, rules), rules, measures, turned: ['Wages', 'Rent', 'Repairs', 'Costs'] };
}

function rollForward({ months, seed, sparse }, wild) {
  const Receipts = wild(amounts(months, seed, 30_000));
  const Payments = amounts(months, seed + 1, 28_000);
  const Equipment = sparse ? rareBills(months, seed + 2, 9000) : amounts(months, seed + 2, 2500);
  const net = Receipts.map((received, i) => received - Payments[i] - Equipment[i]);
  const opening = [80_000, ...runningTotals(net, 80_000).slice(0, -1)];
  const rules = { 'Closing cash': (row) => row['Opening cash'] + row.Receipts - row.Payments - row.Equipment };
  const lines = withRules({ 'Opening cash': opening, Receipts, Payments, Equipment }, rules);
  return { lines, rules, measures: { 'Opening cash': 'first', 'Closing cash': 'last' }, turned: ['Payments', 'Equipment'] };
}

function balanceSheet({ months, seed }, wild) {
  const rules = {
    'Total assets': (row) => row['Cash at bank'] + row['Accounts receivable'],
    Equity: (row) => row['Total assets'] - row['Accounts payable'] - row['Bank loan'],
    'Total liabilities and equity': (row) => row['Accounts payable'] + row['Bank loan'] + row.Equity,
  };
  const inputs = {
    'Cash at bank': balances(months, seed, 90_000),
    'Accounts receivable': wild(amounts(months, seed + 1, 40_000)),
    'Accounts payable': amounts(months, seed + 2, 15_000),
    'Bank loan': balances(months, seed + 3, 50_000, 0),
  };
  const lines = withRules(inputs, rules);
  const measures = Object.fromEntries(Object.keys(lines).map((name) => [name, 'last']));
  return { lines, rules, measures, turned: ['Accounts payable', 'Bank loan', 'Equity', 'Total liabilities and equity'] };
}

function crossedTotals({ months, seed, sparse }, wild) {
  const rules = {
    North: (row) => row['North tea'] + row['North cake'],
    South: (row) => row['South tea'] + row['South cake'],
    Tea: (row) => row['North tea'] + row['South tea'],
    Cake: (row) => row['North cake'] + row['South cake'],
    Total: (row) => row.North + row.South,
  };
  const inputs = {
    'North tea': amounts(months, seed, 9000),
    'North cake': wild(amounts(months, seed + 1, 4000)),
    'South tea': amounts(months, seed + 2, 6500),
    'South cake': sparse ? rareBills(months, seed + 3, 3000) : amounts(months, seed + 3, 1500),
  };
  const lines = withRules(inputs, rules);
  return { lines, rules, measures: {}, turned: Object.keys(lines) };
}

const KINDS = {
  'profit and loss': profitAndLoss,
  'roll-forward': rollForward,
  'balance sheet': balanceSheet,
  'crossed totals': crossedTotals,
};

const FEATURES = fc.record({
  seed: fc.noBias(fc.nat(100_000)),
  months: fc.noBias(fc.integer({ min: 26, max: 35 })),
  sparse: fc.boolean(),
  blank: fc.constantFrom('nothing', 'a cell', 'a month'),
  last: fc.constantFrom(1, 0.3, 3),
});

/** The months end in 2022, whose January is the one with blanks. A line in `turned` may be booked with the other sign. */
function statementOf(kind, features) {
  const { months, blank, last, sparse, seed } = features;
  const books = KINDS[kind](features, (values) =>
    values.map((value, i) => (i === months - 1 ? Math.round(last * value) : value)),
  );
  const lines = Object.fromEntries(
    Object.entries<number[]>(books.lines).map(([name, values], place) => {
      const isBlank = blank === 'a month' || (blank === 'a cell' && place === 2);
      return [name, values.map((value, i) => (isBlank && i === 24 ? null : value))];
    }),
  );
  const title = `${kind} ${seed}: ${months} months${sparse ? ', sparse' : ''}, ${blank} blank, the last times ${last}`;
  return { ...books, ...features, title, lines };
}

export const randomStatements = (seed, each) =>
  Object.keys(KINDS).flatMap((kind, k) =>
    fc.sample(FEATURES, { seed: seed + k, numRuns: each }).map((features) => statementOf(kind, features)),
  );

/** A result with a header, as records. */
export const records = ([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));

/** One column of a result, by period and then by line. */
export function byPeriod(result, heading) {
  const periods = {};
  for (const record of records(result)) (periods[record.Period] ??= {})[record.Series] = record[heading];
  return periods;
}

/** Matches the same figures to this share of their sizes, at any depth. */
export function near(figures, share = 1e-9) {
  if (typeof figures === 'number') return expect.closeTo(figures, -Math.log10(2 * share * Math.max(1, Math.abs(figures))));
  if (Array.isArray(figures)) return figures.map((figure) => near(figure, share));
  if (typeof figures !== 'object' || figures === null) return figures;
  return Object.fromEntries(Object.entries(figures).map(([name, figure]) => [name, near(figure, share)]));
}
