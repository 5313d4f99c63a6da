/** All that the pane asks of a spreadsheet. Each folder of `hosts/` that shows the pane implements it. */
import type { Cell, TimeBudget } from '../../functions';
import type { Area, Rect } from './area';
import type { Part, SheetPlan } from './plan';

/** How a host spells the formulas that the pane writes. */
export interface Dialect {
  /** What stands before a function's name. */
  prefix: string;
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

export interface SheetEntry {
  sheetId: string;
  name: string;
}

export interface AddedSheet {
  sheetId: string;
  sheetName: string;
  chartFailed: boolean;
}

export type Theme = 'light' | 'dark';

export interface Host {
  dialect: Dialect;
  /** The time in which a formula must finish, where the host sets a limit. */
  formulaBudget?: TimeBudget;
  /** In the order of their tabs. */
  sheets(): Promise<SheetEntry[]>;
  /** Takes the user to an area. */
  show(area: Area): Promise<void>;
  selection(): Promise<Area>;
  survey(area: Area): Promise<Survey>;
  read(area: Area): Promise<Block>;
  /** Always makes a new sheet, and removes it again if it cannot be filled. */
  addSheet(plan: SheetPlan): Promise<AddedSheet>;
  /** This and `removeRow` are for the table of assumptions alone, and nothing else changes a sheet that exists. */
  write(sheetId: string, part: Part): Promise<void>;
  removeRow(sheetId: string, row: number): Promise<void>;
  /** Calls the listener whenever any sheet's cells may have changed, until the function that it returns is called. */
  watch(listener: () => void): () => void;
  loadSettings(): Promise<string | null>;
  saveSettings(text: string): Promise<void>;
  /** `undefined` leaves the choice to the operating system. */
  theme(): Theme | undefined;
}
