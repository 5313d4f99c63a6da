/** Insert gives a working statement back, with the comparison beside it. */
import { COMPARE, EXTEND } from '../../functions/formulas';
import { budgetRows, workingRows } from './data';
import { box } from './fakes/workbook';
import { expectSameTable, tableAt } from './inserted';
import { openBook } from './inserting';

const options = 'p=1; q=0';
const ASSUMED = [
  ['Line', 'Change', 'Amount', 'From'],
  ['Salaries', 'add', 18_000, '2026-10'],
];
const LOOK = { bold: true, fill: '#dddddd' };

/** From the row of months down, with a total for the last year. */
function booksRows(open = 4) {
  const total = (row, index) =>
    index === 0 ? 'FY2026' : row[1] === null ? null : row.slice(-12).reduce((sum, cell) => sum + cell, 0);
  return workingRows(open)
    .slice(2)
    .map((row, index) => [...row, total(row, index)]);
}
const [SEPTEMBER, YEAR, SHOP, RENT, PROFIT] = [33, 37, 2, 9, 11];
const planRows = () => budgetRows().slice(2);

function open(host, rows = booksRows(), ...others) {
  const sheets = [{ name: "Bob's books", rows }, { name: 'Budget', rows: budgetRows() }, ...others];
  const session = openBook(host, { sheets, select: 'B3' });
  const books = session.book.sheet("Bob's books");
  books.style(box(PROFIT, 0, 1, 38), LOOK);
  books.style(box(1, 0, 1, 38), { merged: true });
  rows[0].forEach((_, column) => column > 0 && (books.cell(RENT, column).format = '£#,##0'));
  const retype = (cells) =>
    cells.forEach((line, row) => line.forEach((value, column) => (books.cell(row, column).value = value ?? '')));
  return { ...session, books, retype };
}

/** The statement's corner, and the rest of the sheet from there. */
function placed(sheet) {
  const top = sheet.values.findIndex((row) => row.includes('Jan 2024'));
  const left = sheet.values[top].indexOf('Jan 2024') - 1;
  const from = (grid) => grid.slice(top).map((row) => row.slice(left));
  const start = sheet.values[top].indexOf('Outlook');
  const lines = sheet.values.slice(top + 1, top + 12).filter((row) => typeof row[left + 1] === 'number');
  return {
    ...{ top, left, looks: from(sheet.looks), formats: from(sheet.formats) },
    statement: tableAt(sheet.values, 'GBP', 'Jan 2024', 12, 38),
    comparison: lines.map((row) => [row[0], ...row.slice(start, start + 7)]),
    marked: [...sheet.values[top - 2].keys()]
      .filter((column) => sheet.values[top - 2][column] === 'Forecast')
      .map((column) => column - left),
    text: sheet.values
      .flat()
      .filter((cell) => typeof cell === 'string' && cell)
      .join(' '),
  };
}

describe.each(['excel', 'sheets'])('in %s', (host) => {
  test.each(['values', 'formulas', 'model'])(
    'as %s, it has the rows, formats and figures of EXTEND and COMPARE',
    async (kind) => {
      const { insert } = open(host, booksRows(), { name: 'Assumptions', rows: ASSUMED });
      const notes = { assumed: [{ name: 'Salaries', text: '18,000 more' }], warnings: [{ name: 'Web', text: '=Look at May.' }] };
      const sheet = await insert(kind, { options, plan: 'Budget', ...notes });
      const { statement, comparison, marked, looks, formats, text } = placed(sheet);
      expectSameTable(statement, EXTEND(booksRows(), null, options, ASSUMED));
      expectSameTable(comparison, COMPARE(booksRows(), planRows(), null, options, ASSUMED).slice(1));
      expect(statement[8][34] - EXTEND(booksRows(), null, options)[8][34]).toBeCloseTo(18_000, 0);
      expect(marked).toEqual([33, 34, 35, 36, YEAR]);
      expect(looks[PROFIT][1]).toMatchObject(LOOK);
      expect([formats[RENT][1], formats[RENT][SEPTEMBER], formats[SHOP][SEPTEMBER]]).toEqual(['£#,##0', '£#,##0', '#,##0']);
      expect(text).toContain('1. Assumed, Salaries: 18,000 more 2. Warning, Web: =Look at May.');
      expect(sheet.formulas.length > 0).toBe(kind !== 'values');
    },
  );

  test('as values it is dated, shaded and free of workings, and next month it is the plan', async () => {
    const { insert, retype, tableOn } = open(host);
    const sheet = await insert('values', { options, plan: 'Budget' });
    const { statement, looks, text } = placed(sheet);
    expect(sheet.name).toBe("Bob's books forecast Aug 2026");
    expect(sheet.values[1][0]).toMatch(/^Actuals to Aug 2026\. Made by SARMA on \d+ \w+ \d{4}\.$/);
    expect(text).not.toMatch(/Workings|Horizon/);
    expect([looks[SHOP][SEPTEMBER - 1].fill, looks[SHOP][SEPTEMBER].fill]).toEqual([undefined, expect.any(String)]);
    expect((await tableOn(sheet.name)).cells).toEqual(statement);

    retype(booksRows(3));
    const { comparison } = placed(await insert('values', { options, plan: sheet.name }));
    expect(comparison[0][2]).toBeCloseTo(statement[SHOP][YEAR], 3);
    expect(comparison[0][4]).toBeCloseTo(booksRows(3)[SHOP][SEPTEMBER] - statement[SHOP][SEPTEMBER], 3);
  });

  test('a look that cannot be copied still leaves the figures in their formats', async () => {
    const { book, insert } = open(host);
    book.broken = 'copy';
    const { looks, formats } = placed(await insert('values', { options }));
    expect([looks[PROFIT][1].bold, formats[RENT][SEPTEMBER]]).toEqual([undefined, '£#,##0']);
  });

  test('live, it follows a new month, the budget and a new assumption, and its marks move on', async () => {
    const { book, insert, retype } = open(host, booksRows(), { name: 'Assumptions', rows: ASSUMED });
    const sheet = await insert('formulas', { options, plan: 'Budget' });
    retype(booksRows(3));
    const [assumed, plan] = [[...ASSUMED, ['Rent', 'set', 20_000, '2026-11']], planRows()];
    assumed[2].forEach((value, column) => (book.sheet('Assumptions').cell(2, column).value = value));
    book.sheet('Budget').cell(2 + RENT, 12).value = plan[RENT][12] += 500;
    const { statement, comparison, marked, top, left } = placed(await sheet.calculate());
    expectSameTable(statement, EXTEND(booksRows(3), null, options, assumed));
    expectSameTable(comparison, COMPARE(booksRows(3), plan, null, options, assumed).slice(1));
    expect(marked).toEqual([34, 35, 36, YEAR]);
    expect(sheet.highlight).toMatchObject({ range: { row: top + SHOP, column: left + 1 }, formula: `=K$${top - 1}<>""` });
  });
});

