/** A small statement of our own, with headings, totals, a margin and year columns. */
import { OUTLOOK } from '../../functions/formulas';
import { MONTHS, sales, sequence } from '../functions/support';

export const label = (i) => `${MONTHS[i % 12]} ${2024 + Math.floor(i / 12)}`;
export const HEADER = ['Line', 'Change', 'Amount', 'From', 'To', 'Of', 'Note'];
export const assume = (...rows) => [HEADER, ...rows];
/** A named model with ties, which is quick to fit. */
export const QUICK = 'p=0; q=1; d=1; reconcile=auto';
export const sum = (values) => values.reduce((a, b) => a + b, 0);

export const INPUTS = { Product: 90_000, Services: 30_000, Materials: 36_000, Salaries: 41_000, Travel: 3000 };

export function inputsOf(months, seed = 1) {
  return Object.fromEntries(
    Object.entries(INPUTS).map(([name, level], i) => [name, sales(months, 10 * seed + i, level).map(Math.round)]),
  );
}

/** One column of the statement from its input lines, as its formulas would leave it. */
function columnOf(heading, { Product, Services, Materials, Salaries, Travel }) {
  const [revenue, costs] = [Number(Product) + Number(Services), Number(Materials) + Number(Salaries) + Number(Travel)];
  const margin = revenue ? (revenue - costs) / revenue : '';
  return ['', heading, '', Product, Services, revenue, '', '', Materials, Salaries, Travel, costs, revenue - costs, margin];
}

export const NAMES = ['Our company', 'EUR', 'Revenue', 'Product', 'Services', 'Total revenue', '', 'Costs'].concat([
  'Materials',
  'Salaries',
  'Travel',
  'Total costs',
  'Profit',
  'Margin %',
]);

/** Months from `first` to before `end` run across, from January 2024. Those from `closed` on are blank under their totals. */
export function statement({ closed = 32, first = 0, end = 36, inputs = inputsOf(end), years = true } = {}) {
  const at = (figure) => Object.fromEntries(Object.entries(inputs).map(([name, values]) => [name, figure(values)]));
  const columns = sequence(end - first, (i) => first + i).flatMap((i) => {
    const month = columnOf(
      label(i),
      at((values) => (i < closed ? values[i] : '')),
    );
    const year = columnOf(
      `FY${2024 + Math.floor(i / 12)}`,
      at((values) => sum(values.slice(i - 11, Math.min(i + 1, closed)))),
    );
    return years && i % 12 === 11 ? [month, year] : [month];
  });
  return NAMES.map((name, row) => [name, ...columns.map((cells) => cells[row])]);
}

/** The budget for 2026, in the statement's layout. */
export const budget = (more = {}) => statement({ first: 24, closed: 36, inputs: inputsOf(36, 2), ...more });

export const rowOf = (rows, name) => rows.find(([first]) => first === name);
export const cellOf = (rows, name, heading) => rowOf(rows, name)[rows[1].indexOf(heading)];

/** A result with a header, as records by their first cell. */
export const byLine = ([header, ...rows]) =>
  Object.fromEntries(rows.map((row) => [row[0], Object.fromEntries(header.map((name, i) => [name, row[i]]))]));

export const outlooksIn = (year, data, options, assumptions) =>
  Object.fromEntries(
    OUTLOOK(data, 'year', 2, options, assumptions).flatMap(([name, period, , outlook]) =>
      period === year ? [[name, outlook]] : [],
    ),
  );

export const near = (figure, share = 1e-9) => expect.closeTo(figure, -Math.log10(2 * share * Math.max(1, Math.abs(figure))));
