/**
 * The sample sheet for checking a real host, as tab-separated text to paste into A1. Its expected values are calculated here,
 * by the code being built. It holds no decimal number, so that any locale reads it.
 */
import { FUNCTIONS, type FunctionName } from '../../functions/catalog';
import type { Argument, Cell, Rows } from '../../functions/cells';
import { serialOf, UNEMPLOYMENT } from '../../hosts/playground/samples';
import { complete } from '../../src';

const MONTHS = 60;
const GAPS = [7, 20, 21, 44, 57];

/** Column A holds the months. The others hold one series, with these in its gaps: what is pasted, and what a function should see. */
const COLUMNS: { header: string; typed: string; seen: Cell }[] = [
  { header: 'Blanks', typed: '', seen: null },
  { header: 'Zeros', typed: '0', seen: 0 },
  { header: 'Errors', typed: '=NA()', seen: '#N/A' },
  { header: 'Empty text', typed: '=""', seen: '' },
];

/** A number, a skipped argument, a reference, text in double quotes, or another call. */
type Term = number | null | string | Call;
type Call = [FunctionName, ...Term[]];

/** The cell of the call's result to compare, counted from 1. */
interface Check {
  label: string;
  call: Call;
  at?: [row: number, column: number];
  isDate?: boolean;
}

const NAMED = '"p=1; q=1; d=1"';

const CHECKS: Check[] = [
  { label: 'FORECAST: a blank is missing', call: ['FORECAST', 'B2:B61', 2, 1] },
  { label: 'FORECAST: a zero is a zero', call: ['FORECAST', 'C2:C61', 2, 1] },
  { label: 'FORECAST: #N/A is missing', call: ['FORECAST', 'D2:D61', 2, 1] },
  { label: 'FORECAST: empty text is missing', call: ['FORECAST', 'E2:E61', 2, 1] },
  { label: 'FORECAST: blank rows below the data', call: ['FORECAST', 'B2:B90', 2, 1] },
  { label: 'FORECAST: blank cells as p and q', call: ['FORECAST', 'B2:B61', 'F1', 'F2'] },
  { label: 'FORECAST: skipped arguments', call: ['FORECAST', 'A1:B61', null, null, null, 3], at: [3, 1] },
  { label: 'INTERVALS: the next month', call: ['INTERVALS', 'A1:B61', 3], at: [2, 1], isDate: true },
  { label: 'INTERVALS: an upper bound', call: ['INTERVALS', 'A1:B61', 3], at: [4, 4] },
  { label: 'FILL: an estimate', call: ['FILL', 'A1:B61', NAMED], at: [GAPS[0] + 2, 2] },
  { label: 'FITTED: the last prediction', call: ['FITTED', 'A1:B61', NAMED], at: [MONTHS + 1, 1] },
  { label: 'SUMMARY: what was read', call: ['SUMMARY', 'A1:B61', NAMED], at: [2, 2] },
  { label: 'SELECT: the best AICc', call: ['SELECT', 'A1:B61', '"q=1; d=1"'], at: [2, 4] },
  { label: 'BACKTEST: the mean error', call: ['BACKTEST', 'A1:B61', 12, NAMED], at: [2, 4] },
  { label: 'FIT: a saved model forecasts', call: ['INTERVALS', 'A1:B61', 3, ['FIT', 'A1:B49', NAMED]], at: [2, 2] },
  { label: 'OUTLOOK: the next quarter', call: ['OUTLOOK', 'A1:B61', '"quarter"', 1], at: [3, 3] },
  { label: 'ODDS: a total for next year', call: ['ODDS', 'A1:B61', 9000, 2005] },
  { label: 'PATHS: the same draws in every host', call: ['PATHS', 'A1:B61', 3, 5], at: [4, 6] },
  { label: 'NOTES: the first note', call: ['NOTES', 'A1:B61'], at: [2, 1] },
  { label: 'DECOMPOSE: the last adjusted value', call: ['DECOMPOSE', 'A1:B61'], at: [MONTHS + 1, 1] },
  { label: 'EXTEND: the first added month', call: ['EXTEND', 'A1:B61', 3], at: [MONTHS + 2, 2] },
  { label: 'COMPARE: the variance to a budget', call: ['COMPARE', 'A1:B61', 9000, 2005], at: [2, 4] },
];

