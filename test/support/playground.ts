import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { openPage, type WatchedPage } from './browser';

/** Opens the playground and waits for its first formula. The page has a global `univerAPI`. */
export async function openPlayground(browser: Browser, url: string, options?: BrowserContextOptions): Promise<WatchedPage> {
  const watched = await openPage(browser, url, options);
  await watched.page.goto(url);
  await waitUntilCalculated(watched.page);
  return watched;
}

export async function waitUntilCalculated(page: Page): Promise<void> {
  await page.waitForFunction(`window.univerAPI?.getActiveWorkbook().getSheetByName('CO2').getRange('D7').getRawValue() > 0`, null, { timeout: 90_000 });
}
