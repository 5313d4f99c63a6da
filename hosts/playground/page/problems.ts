/** Univer shows only #VALUE! in a cell, so the messages of the active sheet's SARMA formulas are listed beneath it. */
import { ErrorType } from '@univerjs/preset-sheets-core';
import type { FUniver } from '@univerjs/presets';
import { MESSAGE_KEY } from '../formulas';

const MOST_LISTED = 20;

function listProblems(list: HTMLElement, univerAPI: FUniver): void {
  const sheet = univerAPI.getActiveWorkbook()?.getActiveSheet();
  const items: HTMLElement[] = [];
  sheet
    ?.getSheet()
    .getCellMatrix()
    .forValue((row, column, cell) => {
      // Custom data outlives the error that brought it.
      const message = cell?.v === ErrorType.VALUE && cell.custom?.[MESSAGE_KEY];
      const range = message && sheet.getRange(row, column);
      if (!range || !/SARMA\./i.test(range.getFormula())) return true;
      const link = Object.assign(document.createElement('button'), { textContent: range.getA1Notation() });
      link.onclick = () => {
        range.activate();
        sheet.scrollToCell(row, column);
      };
      const item = document.createElement('li');
      item.append(link, message);
      return items.push(item) < MOST_LISTED;
    });
  // A live region is read out at each change.
  if (items.map((item) => item.textContent).join('') !== list.textContent || list.dataset.sheet !== sheet?.getSheetId()) {
    list.replaceChildren(...items);
    list.dataset.sheet = sheet?.getSheetId();
  }
}

export function watchProblems(list: HTMLElement, univerAPI: FUniver): void {
  let timer: number | undefined;
  const refresh = (): void => {
    clearTimeout(timer);
    timer = window.setTimeout(() => listProblems(list, univerAPI), 50);
  };
  univerAPI.getFormula().calculationResultApplied(refresh);
  univerAPI.addEvent(univerAPI.Event.SheetValueChanged, refresh);
  univerAPI.addEvent(univerAPI.Event.ActiveSheetChanged, refresh);
}
