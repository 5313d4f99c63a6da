import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';

function findBrowser(): string | undefined {
  const { SARMA_BROWSER, PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': programFiles32 } = process.env;
  if (SARMA_BROWSER) return existsSync(SARMA_BROWSER) ? SARMA_BROWSER : undefined;
  const commands = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
  const onWindows = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
  return [
    ...commands.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command))),
    ...['Google Chrome', 'Microsoft Edge', 'Chromium'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...[PROGRAMFILES, programFiles32, LOCALAPPDATA].flatMap((folder) =>
      folder ? onWindows.map((path) => join(folder, path)) : [],
    ),
  ].find((path) => existsSync(path));
}

/** How long a test waits for a page to do something. It is generous, because suites share the cores. */
export const PATIENCE_MILLISECONDS = 120_000;

const executablePath = findBrowser();
const NO_BROWSER = 'No Chrome, Edge or Chromium was found. Install one, or set SARMA_BROWSER to its path.';

/** `describe` for tests that need a browser. With none, they are skipped with a warning; in CI they fail. */
export function describeInBrowser(name: string, body: () => void): void {
  if (executablePath) return describe(name, body);
  if (process.env.CI) return test(name, () => Promise.reject(new Error(NO_BROWSER)));
  process.stderr.write(`\n${'!'.repeat(100)}\nBROWSER TESTS SKIPPED: ${name}\n${NO_BROWSER}\n${'!'.repeat(100)}\n`);
  describe.skip(name, body);
}

/** The browser can resolve no name, so neither a page nor the browser itself reaches past this computer. */
export function launchBrowser(): Promise<Browser> {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-proxy-server',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ];
  return chromium.launch({ executablePath, args });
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
