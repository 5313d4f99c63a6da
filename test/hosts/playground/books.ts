/** A small workbook of invented figures, written as XML so that it owes nothing to the library that reads it. */
import { CFB } from '@e965/xlsx';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const OFFICE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

const text = (at, value, style = 0) => `<c r="${at}" s="${style}" t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (at, value, style = 0, formula = '') => `<c r="${at}" s="${style}">${formula}<v>${value}</v></c>`;
const rows = (...lines) =>
  `<sheetData>${lines.map((cells, row) => `<row r="${row + 1}">${cells.join('')}</row>`).join('')}</sheetData>`;
const relations = (...parts) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${parts
    .map(([type, target], index) => `<Relationship Id="r${index}" Type="${OFFICE}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

const [HEADER, LINE, TOTAL] = [1, 2, 3];
const SHARED = '<f t="shared" si="0"/>';

const PARTS = {
  '[Content_Types].xml': `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
    <Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/>
    <Override PartName="/xl/styles.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml"/></Types>`,
  '_rels/.rels': relations(['officeDocument', 'xl/workbook.xml']),
  'xl/_rels/workbook.xml.rels': relations(
    ['worksheet', 'worksheets/sheet1.xml'],
    ['worksheet', 'worksheets/sheet2.xml'],
    ['styles', 'styles.xml'],
    ['theme', 'theme/theme1.xml'],
  ),
  'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${OFFICE}">
    <sheets><sheet name="P&amp;L" sheetId="1" r:id="r0"/><sheet name="Checks" sheetId="2" r:id="r1"/></sheets>
    <definedNames><definedName name="Takings">'P&amp;L'!$B$4:$D$4</definedName></definedNames></workbook>`,
  'xl/theme/theme1.xml': `<a:theme xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"><a:themeElements><a:clrScheme name="">
    <a:dk1><a:srgbClr val="000000"/></a:dk1><a:lt1><a:srgbClr val="FFFFFF"/></a:lt1></a:clrScheme></a:themeElements></a:theme>`,
  'xl/styles.xml': `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="mmm yy"/></numFmts>
    <fonts><font/><font><b/><color theme="0"/></font><font><b/></font></fonts>
    <fills><fill/><fill/><fill><patternFill patternType="solid"><fgColor rgb="FF203060"/></patternFill></fill></fills><borders><border/></borders>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="164" fontId="1" fillId="2"/><xf numFmtId="3"><alignment indent="2"/></xf><xf numFmtId="3" fontId="2"/></cellXfs>
    </styleSheet>`,
  'xl/worksheets/sheet1.xml': `<worksheet ${MAIN}>
    <sheetViews><sheetView workbookViewId="0"><pane xSplit="1" ySplit="1" topLeftCell="B2" state="frozen"/></sheetView></sheetViews>
    <cols><col min="1" max="1" width="30" customWidth="1"/></cols>${rows(
      [number('B1', 46023, HEADER), number('C1', 46054, HEADER), number('D1', 46082, HEADER)],
      [text('A2', '=Shops', LINE), number('B2', 1000, LINE), number('C2', 1100, LINE)],
      [text('A3', '0042', LINE), number('B3', 200, LINE), number('C3', 300, LINE)],
      [
        text('A4', 'Total', TOTAL),
        number('B4', 1200, TOTAL, '<f t="shared" si="0" ref="B4:D4">SUM(B2:B3)</f>'),
        number('C4', 1400, TOTAL, SHARED),
        number('D4', 0, TOTAL, SHARED),
      ],
    )}</worksheet>`,
  'xl/worksheets/sheet2.xml': `<worksheet ${MAIN}>${rows(
    [number('A1', 0, 0, `<f>'P&amp;L'!D4</f>`), number('B1', 2600, 0, '<f>SUM(Takings)</f>')],
    [number('A2', 77, 0, '<f>[1]Other!A1</f>'), number('B2', 88, 0, '<f>PRIVATE.MACRO(1)</f>')],
    [number('A3', 1, 0, '<f t="array" ref="A3:B3">_xlfn.SEQUENCE(1,2)</f>'), number('B3', 2)],
    [number('A4', 5, 0, '<f>2+2</f>'), number('B4', 6, 0, '<f>_xlfn.LET(_xlpm.x,3,2*_xlpm.x)</f>')],
  )}</worksheet>`,
};

export function booksFile(): Buffer {
  const archive = CFB.utils.cfb_new();
  for (const [path, xml] of Object.entries(PARTS)) CFB.utils.cfb_add(archive, `/${path}`, Buffer.from(xml));
  return CFB.write(archive, { fileType: 'zip', type: 'buffer' });
}
