/** No choice is lost or changes its meaning, and what is shown is what is in force. */
import { BACKTEST, INTERVALS, OUTLOOK } from '../../functions/formulas';
import { describeInBrowser } from '../support/browser';
import { ledgerRows, oneSeriesRows, promotionRows, salesRows, salesSheet, statementSheet, workingSheets } from './data';
import { useHost, withoutResult } from './hosts';
import { shownAs } from './inserted';

const sales = () => salesSheet({ rows: oneSeriesRows() });

describeInBrowser('the user’s choices', () => {
  const open = useHost('excel');

  test('a field takes only whole, good text, and a budget belongs to its period and measure', async () => {
    const { page, pane } = await open({ sheets: [sales()] });
    const budget = pane.role('textbox', /^Budget for/);
    const odds = async () => (await pane.ready(), pane.root.locator('.sp-odds').allInnerTexts());
    await pane.role('combobox', 'Year end').selectOption('Year to March');
    await pane.type(pane.role('textbox', 'Budget for FY2016'), '144.5k');
    const before = await odds();
    expect(before).toHaveLength(1);

    await budget.selectText();
    await page.keyboard.type('145,00');
    await page.keyboard.press('Tab');
    await pane.sees('It is still 144,500');
    expect(await odds()).toEqual(before);
    await budget.press('Escape');
    expect(await budget.inputValue()).toBe('144,500');

    for (const [control, other, back] of [
      ['Year end', 'Year to June', 'Year to March'],
      ['Measure', 'Average', 'Total'],
    ]) {
      await pane.role('combobox', control).selectOption(other);
      expect([await odds(), await budget.inputValue()]).toEqual([[], '']);
      await pane.role('combobox', control).selectOption(back);
      expect([await odds(), await budget.inputValue()]).toEqual([before, '144,500']);
    }
  });

  test('one that no longer applies is set aside, a bad cell costs none, and the keyboard keeps its place', async () => {
    const { page, pane, edit } = await open({ sheets: [statementSheet()] });
    const setLastRow = (values) =>
      edit(({ sheets: [sheet] }, row) => row.forEach((value, column) => (sheet.cell(119, column).value = value)), values);
    const november = statementSheet().rows[119];
    await pane.openSeries('Marketing');
    await pane.sees(/is [\d,]+, where .* expect about [\d,]+/);
    await pane.click('Keep Nov 2026 as it is');
    const kept = await pane.headline();

    await setLastRow(november.map(() => ''));
    await pane.sees('Your choice “Keep Nov 2026 as it is” for Marketing is set aside');
    expect(await pane.headline()).not.toBe(kept);
    await setLastRow(november.with(1, 'tbc'));
    await pane.sees('Cell B120 holds "tbc"');
    expect(await pane.root.locator('.sp-pinned button').allInnerTexts()).toEqual(['Leave out Wholesale']);
    await setLastRow(november);
    await pane.sees('Nov 2026 is kept');
    await pane.root.locator('.sp-pinned > .sp-message').waitFor({ state: 'detached' });
    expect(await pane.headline()).toBe(kept);

    await pane.role('button', /^Undo/).press('Enter');
    await pane.sees('Keep Nov 2026 as it is');
    expect(await page.evaluate(() => document.activeElement.closest('.sp-panel') !== null)).toBe(true);
  });

  test('once a line’s month is kept, neither it nor its totals ask for a look', async () => {
    const { rows, ...sheet } = statementSheet();
    const raised = rows[119].map((value, column) => ([1, 3, 5, 11].includes(column) ? value + 120_000 : value));
    const { pane } = await open({ sheets: [{ ...sheet, rows: rows.with(119, raised) }] });
    await pane.openSeries('Wholesale');
    await pane.click('Keep Nov 2026 as it is');
    await pane.click('All series');
    expect((await pane.overview()).filter(({ warning }) => warning).map(({ name }) => name)).toEqual(['Marketing']);
  });

  test('figures look busy from an edit until it is read, and untied totals show on the overview', async () => {
    const { page, pane, book } = await open({ sheets: workingSheets() });
    await pane.open('What was found');
    await pane.click('Do not tie totals');
    await pane.sees('Totals are not tied');
    await pane.ready();

    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    await book((workbook) => workbook.announceChange());
    await pane.root.locator('.sp-overview[aria-busy=true]').waitFor();
    await page.clock.resume();
    await pane.ready();
  });

  test('a model with predictors has one forecast in its preview, once adopted and in a formula, and stays adopted', async () => {
    const rows = salesRows()
      .slice(0, 73)
      .map((row, t) => row.with(3, t === 0 ? 'Spare' : 50));
    const { pane } = await open({ sheets: [salesSheet({ rows })] });
    await pane.tab('Model');
    await pane.role('radio', 'Holdout').check();
    await pane.ready();
    await pane.role('list', 'Ranking').getByRole('button', { name: /@1/ }).first().click();
    const chart = pane.role('slider', /^Chart/);
    await chart.press('End');
    const [, previewed] = /Forecast ([\d,]+),/.exec(await chart.getAttribute('aria-valuetext'));
    await pane.click('Adopt this model');
    await pane.sees('It also sets the model of');
    const options = await pane.options();
    await pane.openSeries('Sales');
    expect((await pane.forecast()).at(-1)[1]).toBe(previewed);
    expect(INTERVALS(rows, 12, `${options}; show=Sales`).at(-1)[1]).toEqual(shownAs(previewed));

    await pane.tab('Data');
    await pane.role('combobox', 'Leave out').selectOption('Spare');
    expect(await pane.options()).toContain(/Sales\.predictors=[^;]+/.exec(options)[0]);
  });

  test('a search that is cancelled beside an adopted model says so, and can be run again', async () => {
    const { pane } = await open({ sheets: [sales()] }, withoutResult('length'));
    await pane.tab('Model');
    await pane.ready();
    await pane.role('list', 'Ranking').getByRole('button').first().click();
    await pane.click('Adopt this model');
    await pane.root.locator('.sp-panel').getByRole('button', { name: 'Cancel' }).click();
    await pane.sees('Cancelled');
    await pane.click('Run again');
    await pane.role('progressbar', 'Searching').waitFor();
  });

  test('an offered season shows in the form, and leaves with the model', async () => {
    const { pane } = await open({ sheets: [sales()] });
    await pane.tab('Model');
    await pane.role('radio', 'By hand').check();
    await pane.tab('Forecast');
    await pane.click('Model a season of 12');
    await pane.tab('Model');
    expect([
      await pane.role('checkbox', 'Model a season').isChecked(),
      await pane.role('textbox', 'Season length').inputValue(),
    ]).toEqual([true, '12']);
    expect(await pane.options()).toBe('p=1; d=1; q=1; period=12');
    await pane.tab('Model');
    await pane.role('radio', 'Automatic').check();
    expect(await pane.options()).toBe('');
  });

  test('a driver moves only the line that it is chosen for', async () => {
    const rows = promotionRows().map((row, t) => [...row, t === 0 ? 'Freight' : row[1] && 200 + ((t * 37) % 23) + 9 * row[2]]);
    const { pane } = await open({ sheets: [salesSheet({ rows })] });
    await pane.role('combobox', 'A line that Promotion drives').selectOption('Sales');
    expect(await pane.options()).toBe('Sales.regressors=Promotion');
    const [, freight] = await pane.overview();
    expect(INTERVALS(rows, 1, 'ignore=Promotion; show=Freight')[1][1]).toEqual(shownAs(freight.outlook));
  });

  test('a ledger’s account numbers are offered as groups, and an average says what it does to the months', async () => {
    const rows = ledgerRows().map(([date, region, amount], row) => [
      date,
      row ? { North: 4010, South: 5020 }[region] : 'Category',
      amount,
    ]);
    const { pane } = await open({ sheets: [{ name: 'Ledger', rows, formats: ['yyyy-mm-dd'] }] });
    await pane.sees(/cell A\d+ holds Jan \d+, 2023/);
    await pane.click('Add up by month');
    await pane.click('One series for each Category');
    await pane.openSeries('4010');
    expect(OUTLOOK(rows, null, null, "every=month; group=Category; show='4010'")[2][2]).toEqual(shownAs(await pane.headline()));
    await pane.role('combobox', 'Measure').selectOption('Average');
    await pane.sees('Each month is the average of its rows');
    await pane.tab('Data');
    await pane.sees('Except 4010: average by month');
  });

  test('growth is that of the formula on show, and so is the error at each horizon', async () => {
    const rows = oneSeriesRows();
    const { pane } = await open({ sheets: [sales()] });
    for (const [look, units] of [
      ['Growth on the year', 'yoy'],
      ['Growth on the month', 'change'],
    ]) {
      await pane.role('combobox', 'Show').selectOption(look);
      expect((await pane.formulas()).at(-1)).toMatch(new RegExp(`INTERVALS.*, 12, "as=${units}"`));
      const shown = (await pane.forecast()).map(([, ...figures]) => figures.map(shownAs));
      expect(
        INTERVALS(rows, 12, `as=${units}`)
          .slice(1)
          .map(([, ...figures]) => figures),
      ).toEqual(shown);
    }
    await pane.role('slider', /^Chart/).press('PageUp');
    const [, growth] = /^Jan 2015: Actual (\S+)/.exec(await pane.role('slider', /^Chart/).getAttribute('aria-valuetext'));
    expect(rows[109][1] / rows[108][1] - 1).toEqual(shownAs(growth));

    await pane.tab('Trust');
    const errors = await pane.table('Errors by horizon');
    const [, holdout, options] = /, (\d+), "(.*)"\)$/.exec((await pane.formulas())[1]);
    const own = BACKTEST(rows, Number(holdout), options).filter(([, method]) => method === 'SARMA');
    expect(own.map(([, , horizon, , mae]) => [horizon, mae])).toEqual(
      errors.map(([ahead, mae]) => [parseInt(ahead), shownAs(mae)]),
    );
    expect(errors).toHaveLength(4);
  });

  test('a bill that comes once a year does not stop the test of the others', async () => {
    const rows = salesRows()
      .slice(0, 45)
      .map((row, t) => row.with(3, t === 0 ? 'Audit' : t % 12 === 1 ? 900 + t : 0));
    const { pane } = await open({ sheets: [salesSheet({ rows })] });
    await pane.tab('Trust');
    await pane.sees('Across the table');
    expect(await pane.table('Errors by horizon')).toHaveLength(4);
  });

  test('assumptions that name no line of the table are passed over, with a word', async () => {
    const rows = [
      ['Line', 'Change', 'Amount', 'From'],
      ['Salaries', 'add', 500, '2016-03'],
    ];
    const { pane } = await open({ sheets: [sales(), { name: 'Assumptions', rows }] });
    await pane.sees('The sheet “Assumptions” names no line of this table');
    expect(OUTLOOK(oneSeriesRows())[2][2]).toEqual(shownAs(await pane.headline()));
  });

  test('too long a holdout is blamed on the holdout', async () => {
    const { pane } = await open({ sheets: [sales()] });
    await pane.tab('Trust');
    await pane.type(pane.role('spinbutton', 'Months to test on'), '119');
    await pane.sees('Hiding 119 months leaves too few to learn from');
    await pane.tab('Model');
    await pane.role('radio', 'Holdout').check();
    await pane.type(pane.role('spinbutton', 'Months held out'), '119');
    await pane.sees('Holding out 119 months leaves too few');
  });
});
