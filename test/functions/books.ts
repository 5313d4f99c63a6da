/** Working sheets as finance keeps them, for the tests of reading. */
import { MONTHS, sales, sequence } from './support';

/** Month `i` counted from January 2024. */
export const heading = (i) => `${MONTHS[i % 12]} ${2024 + Math.floor(i / 12)}`;

export const amounts = (length, seed, level) => sales(length, seed, level).map(Math.round);

export const sum = (values) => values.reduce((total, value) => total + (value || 0), 0);

/** Lines by name under a row of months. */
export const sheet = (lines, label = heading) => [
  ['Account', ...sequence(Object.values<number[]>(lines)[0].length, label)],
  ...Object.entries<number[]>(lines).map(([name, values]) => [name, ...values]),
];

/** What a `SUM` row shows. */
export const sumRow = (...lines) => lines[0].map((_, i) => sum(lines.map((line) => line[i])));

export const withTotal = (lines) => ({ ...lines, Total: sumRow(...Object.values(lines)) });

export const padded = (values, length, cell = null) => sequence(length, (i) => (i < values.length ? values[i] : cell));

/** A profit and loss in sections, whose `SUM` rows run on over `open` months that hold `cell`. */
export function profitAndLoss({ closed = 32, open = 4, seed = 1, cell = null, costsFirst = false } = {}) {
  const line = (k, level) => padded(amounts(closed, 10 * seed + k, level), closed + open, cell);
  const revenue = { Products: line(1, 60_000), Services: line(2, 25_000), Other: line(3, 3000) };
  const costs = { Wages: line(4, 40_000), Freight: line(5, 9000), Other: line(6, 1500) };
  const [income, spent] = [revenue, costs].map((lines) => sumRow(...Object.values(lines)));
  const section = (name, lines, total) => [[name], ...sheet(lines).slice(1), [`Total ${name.toLowerCase()}`, ...total], []];
  const sections = [section('Revenue', revenue, income), section('Costs', costs, spent)];
  return [
    sheet(revenue)[0],
    ...(costsFirst ? sections.reverse() : sections).flat(),
    ['Profit', ...income.map((value, i) => value - spent[i])],
  ];
}

/** Each month of a sheet as sub-columns: `labels` head them, and `cells` makes them of a line's figure. */
export function subColumns([header, ...rows], labels, cells) {
  const months = header.slice(1);
  return [
    ['', ...months.flatMap((month) => padded([month], labels.length))],
    ['Account', ...months.flatMap(() => labels)],
    ...rows.map(([name, ...values]) => [name, ...values.flatMap((value, i) => cells(value, i, name))]),
  ];
}