function dataRows(month: (day: string) => Cell, gap: 'typed' | 'seen'): Cell[][] {
  const rows = UNEMPLOYMENT.rows.slice(0, MONTHS);
  return [
    ['Month', ...COLUMNS.map(({ header }) => header)],
    ...rows.map(([day, value], row) => [month(day), ...COLUMNS.map((column) => (GAPS.includes(row) ? column[gap] : value))]),
  ];
}

function cellsAt(reference: string): Cell[][] {
  const data = dataRows(serialOf, 'seen');
  const [first, last = first] = reference
    .split(':')
    .map((cell) => ({ row: Number(cell.slice(1)) - 1, column: cell.charCodeAt(0) - 65 }));
  return Array.from({ length: last.row - first.row + 1 }, (_, row) =>
    Array.from({ length: last.column - first.column + 1 }, (_, column) => data[first.row + row]?.[first.column + column] ?? null),
  );
}

function calculate([name, ...terms]: Call): Rows {
  const argument = (term: Term): Argument => {
    if (typeof term === 'string') return term.startsWith('"') ? term.slice(1, -1) : cellsAt(term);
    return Array.isArray(term) ? calculate(term) : term;
  };
  const [{ run }] = FUNCTIONS.filter((declaration) => declaration.name === name);
  return complete(run(terms.map(argument)));
}

export interface Dialect {
  file: string;
  title: string;
  prefix: string;
  separator: string;
}

export const DIALECTS: Dialect[] = [
  { file: 'checklist-excel.tsv', title: 'Excel, with commas between arguments', prefix: 'SARMA.', separator: ',' },
  { file: 'checklist-excel-semicolons.tsv', title: 'Excel, with semicolons between arguments', prefix: 'SARMA.', separator: ';' },
  { file: 'checklist-sheets.tsv', title: 'Google Sheets, in any locale', prefix: 'SARMA_', separator: ';' },
];

/** Columns G to J: the check, its result, the expected value and the verdict. */
function checkRow({ label, call, at = [1, 1], isDate }: Check, row: number, { prefix, separator }: Dialect): string[] {
  const apply = (name: string, ...args: unknown[]): string => `${name}(${args.join(separator)})`;
  const written = ([name, ...terms]: Call): string =>
    apply(prefix + name, ...terms.map((term) => (Array.isArray(term) ? written(term) : term)));
  const value = calculate(call)[at[0] - 1][at[1] - 1];
  if (value === '') throw new Error(`The check "${label}" looks at an empty cell.`);

  let expected = `"${value}"`;
  let agrees = `H${row}=I${row}`;
  if (isDate) {
    expected = apply('EDATE', `A${MONTHS + 1}`, 1);
  } else if (typeof value === 'number') {
    // Engines round differently, and the optimiser carries that into the last digits.
    expected = `${Math.round(value * 1e6)}/1000000`;
    agrees = `ABS(H${row}-I${row})*10000<=ABS(I${row})`;
  }
  const verdict = apply('IFERROR', apply('IF', agrees, '"pass"', '"FAIL"'), '"FAIL"');
  return [label, `=${apply('INDEX', written(call), ...at)}`, `=${expected}`, `=${verdict}`];
}

export function checklistSheet(dialect: Dialect): string {
  const passes = `COUNTIF(J2:J${CHECKS.length + 1}${dialect.separator}"pass")`;
  const beside = [
    ['Check', 'Result', 'Expected', 'Verdict'],
    ...CHECKS.map((check, index) => checkRow(check, index + 2, dialect)),
    ['In all', '', '', `=${passes}&" of ${CHECKS.length} pass"`],
    [],
    [`${UNEMPLOYMENT.title}: construction, with ${GAPS.length} months removed. ${UNEMPLOYMENT.credit}`],
  ];
  const rows = dataRows((day) => day, 'typed').map((cells, row) => [
    ...cells,
    '',
    ...[0, 1, 2, 3].map((column) => beside[row]?.[column] ?? ''),
  ]);
  return rows.map((cells) => cells.join('\t')).join('\n');
}
