import fc from 'fast-check';
import { a1, bands } from '../../taskpane/host/area';
import { freeSheetName } from '../../taskpane/host/plan';
import { rangeWithRoom } from '../../taskpane/sheet/room';
import { readSource } from '../../taskpane/sheet/selection';
import { Workbook, box, matrix, parseAddress } from './fakes/workbook';

const _ = null;
const column = (...cells) => cells.map((cell) => [cell]);

const sheetOf = (rows) => new Workbook({ sheets: [{ name: 'Data', rows }] }).sheets[0];

function hostOf(sheet) {
  return {
    survey: async (area) => ({ sheetName: 'Data', used: sheet.used(), region: sheet.region(area.row, area.column) }),
    read: async (area) => ({
      cells: matrix(area, (r, c) => sheet.value(r, c)),
      formats: matrix(area, () => ''),
      date1904: false,
    }),
  };
}

async function rangeRead(rows, address) {
  const sheet = sheetOf(rows);
  const source = await readSource(hostOf(sheet), { ...parseAddress(address), sheetId: '1' });
  if (source) expect(source.cells).toEqual(matrix(source.range, (r, c) => sheet.value(r, c)));
  return source && a1(source.range);
}

describe('the range read for a selection', () => {
  test.each([
    [
      'a table, without its neighbour',
      [
        ['Month', 'Sales', _, 'Other'],
        [1, 5, _, 7],
        [2, 6, _, 8],
      ],
      'B2',
      'A1:B3',
    ],
    ['a bare column, across its blanks and up to its header', column('Sales', 1, 2, _, 4, _, _, 7, 8), 'A5', 'A1:A9'],
    ['a bare column, from a blank cell in it', column('Sales', 1, _, 3, _, 5), 'A3', 'A1:A6'],
    ['a bare column whose first value is missing', column('Sales', _, 2, 3, 4), 'A1', 'A1:A5'],
    ['a bare column with n/a beside a blank', column('Sales', 1, 'n/a', _, 4, _, '#N/A', 7), 'A2', 'A1:A8'],
    ['a bare row, across its blanks', [['Sales', 1, 2, _, 4, 5]], 'B1', 'A1:F1'],
    ['a bare row, from a value between two blanks', [['Sales', 1, _, 3, _, 5]], 'D1', 'A1:F1'],
    [
      'a dated table with an empty row',
      [
        ['Jan 2020', 1],
        ['Feb 2020', 2],
        [_, _],
        ['Apr 2020', 4],
      ],
      'A1',
      'A1:B4',
    ],
    ['a table, without the one below it', column('Sales', 1, 2, _, 'Costs', 3, 4), 'A2', 'A1:A3'],
    ['a table, without the one above it', column('Sales', 1, 2, _, 'Costs', 3, 4), 'A6', 'A5:A7'],
    [
      'a table, without its total',
      [
        ['Jan 2020', 1],
        ['Feb 2020', 2],
        [_, _],
        ['Total', 3],
      ],
      'B1',
      'A1:B2',
    ],
    ['a column, without figures far below it', column(1, 2, ...Array(13).fill(_), 3), 'A1', 'A1:A2'],
    [
      'whole columns',
      [
        [_, _],
        ['Month', 'Sales'],
        [1, 5],
        [2, 6],
      ],
      'A1:C1048576',
      'A2:B4',
    ],
    ['a block with room for later rows', column('Sales', 1, 2), 'A1:A40', 'A1:A40'],
    ['an empty cell', column(1, 2), 'F9', null],
    [
      'an empty block',
      [
        [1, _, _, _],
        [_, _, _, _],
        [_, _, _, 2],
      ],
      'B1:C2',
      null,
    ],
    ['an empty sheet', [], 'A1', null],
  ])('%s', async (_name, rows, selection, expected) => {
    expect(await rangeRead(rows, selection)).toBe(expected);
  });

  test('too many cells are refused before any is read', async () => {
    const whole = box(0, 0, 100_000, 50);
    const host = { survey: async () => ({ sheetName: 'Data', used: whole, region: whole }), read: jest.fn() };
    await expect(readSource(host, { ...box(3, 3), sheetId: '1' })).rejects.toMatchObject({ code: 'too-large' });
    expect(host.read).not.toHaveBeenCalled();
  });
});

