/** From selection to inserted sheet, on the built Excel page and the built sidebar. The built functions calculate what is inserted. */
import { setTimeout } from 'node:timers/promises';
import { BACKTEST, DECOMPOSE, EXTEND, FILL, INTERVALS, NOTES, ODDS, OUTLOOK, SELECT } from '../../functions/formulas';
import { SUBTOTALS } from '../../taskpane/samples/statement';
import { describeInBrowser } from '../support/browser';
import * as data from './data';
import fixture from './fixtures/settings-1.json';
import { useHost } from './hosts';
import { chartDataIn, expectSameTable, expectShown, forecastIn, expectExtended, outlookIn, shownAs } from './inserted';

const { salesRows, salesSheet, statementSheet } = data;
const statement = data.statementRows();
const lines = statement[0].slice(1);
const sales = data.oneSeriesRows();

const FIRST_FORMULA = {
  excel: /^=SARMA\.EXTEND\(IF\(ISBLANK\('Statement'!\$A\$1:\$L\$156\), "", 'Statement'!\$A\$1:\$L\$156\), \$\w+\$\d+\)$/,
  sheets: /^=SARMA_EXTEND\('Statement'!\$A\$1:\$L\$156; \$\w+\$\d+\)$/,
};

/** Each line's sum over twelve months of the inserted statement, from the given one. */
const yearFrom = (values, month) =>
  lines.map((_, line) => values.slice(4 + month, 16 + month).reduce((sum, row) => sum + row[3 + line], 0));

/** Inserts the open series, and checks the new sheet against the pane and against `sarma/formulas`. */
async function expectInsertMatches({ pane, calculate }, rows, options, { horizon = 12, kind = [] } = {}) {
  const shown = await pane.forecast();
  const sheet = await calculate(await pane.insert(...kind));
  expectShown(forecastIn(sheet.values, horizon), shown);
  expectSameTable(forecastIn(sheet.values, horizon), INTERVALS(rows, horizon, options));
  return sheet;
}

async function waitUntilStored(book, text) {
  while (!(await book((workbook) => workbook.settings['sarma.pane'])).includes(text)) await setTimeout(50);
}

