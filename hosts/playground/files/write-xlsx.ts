/** Every sheet as an .xlsx file. Import it only when one is saved. */
import type { FormulaDataModel, FWorkbook, FWorksheet } from '@univerjs/preset-sheets-core';
import { DEFAULT_WORKSHEET_ROW_HEIGHT } from '@univerjs/presets';
import { rangeRef, writeXlsx, type Cell, type RowDef, type SheetChart, type WriteSheet } from 'hucre';
import { chartOf } from '../charts';
import { cellsOf } from '../grid/contents';
import { propertiesOf } from './choices';
import { quotedName, storedFormula } from './formula-text';
import { fileStyle, PIXELS } from './styles';

/** The grid's formula as the file is to spell it; undefined to save its result alone. */
type Spelling = (formula: string) => string | undefined;

function chartsOn(sheet: FWorksheet): SheetChart[] {
  const chart = chartOf(sheet.getSheet());
  if (!chart) return [];
  const { title, data, lines, place } = chart;
  const column = (offset: number): string =>
    `${quotedName(sheet.getSheetName())}!${rangeRef(data.row + 1, data.column + offset, data.row + data.rows - 1, data.column + offset)}`;
  const series = lines.map(({ name, color, dashed }, index) => ({
    name,
    values: column(1 + index),
    categories: column(0),
    color: color.slice(1),
    stroke: dashed ? { dash: 'dash' as const, width: 1 } : { width: 2 },
    marker: { symbol: 'none' as const },
  }));
  const anchor = {
    from: { row: place.row, col: place.column },
    to: { row: place.row + place.rows, col: place.column + place.columns },
  };
  return [{ type: 'line', title, series, anchor, legend: 'bottom' }];
}

function fileSheet(sheet: FWorksheet, model: FormulaDataModel, spell: Spelling): WriteSheet {
  const { name, hidden, freeze, mergeData, rowData, showGridlines } = sheet.getSheet().getSnapshot();
  const cells = new Map<string, Partial<Cell>>();
  let [height, width] = [0, 0];
  for (const { row, column, value, style, formula: typed, spill } of cellsOf(sheet, model)) {
    const formula = typed && spell(typed);
    const array = spill && { formulaType: 'array' as const, formulaRef: rangeRef(row, column, spill.endRow, spill.endColumn) };
    const content = formula
      ? { formula, formulaResult: value, ...array, formulaDynamic: !!array }
      : { value: value === '' ? null : value };
    cells.set(`${row},${column}`, { ...content, style: fileStyle(style) });
    [height, width] = [row + 1, Math.max(width, column + 1)];
  }
  const rows = Array.from({ length: height }, (_, row): [number, RowDef] => {
    const pixels = sheet.getRowHeight(row);
    return [
      row,
      { height: pixels === DEFAULT_WORKSHEET_ROW_HEIGHT ? undefined : pixels / PIXELS.point, hidden: Boolean(rowData[row]?.hd) },
    ];
  });
  return {
    name,
    hidden: Boolean(hidden),
    cells,
    columns: Array.from({ length: width }, (_, column) => ({
      width: sheet.getColumnWidth(column) / PIXELS.digit,
      hidden: !sheet.getSheet().getColVisible(column),
    })),
    rowDefs: new Map(rows),
    merges: mergeData.map(({ startRow, endRow, startColumn, endColumn }) => ({
      startRow,
      endRow,
      startCol: startColumn,
      endCol: endColumn,
    })),
    freezePane:
      freeze.xSplit || freeze.ySplit
        ? { rows: Math.max(0, freeze.startRow), columns: Math.max(0, freeze.startColumn) }
        : undefined,
    view: { showGridLines: Boolean(showGridlines) },
    charts: chartsOn(sheet),
  };
}

/** Unless `live`, SARMA's formulas are saved as their results, and so are those that read a spill, which is then gone. */
export function workbookBytes(workbook: FWorkbook, model: FormulaDataModel, live: boolean): Promise<Uint8Array> {
  const sheets = workbook.getSheets();
  const names = workbook.getDefinedNames();
  const known = names.map((name) => name.getName().toLowerCase());
  const spell: Spelling = (formula) => {
    const stored = storedFormula(formula, known);
    return live || !/_xldudf_|ANCHORARRAY/.test(stored) ? stored : undefined;
  };
  const ids = new Map(sheets.map((sheet) => [sheet.getSheetName(), sheet.getSheetId()]));
  return writeXlsx({
    sheets: sheets.map((sheet) => fileSheet(sheet, model, spell)),
    activeSheet: [...ids.values()].indexOf(workbook.getActiveSheet().getSheetId()),
    namedRanges: names.map((name) => ({
      name: name.getName(),
      range: storedFormula(name.getFormulaOrRefString().replace(/^=?/, '='), known),
      scope: workbook.getSheetBySheetId(name.getLocalSheetId() ?? '')?.getSheetName(),
    })),
    properties: { custom: propertiesOf({ custom: workbook.getWorkbook().getCustomMetadata(), ids }) },
  });
}
