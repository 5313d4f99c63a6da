/** When the user changes the workbook, and when its formulas have caught up. */
import type { FUniver } from '@univerjs/presets';

/** Univer starts to calculate well within this time of an edit, if it is going to. */
const START_MILLISECONDS = 150;

export interface Edits {
  /** Not called for the results of formulas. */
  onEdit(listener: () => void): void;
  /** Counts the formulas as behind until a calculation has ended. */
  awaitCalculation(): void;
  /** Resolves once no formula is behind an edit. */
  settled(): Promise<void>;
}

export function watchEdits(univerAPI: FUniver): Edits {
  const listeners: (() => void)[] = [];
  let [calculating, behind] = [false, false];
  let timer: number | undefined;
  let waiting: (() => void)[] = [];

  function settleWhenQuiet(): void {
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      if (calculating) return;
      behind = false;
      for (const resolve of waiting) resolve();
      waiting = [];
    }, START_MILLISECONDS);
  }

  univerAPI.getFormula().calculationStart(() => (calculating = true));
  univerAPI.getFormula().calculationEnd(() => {
    calculating = false;
    settleWhenQuiet();
  });
  univerAPI.addEvent(univerAPI.Event.CommandExecuted, ({ id, options }) => {
    // Each step of a long change puts Univer's start off again.
    if (behind && id.includes('.mutation.')) settleWhenQuiet();
    if (!/^(sheet\.mutation\.|formula\.mutation\.\w+-defined-name)/.test(id) || options?.onlyLocal) return;
    behind = true;
    settleWhenQuiet();
    for (const listener of listeners) listener();
  });
  return {
    onEdit: (listener) => void listeners.push(listener),
    awaitCalculation: () => void (behind = calculating = true),
    settled: () => (behind ? new Promise((resolve) => waiting.push(resolve)) : Promise.resolve()),
  };
}
