import { readCsv } from '../../functions/csv/read';
import { writeCsv } from '../../functions/csv/write';
import { read, refusal, refused } from './support';

const TEXT = 'Month,Coût (€)\n2024-01,1234.5\n2024-02,\n2024-03,-7\n';
const CELLS = [
  ['Month', 'Coût (€)'],
  ['2024-01', 1234.5],
  ['2024-02', ''],
  ['2024-03', -7],
];
const cells = (text, decimal) => readCsv(Buffer.from(text), decimal);

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16 without a mark', Buffer.from(TEXT, 'utf16le')],
  ['Windows-1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1')],
  ['mixed line ends and Ctrl-Z', Buffer.from(`${TEXT.replace('\n', '\r\n').replace('5\n', '5\r')}\x1a`)],
  ['tabs', Buffer.from(TEXT.replace(/,/g, '\t'))],
  ['semicolons with decimal commas', Buffer.from(TEXT.replace(/,/g, ';').replace('1234.5', '1.234,5'))],
  ['quotes and spaces', Buffer.from(TEXT.replace('1234.5', '"1,234.5"').replace('-7', ' -7 ').replace('Month', '"Month"'))],
  ['trailing delimiters', Buffer.from(TEXT.replace(/\n/g, ',,\n'))],
])('%s', (_name, bytes) => expect(readCsv(bytes)).toEqual(CELLS));

test('titles and a sep= line do not decide the delimiter, and keep their rows', () => {
  expect(cells(`Report; 2024; draft\n\n${TEXT}`).slice(2)).toEqual(CELLS);
  expect(cells(`Sales, by month, 2024\n${TEXT.replace(/,/g, ';')}`).slice(1)).toEqual(CELLS);
  expect(cells(`sep=~\n${TEXT.replace(/,/g, '~')}`).slice(1)).toEqual(CELLS);
  expect(cells('a,b\n1,x;y\n2,x;y\n')[1]).toEqual([1, 'x;y']);
});

test('one column keeps its blank lines and its decimal commas', () => {
  expect(cells('Umsatz\n12,5\n\n13\n14,25\n').flat()).toEqual(['Umsatz', 12.5, '', 13, 14.25]);
  expect(cells('Year,Units\n2020,5\n2021,25\n')[2]).toEqual([2021, 25]);
  expect(cells('2020,5\n2021,25\n2022,7\n')[2]).toEqual([2022, 7]);
  expect(refusal(() => cells('12,5\n17,25\n14,1\n'))).toEqual(refused('bad-file', /Line 1 .* one number or two/));
});

test('three digits after a mark are settled by the file, or refused', () => {
  const file = (delimiter, ...fields) => fields.map((field, i) => `2024-0${i + 1}${delimiter}${field}`).join('\n');
  expect(read(cells(file(',', '1.234', '2.345'))).values).toEqual([1.234, 2.345]);
  expect(read(cells(file(';', '1,234', '2,345'))).values).toEqual([1.234, 2.345]);
  expect(read(cells(file(';', '1.234;0,5', '2.345;7,25'))).histories[0]).toEqual([1234, 2345]);
  expect(read(cells(file(';', '950', '987', '1,012'))).values).toEqual([950, 987, 1012]);
  expect(refusal(() => read(cells(file(';', '1.234', '2.345')))).code).toBe('ambiguous-number');
  expect(read(cells(file(';', '1.234', '2.345'), 'comma')).values).toEqual([1234, 2345]);
});

test('months and codes that look like numbers stay text', () => {
  expect(cells('09.2024;007\n10.2024;1').flat()).toEqual(['09.2024', '007', '10.2024', 1]);
});

test.each([
  ['Month,Sales\n2024-01,990\n2024-02,1,020\n2024-03,995\n', /Line 3 has 3 fields where 2/],
  ['Month,Sales\n2024-01,9,5\n2024-02,10,25\n', /Line 2 has 3 fields where 2/],
  ['Month,Sales\n2024-01,"990\n2024-02,980\n', /never closed/],
  ['PK\x03\x04rest', /workbook/],
  ['a\0b\0\0\0c and more text than zeros', /not text/],
  [' \n', /empty/],
])('%j is refused', (text, pattern) => expect(refusal(() => cells(text))).toEqual(refused('bad-file', pattern)));

test('written text cannot become a formula, and numbers keep their sign', () => {
  const rows = [['=cmd|x', '+1', '-a', '@b', ' =1', '\t=1', '=1\n2', 'a;=1', 'say "hi"', -1.5, new Date(Date.UTC(2024, 0, 31))]];
  expect(writeCsv(rows)).toBe(`"'=cmd|x","'+1","'-a","'@b","' =1","'\t=1","'=1\n2","a;=1","say ""hi""",-1.5,2024-01-31\n`);
});

test('an unquoted thousands comma is refused in a table with labels too', () => {
  const text = 'Date,Region,Amount\n2024-01-05,North,950\n2024-01-09,South,1,234\n2024-01-11,North,20\n';
  expect(() => readCsv(new TextEncoder().encode(text))).toThrow(/Line 3 has 4 fields where 3 are expected/);
});
