/** Whatever goes wrong, the user is told, has a way on, and loses nothing. */
import { canSimulate, readRequest } from '../../functions';
import { INTERVALS } from '../../functions/formulas';
import { SHEETS_BUDGET } from '../../hosts/sheets/budget';
import { describeInBrowser } from '../support/browser';
import { longSheet, oneSeriesRows, salesRows, salesSheet } from './data';
import fixture from './fixtures/settings-1.json';
import { useHost } from './hosts';
import { expectSameTable, forecastIn } from './inserted';

const set = ({ book }, state) => book((workbook, changes) => void Object.assign(workbook, changes), state);
const sheetNames = ({ book }) => book((workbook) => workbook.sheets.map(({ name }) => name));
const sales = () => salesSheet({ rows: oneSeriesRows() });
const withCell = (row, column, cell) => salesRows().with(row, salesRows()[row].with(column, cell));

const tooSlowForSheets = ({ rows }) => !canSimulate(readRequest(rows, ''), 12, SHEETS_BUDGET);

describeInBrowser('failures', () => {
  describe.each(['excel', 'sheets'])('in %s', (host) => {
    const open = useHost(host);

    test.each([
      [
        'several areas are selected',
        {
          areas: [
            { row: 0, column: 0, rows: 9, columns: 1 },
            { row: 0, column: 2, rows: 9, columns: 1 },
          ],
        },
        'Several separate areas',
      ],
      ['a chart is selected', { chartSelected: true }, 'Something other than cells'],
      ...(host === 'excel'
        ? [['a cell is being edited', { editing: true }, 'A cell is being edited']]
        : [
            ['the server cannot be reached', { offline: 'NetworkError: Connection failure due to HTTP 0' }, 'Connection failure'],
            [
              'several accounts are signed in',
              { offline: 'Server error. Error code PERMISSION_DENIED.' },
              'several Google accounts',
            ],
          ]),
    ])('%s', async (_name, state, message) => {
      const session = await open({ sheets: [sales()], ...state });
      await session.pane.sees(message);
      await set(session, {
        areas: [{ row: 0, column: 0, rows: 1, columns: 1 }],
        chartSelected: false,
        editing: false,
        offline: false,
      });
      await session.pane.click('Try again');
      await session.pane.ready();
      expect(await session.pane.summary()).toContain('120 months');
    });

    test('a protected file takes no sheet, and the table can be copied', async () => {
      const session = await open({ sheets: [sales()], protected: true });
      const { page, pane } = session;
      await page.context().grantPermissions(['clipboard-read']);
      await pane.click('Insert forecast');
      await pane.sees('protected or read-only');
      await pane.click('Copy the table');
      await pane.sees('Copied the table');
      const copied = (await page.evaluate(() => navigator.clipboard.readText())).split(/\r?\n/).map((line) => line.split('\t'));
      expect(copied[1][0]).toBe('Jan 2016');
      const figures = (rows) => rows.slice(1).map((row) => row.slice(1).map(Number));
      expectSameTable(figures(copied), figures(INTERVALS(oneSeriesRows(), 12)));
      expect(await sheetNames(session)).toEqual(['Monthly']);
    });

    test('a sheet that cannot be filled is removed; one that lacks only its chart stays', async () => {
      const session = await open({ sheets: [sales()], broken: 'write' });
      await session.pane.click('Insert forecast');
      await session.pane.sees('Your cells are unchanged');
      expect(await sheetNames(session)).toEqual(['Monthly']);
      await set(session, { broken: 'chart' });
      await session.pane.click('Insert forecast');
      await session.pane.sees('its chart could not be drawn');
      expect(await sheetNames(session)).toEqual(['Monthly', 'Sales forecast']);
    });

    test('cells that changed behind the pane are shown before they are inserted, under the sheet’s new name', async () => {
      const { pane, book, calculate } = await open({ sheets: [sales()] });
      await pane.ready();
      await book(({ sheets: [sheet] }) => {
        sheet.name = 'Renamed';
        Object.assign(sheet.cell(121, 0), { value: 42370, format: 'mmm yyyy' });
        sheet.cell(121, 1).value = 12500;
      });
      await pane.click('Insert forecast');
      await pane.sees('Nothing was inserted');
      await pane.click('Dismiss');
      await pane.sees('121 months');
      const { values } = await calculate(await pane.insert());
      expect(values[1][0]).toContain('Renamed!A1:B158');
      expectSameTable(forecastIn(values), INTERVALS([...oneSeriesRows(), [42370, 12500]], 12));
    });

    test('settings that cannot be saved are reported, and the forecast goes on', async () => {
      const { pane } = await open({ sheets: [sales()], broken: 'settings' });
      await pane.role('combobox', 'Year end').selectOption('Year to March');
      await pane.sees('could not be saved');
      expect(await pane.insert()).toBe('Sales forecast');
    });

    if (host === 'sheets') {
      test('a search too long for a formula is inserted as a saved model', async () => {
        const lengths = [1000, 2000, 4000, 8000, 16_000, 24_000, 32_000];
        const withBlank = ({ name, rows }) => ({ name, rows: rows.with(9, [null]) });
        const sheet = lengths.map(longSheet).map(withBlank).find(tooSlowForSheets);
        const { pane, calculate } = await open({ sheets: [sheet] });
        await pane.ready();
        await pane.click('Insert forecast');
        await pane.sees('time that the spreadsheet allows');
        await pane.click('Use a saved model');
        expect(forecastIn((await calculate(await pane.insert())).values)[1][1]).toEqual(expect.any(Number));
      });
      return;
    }

    test('settings from a newer version are left alone, and those for a deleted sheet are passed over', async () => {
      const newer = JSON.stringify({ format: 'sarma-pane/4', horizon: 3 });
      const first = await open({ sheets: [sales()], settings: { 'sarma.pane': newer } });
      await first.pane.sees('newer version of SARMA');
      const gone = JSON.stringify({ ...fixture, selection: { ...fixture.selection, sheetId: '{9}' } });
      const second = await open({ sheets: [sales()], settings: { 'sarma.pane': gone } });
      for (const { pane } of [first, second]) await pane.insert();
      // The second pane saves after the first would have.
      await second.page.waitForFunction((old) => window.book.settings['sarma.pane'] !== old, gone);
      expect(await second.pane.options()).toBe('');
      expect(await first.book((workbook) => workbook.settings['sarma.pane'])).toBe(newer);
    });

    test('a dash is a question, whose answer reaches the formula', async () => {
      const data = withCell(30, 1, '-');
      const { pane, calculate } = await open({ sheets: [salesSheet({ rows: data, at: 'C5' })], select: 'C5' });
      await pane.sees('Cell D35 holds "-"');
      await pane.click('Missing');
      await pane.openSeries('Sales');
      const { values } = await calculate(await pane.insert());
      expectSameTable(forecastIn(values), INTERVALS(withCell(30, 1, null), 12, 'show=Sales'));
    });

    test('a broken column can be left out', async () => {
      const { pane } = await open({ sheets: [salesSheet({ rows: withCell(9, 3, '#DIV/0!') })] });
      await pane.sees('Cell D10');
      await pane.click('Leave out Price');
      expect(await pane.options()).toBe('ignore=Price');
    });

    test('a model that the data cannot carry is refused, and can be taken back', async () => {
      const { pane } = await open({ sheets: [sales()], select: 'A1:B15' });
      await pane.tab('Model');
      await pane.role('radio', 'By hand').check();
      await pane.type(pane.role('spinbutton', /^Past values/), '20');
      await pane.sees('No forecast could be made');
      await pane.click('Forecast automatically');
      await pane.sees('automatic again');
      await pane.role('radio', 'Automatic').and(pane.root.locator(':checked')).waitFor();
      await pane.click('Undo');
      expect(await pane.role('spinbutton', /^Past values/).inputValue()).toBe('20');
    });
  });
});
