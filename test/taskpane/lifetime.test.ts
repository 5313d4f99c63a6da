/** When the pane may touch the document, and what it does where it can store nothing. */
import { describeInBrowser } from '../support/browser';
import { salesSheet } from './data';
import { useHost } from './hosts';

const SETTINGS_WRITE = 1;
const UNDOABLE_WRITE = 17;

describeInBrowser('in Excel', () => {
  const open = useHost('excel');

  test('a hidden pane asks for nothing, and once shown it starts from the selection of that moment', async () => {
    const { page, pane, book } = await open({ sheets: [{ name: 'Cover', rows: [[1], [2]] }, salesSheet()], hidden: true });
    await page.waitForFunction(() => window.book.setVisibility);
    await book((workbook) => workbook.select('Monthly', 'B2'));
    expect(await book(({ requests, settings }) => [requests, settings])).toEqual([[], {}]);
    expect([await pane.root.count(), page.workers()]).toEqual([0, []]);

    await book((workbook) => workbook.setVisibility('Taskpane'));
    await pane.sees('120 months');
    await pane.ready();
    expect(await book(({ requests, settings, undoSteps }) => [[...new Set(requests)], settings, undoSteps])).toEqual([
      [0],
      {},
      1,
    ]);
    await pane.insert();
    // Storing the settings clears Undo, so it comes before the sheet is written.
    expect(await book(({ requests }) => [...new Set(requests)])).toEqual([0, SETTINGS_WRITE, UNDOABLE_WRITE]);

    await page.clock.install();
    await book((workbook) => {
      workbook.setVisibility('Hidden');
      workbook.requests = [];
      workbook.sheet('Monthly').cell(120, 1).value = 13000;
      workbook.announceChange();
    });
    await page.clock.runFor(5000);
    expect([await pane.root.count(), await book(({ requests }) => requests)]).toEqual([0, []]);
    await book((workbook) => workbook.setVisibility('Taskpane'));
    await pane.sees('120 months');
  });

  test('a request that is never answered ends in a message', async () => {
    const hurry = () => {
      const wait = window.setTimeout;
      window.setTimeout = (action, delay) => wait(action, delay > 60_000 ? 0 : delay);
      Object.defineProperty(window, 'Excel', { get: () => ({ run: () => new Promise(() => {}) }), set() {} });
    };
    const { pane } = await open({ sheets: [salesSheet()] }, hurry);
    await pane.sees('Excel did not answer');
    await pane.role('button', 'Try again').waitFor();
  });
});

describeInBrowser('in Sheets', () => {
  const open = useHost('sheets');

  test('a script with no document properties still forecasts and inserts', async () => {
    const { pane } = await open({ sheets: [salesSheet()], unbound: true });
    expect(await pane.insert()).toMatch(/forecast/i);
    expect(await pane.root.getByRole('alert').count()).toBe(0);
  });
});
