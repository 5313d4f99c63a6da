import { FORECAST, INTERVALS } from '../../../functions/formulas';
import { describeInBrowser } from '../../support/browser';
import { CASES, expectClose, expectedOf, SHEET, VALUES } from '../../support/formulas';
import { goTo, onSheet, readCells, setFormula, showSheet, typeInto, waitForCell } from '../../support/playground';
import { usePlayground } from './session';

const isNumber = (value) => typeof value === 'number';

describeInBrowser('the playground', () => {
  let page;
  usePlayground((opened) => (page = opened));
  beforeEach(() => showSheet(page, 'CO2'));

  test('has real data with blanks and live formulas, calculated in a worker', async () => {
    expect(await readCells(page, 'A1:B121')).toEqual(SHEET.map((row) => row.map((cell) => cell ?? '')));
    expectClose(await readCells(page, 'D11:G23'), INTERVALS(SHEET, 12));
    expect(await onSheet(page, "getRange('D12').getDisplayValue()")).toBe('Mar 1968');
    expect(page.workers()).not.toEqual([]);
    for (const name of ['Employment', 'Unemployment']) {
      await showSheet(page, name);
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

  test.each(CASES.map((formula, index) => ({ ...formula, top: 130 * (index + 1) })))(
    '$text equals sarma/formulas',
    async (formula) => {
      const expected = expectedOf(formula);
      await setFormula(page, `A${formula.top}`, `=SARMA.${formula.text}`);
      const range = `A${formula.top}:${String.fromCharCode(64 + expected[0].length)}${formula.top + expected.length - 1}`;
      await waitForCell(page, `A${formula.top}`, (value) => value !== '');
      expectClose(await readCells(page, range), expected);
      await onSheet(page, `getRange('A${formula.top}').clear()`);
    },
  );

  test('an error shows its message as text until the formula is mended, and stops no other formula', async () => {
    await setFormula(page, 'I7', '=SARMA.INTERVALS(A1:B121, 3, "<b>bold</b>=1")');
    await setFormula(page, 'I12', '=SARMA.FORECAST()');
    await setFormula(page, 'I13', '=SARMA.FORECAST(B:B, 1, 0)');
    const problems = page.locator('#problems li');
    await problems.nth(1).waitFor();
    expect(await problems.allTextContents()).toEqual([
      expect.stringMatching(/^I7.*"<b>bold<\/b>"/),
      expect.stringMatching(/^I12.*takes data, \[p\]/),
    ]);
    expect(await waitForCell(page, 'I13', isNumber)).toBeCloseTo(FORECAST(VALUES, 1, 0)[0][0], 5);

    await setFormula(page, 'I7', '=SARMA.FORECAST(B2:B121, 1, 0)');
    await setFormula(page, 'I12', '="a"+1');
    await problems.first().waitFor({ state: 'detached' });
  });

  test.each([
    ['an edit of its neighbour', () => setFormula(page, 'J21', '=2+2')],
    [
      'the Stop button and a later edit',
      async () => {
        await page.evaluate('univerAPI.getFormula().stopCalculation()');
        await setFormula(page, 'J30', '=2+2');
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
      page,
      "getRange('J20:J22').setFormulas([['=SARMA.FORECAST(B2:B121, 3, 0)'], ['=1+1'], ['=SARMA.FORECAST(B2:B121, 4, 0)']])",
    );
    await page.waitForFunction(() => window.swallowed);
    await interrupt();
    expect(await waitForCell(page, 'J20', isNumber)).toBeCloseTo(FORECAST(VALUES, 3, 0)[0][0], 5);
    expect(await waitForCell(page, 'J22', isNumber)).toBeCloseTo(FORECAST(VALUES, 4, 0)[0][0], 5);
    await onSheet(page, "getRange('J20:J30').clear()");
  });
});
