/** All that the pane asks of a spreadsheet. Excel, Sheets and the playground each implement it. */
import type { Cell } from '../functions/cells';
import type { Area, Rect } from './sheet/area';
import type { SheetPlan } from './sheet/plan';

/** How a host spells the formulas that the pane writes. */
export interface Dialect {
  prefix: 'SARMA.' | 'SARMA_';
  separator: ',' | ';';
  /** Whether a blank cell may reach a custom function as 0. */
  guardBlanks: boolean;
}

/** What lies around an area. */
export interface Survey {
  sheetName: string;
  /** The part of the sheet that holds values; `null` when it is empty. */
  used: Rect | null;
  /** The cells around the area's first cell, up to an empty row and column on each side. */
  region: Rect;
}

export interface Block {
  /** As a formula on the same range would receive them. */
  cells: Cell[][];
  /** Number format codes; `''` for none. */
  formats: string[][];
  date1904: boolean;
}

export interface AddedSheet {
  sheetId: string;
  sheetName: string;
  chartFailed: boolean;
}

export type Theme = 'light' | 'dark';

export interface Host {
  dialect: Dialect;
  /** Whether `addSheet` draws the plan's chart. */
  charts: boolean;
  /** Whether a formula must finish within Apps Script's time limit. */
  timeLimited: boolean;
  selection(): Promise<Area>;
  survey(area: Area): Promise<Survey>;
  read(area: Area): Promise<Block>;
  /** The only write to cells. It always makes a new sheet, and removes it again if it cannot be filled. */
  addSheet(plan: SheetPlan): Promise<AddedSheet>;
  /** Calls the listener whenever cells may have changed. */
  watch(listener: () => void): void;
  loadSettings(): Promise<string | null>;
  saveSettings(text: string): Promise<void>;
  /** `undefined` leaves the choice to the operating system. */
  theme(): Theme | undefined;
}
