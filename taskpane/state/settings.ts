/** All that the pane keeps with the document. */
import type { Choice } from '../choices/choices';
import { type Marked, linesOf, renamed, renaming } from '../choices/names';
import type { Place } from '../sheet/place';

/** A figure that was typed for one line. It holds only for the months and the measure that it was typed for. */
export interface Budget {
  line: string;
  /** The label of its year, and the month in which that year ended. */
  period: string;
  yearEnd: number;
  /** `null` stands for the line's measure for as long as none is chosen. */
  measure: string | null;
  amount: number;
}

/** What is remembered of one table. */
export interface TableSettings {
  place: Place | null;
  choices: Choice[];
  /** The lines that the choices and the budgets name, as they were when last seen. */
  lines: Marked[];
  budgets: Budget[];
  /** Where the budget is. `'none'` declines the sheet that the pane would offer. */
  plan: Place | 'none' | null;
  /** The id of the sheet of assumptions. Without one, it is looked for by its name. */
  assumptions: string | null;
  /** `null` suits it to the length of the data and to the horizon. */
  holdout: number | null;
}

export interface Settings extends TableSettings {
  /** The tables that were forecast before this one, latest first. */
  earlier: TableSettings[];
  against: 'plan' | 'previous';
  horizon: number;
  insert: 'formulas' | 'values' | 'model';
  chart: boolean;
}

const NEW_TABLE: TableSettings = {
  place: null,
  choices: [],
  lines: [],
  budgets: [],
  plan: null,
  assumptions: null,
  holdout: null,
};

export const DEFAULT_SETTINGS: Settings = {
  ...NEW_TABLE,
  earlier: [],
  against: 'plan',
  horizon: 12,
  insert: 'formulas',
  chart: true,
};

/** A host stores little. */
const MOST_EARLIER = 4;

/** Turns to another table: one of the `earlier` ones, or a new one, which takes over only the company's year end. */
export function withTable(settings: Settings, place: Place, known?: TableSettings): Settings {
  const { earlier, against, horizon, insert, chart, ...present } = settings;
  const isWorthKeeping =
    present.place && (present.choices.length + present.budgets.length > 0 || present.plan || present.assumptions);
  const others = [...(isWorthKeeping ? [present] : []), ...earlier.filter((table) => table !== known)];
  const table = known ?? { ...NEW_TABLE, choices: present.choices.filter(({ name }) => name === 'yearend') };
  return { ...table, place, earlier: others.slice(0, MOST_EARLIER), against, horizon, insert, chart };
}

/** The settings under the names that the table's lines have now. The mark of a line that is gone is kept for its return. */
export function withNamesOf(settings: Settings, lines: readonly Marked[]): Settings {
  const rename = renaming(settings.lines, lines);
  const choices = settings.choices.map((choice) => renamed(choice, rename));
  const budgets = settings.budgets.map((budget) => ({ ...budget, line: rename(budget.line) }));
  const named = new Set([...choices.flatMap(linesOf), ...budgets.map(({ line }) => line)]);
  const marks = new Map([...settings.lines, ...lines].map(({ ref, mark }) => [ref, mark]));
  return { ...settings, choices, budgets, lines: [...marks].flatMap(([ref, mark]) => (named.has(ref) ? [{ ref, mark }] : [])) };
}
