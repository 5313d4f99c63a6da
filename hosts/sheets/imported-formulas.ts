/** Gives the formulas of an imported Excel workbook their Sheets names. */
import { FUNCTIONS } from '../../functions/catalog';

/**
 * Quoted text, a quoted sheet name and any other name are matched too, so that they are passed over whole.
 * Excel shows SARMA.FORECAST, and saves it as _xldudf_SARMA_FORECAST; other tools write _xll.SARMA.FORECAST.
 */
const TOKEN = /"[^"]*"|'[^']*'|\[[^\]]*\]|@?[\p{L}\p{N}_.]+(\s*\()?/gu;
const EXCEL_CALL = /^@?(?:_xldudf_|_xll\.|_xludf\.)?SARMA[._]([A-Z]+)\s*\($/i;

function renameCalls(formula: string): string {
  return formula.replace(TOKEN, (token) => {
    const name = EXCEL_CALL.exec(token)?.[1].toUpperCase();
    return FUNCTIONS.some((declaration) => declaration.name === name) ? `SARMA_${name}(` : token;
  });
}

export interface Renaming {
  renamed: number;
  /** The cells that could not be written, such as protected ones. */
  refused: string[];
}

/** Writes only the cells that change, one by one: writing a block back would turn its spilled results into values. */
export function renameImportedFormulas(spreadsheet: GoogleAppsScript.Spreadsheet.Spreadsheet): Renaming {
  const result: Renaming = { renamed: 0, refused: [] };
  for (const sheet of spreadsheet.getSheets()) {
    if (sheet.getType() !== SpreadsheetApp.SheetType.GRID) continue;
    for (const [row, formulas] of sheet.getDataRange().getFormulas().entries()) {
      for (const [column, formula] of formulas.entries()) {
        const renamed = renameCalls(formula);
        if (renamed === formula) continue;
        const cell = sheet.getRange(row + 1, column + 1);
        if (cell.canEdit()) {
          cell.setFormula(renamed);
          result.renamed++;
        } else {
          result.refused.push(`${sheet.getName()}!${cell.getA1Notation()}`);
        }
      }
    }
  }
  return result;
}
