/**
 * Has LibreOffice write the workbooks in `files/`, so that they come from a program other than the one that reads them.
 * Run `npx tsx test/workbooks/make.ts` with `soffice` on the path. The committed files are from LibreOffice 7.4.7.2.
 */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MONTHS, OCCUPANCY, SALES, workbookPath } from './figures';

const NAMESPACES = {
  office: 'office:1.0',
  table: 'table:1.0',
  text: 'text:1.0',
  style: 'style:1.0',
  number: 'datastyle:1.0',
  of: 'of:1.2',
};

const STYLES = `
<number:date-style style:name="monthFormat"><number:month number:textual="true"/><number:text> </number:text><number:year number:style="long"/></number:date-style>
<number:percentage-style style:name="percentFormat"><number:number number:decimal-places="1" number:min-integer-digits="1"/><number:text>%</number:text></number:percentage-style>
<number:time-style style:name="hoursFormat" number:truncate-on-overflow="false"><number:hours/><number:text>:</number:text><number:minutes number:style="long"/></number:time-style>
<number:boolean-style style:name="booleanFormat"><number:boolean/></number:boolean-style>
${['month', 'percent', 'hours', 'boolean'].map((name) => `<style:style style:name="${name}" style:family="table-cell" style:data-style-name="${name}Format"/>`).join('')}
<style:style style:name="hidden" style:family="table"><style:table-properties table:display="false"/></style:style>`;

const cell = (attributes = '', content = '') => `<table:table-cell ${attributes}>${content}</table:table-cell>`;
const text = (value, attributes = '') => cell(`office:value-type="string" ${attributes}`, `<text:p>${value}</text:p>`);
const number = (value) => (value === null ? cell() : cell(`office:value-type="float" office:value="${value}"`));
const styled = (style, type, attribute, value) =>
  cell(`table:style-name="${style}" office:value-type="${type}" office:${attribute}="${value}"`);
const month = (date) => styled('month', 'date', 'date-value', date.toISOString().slice(0, 10));
/** With no result, so that LibreOffice calculates it. */
const formula = (source) => cell(`table:formula="of:=${source}"`);
const COVERED = '<table:covered-table-cell/>';
const merged = (value, columns, rows = 1) =>
  text(value, `table:number-columns-spanned="${columns}" table:number-rows-spanned="${rows}"`) + COVERED.repeat(columns - 1);

function sheet(name, rows, attributes = '') {
  const body = rows.map((cells) => `<table:table-row>${cells.join('')}</table:table-row>`);
  return `<table:table table:name="${name}" ${attributes}>${body.join('')}</table:table>`;
}

function document(sheets, settings = '') {
  const namespaces = Object.entries(NAMESPACES).map(
    ([name, id]) => `xmlns:${name}="urn:oasis:names:tc:opendocument:xmlns:${id}"`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<office:document ${namespaces.join(' ')} office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
<office:automatic-styles>${STYLES}</office:automatic-styles>
<office:body><office:spreadsheet>${settings}${sheets.join('')}</office:spreadsheet></office:body>
</office:document>`;
}

const sales = sheet('Sales', [
  [merged('Invented sales, €', 6)],
  [cell()],
  [merged('Month', 1, 2), merged('North', 2), merged('South', 2), merged('Total', 1, 2)],
  [COVERED, ...['Shops', 'Online', 'Shops', 'Online'].map((name) => text(name)), COVERED],
  ...MONTHS.map((date, row) => [month(date), ...SALES[row].map(number), formula(`SUM([.B${row + 5}:.E${row + 5}])`)]),
]);

const report = document([
  sheet('Cover', [[text('An invented report')]]),
  sheet('Workings', [[1, 2, 3, 4].map(number)], 'table:style-name="hidden"'),
  sales,
  sheet('Rooms', [
    [text('Month'), text('Occupancy')],
    ...MONTHS.map((date, row) => [month(date), styled('percent', 'percentage', 'value', OCCUPANCY[row])]),
  ]),
  sheet('Kinds', [
    [
      text('=1+1 &lt;b&gt;'),
      formula('&quot;Zü&quot;&amp;&quot;rich&quot;'),
      formula('&quot;&quot;'),
      formula('NA()'),
      formula('1/0'),
      styled('boolean', 'boolean', 'boolean-value', true),
      styled('hours', 'time', 'time-value', 'PT36H00M00S'),
    ],
  ]),
  sheet('Empty', [[cell()]]),
]);

const FROM_1904 = '<table:calculation-settings><table:null-date table:date-value="1904-01-01"/></table:calculation-settings>';

const scratch = mkdtempSync(join(tmpdir(), 'sarma-workbooks-'));
for (const [name, type, source] of [
  ['report', 'xlsx', report],
  ['dates-1904', 'xlsx', document([sales], FROM_1904)],
  ['empty', 'xlsx', document([sheet('Empty', [[cell()]])])],
  ['old', 'xls', document([sheet('Old', [[number(1)]])])],
]) {
  const path = join(scratch, `${name}.fods`);
  writeFileSync(path, source);
  const profile = `-env:UserInstallation=${pathToFileURL(join(scratch, 'profile'))}`;
  execFileSync('soffice', [profile, '--headless', '--convert-to', type, '--outdir', workbookPath(''), path]);
}
rmSync(scratch, { recursive: true });
