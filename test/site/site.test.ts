import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FORECAST } from '../../functions/formulas';
import { loadAppsScript } from '../support/apps-script';
import { describeInBrowser, launchBrowser, openPage } from '../support/browser';
import { built, runBuild } from '../support/build';
import { openExcel } from '../support/excel-page';
import { expectClose, NAMES, SHEET, VALUES } from '../support/formulas';
import { openPlayground, pasteIntoEmptySheet, readCells, typeInto, waitForCell } from '../support/playground';
import { serve } from '../support/server';

const BASE_URL = 'https://example.org/tools/sarma/';
const scratch = mkdtempSync(join(tmpdir(), 'sarma-site-'));
const folder = join(scratch, 'www', 'tools', 'sarma');
const read = (path) => readFileSync(join(folder, path), 'utf8');

beforeAll(() => {
  runBuild('--base-url', BASE_URL, '--out', scratch, '--target', 'excel', '--target', 'playground', '--target', 'help');
  cpSync(join(scratch, 'excel'), folder, { recursive: true });
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('every address in the manifest and in functions.json is a file of the site', () => {
  const addresses = [
    ...(read('manifest.xml') + read('functions.json')).matchAll(/(?:DefaultValue=|"helpUrl": )"(\w+:\/\/[^"]*)"/g),
  ].map((match) => match[1]);
  expect(addresses.length).toBeGreaterThan(NAMES.length + 10);
  expect(addresses.filter((url) => !url.startsWith(BASE_URL) || !existsSync(join(folder, url.slice(BASE_URL.length))))).toEqual(
    [],
  );
});

test('every link between the pages leads to a file, and to a heading if it names one', () => {
  const pages = [
    'index.html',
    'taskpane.html',
    ...readdirSync(join(folder, 'help'))
      .filter((name) => name.endsWith('.html'))
      .map((name) => `help/${name}`),
  ];
  const links = pages.flatMap((page) =>
    [...read(page).matchAll(/ (?:href|src)="([^"]*)"/g)].map((match) => ({ page, url: new URL(match[1], BASE_URL + page) })),
  );
  const broken = links.filter(({ url }) => {
    if (url.hostname !== 'example.org') return false;
    const path = url.href.slice(BASE_URL.length).split('#')[0];
    if (!url.href.startsWith(BASE_URL) || !existsSync(join(folder, path))) return true;
    return url.hash !== '' && !read(path).includes(`id="${decodeURIComponent(url.hash.slice(1))}"`);
  });
  expect(links.length).toBeGreaterThan(100);
  expect(broken.map(({ page, url }) => `${page}: ${url}`)).toEqual([]);
});

test('the notices cover what is bundled', () => {
  expect(read('THIRD-PARTY-NOTICES.txt').match(/^(ml-matrix|preact|uplot) \d/gm)).toHaveLength(3);
  expect(read('playground/THIRD-PARTY-NOTICES.txt')).toMatch(/Scripps CO2 Program[^]*@univerjs\/core [^]*Apache License/);
});

test("the sample sheet for Sheets is Excel's, in names that the script defines", () => {
  const sheet = read('help/checklist-sheets.tsv');
  expect(sheet.replaceAll('SARMA_', 'SARMA.')).toBe(read('help/checklist-excel-semicolons.tsv'));
  expect(sheet.replaceAll('SARMA_', 'SARMA.').replaceAll(/;(?! )/g, ',')).toBe(read('help/checklist-excel.tsv'));
  const defined = Object.keys(loadAppsScript(join(built('sheets'), 'sheets'))).filter((name) => name.startsWith('SARMA_'));
  expect(new Set(sheet.match(/SARMA_\w+/g))).toEqual(new Set(defined));
});

test('a wrong argument stops the build with its remedy', () => {
  expect(() => runBuild('--target', 'word')).toThrow(/no target "word"\. Choose from excel/);
});

describeInBrowser('under a sub-path', () => {
  let browser, site, url;

  beforeAll(async () => {
    [browser, site] = await Promise.all([launchBrowser(), serve(join(scratch, 'www'))]);
    url = `${site.url}tools/sarma/`;
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  test('the add-in starts its worker and calculates', async () => {
    const { page, blocked } = await openPage(browser, url);
    const { call } = await openExcel(page, url, folder, { sheets: { Data: SHEET } });
    expectClose((await call('FORECAST', { ref: 'B2:B121' }, 2, 1, 0.01)).value, FORECAST(VALUES, 2, 1, 0.01));
    expect(page.workers().map((worker) => worker.url())).toContain(`${url}functions.js`);
    expect(blocked.filter((address) => address.startsWith(site.url))).toEqual([]);
    await page.close();
  });

  test('the playground leads to the help, whose sample sheet passes when pasted and fails when its data is wrong', async () => {
    const { page, errors, blocked } = await openPlayground(browser, url, { permissions: ['clipboard-read', 'clipboard-write'] });
    const [help] = await Promise.all([
      page.context().waitForEvent('page'),
      page.getByRole('link', { name: 'Help', exact: true }).click(),
    ]);
    await help.getByRole('link', { name: 'SARMA.FORECAST', exact: true }).click();
    await help.getByText('=SARMA.FORECAST(data, [p], [q], [sigma], [horizon], [options], [assumptions])').waitFor();
    await help.getByRole('link', { name: 'Add to Excel' }).click();
    await help
      .getByRole('link', { name: /checklist/ })
      .first()
      .click();
    const sheet = await help.getByLabel('Excel, with commas').inputValue();
    await help.close();

    await pasteIntoEmptySheet(page, sheet);
    await waitForCell(page, 'J24', (value) => value !== '');
    expect((await readCells(page, 'G2:J23')).filter((row) => row[3] !== 'pass')).toEqual([]);
    expect(await readCells(page, 'J24')).toEqual([['22 of 22 pass']]);

    await typeInto(page, 'B59', '0');
    await waitForCell(page, 'J2', (value) => value === 'FAIL');
    expect({ errors, blocked }).toEqual({ errors: [], blocked: [] });
  });
});
