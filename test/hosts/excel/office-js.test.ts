import { join } from 'node:path';
import { FORECAST, INTERVALS } from '../../../functions/formulas';
import { describeInBrowser, launchBrowser, openPage } from '../../support/browser';
import { built } from '../../support/build';
import { openExcel } from '../../support/excel-page';
import { CASES, expectClose, expectedOf, SHEET, VALUES } from '../../support/formulas';
import { serve } from '../../support/server';

const DATA = { ref: 'B2:B121' };
const INVALID_VALUE = 7;
const WRITE = 1;

describeInBrowser("the add-in's page on Microsoft's office.js", () => {
  let browser, site, folder;

  beforeAll(async () => {
    folder = join(built('excel'), 'excel');
    [browser, site] = await Promise.all([launchBrowser(), serve(folder)]);
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  async function open(setup, beforeLoad = '') {
    const watched = await openPage(browser, site.url);
    await watched.page.addInitScript(beforeLoad);
    return { ...watched, ...(await openExcel(watched.page, site.url, folder, { sheets: { Data: SHEET }, ...setup })) };
  }

  test.each(['old', 'new'])(
    'on the %s build, every function is registered and a worker gives the same numbers',
    async (build) => {
      const { page, call, errors } = await open({ build, visible: true });
      const results = await Promise.all(CASES.map(({ name, args }) => call(name, ...args)));
      results.forEach(({ value }, index) => expectClose(value, expectedOf(CASES[index])));
      expect(page.workers().map((worker) => worker.url())).toContain(`${site.url}functions.js`);
      await page.locator('#sarma-pane *').first().waitFor();
      expect(errors).toEqual([]);
    },
  );

  test('an error reaches Excel as #VALUE! with its message', async () => {
    const { call } = await open({});
    expect(await call('FORECAST', DATA, -1)).toMatchObject({
      failed: true,
      errorCode: INVALID_VALUE,
      value: expect.stringMatching(/^p is "-1"/),
    });
  });

  test('whole columns and the 1904 system are read through the real API objects, with no write and no pane', async () => {
    const shift = (rows) => rows.map(([month, ...rest], row) => [row === 0 ? month : month - 1462, ...rest]);
    const { page, call, flags } = await open({
      sheets: { Data: shift(SHEET) },
      build: 'old',
      date1904: true,
      formats: ['mmm yy'],
    });
    const { value } = await call('INTERVALS', { ref: 'A:B' }, 3, 'p=1; q=0; exclude=1967-06');
    expectClose(value, shift(INTERVALS(SHEET, 3, 'p=1; q=0; exclude=1967-06')));
    expectClose((await call('INTERVALS', shift(SHEET), 3, 'p=1; q=0; exclude=1967-06')).value, value);

    expect(flags.length).toBeGreaterThan(2);
    expect(flags.filter((each) => each & WRITE)).toEqual([]);
    expect(await page.locator('#sarma-pane *').count()).toBe(0);

    // The same record does show a write.
    await page.evaluate("Excel.run(async ({ workbook }) => workbook.settings.add('key', 1)).catch(() => null)");
    expect(flags.at(-1) & WRITE).toBe(WRITE);
  });

  test('a date reaches Excel with its format', async () => {
    const { call } = await open({ sets: { CustomFunctionsRuntime: '1.4' } });
    const { value } = await call('INTERVALS', { ref: 'A1:B121' }, 1, 'p=1; q=0');
    const [, [basicValue]] = INTERVALS(SHEET, 1, 'p=1; q=0');
    expect(value[1][0]).toEqual({ type: 'FormattedNumber', basicValue, numberFormat: 'mmm yyyy' });
  });

  test("Excel's cancellation reaches the worker", async () => {
    const { page, call } = await open({});
    await call('FORECAST', DATA, 1, 0);
    const worker = page.workers().find((each) => each.url().endsWith('functions.js'));
    // The worker is deaf to calls from here on, so this one can only end by being cancelled.
    await worker.evaluate('self.orders = []; self.onmessage = ({ data }) => orders.push(Object.keys(data)); 0');
    const heard = async (count) => {
      while ((await worker.evaluate('orders.length')) < count) await page.waitForTimeout(10);
    };
    const result = call('FORECAST', DATA);
    await heard(1);
    await result.cancel();
    await heard(2);
    expect(await worker.evaluate('orders')).toEqual([['id', 'call'], ['id']]);
    expect((await result).value).toMatch(/cancelled/);
  });

  test('with workers forbidden, the page calculates', async () => {
    const { page, call } = await open({}, 'window.Worker = function () { throw new Error("SecurityError"); }');
    expectClose((await call('FORECAST', DATA)).value, FORECAST(VALUES));
    expect(page.workers()).toEqual([]);
  });
});
