import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { executablePath, NO_BROWSER } from '../../scripts/browser';

export { launchBrowser } from '../../scripts/browser';

/** How long a test waits for a page to do something. It is generous, because suites share the cores. */
export const PATIENCE_MILLISECONDS = 120_000;

/** `describe` for tests that need a browser. With none, they are skipped with a warning; in CI they fail. */
export function describeInBrowser(name: string, body: () => void): void {
  if (executablePath) return describe(name, body);
  if (process.env.CI) return test(name, () => Promise.reject(new Error(NO_BROWSER)));
  process.stderr.write(`\n${'!'.repeat(100)}\nBROWSER TESTS SKIPPED: ${name}\n${NO_BROWSER}\n${'!'.repeat(100)}\n`);
  describe.skip(name, body);
}

export interface WatchedPage {
  page: Page;
  /** Uncaught exceptions. */
  errors: string[];
  /** Addresses that were asked for and refused. */
  blocked: string[];
}

/** A blank page that may load only what lies under `siteUrl`. A route added to the page comes first, and can answer for others. */
export async function openPage(browser: Browser, siteUrl: string, options: BrowserContextOptions = {}): Promise<WatchedPage> {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  context.setDefaultTimeout(PATIENCE_MILLISECONDS);
  const blocked: string[] = [];
  await context.route(
    (url) => !url.href.startsWith(siteUrl) && url.protocol !== 'blob:',
    (route) => {
      blocked.push(route.request().url());
      return route.abort();
    },
  );
  const page = await context.newPage();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  return { page, errors, blocked };
}
