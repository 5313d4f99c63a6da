/** The built pane inserts a working statement, and the built functions calculate it. */
import { COMPARE, EXTEND } from '../../functions/formulas';
import { describeInBrowser } from '../support/browser';
import { budgetRows, workingRows, workingSheets } from './data';
import { useHost } from './hosts';
import { expectExtended, expectSameTable } from './inserted';

const ASSUMED = [
  ['Line', 'Change', 'Amount', 'From', 'Note'],
  ['Salaries', 'add', 18_000, '2026-10', '=three hires'],
];

describeInBrowser('Insert', () => {
  describe.each(['excel', 'sheets'])('in %s', (host) => {
    const open = useHost(host);

    test('a double click gives one sheet, with the budget, the assumption and its footnote', async () => {
      const sheets = [...workingSheets(), { name: 'Assumptions', rows: ASSUMED }];
      const { pane, book, calculate } = await open({ sheets, select: 'B5', sets: { ExcelApi: '1.20' } });
      await pane.click('Compare with the sheet “Budget 2026”');
      await pane.sees(/^(better|worse)$/);
      await pane.ready();
      await pane.role('button', /^Insert all/).dblclick({ delay: 100 });
      await pane.sees('Added the sheet “Accounts forecast”');
      await pane.ready();
      expect(await book((workbook) => [workbook.sheets.length, workbook.undoSteps ?? 1])).toEqual([4, 1]);

      const { values } = await calculate('Accounts forecast');
      const rows = workingRows().slice(2);
      expectExtended(values, EXTEND(rows, null, null, ASSUMED));
      const compared = values.slice(4, 16).filter((row) => typeof row[1] === 'number');
      expectSameTable(
        compared.map((row) => row.slice(0, 6)),
        COMPARE(rows, budgetRows(), null, null, ASSUMED)
          .slice(1)
          .map((row) => row.slice(0, 6)),
      );
      expect(values.map(([text]) => text)).toContain('1. Assumed, Salaries: 18,000 more a month from Oct 2026. =three hires');
    });
  });
});
