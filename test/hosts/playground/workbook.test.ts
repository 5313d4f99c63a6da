import { read } from '@e965/xlsx';
import { FORECAST } from '../../../functions/formulas';
import { describeInBrowser } from '../../support/browser';
import { onSheet, openInPlayground, readCells, reload, savedBy, setFormula } from '../../support/playground';
import { showSheet, typeInto, waitForCell, waitUntilCalculated } from '../../support/playground';
import { booksFile } from './books';
import stored from './stored-1.json';
import { usePlayground } from './session';

describeInBrowser('a workbook in the playground', () => {
  let page;
  usePlayground((opened) => (page = opened));

  const sheetNames = () => page.evaluate('univerAPI.getActiveWorkbook().getSheets().map((sheet) => sheet.getSheetName())');
  const choices = () => page.evaluate("univerAPI.getActiveWorkbook().getWorkbook().getCustomMetadata()['sarma.pane']");
  const sheetId = () => onSheet(page, 'getSheetId()');
  const notice = () => page.locator('#notice p').textContent();

  /** Runs a request on the store of work, and gives its result. */
  const inStore = (method, ...args) =>
    page.evaluate(
      ([name, values]) =>
        new Promise((resolve) => {
          indexedDB.open('sarma-playground').onsuccess = ({ target }) => {
            const store = target.result.transaction('work', 'readwrite').objectStore('work');
            store[name](...values).onsuccess = (event) => resolve(event.target.result);
          };
        }),
      [method, args],
    );

  async function expectLook() {
    await showSheet(page, 'P&L');
    const look = await page.evaluate(() => {
      const sheet = window.univerAPI.getActiveWorkbook().getActiveSheet();
      const [header, line, total] = [0, 1, 3].map((row) => sheet.getSheet().getComposedCellStyle(row, 1));
      return { header, line, total, width: sheet.getColumnWidth(0), frozen: [sheet.getFrozenRows(), sheet.getFrozenColumns()] };
    });
    expect(look).toMatchObject({
      header: { bl: 1, cl: { rgb: '#FFFFFF' }, bg: { rgb: '#203060' } },
      line: { pd: { l: 26 } },
      total: { bl: 1 },
      width: 240,
      frozen: [1, 1],
    });
    expect(await onSheet(page, "getRange('A1:B4').getDisplayValues()")).toEqual([
      ['', 'Jan 26'],
      ['=Shops', '1,000'],
      ['0042', '200'],
      ['Total', '1,200'],
    ]);
  }

  test('it takes the place of the untouched example, with its look, and says which formulas differ', async () => {
    await openInPlayground(page, 'books.xlsx', booksFile());
    expect(await sheetNames()).toEqual(['P&L', 'Checks']);
    await expectLook();
    expect(await notice()).toMatch(/Checks!A2 cannot be calculated here.* 1 other formula\..*Checks!A4 gives another result/);
  });

  test('a typed month moves the sums, across sheets and through names', async () => {
    await typeInto(page, 'D2', '1500');
    await waitForCell(page, 'D4', (value) => value === 1500);
    await showSheet(page, 'Checks');
    expect(await readCells(page, 'A1:B4')).toEqual([
      [1500, 4100],
      [77, 88],
      [1, 2],
      [4, 6],
    ]);
  });

  test('a reload keeps the cells, the spills, the look and the sheet in view', async () => {
    await setFormula(page, 'A6', "=SARMA.FORECAST('P&L'!B4:D4, 0, 0, 0, 2)");
    const forecast = await waitForCell(page, 'B6', (value) => value !== '');
    await reload(page);
    await waitForCell(page, 'B6', (value) => value === forecast);
    await expectLook();
  });

  test('every sheet is saved with its formulas, and SARMA’s as values unless they are to stay live', async () => {
    const { SheetNames, Sheets } = read(await savedBy(page, 'Save as Excel', 'Save them as values'), {
      cellNF: true,
      xlfn: true,
    });
    expect(SheetNames).toEqual(['P&L', 'Checks']);
    expect(Sheets['P&L']).toMatchObject({
      A2: { t: 's', v: '=Shops' },
      A3: { t: 's', v: '0042' },
      D1: { v: 46082, z: 'mmm yy' },
      D4: { v: 1500, f: 'SUM(D2:D3)' },
    });
    expect(Sheets.Checks).toMatchObject({
      A3: { f: '_xlfn.SEQUENCE(1,2)', F: 'A3:B3' },
      B4: { f: '_xlfn.LET(_xlpm.x,3,2*_xlpm.x)' },
      B6: { v: expect.closeTo(FORECAST([[1200, 1400, 1500]], 0, 0, 0, 2)[0][1], 6) },
    });
    expect([Sheets['P&L'].A2.f, Sheets.Checks.A6.f]).toEqual([undefined, undefined]);
  });

  test('the saved file opens again as it was, with the pane’s choices', async () => {
    const chosen = JSON.stringify({ note: `Zürich 😀 ${' x'.repeat(300)}` });
    await page.evaluate((text) => window.univerAPI.getActiveWorkbook().getWorkbook().setCustomMetadata({ other: text }), chosen);
    const id = await sheetId();
    await openInPlayground(page, 'again.xlsx', await savedBy(page, 'Save as Excel', 'Keep the formulas'), 'Replace');
    await expectLook();
    expect(await page.evaluate('univerAPI.getActiveWorkbook().getWorkbook().getCustomMetadata().other')).toBe(chosen);
    expect([await sheetId(), await notice()]).toEqual([id, '']);
    await showSheet(page, 'Checks');
    expect(await onSheet(page, "getRange('A6').getFormula()")).toMatch(/^=SARMA\.FORECAST\(/);
    expect(await readCells(page, 'B1:B6')).toEqual([[4100], [88], [2], [6], [''], [expect.any(Number)]]);
  });

  test('sheets that join it take free names, and their formulas read their own file’s sheets', async () => {
    await openInPlayground(page, 'books.xlsx', booksFile(), 'Add its sheets');
    expect(await sheetNames()).toEqual(['P&L 2', 'Checks 2', 'P&L', 'Checks']);
    await typeInto(page, 'D2', '7');
    await showSheet(page, 'Checks 2');
    await waitForCell(page, 'A1', (value) => value === 7);
    expect(await readCells(page, 'B1')).toEqual([[2607]]);
  });

  test.each([
    ['another tab’s newer work', { ...stored, revision: 2 }, 'Another tab has stored work'],
    ['work in a later format', { format: 'sarma-playground/9' }, 'cannot open the work that is stored'],
  ])('%s is not stored over', async (_, other, words) => {
    await inStore('put', other, 'work');
    await setFormula(page, 'H1', `=${words.length}`);
    await page.getByText(words).waitFor();
    expect(await inStore('get', 'work')).toEqual(other);
  });

  test('work stored as sarma-playground/1 opens whole', async () => {
    await inStore('put', stored, 'work');
    await page.evaluate(() => (window.onbeforeunload = null));
    await reload(page);
    await waitForCell(page, 'B2', (value) => value === 84);
    expect([await sheetNames(), await choices()]).toEqual([['First', 'Second'], stored.workbook.custom['sarma.pane']]);
  });

  test('Start again asks first, then clears what is stored and opens the example', async () => {
    await page.getByRole('button', { name: 'Start again' }).click();
    await page.keyboard.press('Enter');
    expect(await inStore('count')).toBe(1);
    await page.getByRole('button', { name: 'Start again' }).click();
    await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: 'Delete and start again' }).click()]);
    await waitUntilCalculated(page);
    expect((await inStore('get', 'work'))?.own).toBeFalsy();
  });
});
