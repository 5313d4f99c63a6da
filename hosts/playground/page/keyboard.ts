/** The grid keeps Tab for itself, so F6 moves between the sheet, the pane and the bar, as it does in Excel. Shift goes back. */
import { ILayoutService } from '@univerjs/preset-sheets-core';
import type { FUniver, Univer } from '@univerjs/presets';
import { element } from './dialog';

export function cycleWithF6(univer: Univer, univerAPI: FUniver): void {
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'F6' || univerAPI.getActiveWorkbook()?.isCellEditing()) return;
    event.preventDefault();
    const regions = ['#sheet', '#sarma-pane', '#notice', '#problems', '.bar']
      .map(element)
      .filter((each) => each.checkVisibility());
    const from = Math.max(
      0,
      regions.findIndex((region) => region.contains(document.activeElement)),
    );
    const next = regions.at((from + (event.shiftKey ? -1 : 1)) % regions.length) as HTMLElement;
    if (next === regions[0]) univer.__getInjector().get(ILayoutService).focus();
    else next.querySelector<HTMLElement>('button:enabled')?.focus();
  };
  window.addEventListener('keydown', onKey, true);
}
