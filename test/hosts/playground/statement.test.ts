import { NOTES, ODDS, OUTLOOK } from '../../../functions/formulas';
import { serialOf, statementCells } from '../../../hosts/playground/samples';
import { describeInBrowser } from '../../support/browser';
import { expectClose } from '../../support/formulas';
import { onSheet, readCells, showSheet, typeInto, waitForCell } from '../../support/playground';
import { usePlayground } from './session';

describeInBrowser("the playground's statement", () => {
  let page;
  usePlayground((opened) => (page = opened));

  async function expectAnswersFor(statement) {
    expectClose(await readCells(page, 'E19:M52'), OUTLOOK(statement));
    expectClose(await readCells(page, 'C20:C30'), ODDS(statement, await readCells(page, 'B20:B30'), 2027));
  }

  test('it is the first sheet, says that it is invented, and has live answers below it', async () => {
    expect(await readCells(page, 'A1:DP12')).toEqual(statementCells());
    expect(await readCells(page, 'B15')).toEqual([[expect.stringContaining('invented')]]);
    await expectAnswersFor(statementCells());
  });

  test('its notes are a click away, and one line needs a look', async () => {
    const notes = NOTES(statementCells());
    expect(notes.filter(([, kind]) => kind === 'Warning').map(([line]) => line)).toEqual(['Marketing']);
    await showSheet(page, 'Notes');
    expectClose(await readCells(page, `A3:D${notes.length + 2}`), notes);
    await showSheet(page, 'Statement');
  });

  test('its subtotals tie, and still do after an edit', async () => {
    const [[before]] = await readCells(page, 'G21');
    await typeInto(page, 'DP2', '220000');
    await waitForCell(page, 'G21', (value) => value !== before);
    const statement = await readCells(page, 'A1:DP12');
    const [, wholesale, online, revenue, costs, gross, salaries, rent, marketing, other, overheads, profit] = statement;
    expect(wholesale.at(-1)).toBe(220000);
    for (let month = 1; month < revenue.length; month++) {
      expect([revenue, gross, overheads, profit].map((line) => line[month])).toEqual([
        wholesale[month] + online[month],
        revenue[month] - costs[month],
        salaries[month] + rent[month] + marketing[month] + other[month],
        gross[month] - overheads[month],
      ]);
    }
    await expectAnswersFor(statement);
  });

  test('the answers take in a new month', async () => {
    const december = statementCells().map((row, index) => [index === 0 ? serialOf('2026-12-01') : row.at(-12)]);
    await onSheet(page, `getRange('DQ1:DQ12').setValues(${JSON.stringify(december)})`);
    await waitForCell(page, 'F20', (value) => value === '2026');
    await expectAnswersFor(await readCells(page, 'A1:DQ12'));
  });
});
