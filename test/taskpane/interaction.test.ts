import { INTERVALS } from '../../functions/formulas';
import { describeInBrowser } from '../support/browser';
import { salesRows, salesSheet, wideSheet } from './data';
import { expectSameTable, tableOf } from './driver';
import { useHost } from './hosts';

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
  ])('it answers during a search over ten series %s, and Cancel keeps the ranking so far', async (_where, prepare) => {
    const { page, pane } = await open({ sheets: [wideSheet(10, 990)] }, prepare);
    await pane.ready();
    expect(page.workers().length > 0).toBe(!prepare);
    await pane.tab('Model');
    await pane.role('radio', 'Holdout').check();

    // Driven from within the page, one frame a step, so that the test's own round trips cannot outlast the search.
    const seen = await page.evaluate(async () => {
      const find = (selector) => document.querySelector(selector);
      const tried = () => parseInt(find('.sp-ranking')?.closest('section').querySelector('h2').textContent ?? '0');
      const frame = () => new Promise((resolve) => requestAnimationFrame(resolve));
      const searching = () => Boolean(find('.sp-footer [role=progressbar]'));
      while (searching() && tried() === 0) await frame();
      const first = tried();
      find('#sp-tab-Data').click();
      await frame();
      const predictors = document.querySelectorAll('[type=checkbox]').length;
      find('#sp-tab-Model').click();
      do await frame();
      while (searching() && tried() === first);
      const result = { predictors, grew: tried() > first, searching: searching() };
      find('.sp-footer .sp-button-link')?.click();
      return result;
    });
    expect(seen).toEqual({ predictors: 9, grew: true, searching: true });

    await pane.sees('Cancelled');
    await pane.role('list', 'Ranking').getByRole('button').first().click();
    await pane.click('Adopt this model');
    expect(await pane.options()).toMatch(/p=\d+/);
  });

  test.each(['fails to load', 'never answers'])('when a worker %s, the page gives the same numbers', async (how) => {
    const { pane, calculate } = await open({ sheets: [salesSheet()] }, NO_WORKER[how]);
    await pane.tab('Insert');
    await pane.role('radio', /^Plain values/).check();
    expectSameTable(
      tableOf((await calculate(await pane.insert())).values, 12),
      INTERVALS(salesRows(), 12, 'target=Sales; level=80 95'),
    );
  });

  test('the whole flow works from the keyboard', async () => {
    const { page, pane, calculate } = await open({ sheets: [salesSheet()] });
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    const tabTo = async (control, key = 'Tab') => {
      for (let stops = 0; !(await control.evaluate((element) => element === document.activeElement)); stops++) {
        expect(stops).toBeLessThan(20);
        await press(key);
      }
    };
    await pane.ready();

    const chart = pane.role('slider', /^Chart of Sales/);
    await tabTo(chart);
    expect(await chart.getAttribute('aria-valuetext')).toMatch(/^Jan 2016: Forecast [\d,]+, 80% /);
    await press('PageUp', 'PageUp', ...Array(5).fill('ArrowLeft'));
    expect(await chart.getAttribute('aria-valuetext')).toMatch(/^Aug 2013: Actual [\d,]+, Unusual/);
    await press('Enter');
    await pane.sees('1 excluded');
    await tabTo(pane.role('spinbutton', 'Months ahead'));
    await press('ArrowDown', 'ArrowDown');

    await tabTo(pane.role('tab', 'Forecast'), 'Shift+Tab');
    await press('ArrowRight');
    await pane.ready();
    await tabTo(pane.role('list', 'Ranking').getByRole('button').first());
    await press('Space');
    await pane.role('slider', /^Chart/).waitFor();
    await tabTo(pane.role('button', 'Adopt this model'));
    await press('Enter');

    await tabTo(pane.role('tab', 'Model'), 'Shift+Tab');
    await press('End');
    await tabTo(pane.role('radio', /^Live formulas/));
    await press('ArrowDown');
    await pane.ready();
    await tabTo(pane.role('button', 'Insert values'));
    await press('Enter');
    await pane.sees('Added the sheet');

    const { values } = await calculate('Sales forecast');
    expect(values[5][1]).toMatch(/^target=Sales; exclude=2013-08; level=80 95; p=/);
    expectSameTable(tableOf(values, 10), INTERVALS(salesRows(), 10, values[5][1]));
  });
});
