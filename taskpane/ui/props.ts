import type { Choice } from '../choices/choices';
import type { Host } from '../host/host';
import type { Source } from '../sheet/source';
import type { Settings } from '../state/settings';
import type { Analysis } from '../state/use-analysis';
import type { Comparison } from '../state/use-comparison';
import type { DocumentState } from '../state/use-document';

export type Units = '' | 'yoy' | 'change';

/** Where the user is in the table. It is not stored. */
export interface View {
  /** The series that was opened or pointed at last. */
  ref: string | null;
  /** Whether the Forecast tab shows that series in place of the overview. */
  open: boolean;
  /** 0 for the year under way, and 1 for the next. */
  year: number;
  search: string;
  warningsOnly: boolean;
  largestFirst: boolean;
  /** The units of the open series, as the option `as` spells them; `''` for its own. */
  as: Units;
}

/** What every part of the pane is given once there is data. */
export interface PaneProps {
  host: Host;
  state: DocumentState;
  source: Source;
  settings: Settings;
  change(changes: Partial<Settings>): void;
  /** All the user's choices, those that are set aside too, and the way to change them. */
  choices: Choice[];
  choose(choices: Choice[]): void;
  analysis: Analysis;
  comparison: Comparison;
  view: View;
  go(changes: Partial<View>): void;
}
