/** The monthly round on a working statement, and the user's choices through every edit. */
import { COMPARE, OUTLOOK } from '../../functions/formulas';
import { describeInBrowser } from '../support/browser';
import { budgetRows, salesSheet, workingRows, workingSheets } from './data';
import { useHost } from './hosts';
import { shownAs } from './inserted';

const HEADER = ['Line', 'Change', 'Amount', 'From', 'To', 'Of', 'Note'];
const HIRES = ['Salaries', 'add', 18000, '2026-10', '', '', '=3 hires'];
const SEPTEMBER = 33;
const amount = (text) => Number(text.replace(/,/g, ''));
const outlooks = async (pane) => Object.fromEntries((await pane.overview()).map(({ name, outlook }) => [name, amount(outlook)]));

async function expectCompared(pane, rows, plan, assumptions) {
  const shown = (await pane.overview()).map(({ name, outlook, variance, odds }) => {
    const [size, word] = variance.split(' ');
    return [name, shownAs(outlook), shownAs(size || '0'), word, /[<>]/.test(odds) ? expect.any(Number) : shownAs(odds)];
  });
  const compared = COMPARE(rows, plan, '2026', '', assumptions).map(([name, outlook, , variance, , , better, odds]) => {
    const word = Math.abs(variance) < 0.5 ? 'level' : variance > 0 === (better === 'Higher') ? 'better' : 'worse';
    return [name, outlook, Math.abs(variance), word, odds];
  });
  expect(compared.slice(1)).toEqual(shown);
}

const typeSeptember = ({ edit }, cells) =>
  edit(
    (book, [column, values]) => values.forEach((value, row) => (book.sheet('Accounts').cell(row, column).value = value ?? '')),
    [SEPTEMBER, cells],
  );

