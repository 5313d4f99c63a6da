/** From selection to inserted sheet, on the built Excel page and the built sidebar. The built functions calculate what is inserted. */
import { BACKTEST, FILL, INTERVALS, SELECT } from '../../functions/formulas';
import { describeInBrowser } from '../support/browser';
import { BLANK_ROWS, SHOCK_ROW, salesRows, salesSheet } from './data';
import { expectSameTable, expectShown, tableOf } from './driver';
import fixture from './fixtures/settings-1.json';
import { useHost } from './hosts';

const rows = salesRows();
const FORMULAS = {
  excel: `=SARMA.INTERVALS(IF(ISBLANK('Monthly'!$A$1:$D$121), "", 'Monthly'!$A$1:$D$121), $B$5, $B$6)`,
  sheets: `=SARMA_INTERVALS('Monthly'!$A$1:$D$121; $B$5; $B$6)`,
};

/** Inserts, and checks the new sheet against the pane and against `sarma/formulas`. */
async function expectInsertMatches({ pane, calculate }, data, options, horizon = 12) {
  const shown = await pane.forecast();
  const sheet = await calculate(await pane.insert());
  expectShown(tableOf(sheet.values, horizon), shown);
  expectSameTable(tableOf(sheet.values, horizon), INTERVALS(data, horizon, `${options}; level=80 95`));
  return sheet;
}