test.each([
  [
    'a heading becomes a line',
    (rows) =>
      rows.with(
        1,
        rows[1].map((cell, column) => (column && column < SEPTEMBER ? 100 + ((column * column) % 7) : cell)),
      ),
  ],
  ['a line moves under another heading', (rows) => rows.toSpliced(3, 1).toSpliced(6, 0, rows[3])],
])('a live comparison is withheld, with a word, once %s', async (_name, change) => {
  const { insert, retype } = open('excel');
  const sheet = await insert('formulas', { options, plan: 'Budget' });
  expect(sheet.values[3][0]).toBe('');
  retype(change(booksRows()));
  const later = await sheet.calculate();
  expect(later.values[3][0]).toMatch(/lines have changed/);
  expect(new Set(placed(later).comparison.flatMap((row) => row.slice(1)))).toEqual(new Set(['']));
});

test.each([
  ['last month', 'previous'],
  [
    'typed budgets',
    [
      ['Shop', 2_700_000],
      ['Rent', 170_000],
    ],
  ],
])('it is compared with %s', async (_name, plan) => {
  const { insert } = open('excel');
  for (const kind of ['values', 'formulas'])
    expectSameTable(placed(await insert(kind, { options, plan })).comparison, COMPARE(booksRows(), plan, null, options).slice(1));
});

test('an end of the actuals that was overruled holds on a live sheet until the next month changes', async () => {
  const { insert, books } = open('excel');
  const sheet = await insert('formulas', { options: `${options}; origin=2026-07` });
  expect(placed(sheet).marked[0]).toBe(SEPTEMBER - 1);
  books.type(SHOP, SEPTEMBER - 1, 190_000);
  expect(placed(await sheet.calculate()).marked[0]).toBe(SEPTEMBER);
});

test('a blank month stays blank, and the figures that estimate it are marked', async () => {
  const rows = booksRows().map((row, index) => (index === RENT ? row.with(27, null) : row));
  const sheet = await open('excel', rows).insert('values', { options, plan: 'Budget' });
  const { statement, looks, text } = placed(sheet);
  expect(statement[RENT][27]).toBe('');
  expect(looks[RENT][27].fill).toEqual(expect.any(String));
  expect([looks[RENT][YEAR].italic, looks[RENT][YEAR + 2].italic, looks[SHOP][YEAR].italic]).toEqual([true, true, undefined]);
  expect(text).toContain('Rent (Mar 2026)');
});

test('a horizon that the user chose adds months in the look of the newest', async () => {
  const sheet = await open('excel').insert('values', { options, horizon: 6 });
  const extended = EXTEND(booksRows(), 6, options);
  expectSameTable(tableAt(sheet.values, 'GBP', 'Jan 2024', 12, 40), extended);
  expect(placed(sheet).formats[RENT][extended[0].indexOf('Feb 2027')]).toBe('£#,##0');
  expect(placed(sheet).looks[PROFIT][extended[0].indexOf('Feb 2027')].bold).toBe(true);
});

test.each(['values', 'formulas'])('a statement that runs down has the comparison at its side, as %s', async (kind) => {
  const lines = workingRows()
    .slice(2)
    .filter((row) => row[1] !== null);
  const rows = lines[0].map((_, month) => lines.map((line) => line[month]));
  const { values } = await openBook('sheets', {
    sheets: [
      { name: 'Books', rows },
      { name: 'Budget', rows: budgetRows() },
    ],
  }).insert(kind, { options, plan: 'Budget' });
  expectSameTable(tableAt(values, 'GBP', 'Shop', 37, 9), EXTEND(rows, null, options));
  expectSameTable(tableAt(values, 'Series', 'Outlook', 9, 8), COMPARE(rows, planRows(), null, options));
  expect(values.filter(([word]) => word === 'Forecast').map((row) => row[2])).toEqual([
    'Sep 2026',
    'Oct 2026',
    'Nov 2026',
    'Dec 2026',
  ]);
});
