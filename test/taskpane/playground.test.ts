/** The pane docked beside a real spreadsheet, which calculates the inserted formulas itself. */
import { join } from 'node:path';
import { EXTEND, INTERVALS } from '../../functions/formulas';
import { CO2, sampleCells, statementCells } from '../../hosts/playground/samples';
import { PATIENCE_MILLISECONDS, describeInBrowser, launchBrowser } from '../support/browser';
import { built } from '../support/build';
import { openPlayground } from '../support/playground';
import { serve } from '../support/server';
import { serial } from './data';
import { drive } from './driver';
import { expectExtended, expectSameTable, expectShown, forecastIn, shownAs } from './inserted';

describeInBrowser('the pane in the playground', () => {
  let browser, site, page, errors, blocked, pane;

  beforeAll(async () => {
    [browser, site] = await Promise.all([launchBrowser(), serve(join(built('playground'), 'excel'))]);
    ({ page, errors, blocked } = await openPlayground(browser, site.url, { locale: 'en-US' }));
    pane = drive(page);
  });
  afterEach(() => expect([...errors, ...blocked]).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  const select = (name, address) =>
    page.evaluate(
      ([sheetName, a1]) => {
        const workbook = window.univerAPI.getActiveWorkbook();
        workbook.setActiveSheet(workbook.getSheetByName(sheetName)).getRange(a1).activate();
      },
      [name, address],
    );

  /** Waits until the new sheet's cells pass a check, since its formulas calculate one after another. */
  async function expectSheet(name, check, cells = 'A1:Z50') {
    const read = ([sheetName, a1]) => {
      const range = window.univerAPI.getActiveWorkbook().getSheetByName(sheetName).getRange(a1);
      const values = range.getValues().map((row) => row.map((cell) => cell ?? ''));
      return {
        values,
        shown: range.getDisplayValues(),
        formulas: range
          .getFormulas()
          .flat()
          .filter((formula) => formula.includes('SARMA')),
      };
    };
    for (const deadline = Date.now() + PATIENCE_MILLISECONDS; ; await page.waitForTimeout(100)) {
      const sheet = await page.evaluate(read, [name, cells]);
      try {
        check(sheet.values);
        return sheet;
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
    }
  }

  const expectStatement = (name, rows) => {
    const expected = EXTEND(rows, 12);
    return expectSheet(name, (values) => expectExtended(values, expected), 'A1:EE20');
  };

  /** Waits until the chart on the active sheet is painted with this label on its first period. */
  async function expectChartFrom(label) {
    await page.evaluate(() => void window.univerAPI.getActiveWorkbook().getActiveSheet().scrollToCell(24, 1));
    await page.waitForFunction((text) => window.painted.join('|').includes(`0,000|${text}|`), label);
  }

  async function expectInsertMatches(data, options, ...kind) {
    const shown = await pane.forecast();
    const expected = INTERVALS(data, 12, options);
    const sheet = await expectSheet(await pane.insert(...kind), (values) => expectSameTable(forecastIn(values), expected));
    expectShown(forecastIn(sheet.values), shown);
    return sheet;
  }

  test("the opening books are inserted live, with the pane's outlooks beside the budget", async () => {
    const overview = await pane.overview();
    const name = await pane.insert();
    const lines = overview.map((line) => [line.name, shownAs(line.outlook), expect.any(Number)]);
    await expectSheet(name, (values) => expect(values.slice(5, 5 + lines.length).map((row) => row.slice(0, 3))).toEqual(lines));
    await page.evaluate(
      (sheet) =>
        void window.univerAPI.getActiveWorkbook().deleteSheet(window.univerAPI.getActiveWorkbook().getSheetByName(sheet)),
      name,
    );
  });

  test('the sheet that it inserts for a plain table follows a new month, with its chart', async () => {
    await page.evaluate(() => {
      const { fillText } = CanvasRenderingContext2D.prototype;
      window.painted = [];
      CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
        if (this.font === '12px Arial') window.painted.push(text);
        fillText.call(this, text, ...place);
      };
    });
    const rows = statementCells();
    await page.evaluate((cells) => {
      const workbook = window.univerAPI.getActiveWorkbook();
      for (const name of ['Formulas', 'Assumptions', 'Budget', 'Statement']) workbook.deleteSheet(workbook.getSheetByName(name));
      const sheet = workbook.create('Statement', 100, 200);
      sheet.getRange('A1:DP12').setValues(cells).setNumberFormat('#,##0').activate();
      sheet.getRange('B1:DQ1').setNumberFormat('mmm yyyy');
    }, rows);
    await pane.click('Use selection');
    await pane.sees('119 months');
    const overview = await pane.overview();
    const { values, shown } = await expectStatement(await pane.insert(), rows);
    expect(values.slice(5, 16).map((row) => row.slice(109, 121).reduce((sum, value) => sum + value))).toEqual(
      overview.map(({ outlook }) => shownAs(outlook)),
    );
    expect([shown[2][119], shown[2][120], shown[4][120]]).toEqual(['', 'Forecast', 'Dec 2026']);
    await expectChartFrom('Dec 2023');

    const december = rows.map((row, line) => [line === 0 ? serial(2026, 11) : row.at(-12)]);
    await page.evaluate(
      (cells) => void window.univerAPI.getActiveWorkbook().getSheetByName('Statement').getRange('DQ1:DQ12').setValues(cells),
      december,
    );
    await pane.sees('120 months');
    await expectStatement(
      'Statement forecast',
      rows.map((row, line) => [...row, ...december[line]]),
    );
    await expectChartFrom('Jan 2024');
  });

  test('another table, as each kind of sheet', async () => {
    await select('CO2', 'B9');
    await pane.click('Use selection');
    await pane.sees('120 months, 5 missing');
    for (const [kind, formulas] of [
      ['Saved model', 3],
      ['Plain values', 0],
      ['Live formulas', 3],
    ]) {
      const sheet = await expectInsertMatches(sampleCells(CO2), '', kind);
      expect(sheet.formulas).toHaveLength(formulas);
      expect(sheet.shown[24].slice(0, 2)).toEqual(['Mar 1968', expect.stringMatching(/^32\d\.\d\d$/)]);
    }
  });

  test('a hostile header and sheet name stay text', async () => {
    const [name, header] = [`Bob's "Q1"`, '=1+1 <img src=x onerror=alert(1)>'];
    const data = [[header], ...CO2.rows.map(([, value]) => [value])];
    await page.evaluate(
      ([sheetName, rows]) => {
        const sheet = window.univerAPI.getActiveWorkbook().create(sheetName, 200, 5);
        sheet.getRange(0, 0, rows.length, 1).setValues(rows.map(([v]) => [{ v }]));
      },
      [name, data],
    );
    await select(name, 'A30');
    await pane.click('Use selection');
    await pane.sees('120 periods, no dates, 5 missing');
    const { values, formulas } = await expectInsertMatches(data, '');
    expect([values[0][0], formulas.length, await pane.root.locator('img').count()]).toEqual([`Forecast of ${header}`, 2, 0]);
  });

  test('keys pressed in the pane go to the pane, and not to the sheet', async () => {
    await select('CO2', 'B5');
    await page.locator('#sheet canvas[id^=univer-sheet-main]').click({ position: { x: 170, y: 110 } });
    await pane.click('Use selection');
    await pane.sees('5 missing');
    const sheet = () =>
      page.evaluate(() => [
        window.univerAPI.getActiveWorkbook().getActiveRange().getA1Notation(),
        window.univerAPI.getActiveWorkbook().getActiveRange().getValue(),
      ]);
    const before = await sheet();
    await pane.tab('Data');
    await page.keyboard.press('Home');
    await pane.role('spinbutton', 'Months ahead').click();
    for (const key of ['End', 'Backspace', '8', 'ArrowUp', 'Tab', 'Delete']) await page.keyboard.press(key);
    expect(await pane.role('spinbutton', 'Months ahead').inputValue()).toBe('19');
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('Forecast table');
    expect(await sheet()).toEqual(before);
  });

  test('a read-only workbook gets no sheet, and the table can be copied', async () => {
    await page.context().grantPermissions(['clipboard-read']);
    await page.evaluate(() => void window.univerAPI.getActiveWorkbook().setEditable(false));
    await pane.click('Insert forecast');
    await pane.sees('protected or read-only');
    await pane.click('Copy the table');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^Period\tForecast\t.*\r?\nMar 1968\t32\d\./);
    await page.evaluate(() => void window.univerAPI.getActiveWorkbook().setEditable(true));
  });

  test.each(['dark', 'light'])('it follows the spreadsheet’s %s theme, with no axe violation', async (theme) => {
    await page.evaluate((dark) => window.univerAPI.toggleDarkMode(dark), theme === 'dark');
    await page.locator(`.sarma-pane[data-theme=${theme}]`).waitFor();
    expect(await pane.violations()).toEqual([]);
  });
});