describeInBrowser('the flow', () => {
  describe.each(['excel', 'sheets'])('in %s', (host) => {
    const open = useHost(host);

    test('one cell, the pane and Insert give live formulas, formats and a chart, and change no other cell', async () => {
      const session = await open({ sheets: [salesSheet(), { name: 'sales FORECAST', rows: [['mine']] }], select: 'B7' });
      const { pane, book, calculate } = session;
      await pane.ready();
      expect(await pane.summary()).toBe('120 months, Jan 2006 to Dec 2015, 7 missing');

      const { values, formats, formulas, charts } = await expectInsertMatches(session, rows, 'target=Sales');
      expect(formulas[0]).toBe(FORMULAS[host]);
      expect(formats[8].slice(0, 6)).toEqual(['mmm yyyy', ...Array(5).fill('#,##0')]);
      expect(await book((workbook) => workbook.sheets.map(({ name }) => name))).toEqual([
        'Monthly',
        'sales FORECAST',
        'Sales forecast 2',
      ]);
      expect((await calculate('Monthly')).values).toEqual(rows.map((row) => row.map((cell) => cell ?? '')));
      expect((await calculate('sales FORECAST')).values).toEqual([['mine']]);

      const plotted = values.slice(22).map((row) => row.slice(7, 12));
      expect(plotted.slice(1, 121).map((row) => row.slice(0, 2))).toEqual(
        rows.slice(1).map(([month, sales]) => [month, sales ?? '']),
      );
      expect(plotted.slice(121)).toEqual(
        tableOf(values, 12)
          .slice(1)
          .map(([period, point, , , lower, upper]) => [period, '', point, lower, upper]),
      );
      const block = (column, columns, row) => ({ row, column, rows: 155 - row, columns });
      const lines = plotted[0]
        .slice(1)
        .map((name, index) => ({ name, values: block(8 + index, 1, 23), periods: block(7, 1, 23) }));
      expect(charts).toMatchObject([
        host === 'excel' ? { type: 'Line', series: lines } : { type: 'LINE', data: block(7, 5, 22), headers: 1 },
      ]);

      await book((workbook) => void (workbook.sheet('Monthly').cell(120, 1).value = 13000));
      const edited = rows.with(120, rows[120].with(1, 13000));
      expectSameTable(
        tableOf((await calculate('Sales forecast 2')).values, 12),
        INTERVALS(edited, 12, 'target=Sales; level=80 95'),
      );
    });

    test('predictors, an exclusion, the horizon and an adopted candidate all reach each kind of sheet', async () => {
      const session = await open({ sheets: [salesSheet()] });
      const { pane } = session;
      await pane.tab('Data');
      await pane.role('checkbox', 'Price').uncheck();
      await pane.tab('Forecast');
      await pane.ready();
      await pane.exclude('Aug 2013');
      await pane.role('spinbutton', 'Months ahead').fill('5');
      await pane.ready();
      const [, excluded] = /exclude=([^;]*)/.exec(
        (await expectInsertMatches(session, rows, await pane.options(), 5)).values[5][1],
      );
      expect(excluded).toContain('2013-08');

      // The same table without the column is the independent reading of "not a candidate".
      const fewer = rows.map((row) => row.slice(0, 3));
      const [, , second] = SELECT(fewer, `target=Sales; exclude=${excluded}; search=holdout`);
      await pane.tab('Model');
      await pane.role('radio', 'Holdout').check();
      await pane.ready();
      await pane.role('list', 'Ranking').getByRole('button').nth(1).click();
      await pane.click('Adopt this model');

      for (const [kind, formulas] of [
        ['Live formulas', true],
        ['Plain values', false],
        ['Saved model', true],
      ]) {
        await pane.tab('Insert');
        await pane.role('radio', new RegExp(`^${kind}`)).check();
        const sheet = await expectInsertMatches(session, fewer, second[5], 5);
        expect(sheet.formulas.length > 0).toBe(formulas);
        if (kind === 'Saved model') expect(sheet.values[7].slice(7)).toEqual(['format', 'sarma/1']);
      }
    });

    test('headers and sheet names stay text', async () => {
      const header = ['Month', `=cmd|' /C calc'!A0`, '<img src=x onerror="window.ran=1">', '+1; p=9, "q"'];
      const name = `=Bob's "Q1", 2024`;
      const data = salesRows(header);
      const session = await open({ sheets: [salesSheet({ name, rows: data })] });
      const { page, pane } = session;
      await pane.tab('Data');
      await pane.role('checkbox', header[3]).uncheck();
      await pane.role('checkbox', header[2]).waitFor();
      const { values, formulas } = await expectInsertMatches(session, data, 'target=2; ignore=4');
      expect([values[0][0], values[3][1]]).toEqual([`Forecast of ${header[1]}`, `${name}!A1:D121`]);

      await pane.role('combobox', 'Series to forecast').selectOption({ label: header[2] });
      await pane.tab('Insert');
      await pane.role('radio', /^Saved model/).check();
      const saved = await expectInsertMatches(session, data, 'target=3; ignore=4');
      expect(
        [...formulas, ...saved.formulas].filter((formula) => !/^=(IF\(IS|SARMA)/.test(formula) || /cmd|img/.test(formula)),
      ).toEqual([]);
      expect(await page.evaluate(() => [window.ran, document.images.length])).toEqual([undefined, 0]);
    });

    test('with nothing selected it offers sample data, and forecasts that', async () => {
      const session = await open({ sheets: [{ name: 'Sheet1', rows: [['mine']] }], select: 'F9' });
      await session.pane.click('Insert sample data');
      await session.pane.ready();
      expect(await session.pane.summary()).toBe('122 months, Jan 2000 to Feb 2010, none missing');
      const { values } = await session.calculate('SARMA sample');
      expect(values[1][5]).toContain('Bureau of Labor Statistics');
      await expectInsertMatches(
        session,
        values.map((row) => row.slice(0, 4)),
        'target=Construction',
      );
    });

    test('text dates, newest first, across a row, stay text in a sheet of values', async () => {
      const months = rows
        .slice(85)
        .map(([, sales], t) => [`${2013 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, '0')}`, sales])
        .reverse();
      const data = [
        ['', ...months.map(([month]) => month)],
        ['Sales', ...months.map(([, sales]) => sales)],
      ];
      const sheet = { name: 'Wide', rows: data, at: 'C3' };
      const session = await open({ sheets: [sheet], select: 'D4' });
      const live = await expectInsertMatches(session, data, 'dates=auto');
      expect(live.values.slice(23, 59).map((row) => row.slice(7, 9))).toEqual(
        months.toReversed().map(([month, sales]) => [month, sales ?? '']),
      );
      await session.pane.tab('Insert');
      await session.pane.role('radio', /^Plain values/).check();
      expect((await expectInsertMatches(session, data, 'dates=auto')).values[8][0]).toBe('2016-01');
    });

    test('settings of format 1 are restored, and changes are kept with the document', async () => {
      const stored = { ...fixture, selection: { ...fixture.selection, sheetId: host === 'excel' ? '{2}' : '2' } };
      const settings = { 'sarma.pane': JSON.stringify(stored) };
      const session = await open({ sheets: [{ name: 'Cover', rows: [[1], [2]] }, salesSheet()], settings });
      const options =
        'target=Orders; exclude=2012-03..2012-04; p=2; d=1; q=0; period=12; seasonal=0,1,1; sigma=0.001; beta0=free; log=yes; constant=no';
      const sheet = await expectInsertMatches(session, rows, `${options}; predictors=Sales@1, Sales@12`, 6);
      expect([sheet.formulas, sheet.charts]).toEqual([[], []]);

      await session.pane.role('spinbutton', 'Months ahead').fill('7');
      const saved = () => session.book((workbook) => JSON.parse(workbook.settings['sarma.pane']));
      while ((await saved()).horizon !== 7) await session.page.waitForTimeout(100);
      expect(await saved()).toEqual({ ...stored, horizon: 7 });
    });

    test('the series that was clicked is the target, and the pane follows an edit', async () => {
      const session = await open({ sheets: [salesSheet()], select: 'C20', sheetsProtected: true });
      const { page, pane, book } = session;
      expect(await pane.options()).toBe('target=Orders; level=80 95');
      await book((workbook) => {
        workbook.sheet('Monthly').cell(119, 2).value = '';
        workbook.announceChange?.();
      });
      if (host === 'sheets') await page.evaluate(() => window.dispatchEvent(new Event('focus')));
      await pane.sees('1 missing');
      await expectInsertMatches(session, rows.with(119, rows[119].with(2, null)), 'target=Orders');
    });

    if (host === 'sheets') return;

    test('in the 1904 system the dates are the same days', async () => {
      const session = await open({
        sheets: [{ name: 'Empty', rows: [] }, salesSheet({ rows: salesRows(undefined, 1462) })],
        date1904: true,
      });
      const { pane, book, calculate } = session;
      await pane.click('Insert sample data');
      await pane.sees('Jan 2000 to Feb 2010');
      expect((await calculate('SARMA sample')).values[1][0]).toBe(35064);

      await book((workbook) => workbook.select('Monthly', 'A1:D1048576'));
      await pane.click('Use selection');
      await pane.sees('Jan 2006 to Dec 2015');
      const { values } = await calculate(await pane.insert());
      expectSameTable(
        values.slice(8, 20).map((row) => [row[0] + 1462, ...row.slice(1, 6)]),
        INTERVALS(rows, 12, 'target=Sales; level=80 95').slice(1),
      );
    });

    test('a model set by hand is the named model of the formulas', async () => {
      const session = await open({ sheets: [salesSheet()] });
      const { pane } = session;
      await pane.tab('Model');
      await pane.role('radio', 'By hand').check();
      await pane.click('Increase: Past values');
      await pane.role('spinbutton', 'Past errors q').fill('0');
      await pane.role('checkbox', 'Model a season').check();
      await pane.role('checkbox', 'Take logs').check();
      await pane.role('textbox', 'Added variance σ').fill('0,002');
      await pane.role('combobox', 'Error weight β₀').selectOption('free');
      await pane.role('textbox', 'Orders').fill('1 2');
      await pane.role('textbox', 'Price').fill('last month');
      await pane.sees('Enter whole numbers');
      const options =
        'target=Sales; p=2; d=1; q=0; period=12; seasonal=0,1,1; sigma=0.002; beta0=free; log=yes; predictors=Orders@1, Orders@2';
      await expectInsertMatches(session, rows, options);
    });

    test('the chart gives values on hover, and a click on a flagged period excludes it', async () => {
      const { page, pane } = await open({ sheets: [salesSheet()] });
      await pane.ready();
      await pane.role('radio', 'All').check();
      const point = async (row) => {
        const { x, y, width } = await pane.root.locator('.u-over').boundingBox();
        await page.mouse.move(x + (width * row) / 131, y + 40);
      };
      await point(BLANK_ROWS[0]);
      const estimate = FILL(rows, 'target=Sales')[1 + BLANK_ROWS[0]][1];
      await pane.sees(`Mar 2007Actual missingEstimated ${Math.round(estimate).toLocaleString('en-US')}`);
      await point(SHOCK_ROW);
      await pane.sees('Unusual. Click to exclude.');
      await page.mouse.down();
      await page.mouse.up();
      await pane.sees('1 excluded');
      await pane.click('Restore Aug 2013');
      await pane.ready();
      expect(await pane.summary()).not.toContain('excluded');
    });

    test('the backtest is that of BACKTEST, and says so when the model loses', async () => {
      const { pane } = await open({ sheets: [salesSheet()] });
      await pane.tab('Trust');
      await pane.sees('less error than a naive forecast');
      await pane.open('Scores');
      const expected = BACKTEST(rows, 12, 'target=Sales').slice(1);
      expect(await pane.table('Scores')).toEqual(
        expected.map(([, method, score, mae, mase]) => [method, mae.toFixed(0), mase.toFixed(2), score.toFixed(2)]),
      );

      await pane.tab('Model');
      await pane.role('radio', 'By hand').check();
      for (const name of [/^Past values/, /^Differences/, /^Past errors/]) await pane.role('spinbutton', name).fill('0');
      await pane.tab('Trust');
      await pane.sees('A naive forecast did better');
      await pane.open('Residual autocorrelations');
      await pane.sees('errors follow a pattern');
      await pane.audit('trust-lost');
    });
  });
});