describeInBrowser('the round', () => {
  describe.each(['excel', 'sheets'])('in %s', (host) => {
    const open = useHost(host);

    test('takes two clicks to a sheet beside the budget, keeps all on reopening, and one click the month after', async () => {
      const session = await open({ sheets: workingSheets() });
      const { pane, book, calculate, reopen } = session;
      await pane.click('Compare with the sheet “Budget 2026”');
      await pane.sees('Variance');
      expect(await pane.actualsEnd()).toBe('Aug 2026');
      await expectCompared(pane, workingRows(), budgetRows());
      const before = await outlooks(pane);
      expect((await calculate(await pane.insert())).values.flat()).toContain('Variance');
      expect(await book(({ sheets }) => sheets.map(({ name }) => name))).not.toContain('Assumptions');

      await pane.openSeries('Salaries');
      await pane.click('Add what you know');
      await pane.role('textbox', 'Amount').fill('18,000');
      await pane.role('combobox', 'From').selectOption('from Oct 2026');
      await pane.type(pane.role('textbox', 'Why'), HIRES.at(-1));
      await pane.sees('18,000 more a month from Oct 2026');
      await pane.sees(/^Baseline$/);
      await pane.sees('+54,000 in 2026');
      expect((await calculate('Assumptions')).values).toEqual([HEADER, HIRES]);
      await pane.click('All series');
      const moved = Object.entries(await outlooks(pane)).map(([name, outlook]) => [name, outlook - before[name]]);
      const expected = { Salaries: 54_000, 'Total costs': 54_000, Profit: -54_000 };
      expect(moved).toEqual(moved.map(([name]) => [name, expect.closeTo(expected[name] ?? 0, -0.5)]));

      await reopen();
      await expectCompared(pane, workingRows(), budgetRows(), [HEADER, HIRES]);
      await typeSeptember(
        session,
        workingRows(3).map((row) => row[SEPTEMBER]),
      );
      await pane.sees('33 months');
      expect(await pane.actualsEnd()).toBe('Sep 2026');
      await expectCompared(pane, workingRows(3), budgetRows(), [HEADER, HIRES]);
      expect((await calculate(await pane.insert())).values.flat()).toContain('Variance');

      await pane.click('Last month');
      await expectCompared(pane, workingRows(3), 'previous', [HEADER, HIRES]);
      expect((await pane.formulas())[1]).toMatch(/COMPARE\(.*Accounts.*"previous". "2026". . .*Assumptions/);
    });

    test('choices follow inserted rows and a new name, and outlast another selection', async () => {
      const { pane, book, edit, reopen } = await open({ sheets: [...workingSheets(), salesSheet()] });
      await pane.openSeries('Web');
      await pane.role('combobox', 'Measure').selectOption('Average');
      await pane.ready();
      await pane.type(pane.role('textbox', 'Budget for 2026'), '115k');
      const state = async () => [await pane.headline(), await pane.role('textbox', 'Budget for 2026').inputValue()];
      const chosen = await state();
      expect([OUTLOOK(workingRows(), null, null, 'Web.measure=mean; show=Web')[2][2], '115,000']).toEqual([
        shownAs(chosen[0]),
        chosen[1],
      ]);

      await edit((workbook) => {
        workbook.sheet('Accounts').cell(5, 0).value = 'Online; UK';
        workbook.sheet('Accounts').insertRows(0, 20);
      });
      await pane.role('heading', 'Online; UK').waitFor();
      expect(await state()).toEqual(chosen);

      for (const [sheet, cell, summary] of [
        ['Accounts', 'F31', '32 months'],
        ['Monthly', 'A1', '120 months'],
        ['Accounts', 'A23:AK34', '32 months'],
      ]) {
        await book((workbook, address) => workbook.select(...address), [sheet, cell]);
        await pane.click('Use selection');
        await pane.sees(summary);
        await pane.ready();
      }
      await reopen();
      await pane.openSeries('Online; UK');
      expect(await state()).toEqual(chosen);
    });

    if (host === 'sheets') return;

    test('the end of the actuals can be overruled, and moves on once the next month is typed', async () => {
      const session = await open({ sheets: workingSheets() });
      const { pane } = session;
      await pane.role('combobox', 'Where the actuals end').selectOption('Actuals to Jul 2026');
      await pane.sees('31 months');
      expect(await pane.options()).toBe('origin=2026-07');
      await pane.click(/^Undo your choice/);
      await pane.sees('32 months');

      const september = workingRows(3).map((row) => row[SEPTEMBER]);
      await typeSeptember(
        session,
        september.map((cell) => (typeof cell === 'number' ? 0.8 * cell : cell)),
      );
      await pane.sees('33 months');
      await pane.role('combobox', 'Where the actuals end').selectOption('Actuals to Aug 2026');
      await pane.sees('32 months');
      await typeSeptember(session, september);
      await pane.sees('33 months');
      expect(await pane.options()).toBe('');
    });

    test('works from the keyboard, and this month’s values are next month’s plan', async () => {
      const session = await open({ sheets: workingSheets() });
      const { page, pane } = session;
      const hasFocus = (control) => control.evaluate((element) => element === document.activeElement);
      const enter = async (control) => {
        for (let stops = 0; !(await hasFocus(control)); stops++) {
          expect(stops).toBeLessThan(25);
          await page.keyboard.press('Tab');
        }
        await page.keyboard.press('Enter');
      };
      await enter(pane.role('button', /^Compare with/));
      await pane.sees('Variance');
      await enter(pane.role('button', /^Shop/));
      await pane.ready();
      await enter(pane.role('button', 'Add what you know'));
      await page.keyboard.type('2k');
      for (const key of ['Tab', 'ArrowDown', 'Shift+Tab', 'Enter']) await page.keyboard.press(key);
      await pane.sees('2,000 less a month from Sep 2026');
      expect(await page.evaluate(() => document.activeElement.closest('.sp-assumptions') !== null)).toBe(true);

      await pane.click('All series');
      const before = await outlooks(pane);
      const sent = await pane.insert('Plain values');
      await typeSeptember(
        session,
        workingRows(3).map((row) => row[SEPTEMBER]),
      );
      await pane.sees('33 months');
      await pane.role('combobox', 'Budget').selectOption(`The sheet “${sent}”`);
      await pane
        .role('combobox', 'Budget')
        .locator('option:checked', { hasText: `Against ${sent}` })
        .waitFor({ state: 'attached' });
      const gaps = (await pane.overview()).map(({ name, outlook, variance }) => [
        amount(variance.split(' ')[0]),
        Math.abs(amount(outlook) - before[name]),
      ]);
      expect(gaps).toEqual(gaps.map(([, moved]) => [expect.closeTo(moved, -0.5), moved]));
    });

    test('the largest gaps come first, and a budget may be the selected cells or the table’s own', async () => {
      const planned = budgetRows();
      const own = workingRows().map((row, r) => [
        ...row,
        ...planned[r].slice(1).map((cell) => (r === 2 ? `${cell} Budget` : cell)),
      ]);
      const { pane, book } = await open({ sheets: [...workingSheets(), { name: 'Both', rows: own }] });
      await pane.role('combobox', 'Budget').selectOption('The cells that are selected');
      await pane.sees('Those cells are the table that is forecast');
      await book((workbook) => workbook.select('Budget 2026', 'C6'));
      await pane.click('Try again');
      await pane.click('Largest gaps');
      const gaps = await pane.overview();
      const sizes = gaps.map(({ variance }) => amount(variance.split(' ')[0]));
      expect([sizes.length, sizes]).toEqual([5, sizes.toSorted((a, b) => b - a)]);

      await book((workbook) => workbook.select('Both', 'C6'));
      await pane.click('Use selection');
      await pane.sees(/^Both$/);
      await pane.click('Largest gaps');
      expect(await pane.overview()).toMatchObject(gaps.map(({ name, outlook, variance }) => ({ name, outlook, variance })));

      await book((workbook) => workbook.select('Accounts', 'C6'));
      await pane.click('Use selection');
      await pane.sees(/^Accounts$/);
      expect((await pane.overview())[0].variance).toMatch(/better|worse/);
      await pane.role('combobox', 'Budget').selectOption('No budget');
      await pane.sees(/^Growth$/);
    });

    test('an assumption is changed and removed in its own row, and one that is refused is never written', async () => {
      const mine = [
        [...HEADER, 'Owner'],
        [...HIRES.with(6, 'Hires'), 'HR'],
        ['Rent', 'percent', 0.1, 'Jan 2027'],
      ];
      const { pane, calculate, edit } = await open({ sheets: [...workingSheets(), { name: 'Assumptions', rows: mine }] });
      const sheet = async () => (await calculate('Assumptions')).values.map((row) => row.join());
      await pane.openSeries('Rent');
      await pane.click('Change: 10% higher from Jan 2027');
      await pane.role('combobox', 'Change').selectOption('% lower');
      await pane.click('Save');
      await pane.click('Remove: 10% lower from Jan 2027');
      await pane.sees('The assumption is removed');
      await pane.ready();
      expect(await sheet()).toEqual(mine.slice(0, 2).map((row) => row.join()));
      await pane.click('Undo');
      await pane.sees('10% lower from Jan 2027');
      const written = await sheet();
      expect(written[2]).toBe('Rent,percent,-0.1,Jan 2027,,,,');

      await pane.click('All series');
      await pane.openSeries('Profit');
      await pane.click('Add what you know');
      await pane.type(pane.role('textbox', 'Amount'), 'lots');
      await pane.sees('Enter a number');
      await pane.type(pane.role('textbox', 'Amount'), '5000');
      await pane
        .role('form', 'What you know')
        .getByText(/Total revenue|Shop/)
        .and(pane.root.getByRole('alert'))
        .waitFor();
      expect(await sheet()).toEqual(written);

      await edit((book) => (book.sheet('Assumptions').cell(2, 0).value = 'Rant'));
      await pane.sees('Your assumptions are not applied');
      await pane.sees(/in row 3: .*Did you mean "Rent"/);
    });
  });
});
