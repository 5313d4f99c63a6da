import { readFileSync } from 'node:fs';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { openPage, PATIENCE_MILLISECONDS, type WatchedPage } from './browser';

/** Opens the playground and waits for its first formula. The page has a global `univerAPI`. */
export async function openPlayground(browser: Browser, url: string, options?: BrowserContextOptions): Promise<WatchedPage> {
  const watched = await openPage(browser, url, options);
  await watched.page.goto(url);
  await waitUntilCalculated(watched.page);
  return watched;
}

export async function waitUntilCalculated(page: Page): Promise<void> {
  await page.waitForFunction(`window.univerAPI?.getActiveWorkbook().getSheetByName('CO2').getRange('D7').getRawValue() > 0`);
}

/** Runs a call on the active sheet's facade, and gives its result unless that is another facade. */
export function onSheet(page: Page, call: string): Promise<unknown> {
  const plain = (result) => (typeof result === 'object' && !Array.isArray(result) ? undefined : result);
  return page.evaluate(`(${plain})(univerAPI.getActiveWorkbook().getActiveSheet().${call})`);
}

export const setFormula = (page: Page, cell: string, formula: string) =>
  onSheet(page, `getRange('${cell}').setFormula(${JSON.stringify(formula)})`);

export const showSheet = (page: Page, name: string) => page.getByRole('tab', { name, exact: true }).first().click();

/** The cells of a range on the active sheet, to the 12 digits that Univer gives. */
export function readCells(page: Page, range: string): Promise<unknown[][]> {
  return page.evaluate(
    (a1) =>
      window.univerAPI
        .getActiveWorkbook()
        .getActiveSheet()
        .getRange(a1)
        .getValues()
        .map((row) => row.map((cell) => cell ?? '')),
    range,
  );
}

/** Reads a cell until its value is accepted. */
export async function waitForCell(page: Page, cell: string, accept: (value) => boolean) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    const [[value]] = await readCells(page, cell);
    if (accept(value)) return value;
    if (Date.now() > deadline) throw new Error(`${cell} stayed at "${value}".`);
    await page.waitForTimeout(100);
  }
}

/** Goes to a cell through the name box, as a user would. */
export async function goTo(page: Page, cell: string): Promise<void> {
  const nameBox = page.locator('[data-u-comp="defined-name"] input');
  await nameBox.click();
  await nameBox.fill(cell);
  await nameBox.press('Enter');
  await page.waitForFunction((a1) => window.univerAPI.getActiveWorkbook().getActiveRange().getA1Notation() === a1, cell);
}

export async function typeInto(page: Page, cell: string, text: string): Promise<void> {
  await goTo(page, cell);
  await page.keyboard.type(text, { delay: 20 });
  await page.keyboard.press('Enter');
}

/** Pastes plain text at A1 of the empty sheet. The page needs the clipboard permissions. */
export async function pasteIntoEmptySheet(page: Page, text: string): Promise<void> {
  await showSheet(page, 'Paste your own');
  await goTo(page, 'A1');
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+V');
}

/** Opens a file as a user would. `way` answers the question that a workbook raises where there is work already. */
export async function openInPlayground(
  page: Page,
  name: string,
  buffer: Buffer,
  way?: 'Add its sheets' | 'Replace',
): Promise<void> {
  const button = page.getByRole('button', { name: 'Open Excel or CSV file' });
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button.click()]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer });
  if (way) await page.getByRole('button', { name: way, exact: true }).click();
  await button.waitFor();
}

/** Clicks these buttons in turn, and gives the file that they save. */
export async function savedBy(page: Page, ...buttons: string[]): Promise<Buffer> {
  const download = page.waitForEvent('download');
  for (const name of buttons) await page.getByRole('button', { name, exact: true }).click();
  return readFileSync(await (await download).path());
}

/** Reloads once the work is stored, and waits for the grid. */
export async function reload(page: Page): Promise<void> {
  await page.waitForFunction(() => window.onbeforeunload === null);
  await page.reload();
  await page.waitForFunction(() => window.univerAPI);
}
