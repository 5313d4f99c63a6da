/** The built command, run as a user would run it. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FUNCTIONS } from '../../../functions/catalog';
import { writeCsv } from '../../../functions/csv/write';
import * as formulas from '../../../functions/formulas';
import { version } from '../../../package.json';
import { headed, sales } from '../../functions/support';
import { built } from '../../support/build';
import { MONTHS, SALES, workbookPath } from '../../workbooks/figures';

const { INTERVALS } = formulas;
const folder = mkdtempSync(join(tmpdir(), 'sarma-cli-'));
const grid = headed(sales(48).map((value, i) => (i === 20 ? '' : value)));
const csv = (rows) => `${rows.map((row) => row.join()).join('\n')}\n`;
const REPORT = workbookPath('report.xlsx');
let command;
const sarma = (args, input) => spawnSync(process.execPath, [command, ...args], { cwd: folder, input, encoding: 'utf8' });

beforeAll(() => {
  command = join(built('package'), 'bin', 'sarma.js');
  writeFileSync(join(folder, 'sales.csv'), csv(grid));
});
afterAll(() => rmSync(folder, { recursive: true }));

test('forecast prints what INTERVALS spills', () => {
  expect(sarma(['forecast', 'sales.csv'])).toMatchObject({ status: 0, stderr: '', stdout: csv(INTERVALS(grid)) });
  const args = ['forecast', '--horizon=3', 'sales.csv', '--options', 'p=1; d=1', '--options', 'level=80'];
  expect(sarma(args).stdout).toBe(csv(INTERVALS(grid, 3, 'p=1; d=1; level=80')));
});

test('--out writes the same table with a byte-order mark, which --model reads, and never over a file', () => {
  const args = ['fit', 'sales.csv', '--options', 'p=1; q=0'];
  expect(sarma([...args, '--out', 'marked.csv'])).toMatchObject({ status: 0, stdout: '' });
  expect(readFileSync(join(folder, 'marked.csv'), 'utf8')).toBe(`\ufeff${sarma(args).stdout}`);
  expect(sarma(['forecast', 'sales.csv', '--model', 'marked.csv'])).toMatchObject({ status: 0, stderr: '' });
  expect(sarma([...args, '--out', 'sales.csv'])).toMatchObject({ status: 1, stderr: expect.stringMatching(/exists already/) });
  expect(readFileSync(join(folder, 'sales.csv'), 'utf8')).toBe(csv(grid));
});

/** A command with its flags, and the function and arguments that it stands for. */
const CALLS = [
  ['numbers --p 1 --q 0 --sigma 0 --horizon 2', 'FORECAST', 1, 0, 0, 2],
  ['intervals --horizon 2', 'INTERVALS', 2],
  ['fill', 'FILL'],
  ['fitted', 'FITTED'],
  ['summary', 'SUMMARY'],
  ['select', 'SELECT'],
  ['backtest --holdout 6', 'BACKTEST', 6],
  ['fit', 'FIT'],
  ['notes', 'NOTES'],
  ['outlook --by quarter --horizon 3', 'OUTLOOK', 'quarter', 3],
  ['odds --threshold -5000 --threshold 22000 --when 2024', 'ODDS', [[-5000], [22000]], 2024],
  ['paths --horizon 2 --count 3', 'PATHS', 2, 3],
  ['decompose', 'DECOMPOSE'],
  ['extend --horizon 2', 'EXTEND', 2],
  ['compare --plan previous --when 2024Q1', 'COMPARE', 'previous', '2024Q1'],
];

test('every function has a command', () => {
  expect(CALLS.map(([, name]) => name).sort()).toEqual(FUNCTIONS.map(({ name }) => name).sort());
});

test.each(CALLS.map(([line, name, ...args]) => [line, name, args]))('%s prints what %s spills', (line, name, args) => {
  const stdout = writeCsv(formulas[name](grid, ...args));
  expect(sarma([...line.split(' '), 'sales.csv'])).toMatchObject({ status: 0, stderr: '', stdout });
});