describe('a statement in sections', () => {
  const figures = (name) => [name, 5, 6, 7, 8, 9];
  const text = (name) => [name, _, _, _, _, _];
  const months = [_, 'Jan 2024', 'Feb 2024', 'Mar 2024', 'Apr 2024', 'May 2024'];
  const sections = [[], text('Income'), figures('Sales'), [], text('Costs'), figures('4000 Rent'), [], figures('Profit')];
  const report = (header, ...after) => [text('Acme Ltd'), [], header, ...sections, ...after];

  test.each(['A1', 'C3', 'A5', 'B6', 'D9', 'F11'])('is found whole from %s, without its footer', async (cell) => {
    expect(await rangeRead(report(months, [], text('Printed in June')), cell)).toBe('A3:F11');
  });

  test.each([
    ['years', ['Line', 2019, 2020, 2021, 2022, 2023]],
    ['dates', [_, ...[0, 1, 2, 3, 4].map((month) => new Date(2024, month))]],
    ['short months', [_, 'Jan-24', 'Feb-24', 'Mar-24', 'Apr-24', 'Total']],
  ])('may be headed by %s', async (_name, header) => {
    expect(await rangeRead(report(header), 'C9')).toBe('A3:F11');
  });

  test.each([
    ['another statement', [months, figures('Cash')], 'A13:F14'],
    [
      'a table of another kind',
      [
        ['Line', 'Budget', 'Odds', 'Owner'],
        ['Sales', 5, 0.5, 1],
      ],
      'A13:D14',
    ],
  ])('and %s below it stay apart', async (_name, below, expected) => {
    const rows = report(months, [], ...below);
    expect([await rangeRead(rows, 'B6'), await rangeRead(rows, 'B14')]).toEqual(['A3:F11', expected]);
  });

  test('is not a grid of years, whose average stays out', async () => {
    const grid = [['Year', 'Jan', 'Feb', 'Mar', 'Apr', 'May'], figures(2023), figures(2024), [], figures('Average')];
    expect(await rangeRead(grid, 'B2')).toBe('A1:F3');
  });
});

test('addresses name the same cells when parsed, and bands cover a block once', () => {
  const block = fc.tuple(fc.nat(5000), fc.nat(16000), fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 300 }));
  fc.assert(
    fc.property(block, (position) => {
      const range = box(...position);
      expect(parseAddress(a1(range, '$'))).toEqual(range);
      const rows = (part) => matrix({ ...part, columns: 1 }, (row) => row).flat();
      expect(bands(range, 200).flatMap(rows)).toEqual(rows(range));
    }),
    { seed: 1 },
  );
});

test('any wish, however often it is repeated, gives a sheet name that Excel accepts', () => {
  const wish = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 40 }),
    fc.string({ maxLength: 40 }),
    fc.constantFrom('history', "'", 'DATA', ''),
  );
  fc.assert(
    fc.property(wish, (text) => {
      const book = new Workbook({ sheets: [{ name: 'Data', rows: [] }] });
      for (let copy = 0; copy < 11; copy++)
        book.add(
          freeSheetName(
            text,
            book.sheets.map(({ name }) => name),
          ),
        );
      expect(book.sheets.every(({ name }) => name.isWellFormed())).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['three years of months where nothing is in the way', column(1, 2, 3), 'A1:A3', 'down', 3, 'A1:A39'],
  ['as many lines for each period as the table has', column(1, 2, 3, 4), 'A1:A4', 'down', 2, 'A1:A76'],
  ['the lines up to a note', column(1, 2, 3, _, _, _, 'Note'), 'A1:A3', 'down', 3, 'A1:A6'],
  ['nothing where a total follows', column(1, 2, 3, 6), 'A1:A3', 'down', 3, 'A1:A3'],
  ['columns where time runs across', [[1, 2, 3, _, _, 'Budget'], [], ['Note']], 'A1:C1', 'across', 3, 'A1:E1'],
])('a live formula also reads %s', async (_name, rows, address, direction, periods, expected) => {
  const range = await rangeWithRoom(
    hostOf(sheetOf(rows)),
    { sheetId: '1', range: parseAddress(address) },
    { direction, periods },
  );
  expect(a1(range)).toBe(expected);
});
