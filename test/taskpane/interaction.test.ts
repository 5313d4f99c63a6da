import { INTERVALS } from '../../functions/formulas';
import { describeInBrowser } from '../support/browser';
import { oneSeriesRows, salesRows, salesSheet, wideSheet } from './data';
import { useHost, withoutResult } from './hosts';
import { expectSameTable, forecastIn } from './inserted';

const NO_WORKER = {
  'cannot be made': () => {
    window.Worker = class {
      constructor() {
        throw new DOMException('Refused', 'SecurityError');
      }
    };
  },
  'fails to load': () => {
    window.Worker = class extends Worker {
      constructor() {
        super('no-such-script.js');
      }
    };
  },
  'never answers': () => {
    window.Worker = class {
      terminate() {}
    };
  },
};

describeInBrowser('using the pane', () => {
  const open = useHost('sheets');

  test.each([
    ['in a worker', undefined],
    ['in the page', NO_WORKER['cannot be made']],
  ])('the rows of 1,000 series fill in %s, while the list can be searched, scrolled and cancelled', async (_where, prepare) => {
    const { page, pane } = await open({ sheets: [wideSheet(1000, 120)] }, prepare);
    const rows = pane.role('list', 'Series').getByRole('button');
    await rows.first().locator('.sp-line-value', { hasText: /\d/ }).waitFor();
    expect(page.workers().length > 0).toBe(!prepare);

    await rows.first().press('End');
    const last = rows.filter({ hasText: 'Indicator 1000' });
    await last.locator('.sp-waiting').waitFor();
    await pane.click('Cancel');
    await pane.sees('may change once all the series are fitted');
    expect(await rows.count()).toBeLessThan(60);

    await pane.role('searchbox', 'Search the series').fill('CATOR 99');
    await last.waitFor({ state: 'detached' });
    expect(await rows.count()).toBe(11);
    await pane.click('Run again');
    await pane.root.getByRole('progressbar').waitFor();
  });

  test('the figures can be inserted while the search for warnings is still under way, or cancelled', async () => {
    const { pane } = await open({ sheets: [salesSheet()] }, withoutResult('notes'));
    await pane
      .role('button', 'Cancel')
      .and(pane.root.locator('.sp-footer:has(.sp-button-primary:not([aria-disabled])) *'))
      .click();
    await pane.sees('have not been checked for warnings');
    await pane.click('Insert all 3 series');
    await pane.sees('Added the sheet');
  });

  test('Cancel keeps the ranking so far, from which a model can be adopted', async () => {
    const { page, pane } = await open({ sheets: [wideSheet(10, 990)] });
    await pane.tab('Data');
    await pane.role('combobox', 'Series to forecast').selectOption({ index: 1 });
    await pane.tab('Model');
    await pane.ready();
    await pane.role('radio', 'Holdout').check();
    // Clicked from within the page, so that the test's own round trips cannot outlast the search.
    await page.waitForFunction(() => {
      const cancel = document.querySelector('.sp-ranking') && document.querySelector('.sp-progress button');
      cancel?.click();
      return cancel;
    });
    await pane.sees('Cancelled');
    await pane.role('list', 'Ranking').getByRole('button').first().click();
    await pane.click('Adopt this model');
    await pane.tab('Data');
    await pane.ready();
    await pane.tab('Forecast');
    await pane.sees('the one model that you adopted');
  });

  test.each(['fails to load', 'never answers'])('when a worker %s, the page gives the same numbers', async (how) => {
    const { pane, calculate } = await open({ sheets: [salesSheet({ rows: oneSeriesRows() })] }, NO_WORKER[how]);
    const { values } = await calculate(await pane.insert('Plain values'));
    expectSameTable(forecastIn(values), INTERVALS(oneSeriesRows(), 12));
  });

  test('the whole flow works from the keyboard, which never loses its place', async () => {
    const { page, pane, calculate } = await open({ sheets: [salesSheet()] });
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const hasFocus = (control) => control.evaluate((element) => element === document.activeElement);
    const tabTo = async (control, key = 'Tab') => {
      for (let stops = 0; !(await hasFocus(control)); stops++) {
        expect(stops).toBeLessThan(20);
        await press(key);
      }
    };
    await pane.ready();

    await tabTo(pane.role('button', /^Sales/));
    await press('ArrowDown', 'Enter');
    await pane.role('heading', 'Orders').waitFor();
    await press('Enter');
    expect(await hasFocus(pane.role('button', /^Orders/))).toBe(true);
    await press('Home', 'Enter');

    const chart = pane.role('slider', /^Chart of Sales/);
    await tabTo(chart);
    expect(await chart.getAttribute('aria-valuetext')).toMatch(/^Jan 2016: Forecast [\d,]+, 95% /);
    await press('PageUp', 'PageUp', ...Array(5).fill('ArrowLeft'));
    expect(await chart.getAttribute('aria-valuetext')).toMatch(/^Aug 2013: Actual [\d,]+, A shock/);
    await press('Enter');
    await pane.sees('Aug 2013 is kept');
    await pane.ready();
    expect(await hasFocus(chart)).toBe(true);
    await tabTo(pane.role('spinbutton', 'Months ahead'));
    await press('ArrowDown', 'ArrowDown');

    await tabTo(pane.role('tab', 'Forecast'), 'Shift+Tab');
    await press('End');
    await pane.ready();
    await tabTo(pane.role('list', 'Ranking').getByRole('button').first());
    await press('Space');
    await pane.role('slider', /^Chart/).waitFor();
    await tabTo(pane.role('button', 'Adopt this model'));
    await press('Enter');
    await pane.ready();

    await tabTo(pane.role('button', /^On a new sheet/));
    await press('Enter');
    await tabTo(pane.role('radio', /^Live formulas/));
    await press('ArrowDown');
    await tabTo(pane.role('button', 'Insert this series'));
    await press('Enter');
    const [, name] = /“(.*)”/.exec(await pane.root.getByText('Added the sheet').innerText());

    const options = await pane.options();
    expect(options).toMatch(/^Sales.p=.*; Sales.keep=2013-08$/);
    expectSameTable(forecastIn((await calculate(name)).values, 10), INTERVALS(salesRows(), 10, `${options}; show=Sales`));
  });
});
