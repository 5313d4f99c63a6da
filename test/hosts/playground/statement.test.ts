import { COMPARE, NOTES } from '../../../functions/formulas';
import { BOOKS } from '../../../hosts/playground/samples/books';
import { STATEMENT } from '../../../taskpane/samples/statement';
import { describeInBrowser } from '../../support/browser';
import { expectClose } from '../../support/formulas';
import { onSheet, readCells, reload, showSheet, typeInto, waitForCell } from '../../support/playground';
import { drive } from '../../taskpane/driver';
import { usePlayground } from './session';

const asRead = (cells) => cells.map((row) => row.map((cell) => cell ?? ''));

test('the example’s books raise no warning', () => {
  const [header, ...notes] = NOTES(BOOKS.statement, null, BOOKS.assumptions);
  expect(new Set(notes.map((note) => note[header.indexOf('Kind')]))).toEqual(new Set(['Note']));
});

describeInBrowser("the playground's example", () => {
  let page, pane;
  usePlayground((opened) => ([page, pane] = [opened, drive(opened)]));

  /** The sheet of formulas and the pane both give the comparison of this statement. */
  async function expectComparisonOf(statement) {
    const [header, ...lines] = COMPARE(statement, BOOKS.budget, null, null, BOOKS.assumptions);
    await showSheet(page, 'Formulas');
    await waitForCell(page, 'B4', (value) => Math.abs(value - lines[0][1]) < 0.01);
    expectClose(await readCells(page, 'A3:H15'), [header, ...lines]);
    const [, outlook, , variance] = lines.at(-1);
    for (const amount of [outlook, Math.abs(variance)]) await pane.sees(Math.round(amount).toLocaleString('en-US'));
    await showSheet(page, 'Statement');
  }

  test('it opens where the actuals end, says that it is invented, and its formulas give the books’ figures', async () => {
    expect(await onSheet(page, 'getVisibleRange().startColumn')).toBe(44);
    expect(await readCells(page, 'A2')).toEqual([[expect.stringContaining('invented')]]);
    expectClose(await readCells(page, 'A1:BA16'), asRead(BOOKS.statement));
    await showSheet(page, 'Budget');
    expectClose(await readCells(page, 'A1:N16'), asRead(BOOKS.budget));
  });

  test('the pane has the budget and the assumptions from the start', async () => {
    await expectComparisonOf(BOOKS.statement);
    expect(await pane.actualsEnd()).toBe('Aug 2026');
  });

  test('typing September moves the totals, the pane and the formulas on, and a reload keeps it', async () => {
    const september = STATEMENT.rows.find(([day]) => day === '2026-09-01');
    const amountOf = (line) => september[STATEMENT.header.indexOf(line)];
    const rows = { Wholesale: 5, Online: 6, 'Cost of sales': 8, Salaries: 11, Rent: 12, Marketing: 13, 'Other costs': 14 };
    for (const [line, row] of Object.entries(rows)) await typeInto(page, `AW${row}`, String(amountOf(line)));
    await waitForCell(page, 'AW16', (value) => value === amountOf('Operating profit'));
    await pane.sees('45 months');
    await reload(page);
    await expectComparisonOf(await readCells(page, 'A1:BA16'));
    expect(await pane.actualsEnd()).toBe('Sep 2026');
  });

  test('an inserted statement has the user’s styles and shaded forecasts, and goes with one Undo', async () => {
    const count = () => page.evaluate('univerAPI.getActiveWorkbook().getSheets().length');
    const before = await count();
    await pane.insert();
    expect(await count()).toBe(before + 1);
    const profitUnder = (label) =>
      page.waitForFunction((month) => {
        const sheet = window.univerAPI.getActiveWorkbook().getActiveSheet();
        const shown = sheet.getRange('A1:CZ30').getDisplayValues();
        const row = shown.findIndex((cells) => cells.includes('Operating profit'));
        const column = shown.find((cells) => cells.includes('Jan 2023'))?.indexOf(month) ?? -1;
        return row >= 0 && column >= 0 && sheet.getSheet().getComposedCellStyle(row, column);
      }, label);
    const [actual, forecast] = await Promise.all(
      ['Aug 2026', 'Dec 2026'].map(async (month) => (await profitUnder(month)).jsonValue()),
    );
    expect([actual.bl, forecast.bl, actual.bg?.rgb, forecast.bg?.rgb]).toEqual([1, 1, undefined, expect.stringMatching(/^#/)]);
    await page.evaluate('univerAPI.undo()');
    expect(await count()).toBe(before);
  });
});
