import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadAppsScript } from '../../support/apps-script';
import { built } from '../../support/build';

const project = join(built('sheets'), 'sheets');

function open(sheets = []) {
  const shown = { items: [], alerts: [], sidebar: null };
  const items = [];
  const menu = { addItem: (...item) => items.push(item) && menu, addToUi: () => (shown.items = items) };
  const ui = { createMenu: () => menu, alert: (text) => shown.alerts.push(text), showSidebar: (page) => (shown.sidebar = page) };
  const scope = loadAppsScript(project, {
    SpreadsheetApp: { getUi: () => ui, SheetType: { GRID: 'GRID' }, getActiveSpreadsheet: () => ({ getSheets: () => sheets }) },
    HtmlService: {
      createHtmlOutputFromFile: (name) => ({ setTitle: () => readFileSync(join(project, `${name}.html`), 'utf8') }),
    },
  });
  scope.onOpen({ authMode: 'NONE' });
  return { shown, click: (label) => scope[shown.items.find(([text]) => text.startsWith(label))[1]]() };
}

/** One column of formulas. */
function sheetOf(formulas, protectedRow = 0) {
  const written = [];
  return {
    written,
    getType: () => 'GRID',
    getName: () => 'Plan',
    getDataRange: () => ({ getFormulas: () => formulas.map((formula) => [formula]) }),
    getRange: (row) => ({
      canEdit: () => row !== protectedRow,
      getA1Notation: () => `A${row}`,
      setFormula: (text) => written.push([row, text]),
    }),
  };
}

test('the menu opens the sidebar, which is one self-contained page', () => {
  const { shown, click } = open();
  click('Forecast');
  expect(shown.sidebar).toContain('<div id="sarma-pane">');
  expect(shown.sidebar.match(/<\/script|<!--|<script src|<link /g)).toEqual(['</script']);
});

test.each([
  ['=SARMA.FORECAST(B2:B9,1,1)', '=SARMA_FORECAST(B2:B9,1,1)'],
  ['=_xldudf_SARMA_FITTED(A:B)', '=SARMA_FITTED(A:B)'],
  ['=ARRAY_CONSTRAIN(ARRAYFORMULA(_xll.SARMA.FILL(A1:B9)), 9, 2)', '=ARRAY_CONSTRAIN(ARRAYFORMULA(SARMA_FILL(A1:B9)), 9, 2)'],
  ['=1+@sarma.intervals (A1:B9;6;Sarma.Fit(A1:B5))', '=1+SARMA_INTERVALS(A1:B9;6;SARMA_FIT(A1:B5))'],
  [
    '="say ""SARMA.FIT("" "&SARMA.FIT(\'Bob\'\'s "SARMA.FIT(\'!A:A)',
    '="say ""SARMA.FIT("" "&SARMA_FIT(\'Bob\'\'s "SARMA.FIT(\'!A:A)',
  ],
])('%s becomes %s', (imported, converted) => {
  const sheet = sheetOf([imported]);
  open([sheet]).click('Convert');
  expect(sheet.written).toEqual([[1, converted]]);
});

test('no other cell is written', () => {
  const sheet = sheetOf([
    '',
    '=SUM(A:A)',
    '=SARMA_FORECAST(A:A)',
    '="SARMA.FORECAST(A:A)"',
    '=MYSARMA.FIT(A1)',
    '=SARMA.OTHER(A1)',
    '=SARMA.FIT',
  ]);
  const { shown, click } = open([sheet, { getType: () => 'OBJECT' }]);
  click('Convert');
  expect(sheet.written).toEqual([]);
  expect(shown.alerts).toEqual([expect.stringMatching(/^No formula/)]);
});

test('a protected cell is reported, and the rest are converted', () => {
  const sheet = sheetOf(new Array(3).fill('=SARMA.FILL(B:B)'), 2);
  const { shown, click } = open([sheet]);
  click('Convert');
  expect(sheet.written.map(([row]) => row)).toEqual([1, 3]);
  expect(shown.alerts).toEqual([expect.stringMatching(/Converted 2 formulas[^]*Plan!A2\./)]);
});