describeInBrowser('the flow', () => {
  describe.each(['excel', 'sheets'])('in %s', (host) => {
    const open = useHost(host);

    test('a statement opens on its overview, and one click inserts a live sheet that follows a new month', async () => {
      const sheets = [statementSheet(), { name: 'statement FORECAST', rows: [['mine']] }];
      const { pane, book, calculate } = await open({ sheets, select: host === 'excel' ? 'A1:L120' : 'C7' });
      const overview = await pane.overview();
      expect([await pane.summary(), await pane.actualsEnd()]).toEqual(['119 months', 'Nov 2026']);
      const warned = NOTES(statement).flatMap(([series, kind]) => (kind === 'Warning' ? [series] : []));
      expect(warned).toContain('Marketing');
      expect(overview).toMatchObject(lines.map((name) => ({ name, total: name in SUBTOTALS, warning: warned.includes(name) })));

      expect(await pane.insert()).toBe('Statement forecast 2');
      const { values, formats, formulas, charts, frozen, gridlines } = await calculate('Statement forecast 2');
      expect([frozen, gridlines]).toEqual([{ rows: 4, columns: 0 }, false]);
      expectExtended(values, EXTEND(statement, 12));
      expect(yearFrom(values, 108)).toEqual(overview.map(({ outlook }) => shownAs(outlook)));
      expect(formulas[0]).toMatch(FIRST_FORMULA[host]);
      expect([values[122][0], values[123][0], ...formats[123].slice(2, 4)]).toEqual(['', 'Forecast', 'mmm yyyy', '#,##0']);
      const top = values.findIndex((row) => row.includes('Lower 95%'));
      const left = values[top].indexOf('Period');
      const block = (column, columns, row) => ({ row: top + row, column: left + column, rows: 49 - row, columns });
      const series = ['Actual', 'Forecast', 'Lower 95%', 'Upper 95%'].map((name, index) => {
        return { name, values: block(1 + index, 1, 1), periods: block(0, 1, 1) };
      });
      expect(charts).toMatchObject([
        host === 'excel' ? { type: 'Line', series } : { type: 'LINE', data: block(0, 5, 0), headers: 1 },
      ]);
      expect((await calculate('Statement')).values).toEqual(statement);
      expect((await calculate('statement FORECAST')).values).toEqual([['mine']]);

      const december = [data.serial(2026, 11), ...statement.at(-12).slice(1)];
      await book(({ sheets: [sheet] }, row) => {
        row.forEach((value, column) => Object.assign(sheet.cell(120, column), { value, format: sheet.format(119, column) }));
      }, december);
      const later = (await calculate('Statement forecast 2')).values;
      expectExtended(later, EXTEND([...statement, december], 12));
      expect(chartDataIn(later)[35].slice(0, 2)).toEqual([december[0], december[3]]);
      await pane.click('Read the cells again');
      await pane.sees('120 months');
      expect(yearFrom(later, 120)).toEqual((await pane.overview()).map(({ outlook }) => shownAs(outlook)));
    });

    test('the choices for a series reach each kind of sheet, with the numbers that it has in the whole table', async () => {
      const session = await open({ sheets: [statementSheet()] });
      const { pane } = session;
      await pane.ready();
      await pane.openSeries('Marketing');
      await pane.click('Keep Nov 2026 as it is');
      await pane.role('combobox', 'Year end').selectOption('Year to March');
      await pane.role('combobox', 'Measure').selectOption('Average');
      await pane.type(pane.role('spinbutton', 'Months ahead'), '5');
      const options = 'Marketing.keep=2026-11; Marketing.measure=mean; yearend=3; show=Marketing';
      const headline = await pane.headline();
      for (const kind of ['Live formulas', 'Plain values', 'Saved model']) {
        const { values, formulas } = await expectInsertMatches(session, statement, options, { horizon: 5, kind: [kind] });
        expectSameTable(outlookIn(values), OUTLOOK(statement, null, null, options));
        expect(outlookIn(values)[2].slice(0, 3)).toEqual(['FY2027', expect.any(Number), shownAs(headline)]);
        expect(formulas.length > 0).toBe(kind !== 'Plain values');
        expect(values.flat().some((cell) => /^sarma\/\d$/.test(cell))).toBe(kind === 'Saved model');
      }
      expect(await pane.insert('Whole table', 'Plain values')).toBe('Statement forecast Nov 2026');
    });

    test('headers and sheet names stay text', async () => {
      const header = ['Month', `=cmd|' /C calc'!A0`, '<img src=x onerror="window.ran=1">', '+1; p=9, "q"'];
      const name = `=Bob's "Q1", 2024`;
      const rows = salesRows(header);
      const session = await open({ sheets: [salesSheet({ name, rows })] });
      const { page, pane, calculate } = session;
      await pane.tab('Data');
      await pane.role('combobox', 'Leave out').selectOption({ label: header[3] });
      await pane.tab('Forecast');
      const table = await calculate(await pane.insert());
      expectExtended(table.values, EXTEND(rows, 12, 'ignore=4'));

      await pane.openSeries(header[1]);
      const saved = await expectInsertMatches(session, rows, 'show=2; ignore=4', { kind: ['Saved model'] });
      expect([table.values[0][0], saved.values[0][0]]).toEqual([`Forecast of ${name}`, `Forecast of ${header[1]}`]);
      const isForeign = (formula) => !/^=(IF\((IS|AND)|SARMA)/.test(formula) || /cmd|img/.test(formula);
      expect([...table.formulas, ...saved.formulas].filter(isForeign)).toEqual([]);
      expect(await page.evaluate(() => [window.ran, document.images.length])).toEqual([undefined, 0]);
    });

    test('settings of format 1 give the forecast that they gave, and changes are kept with the document', async () => {
      const stored = { ...fixture, selection: { ...fixture.selection, sheetId: host === 'excel' ? '{2}' : '2' } };
      const settings = { 'sarma.pane': JSON.stringify(stored) };
      const session = await open({ sheets: [{ name: 'Cover', rows: [[1], [2]] }, salesSheet()], settings });
      const { page, pane, book } = session;
      const model = 'p=2; d=1; q=0; period=12; seasonal=0,1,1; sigma=0.001; beta0=free; log=yes; constant=no';
      const options = `target=Orders; exclude=2012-03..2012-04; ${model}; predictors=Sales@1, Sales@12`;
      const sheet = await expectInsertMatches(session, salesRows(), options, { horizon: 6 });
      expect([sheet.formulas, sheet.charts]).toEqual([[], []]);

      await pane.click('Forecast all series');
      const overview = await pane.overview();
      expect(overview.map(({ name }) => name)).toEqual(['Sales', 'Orders']);
      await pane.openSeries('Orders');
      await pane.type(pane.role('textbox', 'Budget for 2016'), '6.1k');
      const headline = await pane.headline();
      await waitUntilStored(book, '6100');
      await book((workbook) => workbook.setVisibility?.('Hidden') ?? workbook.setVisibility?.('Taskpane'));
      if (host === 'sheets') await page.reload();
      expect(await pane.overview()).toMatchObject(overview.map(({ name, outlook }) => ({ name, outlook })));
      await pane.openSeries('Orders');
      expect([await pane.headline(), await pane.role('textbox', 'Budget for 2016').inputValue()]).toEqual([headline, '6,100']);
    });

    test('a ledger is added up by month with one click, and the pane follows an edit', async () => {
      const rows = data.ledgerRows();
      const session = await open({ sheets: [{ name: 'Orders', rows, formats: ['yyyy-mm-dd'] }], sheetsProtected: true });
      const { page, pane, book } = session;
      await pane.click('Add up by month');
      await pane.sees('36 months');
      const before = await pane.headline();
      await book((workbook) => {
        workbook.sheet('Orders').cell(240, 2).value = 900;
        workbook.announceChange?.();
      });
      if (host === 'sheets') await page.evaluate(() => window.dispatchEvent(new Event('focus')));
      await pane.root.locator('.sp-headline strong', { hasNotText: before }).waitFor();

      await pane.tab('Data');
      await pane.role('combobox', 'Group rows').selectOption('One series for each Region');
      await pane.tab('Forecast');
      await pane.ready();
      await pane.openSeries('North');
      await expectInsertMatches(session, rows.with(240, rows[240].with(2, 900)), 'every=month; group=Region; show=North');
    });

    if (host === 'sheets') return;

    test('a warning comes first, its button can be undone, and a budget gives the odds of ODDS', async () => {
      const { pane } = await open({ sheets: [statementSheet()] });
      await pane.ready();
      await pane.click(/to check$/);
      expect((await pane.overview()).every(({ warning }) => warning)).toBe(true);
      await pane.openSeries('Marketing');
      const [, , , option] = NOTES(statement).find(([series, kind]) => series === 'Marketing' && kind === 'Warning');
      const outlook = (options) => OUTLOOK(statement, null, null, `${options}; show=Marketing`);
      const discounted = await pane.headline();
      await pane.root.getByRole('alert').getByRole('button').click();
      expect(outlook(option)[2][2]).toEqual(shownAs(await pane.headline()));
      expect(await pane.headline()).not.toBe(discounted);
      await pane.click('All series');
      await pane.role('button', /^Marketing corrected/).click();
      await pane.click(/^Undo/);
      expect(await pane.headline()).toBe(discounted);

      await pane.role('radio', '2027').check();
      const [, , value, lower, upper, growth] = outlook('')[3];
      const answer = await pane.root.locator('.sp-headline').locator('..').innerText();
      expect([value, growth, lower, upper]).toEqual(
        /^(\S+) (\S+) on 2026\s+95% chance of (\S+) to (\S+)$/.exec(answer).slice(1).map(shownAs),
      );
      const budget = Math.round((value + upper) / 2);
      await pane.type(pane.role('textbox', 'Budget for 2027'), String(budget));
      const [[above]] = ODDS(statement, budget, '2027', 'show=Marketing');
      await pane.ready();
      // Marketing is a cost, so to do as well as its budget is to stay below it.
      expect(1 - above).toEqual(shownAs(await pane.root.locator('.sp-odds b').innerText()));
    });

    test('a line that is averaged says so on the overview', async () => {
      const { pane } = await open({ sheets: [salesSheet()] });
      await pane.openSeries('Orders');
      await pane.role('combobox', 'Measure').selectOption('Average');
      await pane.click('All series');
      const [sales, orders] = await pane.overview();
      expect(OUTLOOK(salesRows(), null, null, 'Orders.measure=mean; show=Orders')[2][2]).toEqual(shownAs(orders.outlook));
      expect([sales.measure, orders.measure]).toEqual(['', 'average']);
    });

    test('a planned column is offered as a driver, and the horizon stops where its future does', async () => {
      const rows = data.promotionRows();
      const session = await open({ sheets: [salesSheet({ rows })] });
      await session.pane.click('Use it as a driver');
      await session.pane.sees('only 6 months ahead');
      await expectInsertMatches(session, rows, 'regressors=Promotion', { horizon: 6 });
    });

    test('in the 1904 system the sample and the inserted sheet hold the same days', async () => {
      const rows = salesRows(undefined, 1462).map((row) => row.slice(0, 2));
      const { pane, book, calculate } = await open({
        sheets: [{ name: 'Empty', rows: [] }, salesSheet({ rows })],
        date1904: true,
      });
      await pane.click('Insert sample data');
      await pane.sees('119 months');
      const sample = (await calculate('SARMA sample')).values;
      expect([sample[1][0], sample[1].at(-1)]).toEqual([data.serial(2017, 0) - 1462, expect.stringMatching(/invented/i)]);

      await book((workbook) => workbook.select('Monthly', 'A1:B1048576'));
      await pane.click('Use selection');
      await pane.sees('120 months');
      const { values } = await calculate(await pane.insert());
      expect(outlookIn(values)[2][0]).toBe('2016');
      const shifted = forecastIn(values).map(([day, ...rest], row) => [row === 0 ? day : day + 1462, ...rest]);
      expectSameTable(shifted, INTERVALS(sales, 12));
    });

    test('a model set by hand, or adopted, is for the one series', async () => {
      const session = await open({ sheets: [salesSheet()] });
      const { pane } = session;
      await pane.ready();
      await pane.openSeries('Sales');
      await pane.tab('Model');
      await pane.role('radio', 'By hand').check();
      await pane.click('Increase: Past values');
      await pane.role('spinbutton', 'Past errors q').fill('0');
      await pane.role('checkbox', 'Take logs').check();
      await pane.role('textbox', 'Added variance σ').fill('0,002');
      await pane.open('Predictors and their lags');
      await pane.role('textbox', 'Orders').fill('1 2');
      await pane.type(pane.role('textbox', 'Price'), 'last month');
      await pane.sees('Enter whole numbers');
      const byHand = 'Sales.p=2; Sales.d=1; Sales.q=0; Sales.sigma=0.002; Sales.log=yes; Sales.predictors=Orders@1, Orders@2';
      await expectInsertMatches(session, salesRows(), `${byHand}; show=Sales`);

      await pane.tab('Model');
      await pane.role('radio', 'Automatic').check();
      await pane.role('combobox', 'Series').selectOption('Price');
      await pane.ready();
      await pane.role('list', 'Ranking').getByRole('button').nth(1).click();
      await pane.click('Adopt this model');
      const [, second] = SELECT(salesRows()).filter(([series]) => series === 'Price');
      await expectInsertMatches(session, salesRows(), second.at(-1));
    });

    test('the chart gives values on hover, shows the adjusted line, and a click on a shock keeps or discounts it', async () => {
      const { page, pane } = await open({ sheets: [salesSheet({ rows: sales })] });
      await pane.ready();
      await pane.role('radio', 'All').check();
      await pane.role('combobox', 'Show').selectOption('With the season taken out');
      await pane.sees(/^Adjusted$/);
      const point = async (row) => {
        await pane.ready();
        const { x, y, width } = await pane.root.locator('.u-over').boundingBox();
        await page.mouse.move(x + (width * row) / 131, y + 40);
      };
      const click = () => page.mouse.down().then(() => page.mouse.up());
      const [blank] = data.BLANK_ROWS;
      const [estimate, adjusted] = [FILL(sales)[1 + blank][1], DECOMPOSE(sales)[1 + blank][0]].map((value) =>
        Math.round(value).toLocaleString('en-US'),
      );
      await point(blank);
      await pane.sees(`Mar 2007Actual missingEstimated ${estimate}Adjusted ${adjusted}`);

      await point(data.SHOCK_ROW);
      await pane.sees('Click to keep it');
      await click();
      await pane.sees('Aug 2013 is kept');
      expect(OUTLOOK(sales, null, null, 'keep=2013-08')[2][2]).toEqual(shownAs(await pane.headline()));
      await point(data.SHOCK_ROW);
      await pane.sees('Click to discount it');
      await click();
      expect(await pane.options()).toBe('');
    });

    test('the backtest is that of BACKTEST at the horizon in use, and says so when the model loses', async () => {
      const { pane } = await open({ sheets: [salesSheet()] });
      await pane.tab('Trust');
      await pane.sees('less error than a naive forecast');
      await pane.sees('The last 36 months were hidden, then forecast from 3 starting points');
      expect((await pane.formulas()).slice(0, 1)).toEqual([
        expect.stringMatching(/^=SARMA.BACKTEST\(.*\$A\$1:\$D\$121\), 36, "steps=12"\)$/),
      ]);
      await pane.open('Scores');
      const expected = BACKTEST(salesRows(), 36, 'steps=12').filter(([series]) => series === 'Sales');
      expect(expected.map(([, method, score, mae, mase]) => [method, mae, mase, score])).toEqual(
        (await pane.table('Scores')).map(([method, ...scores]) => [method, ...scores.map(shownAs)]),
      );

      await pane.tab('Model');
      await pane.role('radio', 'By hand').check();
      for (const name of [/^Past values/, /^Differences/, /^Past errors/]) await pane.type(pane.role('spinbutton', name), '0');
      await pane.tab('Trust');
      await pane.sees('A naive forecast did better');
      await pane.open('Residuals and coefficients');
      await pane.sees('errors follow a pattern');
    });
  });
});
