import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FORECAST, INTERVALS } from '../../../functions/formulas';
import { describeInBrowser, launchBrowser } from '../../support/browser';
import { built } from '../../support/build';
import { CASES, expectClose, expectedOf, SHEET, VALUES } from '../../support/formulas';
import { goTo, openPlayground, readCells, typeInto, waitForCell } from '../../support/playground';
import { serve } from '../../support/server';

const isNumber = (value) => typeof value === 'number';

describeInBrowser('the playground', () => {
  let browser, site, page, errors, blocked;

  beforeAll(async () => {
    [browser, site] = await Promise.all([launchBrowser(), serve(join(built('playground'), 'excel'))]);
    ({ page, errors, blocked } = await openPlayground(browser, site.url));
  });
  beforeEach(() => page.getByText('CO2', { exact: true }).first().click());
  afterEach(() => expect({ errors, blocked }).toEqual({ errors: [], blocked: [] }));
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  const onSheet = (script) => page.evaluate(`void univerAPI.getActiveWorkbook().getActiveSheet().${script}`);
  const setFormula = (cell, formula) => onSheet(`getRange('${cell}').setFormula(${JSON.stringify(formula)})`);
  const sheetNames = () => page.evaluate('univerAPI.getActiveWorkbook().getSheets().map((sheet) => sheet.getSheetName())');

  async function openFile(name, buffer) {
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', { name: 'Open CSV' }).click(),
    ]);
    await chooser.setFiles({ name, mimeType: 'text/csv', buffer });
  }

  async function saveSheet() {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Save sheet as CSV' }).click(),
    ]);
    return readFileSync(await download.path(), 'utf8').split('\n');
  }

  test('opens on data with blanks and live formulas, calculated in a worker', async () => {
    expect(await readCells(page, 'A1:B121')).toEqual(SHEET.map((row) => row.map((cell) => cell ?? '')));
    expectClose(await readCells(page, 'D11:G23'), INTERVALS(SHEET, 12));
    expect(await page.evaluate(`univerAPI.getActiveWorkbook().getActiveSheet().getRange('D12').getDisplayValue()`)).toBe(
      'Mar 1968',
    );
    expect(page.workers()).not.toEqual([]);
    for (const name of ['Employment', 'Unemployment']) {
      await page.getByText(name, { exact: true }).first().click();
      await waitForCell(page, 'H8', isNumber);
    }
  });

  test('a typed formula follows its range, and a cleared cell differs from a zero', async () => {
    const forecastWith = (value) => FORECAST(VALUES.with(118, [value]), 2, 1, 0.01)[0][0];
    await typeInto(page, 'I5', '=SARMA.FORECAST(B2:B121, 2, 1, 0.01)');
    const typed = await waitForCell(page, 'I5', isNumber);
    expect(typed).toBeCloseTo(forecastWith(VALUES[118][0]), 5);

    await goTo(page, 'B120');
    await page.keyboard.press('Delete');
    const cleared = await waitForCell(page, 'I5', (value) => value !== typed);
    expect(cleared).toBeCloseTo(forecastWith(null), 5);

    await typeInto(page, 'B120', '0');
    expect(await waitForCell(page, 'I5', (value) => value !== cleared)).toBeCloseTo(forecastWith(0), 5);

    await typeInto(page, 'B120', String(VALUES[118][0]));
    await waitForCell(page, 'I5', (value) => value === typed);
  });

  test.each(CASES.map((formula, index) => ({ ...formula, top: 200 * (index + 1) })))(
    '$text equals sarma/formulas',
    async (formula) => {
      const expected = expectedOf(formula);
      await setFormula(`A${formula.top}`, `=SARMA.${formula.text}`);
      const range = `A${formula.top}:${String.fromCharCode(64 + expected[0].length)}${formula.top + expected.length - 1}`;
      await waitForCell(page, `A${formula.top}`, (value) => value !== '');
      expectClose(await readCells(page, range), expected);
      await onSheet(`getRange('A${formula.top}').clear()`);
    },
  );

  test('an error shows its message as text until the formula is mended, and stops no other formula', async () => {
    await setFormula('I7', '=SARMA.INTERVALS(A1:B121, 3, "<b>bold</b>=1")');
    await setFormula('I12', '=SARMA.FORECAST()');
    await setFormula('I13', '=SARMA.FORECAST(B:B, 1, 0)');
    const problems = page.locator('#problems li');
    await problems.nth(1).waitFor();
    expect(await problems.allTextContents()).toEqual([
      expect.stringMatching(/^I7.*"<b>bold<\/b>"/),
      expect.stringMatching(/^I12.*takes data, \[p\]/),
    ]);
    expect(await waitForCell(page, 'I13', isNumber)).toBeCloseTo(FORECAST(VALUES, 1, 0)[0][0], 5);

    await setFormula('I7', '=SARMA.FORECAST(B2:B121, 1, 0)');
    await setFormula('I12', '="a"+1');
    await problems.first().waitFor({ state: 'detached' });
  });

  test.each([
    ['an edit of its neighbour', () => setFormula('J21', '=2+2')],
    [
      'the Stop button and a later edit',
      async () => {
        await page.evaluate('univerAPI.getFormula().stopCalculation()');
        await setFormula('J30', '=2+2');
      },
    ],
  ])('a fit that is interrupted by %s is calculated again, with the formulas after it', async (_, interrupt) => {
    // The next call never reaches the worker, as if its fit had no end.
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      window.swallowed = false;
      Worker.prototype.postMessage = function (order) {
        if (order?.call && !window.swallowed) window.swallowed = true;
        else postMessage.call(this, order);
      };
    });
    await onSheet(
      "getRange('J20:J22').setFormulas([['=SARMA.FORECAST(B2:B121, 3, 0)'], ['=1+1'], ['=SARMA.FORECAST(B2:B121, 4, 0)']])",
    );
    await page.waitForFunction(() => window.swallowed);
    await interrupt();
    expect(await waitForCell(page, 'J20', isNumber)).toBeCloseTo(FORECAST(VALUES, 3, 0)[0][0], 5);
    expect(await waitForCell(page, 'J22', isNumber)).toBeCloseTo(FORECAST(VALUES, 4, 0)[0][0], 5);
    await onSheet("getRange('J20:J30').clear()");
  });

  test('a CSV file opens in a sheet of its own, with its text as text', async () => {
    const lines = [
      'Monat;=1+1 €',
      ...Array.from({ length: 12 }, (_, month) => `2024-${String(month + 1).padStart(2, '0')};${month},5`),
    ];
    const before = await sheetNames();
    await openFile('co2.csv', Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le'));
    await waitForCell(page, 'A1', (value) => value === 'Monat');
    expect(await sheetNames()).toEqual([...before, 'co2 2']);
    expect(await readCells(page, 'A1:B2')).toEqual([
      ['Monat', '=1+1 €'],
      ['2024-01', 0.5],
    ]);

    await setFormula('D1', '=SARMA.INTERVALS(A1:B13, 20)');
    await waitForCell(page, 'D2', (value) => value === '2025-01');
    const saved = await saveSheet();
    expect(saved[0]).toBe('\ufeffMonat,"\'=1+1 €",,Period,Forecast,Lower 95%,Upper 95%');
    expect(saved[20]).toMatch(/^,,,2026-08,31\.[45]/);
  });

  test('a saved sheet has its dates as dates, in spills too', async () => {
    const lines = await saveSheet();
    expect(lines[11]).toMatch(/^1959-01-01,315\.58,,1968-03-01,32\d\.\d{4}/);
  });

  test('a file that cannot be read says why and changes nothing', async () => {
    const before = await sheetNames();
    await openFile('broken.csv', Buffer.from('Month,Sales\n"2024-01,5\n'));
    await page.getByText(/broken\.csv was not opened\. A double quote/).waitFor();
    expect(await sheetNames()).toEqual(before);
  });
});
