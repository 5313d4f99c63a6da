/** Every state of the pane: no axe violation and nothing cut off, at 300 and 400 px, light and dark. */
import { describeInBrowser } from '../support/browser';
import { ledgerRows, promotionRows, salesRows, salesSheet, statementSheet, wideSheet, workingSheets } from './data';
import { useHost, withoutResult } from './hosts';

describeInBrowser('the states of the pane', () => {
  const open = useHost('excel');

  test('with nothing selected', async () => {
    const { pane } = await open({ sheets: [{ name: 'Sheet1', rows: [] }] });
    await pane.sees('The sample goes on a new sheet');
    await pane.audit('welcome');
    await pane.click('Use selection');
    await pane.sees('The selected cells are empty');
    await pane.audit('welcome-empty');
  });

  test.each([
    [{ isDarkTheme: true }, 'dark'],
    [{ bodyBackgroundColor: '#262626' }, 'dark'],
    [{ bodyBackgroundColor: '#FFFFFF' }, 'light'],
  ])('under the Office theme %j', async (officeTheme, theme) => {
    const { pane } = await open({ sheets: [{ name: 'Sheet1', rows: [] }], officeTheme });
    expect(await pane.root.getAttribute('data-theme')).toBe(theme);
  });

  test('through a monthly round', async () => {
    const { pane } = await open({ sheets: [statementSheet()] });
    await pane.ready();
    await pane.audit('overview');
    await pane.openSeries('Marketing');
    await pane.audit('warning');
    await pane.click(/^Keep/);
    await pane.type(pane.role('textbox', /^Budget/), await pane.headline());
    await pane.ready();
    await pane.audit('budget');
    await pane.click('All series');
    await pane.openSeries('Wholesale');
    await pane.role('radio', 'All').check();
    await pane.role('combobox', 'Show').selectOption('With the season taken out');
    await pane.sees(/^Adjusted$/);
    await pane.open('What was found');
    await pane.role('slider', /^Chart/).focus();
    await pane.audit('series-details');

    await pane.tab('Trust');
    await pane.sees('Across the table');
    await pane.sees('Errors by horizon');
    await pane.audit('trust');
    for (const title of ['Scores', 'Residuals and coefficients']) await pane.open(title);
    await pane.root.getByText('Residual autocorrelations').evaluate((heading) => heading.scrollIntoView());
    await pane.audit('trust-details');

    await pane.tab('Data');
    await pane.role('combobox', 'Leave out').selectOption('Rent');
    await pane.open('Read it differently');
    await pane.audit('data');

    await pane.tab('Forecast');
    await pane.click(/^On a new sheet/);
    await pane.audit('insert');
  });

  test('against a budget, with what the user knows', async () => {
    const { pane } = await open({ sheets: workingSheets() });
    await pane.ready();
    await pane.audit('budget-offered');
    await pane.click(/^Compare with/);
    await pane.sees('Variance');
    await pane.ready();
    await pane.audit('against-budget');
    await pane.openSeries('Salaries');
    await pane.click('Add what you know');
    await pane.role('combobox', 'Change').selectOption('% of another line');
    await pane.type(pane.role('textbox', 'Amount'), 'a third');
    await pane.audit('assuming');
    await pane.type(pane.role('textbox', 'Amount'), '45');
    await pane.sees('45% of Shop from Sep 2026');
    await pane.ready();
    await pane.audit('assumed');
  });

  test('while a model is chosen', async () => {
    const { pane } = await open({ sheets: [salesSheet()] });
    await pane.tab('Model');
    await pane.ready();
    await pane.role('list', 'Ranking').getByRole('button').nth(1).click();
    await pane.role('slider', /^Chart/).waitFor();
    await pane.audit('model-preview');
    await pane.role('radio', 'By hand').check();
    await pane.role('checkbox', 'Model a season').check();
    await pane.ready();
    await pane.type(pane.role('spinbutton', 'Past values p'), '99');
    await pane.sees('Enter a whole number from 0 to 24');
    await pane.audit('model-by-hand');
  });

  test('while working, and once cancelled', async () => {
    const { pane } = await open({ sheets: [wideSheet(40)] }, withoutResult('json'));
    await pane.sees('Fitting Indicator');
    await pane.audit('working');
    await pane.click('Cancel');
    await pane.sees('Cancelled');
    await pane.audit('cancelled');
  });

  test('when the data or the host is in the way', async () => {
    const change = (cell) => salesRows().map((row, index) => (index === 30 ? [row[0], cell, ...row.slice(2)] : row));
    const long = 'Net revenue from continuing operations, constant currency, EMEA_and_APAC_excluding_intercompany';
    const sheets = [
      salesSheet({ name: 'Dash', rows: change('-') }),
      salesSheet({ name: 'Word', rows: change('pending') }),
      salesSheet({
        name: 'Consolidated management figures',
        rows: salesRows(['Month', long, `${long} 2`, 'Price']).map((row, t) => row.with(1, t && row[1] ? row[1] * 1e7 : row[1])),
      }),
      { name: 'Ledger', rows: ledgerRows(), formats: ['yyyy-mm-dd'] },
      salesSheet({ name: 'Plan', rows: promotionRows() }),
    ];
    const { pane, book } = await open({ sheets });
    const take = async (name) => {
      await book((workbook, sheet) => workbook.select(sheet, 'A1'), name);
      await pane.click('Use selection');
    };
    await pane.sees('One question about your data');
    await pane.audit('question');
    await take('Ledger');
    await pane.role('button', 'Add up by month').waitFor();
    await pane.tab('Data');
    await pane.audit('ledger');
    await take('Plan');
    await pane.sees('looks like a plan');
    await pane.audit('driver');
    await pane.tab('Forecast');
    await take('Word');
    await pane.sees('pending');
    await pane.audit('unreadable');
    await take(sheets[2].name);
    await pane.sees('120 months');
    await pane.ready();
    await pane.audit('long-names');
    await pane.openSeries(long);
    await pane.audit('long-name');
    await pane.click('All series');

    await book((workbook) => void (workbook.protected = true));
    await pane.click('Insert all 3 series');
    await pane.sees('protected or read-only');
    await book((workbook) => void (workbook.editing = true));
    await pane.click('Use selection');
    await pane.sees('A cell is being edited');
    await pane.audit('host-failures');
  });
});
