/** The pane docked beside a real spreadsheet, which calculates the inserted formulas itself. */
import { join } from 'node:path';
import { INTERVALS } from '../../functions/formulas';
import { CO2, UNEMPLOYMENT, sampleCells } from '../../hosts/playground/samples';
import { describeInBrowser, launchBrowser } from '../support/browser';
import { built } from '../support/build';
import { openPlayground } from '../support/playground';
import { serve } from '../support/server';
import { drive, expectSameTable, expectShown, tableOf } from './driver';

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

  async function cellsOf(name) {
    const read = (sheetName) => {
      const range = window.univerAPI.getActiveWorkbook().getSheetByName(sheetName).getRange('A1:I40');
      const values = range.getValues();
      return (
        typeof values[8][5] === 'number' && {
          values,
          shown: range.getDisplayValues(),
          formulas: range.getFormulas().flat().filter(Boolean),
        }
      );
    };
    return (await page.waitForFunction(read, name)).jsonValue();
  }

  async function expectInsertMatches(data, options, horizon = 12) {
    const shown = await pane.forecast();
    const sheet = await cellsOf(await pane.insert());
    expectShown(tableOf(sheet.values, horizon), shown);
    expectSameTable(tableOf(sheet.values, horizon), INTERVALS(data, horizon, options));
    return sheet;
  }

  test('it opens on the sample, and Insert gives a formula whose cells equal its numbers', async () => {
    await pane.ready();
    expect(await pane.summary()).toBe('120 months, Mar 1958 to Feb 1968, 5 missing');
    const { formulas, shown } = await expectInsertMatches(sampleCells(CO2), 'level=80 95');
    expect(formulas).toEqual([expect.stringMatching(/^=SARMA\.INTERVALS\('?CO2'?!\$A\$1:\$B\$121, ?\$B\$5, ?\$B\$6\)$/)]);
    expect(shown[8].slice(0, 2)).toEqual(['Mar 1968', expect.stringMatching(/^32\d\.\d\d$/)]);
  });

  test('it follows an edit in the sheet', async () => {
    const cell = (action) => page.evaluate(`void univerAPI.getActiveWorkbook().getSheetByName('CO2').getRange('B100').${action}`);
    await cell('clearContent()');
    await pane.sees('6 missing');
    await cell(`setValue(${CO2.rows[98][1]})`);
    await pane.sees('5 missing');
  });

  test('another table, target and search, an adopted candidate, and each kind of sheet', async () => {
    await select('Unemployment', 'B9');
    await pane.click('Use selection');
    await pane.sees('122 months');
    await pane.tab('Data');
    await pane.role('combobox', 'Series to forecast').selectOption('Manufacturing');
    await pane.role('checkbox', 'Finance').uncheck();
    await pane.tab('Model');
    await pane.role('radio', 'Holdout').check();
    await pane.ready();
    await pane.role('list', 'Ranking').getByRole('button').nth(2).click();
    await pane.click('Adopt this model');
    await pane.tab('Trust');
    await pane.sees('naive forecast');

    const options = await pane.options();
    expect(options).toMatch(/^target=Manufacturing; ignore=Finance; level=80 95; p=/);
    for (const [kind, formulas] of [
      [/^Saved model/, 1],
      [/^Plain values/, 0],
      [/^Live formulas/, 1],
    ]) {
      await pane.tab('Insert');
      await pane.role('radio', kind).check();
      expect((await expectInsertMatches(sampleCells(UNEMPLOYMENT), options)).formulas).toHaveLength(formulas);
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
    const { values, formulas } = await expectInsertMatches(data, 'level=80 95');
    expect([values[0][0], formulas.length, await pane.root.locator('img').count()]).toEqual([`Forecast of ${header}`, 1, 0]);
  });

  test('keys pressed in the pane go to the pane, and not to the sheet', async () => {
    await select('CO2', 'B5');
    await page.locator('#sheet canvas[id^=univer-sheet-main]').click({ position: { x: 170, y: 110 } });
    await pane.click('Use selection');
    await pane.sees('Mar 1958');
    const sheet = () =>
      page.evaluate(() => [
        window.univerAPI.getActiveWorkbook().getActiveRange().getA1Notation(),
        window.univerAPI.getActiveWorkbook().getActiveRange().getValue(),
      ]);
    const before = await sheet();
    await pane.tab('Data');
    await page.keyboard.press('ArrowRight');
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
