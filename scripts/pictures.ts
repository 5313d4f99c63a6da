/** npm run pictures: builds the playground, does the monthly round in it, and retakes the manual's pictures. */
import { createServer } from 'node:http';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { listenOnLoopback, staticFiles } from '../hosts/command/serve';
import { LOCAL_URL } from '../hosts/excel/manifest';
import { executablePath, launchBrowser, NO_BROWSER } from './browser';
import { ROOT, siteFolder } from './build/files';
import { buildPlayground } from './build/playground';
import { runScript } from './run-script';

const WINDOW = { viewport: { width: 1560, height: 800 }, deviceScaleFactor: 1.5, locale: 'en-US', colorScheme: 'light' } as const;
const PATIENCE_MILLISECONDS = 120_000;
/** The grid and the charts paint a little after their figures arrive. */
const PAINT_MILLISECONDS = 1500;

const pathOf = (name: string): string => join(ROOT, 'docs', 'images', `${name}.png`);

async function settled(page: Page): Promise<void> {
  await page.locator('.sp-footer .sp-button-primary:not([aria-disabled])').waitFor();
  await page.waitForFunction(() => !document.querySelector('.sarma-pane :is(.sp-placeholder, [aria-busy=true], .sp-progress)'));
  await page.mouse.move(0, 0);
  await page.waitForTimeout(PAINT_MILLISECONDS);
}

/** The overview, a line with an assumption, and that line's track record. */
async function paneViews(page: Page): Promise<Buffer[]> {
  const pane = page.locator('.sarma-pane');
  const view = (): Promise<Buffer> => settled(page).then(() => pane.screenshot());
  const overview = await view();
  await pane.getByRole('list', { name: 'Series' }).getByText('Salaries', { exact: true }).click();
  const line = await view();
  await pane.getByRole('tab', { name: 'Trust' }).click();
  await pane.getByText('Errors by horizon').waitFor();
  return [overview, line, await view()];
}

async function insertStatement(page: Page): Promise<void> {
  const pane = page.locator('.sarma-pane');
  await settled(page);
  await pane.getByRole('button', { name: /^On a new sheet/ }).click();
  await pane.getByRole('radio', { name: /^Plain values/ }).check();
  await pane.locator('.sp-footer .sp-button-primary').click();
  await pane.locator('.sp-footer').getByRole('button', { name: 'Dismiss' }).click();
  await settled(page);
}

async function sideBySide(page: Page, pictures: Buffer[], path: string): Promise<void> {
  const style = `zoom: ${1 / WINDOW.deviceScaleFactor}; border: 1px solid #c8ced6`;
  const images = pictures.map((picture) => `<img style="${style}" src="data:image/png;base64,${picture.toString('base64')}">`);
  await page.setContent(`<main style="display: inline-flex; gap: 20px">${images.join('')}</main>`);
  await page.locator('main').screenshot({ path });
}

runScript(async () => {
  if (!executablePath) throw new Error(NO_BROWSER);
  const out = join(ROOT, '.cache', 'pictures');
  await buildPlayground({ out, baseUrl: LOCAL_URL });
  const server = createServer(staticFiles(siteFolder(out)));
  const url = `http://127.0.0.1:${await listenOnLoopback(server, 0)}/`;
  const browser = await launchBrowser();
  // Each page has storage of its own, so it opens on the untouched example.
  const playground = async (): Promise<Page> => {
    const page = await browser.newPage(WINDOW);
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    await page.goto(url);
    return page;
  };
  try {
    const round = await playground();
    await insertStatement(round);
    await round.screenshot({ path: pathOf('round') });
    await round.close();
    await sideBySide(await browser.newPage(WINDOW), await paneViews(await playground()), pathOf('pane'));
  } finally {
    await browser.close();
    server.close();
  }
});
