/** Opens the built Excel page and the built Sheets sidebar, each against its fake. */
import { buildSync } from 'esbuild';
import { join } from 'node:path';
import { loadAppsScript } from '../support/apps-script';
import { launchBrowser, openPage } from '../support/browser';
import { built } from '../support/build';
import { serve } from '../support/server';
import { drive } from './driver';
import { fromScript, services, toScript } from './fakes/apps-script';
import { assertCarriable, installScriptRun } from './fakes/script-run';
import { Workbook } from './fakes/workbook';

const OFFICE_JS = 'https://appsforoffice.microsoft.com/lib/1/hosted/office.js';
const [fakeOffice] = buildSync({ entryPoints: [join(__dirname, 'fakes/office.ts')], bundle: true, write: false }).outputFiles;

/** Each connects a blank page to a workbook, and gives the page to load, `book(change)` and `calculate(sheetName)`. */
const CONNECT = {
  async excel(page, setup) {
    await page.route(OFFICE_JS, (route) =>
      route.fulfill({
        contentType: 'text/javascript',
        body: `window.workbookSetup = ${JSON.stringify(setup)};${fakeOffice.text}`,
      }),
    );
    return {
      file: 'taskpane.html',
      book: (change, argument) => page.evaluate(`(${change})(book, ${JSON.stringify(argument)})`),
      calculate: (name) => page.evaluate((sheet) => window.calculate(sheet), name),
    };
  },

  async sheets(page, setup, folder) {
    const book = new Workbook(setup);
    // No global outlives a call in Apps Script.
    const run = (name, args) => loadAppsScript(folder, services(book))[name](...args);
    await page.addInitScript(`(${installScriptRun})(${assertCarriable})`);
    await page.exposeFunction('callServer', (name, args) => {
      if (book.offline) throw new Error(book.offline);
      const reply = run(name, args);
      assertCarriable(reply);
      return JSON.stringify(reply);
    });
    const call = (name, args) => {
      const grids = args.map(
        (rows) => rows?.map((row, r) => row.map((value, c) => toScript(value, rows.formats[r][c]))) ?? [['']],
      );
      const result = run(
        name,
        grids.map((rows) => (rows.flat().length === 1 ? rows[0][0] : rows)),
      );
      return Array.from(result, (row) => Array.from(row, fromScript));
    };
    return {
      file: 'Sidebar.html',
      book: async (change, argument) => change(book, argument),
      calculate: (name) => book.calculate(name, { separator: ';', call }),
    };
  },
};

function dropResults(field) {
  const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, 'onmessage');
  Object.defineProperty(Worker.prototype, 'onmessage', {
    set(listener) {
      set.call(this, (event) => event.data.value?.[field] || listener(event));
    },
  });
}

/** A script for a page, in which a job whose result has this field then never ends. */
export const withoutResult = (field) => `(${dropResults})('${field}')`;

/** Call within `describe`. Every page must end with no uncaught error, and without having asked for anything off its own site. */
export function useHost(host) {
  let browser, site, folder;
  const opened = [];

  beforeAll(async () => {
    folder = join(built(host), host);
    [browser, site] = await Promise.all([launchBrowser(), serve(folder)]);
  });
  afterEach(async () => {
    const pages = opened.splice(0);
    await Promise.all(pages.map(({ page }) => page.context().close()));
    expect(pages.flatMap(({ errors, blocked }) => [...errors, ...blocked])).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  /** `prepare` runs in the page before its scripts. */
  return async (setup, prepare) => {
    const watched = await openPage(browser, site.url, {
      viewport: { width: 300, height: 720 },
      locale: 'en-US',
      timezoneId: 'America/Los_Angeles',
    });
    opened.push(watched);
    const { page } = watched;
    if (prepare) await page.addInitScript(prepare);
    const { file, ...connection } = await CONNECT[host](page, setup, folder);
    await page.goto(site.url + file);
    const { book } = connection;
    return {
      page,
      pane: drive(page),
      ...connection,
      /** Changes the workbook as its user would. Excel tells the pane, and in Sheets the user comes back to the sidebar. */
      async edit(change, argument) {
        await book(change, argument);
        await (host === 'excel'
          ? book((workbook) => workbook.announceChange())
          : page.evaluate(() => window.dispatchEvent(new Event('focus'))));
      },
      async reopen() {
        if (host === 'sheets') return page.reload();
        for (const mode of ['Hidden', 'Taskpane']) await book((workbook, next) => workbook.setVisibility(next), mode);
      },
    };
  };
}
