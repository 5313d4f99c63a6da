import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeCsv } from '../../functions/csv/write';
import { COMPARE, EXTEND, NOTES } from '../../functions/formulas';
import { ROOT, built } from '../support/build';
import { QUICK, assume, budget, statement } from './support';

const folder = mkdtempSync(join(tmpdir(), 'sarma-plans-'));
const withoutMargin = (rows) => rows.slice(0, -1);
const [data, plan] = [statement(), budget()].map(withoutMargin);
const known = assume(['Salaries', 'add', 900, 'Oct 2026', '', '', '=1+1']);
let command;
const sarma = (...args) => spawnSync(process.execPath, [command, ...args, '--options', QUICK], { cwd: folder, encoding: 'utf8' });

/** The library is an ES module, which Jest does not load. */
const WRITE_WORKBOOK = `import('hucre/xlsx').then(async ({ writeXlsx }) =>
  process.stdout.write(await writeXlsx(JSON.parse(require('fs').readFileSync(0, 'utf8')))))`;

beforeAll(() => {
  command = join(built('package'), 'bin', 'sarma.js');
  const tables = { Actuals: data, Budget: plan, Assumptions: known };
  for (const [name, rows] of Object.entries(tables)) writeFileSync(join(folder, `${name}.csv`), writeCsv(rows));
  const input = JSON.stringify({ sheets: Object.entries(tables).map(([name, rows]) => ({ name, rows })) });
  writeFileSync(join(folder, 'book.xlsx'), execFileSync(process.execPath, ['-e', WRITE_WORKBOOK], { cwd: ROOT, input }));
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  'Actuals.csv --plan Budget.csv --assumptions Assumptions.csv',
  'book.xlsx --plan budget --assumptions Assumptions!A1:D2',
  'Actuals.csv --plan book.xlsx!Budget!A2:M13 --assumptions book.xlsx',
])('compare %s', (line) => {
  const expected = COMPARE(
    data,
    line.includes('A2:M13') ? plan.slice(1).map((row) => row.slice(0, -1)) : plan,
    null,
    QUICK,
    known,
  );
  expect(sarma('compare', ...line.split(' '))).toMatchObject({ status: 0, stdout: writeCsv(expected) });
});

test('extend and notes take assumptions, and a plan may be an amount', () => {
  const printed = (name) => sarma(name, 'book.xlsx', '--assumptions', 'Assumptions').stdout;
  expect([printed('extend'), printed('notes')]).toEqual(
    [EXTEND(data, null, QUICK, known), NOTES(data, QUICK, known)].map(writeCsv),
  );
  const { stdout } = sarma('compare', 'Actuals.csv', '--plan', '500000', '--options', 'show=Profit');
  expect(stdout).toBe(writeCsv(COMPARE(data, 500_000, null, `${QUICK}; show=Profit`)));
});

test.each([
  ['--plan Budgte', /--plan is "Budgte", which is no file or sheet.*"Budget"/],
  ['--plan book.xlsx!Targets', /No sheet named "Targets"/],
  ['--plan Budget --assumptions Assumptions --assumptions Assumptions.csv', /--assumptions is given twice/],
])('%s is refused', (flags, message) => {
  expect(sarma('compare', 'book.xlsx', ...flags.split(' '))).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
