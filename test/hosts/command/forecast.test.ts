import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { INTERVALS } from '../../../functions/formulas';
import { version } from '../../../package.json';
import { headed, sales } from '../../functions/support';

const folder = mkdtempSync(join(tmpdir(), 'sarma-cli-'));
const grid = headed(sales(48).map((value, i) => (i === 20 ? '' : value)));
const csv = (rows) => `${rows.map((row) => row.join()).join('\n')}\n`;
const sarma = (args, input) => spawnSync(process.execPath, ['sarma.cjs', ...args], { cwd: folder, input, encoding: 'utf8' });

beforeAll(() => {
  buildSync({
    entryPoints: [`${__dirname}/../../../hosts/command/main.ts`],
    bundle: true,
    platform: 'node',
    external: ['./serve'],
    outfile: join(folder, 'sarma.cjs'),
  });
  writeFileSync(join(folder, 'sales.csv'), csv(grid));
});
afterAll(() => rmSync(folder, { recursive: true }));

test('prints what INTERVALS spills', () => {
  expect(sarma(['forecast', 'sales.csv'])).toMatchObject({ status: 0, stderr: '', stdout: csv(INTERVALS(grid)) });
  const args = ['forecast', '--horizon=3', 'sales.csv', '--options', 'p=1; d=1', '--options', 'level=80'];
  expect(sarma(args).stdout).toBe(csv(INTERVALS(grid, 3, 'p=1; d=1; level=80')));
});

test('reads a European export from standard input', () => {
  const input = Buffer.from(`\ufeffUmsätze\r\n${csv(grid).replace(/,/g, ';').replace(/\./g, ',')}`, 'utf16le');
  expect(sarma(['forecast', '-'], input).stdout).toBe(csv(INTERVALS(grid)));
});

test('a header cannot become a formula', () => {
  const input = csv(grid.map((row, i) => [...row, i ? 5 : '=cmd|calc']));
  expect(sarma(['forecast', '-', '--horizon', '1'], input).stdout).toMatch(/^"'=cmd\|calc",2024-01,5,/m);
});

test.each([
  [['forecast', 'none.csv'], 1, /Cannot read none.csv: there is no such file/],
  [['forecast', '.'], 1, /it is a folder/],
  [['forecast', 'sales.csv', '--horizon', '0'], 1, /horizon is "0"/],
  [['forecast', 'sales.csv', '--options', 'perod=4'], 1, /Did you mean period/],
  [['forecast'], 2, /one file/],
  [['forecast', 'sales.csv', '--horizen', '3'], 2, /--horizen/],
  [['serve', '--port', 'http'], 2, /--port takes a number/],
  [['predict'], 2, /no command "predict"[^]*Usage/],
  [[], 2, /Usage/],
])('%j fails with a message and no stack', (args, status, pattern) => {
  const result = sarma(args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(pattern) });
  expect(result.stderr).not.toMatch(/\n\s+at /);
});

test('has help and a version', () => {
  expect(sarma(['--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('sarma forecast FILE.csv') });
  expect(sarma(['--version']).stdout).toBe(`${version}\n`);
});
