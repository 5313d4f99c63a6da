import { readFileSync } from 'node:fs';
import { INTERVALS } from '../../../functions/formulas';
import { describeInBrowser } from '../../support/browser';
import { expectClose } from '../../support/formulas';
import { onSheet, openInPlayground, readCells, savedBy, setFormula, showSheet, waitForCell } from '../../support/playground';
import { SALES, TOTALS, workbookPath } from '../../workbooks/figures';
import { usePlayground } from './session';

describeInBrowser("the playground's files", () => {
  let page;
  usePlayground((opened) => (page = opened));

  const sheetNames = () => page.evaluate('univerAPI.getActiveWorkbook().getSheets().map((sheet) => sheet.getSheetName())');
  const shownIn = (cell) => onSheet(page, `getRange('${cell}').getDisplayValue()`);
  const openFile = (name, buffer = readFileSync(workbookPath(name)), way = undefined) =>
    openInPlayground(page, name, buffer, way);
  const saveSheet = async () => String(await savedBy(page, 'Save sheet as CSV')).split('\n');

  /** Whether any script that the page has loaded holds the workbook library. */
  async function hasWorkbookLibrary() {
    const urls = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
    const scripts = await Promise.all(urls.filter((url) => url.endsWith('.js')).map(async (url) => (await fetch(url)).text()));
    return scripts.some((script) => script.includes('SheetJS'));
  }

  test('a CSV file opens in a sheet of its own, with its text as text', async () => {
    const lines = [
      'Monat;=1+1 €',
      ...Array.from({ length: 12 }, (_, month) => `2024-${String(month + 1).padStart(2, '0')};${month},5`),
    ];
    const before = await sheetNames();
    await openFile('co2.csv', Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le'));
    await waitForCell(page, 'A1', (value) => value === 'Monat');
    expect(await sheetNames()).toEqual(['co2 2', ...before]);
    expect(await readCells(page, 'A1:B2')).toEqual([
      ['Monat', '=1+1 €'],
      ['2024-01', 0.5],
    ]);

    await setFormula(page, 'D1', '=SARMA.INTERVALS(A1:B13, 20)');
    await waitForCell(page, 'D2', (value) => value === '2025-01');
    const saved = await saveSheet();
    expect(saved[0]).toBe('\ufeffMonat,"\'=1+1 €",,Period,Forecast,Lower 95%,Upper 95%');
    expect(saved[20]).toMatch(/^,,,2026-08,31\.[45]/);
  });

  test('a saved sheet has its dates as dates, in spills too', async () => {
    await showSheet(page, 'CO2');
    await setFormula(page, 'I11', '=SARMA.INTERVALS(A1:B121, 1)');
    await waitForCell(page, 'I11', (value) => value === 'Period');
    expect((await saveSheet())[11]).toMatch(/^1959-01-01,315\.58,,1968-03-01,32\d\.\d{4}.*,,1968-03-01,32\d\.\d{4}/);
  });

  test('a workbook loads its library, and opens on its sheet of numbers with its formats and merged headers', async () => {
    const before = await sheetNames();
    expect(await hasWorkbookLibrary()).toBe(false);
    await openFile('report.xlsx', undefined, 'Add its sheets');
    await waitForCell(page, 'A3', (value) => value === 'Month');
    expect(await hasWorkbookLibrary()).toBe(true);
    expect(await sheetNames()).toEqual(['Cover', 'Workings', 'Sales', 'Rooms', 'Kinds', 'Empty', ...before]);
    expect(await page.evaluate("univerAPI.getActiveWorkbook().getSheetByName('Workings').isSheetHidden()")).toBe(true);
    expect(await onSheet(page, 'getActiveRange().getA1Notation()')).toBe('A1:F40');
    expect(await onSheet(page, 'getMergedRanges().map((range) => range.getA1Notation())')).toContain('B3:C3');
    expect(await readCells(page, 'B5:F40')).toEqual(
      SALES.map((row, month) => [...row.map((value) => value ?? ''), TOTALS[month]]),
    );

    await page.locator('#sarma-pane').getByText('South Online').first().waitFor();

    await showSheet(page, 'Rooms');
    expect([await shownIn('A2'), await shownIn('B2')]).toEqual(['Jan 2023', '81.5%']);
    await showSheet(page, 'Kinds');
    expect([await shownIn('A1'), await shownIn('D1'), await shownIn('F1')]).toEqual(['=1+1 <b>', '#N/A', 'TRUE']);
  });

  test('a workbook that counts days from 1904 keeps its dates', async () => {
    await openFile('dates-1904.xlsx', undefined, 'Add its sheets');
    await waitForCell(page, 'A3', (value) => value === 'Month');
    await setFormula(page, 'H1', '=SARMA.INTERVALS(A5:B40, 1, "p=1; d=1")');
    await waitForCell(page, 'H1', (value) => value === 'Period');
    expectClose(await readCells(page, 'H1:K2'), INTERVALS(await readCells(page, 'A5:B40'), 1, 'p=1; d=1'));
    expect([await shownIn('A5'), await shownIn('H2')]).toEqual(['Jan 2023', 'Jan 2026']);
    expect(await shownIn('I2')).toMatch(/^\d{3}\.\d\d$/);
  });

  test.each([
    ['broken.csv', Buffer.from('Month,Sales\n"2024-01,5\n'), 'A double quote'],
    ['cut.xlsx', readFileSync(workbookPath('report.xlsx')).subarray(0, 5000), 'The workbook is damaged'],
  ])('%s says why it cannot be read, and changes nothing', async (name, bytes, cause) => {
    const before = await sheetNames();
    await openFile(name, bytes);
    await page.getByText(`${name} was not opened. ${cause}`).waitFor();
    expect(await sheetNames()).toEqual(before);
  });
});
