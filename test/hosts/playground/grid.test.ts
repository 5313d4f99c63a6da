import { FIT } from '../../../functions/formulas';
import { describeInBrowser } from '../../support/browser';
import { SHEET } from '../../support/formulas';
import { goTo, onSheet, readCells, setFormula, showSheet, typeInto, waitForCell } from '../../support/playground';
import { usePlayground } from './session';

const [AUGUST, SEPTEMBER, OCTOBER] = [46235, 46266, 46296];

describeInBrowser('the playground’s grid, in a German browser', () => {
  let page;
  usePlayground((opened) => (page = opened), { locale: 'de-DE', permissions: ['clipboard-read', 'clipboard-write'] });
  beforeEach(async () => {
    await showSheet(page, 'Paste your own');
    await onSheet(page, "getRange('A1:Z99').clear()");
  });

  const shownIn = (range) => onSheet(page, `getRange('${range}').getDisplayValues()`);
  const put = (cell, v, pattern) =>
    onSheet(page, `getRange('${cell}').setValue(${JSON.stringify({ v, s: { n: { pattern } } })})`);
  const filled = (cell) => waitForCell(page, cell, (value) => value !== '');

  async function paste(cell, text) {
    await goTo(page, cell);
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await page.keyboard.press('ControlOrMeta+V');
    await filled(cell);
  }

  test.each([
    [AUGUST, 'dd/mm/yyyy', '01/09/2026', SEPTEMBER],
    [AUGUST, 'm/d/yyyy', '09/01/2026', SEPTEMBER],
    [AUGUST, 'mmm yyyy', '09/01/2026', SEPTEMBER],
    [46023, 'mmm yyyy', '01.02.26', 46054],
    ['01/08/2026', 'General', '01/09/2026', '01/09/2026'],
  ])('under %s in the format %s, %s follows suit, and editing it changes nothing', async (above, format, typed, expected) => {
    await put('A1', above, format);
    await typeInto(page, 'A2', typed);
    expect(await filled('A2')).toBe(expected);
    await goTo(page, 'A2');
    for (const key of ['F2', 'Enter']) await page.keyboard.press(key, { delay: 100 });
    expect(await readCells(page, 'A2')).toEqual([[expected]]);
  });

  test('a decimal comma makes a number, typed or pasted, and other text stays text', async () => {
    await put('A1', AUGUST, 'dd/mm/yyyy');
    await typeInto(page, 'B1', '1.234,5');
    await paste('A2', '01/09/2026\t1,250\t5k\n01/10/2026\t-2288207,14\t1,2,3');
    expect(await readCells(page, 'A1:C3')).toEqual([
      [AUGUST, 1234.5, ''],
      [SEPTEMBER, 1.25, '5k'],
      [OCTOBER, -2288207.14, '1,2,3'],
    ]);
    await paste('E1', '1,250\t3.5');
    expect(await readCells(page, 'E1:F1')).toEqual([[1250, 3.5]]);
    await page.keyboard.press('ControlOrMeta+Z');
    await waitForCell(page, 'E1', (value) => value === '');
  });

  test('a whole spill is copied, so a saved model can be pasted as values', async () => {
    const model = FIT(SHEET, 'p=1; d=1');
    await setFormula(page, 'A1', '=SARMA.FIT(CO2!A1:B121, "p=1; d=1")');
    await filled('A2');
    await goTo(page, `A1:B${model.length}`);
    await page.keyboard.press('ControlOrMeta+C');
    await page.waitForFunction(async () => (await navigator.clipboard.readText()).includes('check'));
    await goTo(page, 'D1');
    await page.keyboard.press('ControlOrMeta+Shift+V');
    await filled('D2');
    expect(await readCells(page, `D1:E${model.length}`)).toEqual(await readCells(page, `A1:B${model.length}`));
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(`\n${model[1].join('\t')}`);

    await goTo(page, 'A20');
    await setFormula(page, 'A20', '=SEQUENCE(3)');
    await filled('A22');
    await goTo(page, 'A20:A22');
    await page.keyboard.press('ControlOrMeta+C', { delay: 300 });
    await goTo(page, 'C20');
    await page.keyboard.press('ControlOrMeta+V');
    await waitForCell(page, 'C20', (value) => value === 1);
    expect(await readCells(page, 'C20:C22')).toEqual([[1], [2], [3]]);
  });

  test('a typed formula’s growth is a percentage, its amounts are alike and its notes have room', async () => {
    await typeInto(page, 'A1', '=SARMA.OUTLOOK(Employment!A1:B121)');
    await filled('A2');
    const [header, ...years] = await shownIn('A1:I3');
    for (const year of years) {
      expect(year[header.indexOf('Period')]).toMatch(/^\d{4}$/);
      expect(year[header.indexOf('Outlook')]).toMatch(/^\d{1,3}(,\d{3})+$/);
      expect(year[header.indexOf('Growth')]).toMatch(/^-?\d+\.\d%$/);
    }
    await typeInto(page, 'K1', '=SARMA.NOTES(CO2!A1:B121)');
    await page.waitForFunction(() => window.univerAPI.getActiveWorkbook().getActiveSheet().getColumnWidth(11) > 300);
  });

  test.each([
    ['ODDS(CO2!A1:B121)', /needs threshold, which was left out\. The figure to reach/],
    ['ODDS(CO2!A1:B121, , 1969)', /needs threshold/],
    ['INTERVALS(CO2!A1:B121, 3, d=1)', /options is #NAME\?.*double quotes/],
    ['FORECAST(Nowhere!A1:B121)', /data is #REF!.*Check the sheet’s name/],
    ['OUTLOOK(CO2!B1:B121)', /no full dates/],
  ])('%s gives the cause and the remedy', async (formula, message) => {
    await page.locator('#problems li').waitFor({ state: 'detached' });
    await setFormula(page, 'E1', `=SARMA.${formula}`);
    expect(await page.locator('#problems li').textContent()).toMatch(message);
  });

  test('a blank threshold still gives an empty cell', async () => {
    await setFormula(page, 'A1', '="["&SARMA.ODDS(CO2!A1:B121, Z1, , "p=1; d=1")&"]"');
    expect(await filled('A1')).toBe('[]');
  });

  test('F6 goes from the grid to the pane, the bar and back, where keys move the selection again', async () => {
    const focusIn = (selector) => page.evaluate((region) => document.activeElement.closest(region) !== null, selector);
    await goTo(page, 'B2');
    for (const region of ['#sarma-pane', '.bar', '#sheet']) {
      await page.keyboard.press('F6');
      expect([region, await focusIn(region)]).toEqual([region, true]);
    }
    await page.keyboard.press('ArrowDown');
    expect(await onSheet(page, 'getActiveRange().getA1Notation()')).toBe('B3');
    await page.keyboard.press('Shift+F6');
    expect(await focusIn('.bar')).toBe(true);
  });
});
