import { addAssumption, changeAssumption, readAssumptions, removeAssumption } from '../../taskpane/sheet/assumptions';
import { HOSTS } from './fakes/in-process';

const HEADER = ['Line', 'Change', 'Amount', 'From', 'To', 'Of', 'Note'];
const HIRES = { line: 'Wages', change: 'add', amount: 18_000, from: '2026-10', note: '=three hires' };
const PRICES = { line: '4000', change: 'percent', amount: 0.05, from: 'Jan 2027' };
const ROWS = [
  ['Wages', 'add', 18_000, '2026-10', '', '', '=three hires'],
  ['4000', 'percent', 0.05, 'Jan 2027', '', '', ''],
];

describe.each(Object.keys(HOSTS))('in %s', (name) => {
  const open = (...sheets) => HOSTS[name]({ sheets: [{ name: 'Books', rows: [[1]] }, ...sheets], select: 'C4' });
  const withTable = async (rows = [HEADER, ...ROWS], at = 'A1') => {
    const { host, book } = open({ name: 'Assumptions', rows, at });
    return { host, sheet: book.sheet('Assumptions'), table: await readAssumptions(host, null) };
  };

  test('the first assumption makes the sheet and leaves the user where they are, and text stays text', async () => {
    const { host, book } = open();
    expect(await readAssumptions(host, null)).toBeNull();
    expect(book.sheets).toHaveLength(1);
    const table = await addAssumption(host, await addAssumption(host, null, HIRES), PRICES);
    expect(table.source.cells).toEqual([HEADER, ...ROWS]);
    expect(table.source.formats[2][2]).toMatch(/%$/);
    expect(await host.selection()).toMatchObject({ row: 3, column: 2, sheetId: (await host.sheets())[0].sheetId });
    await host.show({ ...table.source.range, sheetId: table.sheetId });
    expect(book.active.name).toBe('Assumptions');
  });

  test("a sheet of the user's own by that name is left alone, and a renamed table is still found", async () => {
    const { host, book } = open({ name: 'Assumptions', rows: [['Inflation', 0.03]] });
    const { sheetId, source } = await addAssumption(host, null, HIRES);
    expect(source.sheetName).toBe('Assumptions 2');
    expect(book.sheet('Assumptions').used()).toMatchObject({ rows: 1, columns: 2 });
    book.sheet('Assumptions 2').name = 'What we know';
    expect((await readAssumptions(host, sheetId)).rows).toMatchObject([HIRES]);
  });

  test('a row is added under whatever was typed meanwhile, in the order of the columns', async () => {
    const { host, sheet, table } = await withTable([['Known'], ['amount', 'LINE', 'From', 'Change']], 'B2');
    sheet.type(5, 2, 'Checked in May');
    const { source, rows } = await addAssumption(host, table, PRICES);
    expect(source.cells.slice(-2)).toEqual([
      ['', 'Checked in May', '', ''],
      [0.05, '4000', 'Jan 2027', 'percent'],
    ]);
    expect(rows).toMatchObject([{ ...PRICES, row: 6 }]);
    await expect(addAssumption(host, table, HIRES)).rejects.toThrow(/no column Note.*Nothing was written/);
  });

  test('a change finds its row after a move, and keeps the formulas of the other cells', async () => {
    const { host, sheet, table } = await withTable();
    sheet.cell(1, 2).formula = '=3*6000';
    sheet.insertRows(1, 2);
    const { rows } = await changeAssumption(host, table, table.rows[0], { ...HIRES, to: '2027-03', note: '' });
    expect(rows).toMatchObject([{ ...HIRES, to: '2027-03', note: '', row: 3 }, PRICES]);
    expect(sheet.cell(3, 2).formula).toBe('=3*6000');
  });

  test('a row that was edited meanwhile is neither changed nor removed', async () => {
    const { host, sheet, table } = await withTable();
    sheet.type(1, 2, 20_000);
    await expect(changeAssumption(host, table, table.rows[0], { amount: 1 })).rejects.toThrow(/just been edited/);
    await expect(removeAssumption(host, table, table.rows[0])).rejects.toThrow(/just been edited/);
    expect(sheet.value(1, 2)).toBe(20_000);
  });

  test('removing a row closes the gap, unless something else stands on it', async () => {
    const { host, sheet, table } = await withTable();
    sheet.type(2, 9, 'Agreed');
    const fewer = await removeAssumption(host, table, table.rows[0]);
    expect(fewer.source.cells).toEqual([HEADER, ROWS[1]]);
    expect((await removeAssumption(host, fewer, fewer.rows[0])).source.cells).toEqual([HEADER]);
    expect(sheet.value(1, 9)).toBe('Agreed');
  });

  test('a protected sheet is named as the cause', async () => {
    const { host, sheet, table } = await withTable();
    sheet.locked = true;
    await expect(addAssumption(host, table, HIRES)).rejects.toMatchObject({ code: 'locked' });
    await expect(removeAssumption(host, table, table.rows[0])).rejects.toMatchObject({ code: 'locked' });
  });
});
