/** The installed Chrome, Edge or Chromium, for the tests and the manual's pictures. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser } from 'playwright-core';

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

export const executablePath = findBrowser();
export const NO_BROWSER = 'No Chrome, Edge or Chromium was found. Install one, or set SARMA_BROWSER to its path.';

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