test('a model that fit printed forecasts with no refit', () => {
  const fitted = sarma(['fit', 'sales.csv', '--range', 'A1:B37']).stdout;
  writeFileSync(join(folder, 'model.csv'), fitted);
  const expected = INTERVALS(grid, 2, [...formulas.FIT(grid.slice(0, 37)), ['level', 80]]);
  const args = ['forecast', 'sales.csv', '--horizon', '2', '--model', 'model.csv', '--options', 'level=80'];
  expect(sarma(args)).toMatchObject({ stderr: '', stdout: csv(expected) });
});

test('reads a European export from standard input', () => {
  const input = Buffer.from(`\ufeffUmsätze\r\n${csv(grid).replace(/,/g, ';').replace(/\./g, ',')}`, 'utf16le');
  expect(sarma(['forecast', '-'], input).stdout).toBe(csv(INTERVALS(grid)));
});

test('a header cannot become a formula', () => {
  const input = csv(grid.map((row, i) => [...row, i ? 5 : '=cmd|calc']));
  expect(sarma(['forecast', '-', '--horizon', '1'], input).stdout).toMatch(/^"'=cmd\|calc",2024-01,5,/m);
});

describe('a workbook', () => {
  const NAMED = ['--horizon', '1', '--options', 'p=1; d=1'];

  test('is read from its first sheet of numbers, and the other sheets are named', () => {
    const { status, stdout, stderr } = sarma(['forecast', REPORT, ...NAMED]);
    expect(status).toBe(0);
    expect(stderr).toBe('sarma: Reading the sheet "Sales". --sheet chooses another: "Cover", "Rooms", "Kinds".\n');
    expect(stdout).toMatch(/^Series,Period.*\nNorth Shops,2026-01-01,/);
    const from1904 = sarma(['forecast', '-', ...NAMED], readFileSync(workbookPath('dates-1904.xlsx')));
    expect(from1904).toMatchObject({ stdout, stderr: '' });
  });

  test.each(['A5:B28', '$a$5:$b$28'])('gives the range %s of a named sheet', (range) => {
    const cells = MONTHS.slice(0, 24).map((month, row) => [month, SALES[row][0]]);
    const stdout = writeCsv(INTERVALS(cells, 1, 'p=1; d=1'));
    expect(sarma(['forecast', REPORT, '--sheet', 'sales', '--range', range, ...NAMED])).toMatchObject({ stdout, stderr: '' });
  });
});

test.each([
  [['forecast', 'none.csv'], 1, /Cannot read none.csv: there is no such file/],
  [['forecast', '.'], 1, /it is a folder/],
  [['forecast', 'sales.csv', '--horizon', '0'], 1, /horizon is "0"/],
  [['forecast', 'sales.csv', '--options', 'perod=4'], 1, /Did you mean period/],
  [['forecast', 'sales.csv', '--sheet', 'Sales'], 1, /CSV file has no sheets/],
  [['forecast', 'sales.csv', '--range', 'B2'], 1, /Give two corners/],
  [['forecast', REPORT, '--sheet', 'Costs'], 1, /No sheet named "Costs".*Choose from "Cover"/],
  [['forecast', workbookPath('old.xls')], 1, /Save a copy as \.xlsx/],
  [['forecast'], 2, /one file/],
  [['forecast', 'sales.csv', '--horizen', '3'], 2, /--horizen/],
  [['fill', 'sales.csv', '--horizon', '3'], 2, /fill does not take --horizon/],
  [['odds', 'sales.csv'], 2, /odds needs --threshold/],
  [['serve', '--port', 'http'], 2, /--port takes a number/],
  [['serve', '--horizon', '3'], 2, /only --port/],
  [['predict'], 2, /no command "predict"[^]*Usage/],
  [[], 2, /Usage/],
])('%j fails with a message and no stack', (args, status, pattern) => {
  const result = sarma(args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(pattern) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test('has help and a version', () => {
  expect(sarma(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('sarma forecast FILE [--horizon N]') });
  expect(sarma(['backtest', '--help']).stdout).toMatch(/^Usage: sarma backtest[^]*--holdout +How many/);
  expect(sarma(['--version']).stdout).toBe(`${version}\n`);
});
