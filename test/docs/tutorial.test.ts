/** What the tutorial says of the playground's books, by its own formulas. */
import { serialOf } from '../../hosts/playground/samples';
import { HEADER_ROW } from '../../hosts/playground/samples/books';
import { evaluate, formulasIn, section, setCells, tablesIn } from './examples';
import { playgroundSheets } from './playground-sheets';

const part = (title) => section('docs/tutorial.md', title);
const [NOTES, EXTEND, COMPARE] = formulasIn(part('In three formulas'));
const run = (formula, sheets = playgroundSheets()) => evaluate(formula, [], sheets);
const against = (plan) => COMPARE.replace(/Budget![A-Z\d:]+/, `"${plan}"`);

function lineOf([header, ...rows], name) {
  const row = rows.find(([series]) => series === name);
  return Object.fromEntries(header.map((label, column) => [label, row[column]]));
}

function withMarketing() {
  const sheets = playgroundSheets();
  const [[, [line, change, amount, from]]] = tablesIn(part('In the pane'));
  sheets.Assumptions.push([line, change, Number(amount), from]);
  return sheets;
}

test('the books are clean, and the notes give the last actuals and the assumptions', () => {
  const [, ...notes] = run(NOTES);
  expect(notes.filter(([, kind]) => kind !== 'Note')).toEqual([]);
  expect(notes.join()).toContain('actuals end in Aug 2026');
  expect(notes.filter(([, , text]) => text.startsWith('Assumption'))).toHaveLength(2);
});

test('Salaries is under budget to date, and the hire takes it over', () => {
  const salaries = lineOf(run(COMPARE), 'Salaries');
  const hire = lineOf(run(against('baseline')), 'Salaries').Variance;
  expect(salaries['Variance to date']).toBeLessThan(0);
  expect(salaries.Variance).toBeGreaterThan(0);
  expect(salaries.Variance - hire).toBeLessThan(0);
});

test('the added row lowers the profit by the stated amount', () => {
  const stated = Number(/falls by ([\d,]+\d)/.exec(part('In the pane'))[1].replace(',', ''));
  const [before, after] = [playgroundSheets(), withMarketing()].map((sheets) => lineOf(run(COMPARE, sheets), 'Operating profit'));
  expect(before.Outlook - after.Outlook).toBeCloseTo(stated, 4);
});

test("the extended statement keeps the actuals, and its year is the comparison's outlook", () => {
  const [, ...lines] = run(EXTEND);
  const books = playgroundSheets().Statement.slice(HEADER_ROW + 1);
  const [, ...compared] = run(COMPARE);
  const openAndTotal = -5;
  expect(lines.map((cells) => cells.slice(0, openAndTotal))).toEqual(books.map((cells) => cells.slice(0, openAndTotal)));
  expect(lines.map((cells) => cells.at(-1))).toEqual(compared.map(([, outlook]) => expect.closeTo(outlook, 4)));
});

test('September typed into the named column moves the actuals on, and last month is the outlook before it', () => {
  const sheets = playgroundSheets();
  const september = sheets.Statement.slice(HEADER_ROW + 1).map((cells) => [cells.at(-6)]);
  setCells(sheets.Statement, `${/column ([A-Z]+)/.exec(part('In the pane'))[1]}${HEADER_ROW + 2}`, september);
  expect(sheets.Statement[HEADER_ROW].at(-5)).toBe(serialOf('2026-09-01'));
  expect(run(NOTES, sheets).join()).toContain('actuals end in Sep 2026');
  expect(lineOf(run(against('previous'), sheets), 'Revenue').Plan).toBeCloseTo(lineOf(run(COMPARE), 'Revenue').Outlook, 4);
});

test('the further formulas run', () => {
  const [outlook, record, paths] = formulasIn(part('Going further')).map((formula) => run(formula));
  expect(outlook.slice(1, 4).map(([, period]) => period)).toEqual(['2025', '2026', '2027']);
  expect(record.map(([, method]) => method)).toEqual(['Method', 'SARMA', 'Naive', 'Seasonal naive']);
  expect(paths).toHaveLength(1 + 2 * 12);
});
