/** Every state of the pane: no axe violation and nothing cut off, at 300 and 400 px, light and dark. */
import { describeInBrowser } from '../support/browser';
import { salesRows, salesSheet, wideSheet } from './data';
import { useHost } from './hosts';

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

  test('with a forecast', async () => {
    const { pane } = await open({ sheets: [salesSheet()] });
    await pane.ready();
    await pane.audit('forecast');
    await pane.exclude('Aug 2013');
    await pane.ready();
    await pane.open('Forecast table');
    await pane.root.getByText('Forecast table').evaluate((summary) => summary.scrollIntoView({ block: 'center' }));
    await pane.audit('forecast-details');
    await pane.role('radio', 'All').check();
    await pane.role('slider', /^Chart/).focus();
    await pane.audit('forecast-readout');

    await pane.tab('Data');
    await pane.open('Read it differently');
    await pane.audit('data');

    await pane.tab('Trust');
    await pane.sees('naive forecast');
    await pane.audit('trust');
    for (const title of ['Scores', 'Residual autocorrelations', 'Coefficients']) await pane.open(title);
    await pane.root.getByText('Residual autocorrelations').evaluate((summary) => summary.scrollIntoView());
    await pane.audit('trust-details');

    await pane.tab('Insert');
    await pane.open('Options for your own formulas');
    await pane.insert();
    await pane.audit('insert');
  });

  test('while a model is chosen', async () => {
    const { pane } = await open({ sheets: [salesSheet()] });
    await pane.ready();
    await pane.tab('Model');
    await pane.audit('model');
    await pane.role('list', 'Ranking').getByRole('button').nth(1).click();
    await pane.role('slider', /^Chart/).waitFor();
    await pane.audit('model-preview');
    await pane.click('Adopt this model');
    await pane.ready();
    await pane.audit('model-adopted');
    await pane.role('radio', 'By hand').check();
    await pane.role('checkbox', 'Model a season').check();
    await pane.ready();
    await pane.role('spinbutton', 'Past values p').fill('99');
    await pane.sees('Enter a whole number from 0 to 24');
    await pane.audit('model-by-hand');
    await pane.role('textbox', 'Price').focus();
    await pane.audit('model-predictors');
    await pane.role('textbox', 'Price').fill('300');
    await pane.sees('No forecast could be made');
    await pane.audit('model-refused');
  });

  test('while working, and once cancelled', async () => {
    // A worker whose results never arrive holds the pane in its working state.
    const { pane } = await open({ sheets: [wideSheet()] }, () => {
      const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, 'onmessage');
      Object.defineProperty(Worker.prototype, 'onmessage', {
        set(listener) {
          set.call(this, (event) => event.data.value?.model || listener(event));
        },
      });
    });
    await pane.sees('240 months');
    await pane.audit('working');
    await pane.tab('Model');
    await pane.role('radio', 'Holdout').check();
    await pane.role('list', 'Ranking').waitFor();
    await pane.audit('searching');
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
    ];
    const { pane, book } = await open({ sheets });
    const take = async (name) => {
      await book((workbook, sheet) => workbook.select(sheet, 'A1'), name);
      await pane.click('Use selection');
    };
    await pane.sees('One question about your data');
    await pane.audit('question');
    await take('Word');
    await pane.sees('pending');
    await pane.audit('unreadable');
    await take(sheets[2].name);
    await pane.sees('120 months');
    await pane.ready();
    await pane.audit('long-names');

    await book((workbook) => void (workbook.protected = true));
    await pane.click('Insert forecast');
    await pane.sees('protected or read-only');
    await book((workbook) => void (workbook.editing = true));
    await pane.click('Use selection');
    await pane.sees('A cell is being edited');
    await pane.audit('host-failures');
  });
});
