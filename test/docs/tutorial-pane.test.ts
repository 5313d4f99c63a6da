/** The tutorial's round, clicked through in the playground as it is written. */
import { join } from 'node:path';
import { describeInBrowser, launchBrowser } from '../support/browser';
import { built } from '../support/build';
import { openPlayground, readCells, showSheet } from '../support/playground';
import { serve } from '../support/server';
import { drive } from '../taskpane/driver';
import { shownAs } from '../taskpane/inserted';
import { evaluate, formulasIn, section, tablesIn } from './examples';
import { playgroundSheets } from './playground-sheets';

describeInBrowser('the tutorial in the playground', () => {
  let browser, site;
  beforeAll(async () => ([browser, site] = await Promise.all([launchBrowser(), serve(join(built('playground'), 'excel'))])));
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  test('the pane writes the stated row, shows the numbers of the formula, and inserts a dated sheet', async () => {
    const { page, errors } = await openPlayground(browser, site.url, { locale: 'en-US' });
    const pane = drive(page);
    const [[, [line, change, amount, from]]] = tablesIn(section('docs/tutorial.md', 'In the pane'));

    await pane.openSeries(line);
    await pane.click('Add what you know');
    await pane.role('textbox', 'Amount').fill(amount);
    await pane.role('combobox', 'From').selectOption(`from ${from}`);
    await pane.click('Add');
    await pane.sees(`6,000 more a month from ${from}`);
    await pane.sees(/^Baseline$/);
    await pane.click('All series');

    await showSheet(page, 'Assumptions');
    const [[...written]] = await readCells(page, 'A4:C4');
    expect(written).toEqual([line, change, Number(amount)]);

    const sheets = playgroundSheets();
    sheets.Assumptions.push([...written, from]);
    const [, ...compared] = evaluate(formulasIn(section('docs/tutorial.md', 'In three formulas'))[2], [], sheets);
    const profit = (await pane.overview()).at(-1);
    expect(compared.at(-1).slice(0, 2)).toEqual([profit.name, shownAs(profit.outlook)]);

    expect(await pane.insert('Plain values')).toBe('Statement forecast Aug 2026');
    expect(errors).toEqual([]);
  });
});
