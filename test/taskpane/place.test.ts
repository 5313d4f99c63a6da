import { a1 } from '../../taskpane/host/area';
import { follow, takePlace, takeSheet } from '../../taskpane/sheet/place';
import { HOSTS } from './fakes/in-process';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun'].map((month) => `${month} 2026`);
const table = (base) => [
  ['Line', ...MONTHS],
  ...['Sales', 'Rent', 'Wages', 'Freight'].map((name, line) => [name, ...MONTHS.map((_, month) => base + 10 * line + month)]),
];

describe.each(Object.keys(HOSTS))('in %s', (name) => {
  async function open(select, rows = table(100)) {
    const { host, book } = HOSTS[name]({ sheets: [{ name: 'Books', rows, at: 'B3' }], select });
    const { place } = await takePlace(host, await host.selection());
    const now = async (from = place) => a1((await follow(host, JSON.parse(JSON.stringify(from)))).source.range);
    return { host, book, sheet: book.sheet('Books'), place, now };
  }

  describe.each(['D5', 'B3:H7'])('a table selected as %s', (select) => {
    test('is followed past inserted rows and columns, with no write', async () => {
      const { book, sheet, now } = await open(select);
      expect(await now()).toBe('B3:H7');
      sheet.insertRows(0, 20);
      sheet.insertColumns(0, 9);
      expect(await now()).toBe('K23:Q27');
      expect(book.undoSteps ?? 1).toBe(1);
    });

    test('takes in a line added inside it, one below it and a month after it', async () => {
      const { sheet, now } = await open(select);
      sheet.insertRows(4, 1);
      ['Fees', 1, 2, 3].forEach((cell, column) => sheet.type(4, 1 + column, cell));
      expect(await now()).toBe('B3:H8');
      sheet.type(8, 1, 'Power');
      sheet.type(8, 2, 7);
      sheet.type(2, 8, "'Jul 2026");
      expect(await now()).toBe('B3:I9');
    });

    test('outlives the row that was selected, a new name and revised figures', async () => {
      const { sheet, now } = await open(select);
      sheet.insertRows(4, -1);
      sheet.insertRows(0, 7);
      sheet.type(10, 1, 'Revenue');
      sheet.type(10, 7, 999);
      expect(await now()).toBe('B10:H13');
    });

    test('is told from a table with the same labels that takes its old place', async () => {
      const { host, sheet, place } = await open(select);
      sheet.insertRows(0, 9);
      table(500).forEach((cells, r) =>
        cells.forEach((cell, c) => sheet.type(2 + r, 1 + c, typeof cell === 'string' ? `'${cell}` : cell)),
      );
      expect((await follow(host, place)).source.cells).toEqual(table(100));
    });
  });

  test('a part of a table stays that part', async () => {
    const { sheet, now } = await open('B3:F5');
    sheet.insertRows(0, 2);
    expect(await now()).toBe('B5:F7');
  });

  test('a place holds none of the cells, and a selection alone is one', async () => {
    const { place, now } = await open('D5');
    expect(JSON.stringify(place)).not.toMatch(/Sales|Jan/);
    expect(await now({ selection: place.selection })).toBe('B3:H7');
  });

  test('the table of another sheet is found under its title, and an empty sheet has none', async () => {
    const rows = [['Budget'], ['Prepared by', 'Finance'], [], ...table(200)];
    const { host } = HOSTS[name]({
      sheets: [
        { name: 'Books', rows: [] },
        { name: 'Budget', rows },
      ],
    });
    const [books, budget] = await host.sheets();
    expect(budget.name).toBe('Budget');
    expect((await takeSheet(host, budget.sheetId)).source.cells).toEqual(table(200));
    expect(await takeSheet(host, books.sheetId)).toBeNull();
  });
});
