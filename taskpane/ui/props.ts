import type { Host } from '../host/host';
import type { Source } from '../sheet/source';
import type { Settings } from '../state/settings';
import type { Analysis } from '../state/use-analysis';

/** Where the user is in the table. It is not stored. */
export interface Place {
  /** The series that was opened or pointed at last. */
  ref: string | null;
  /** Whether the Forecast tab shows that series in place of the overview. */
  open: boolean;
  /** 0 for the year under way, and 1 for the next. */
  year: number;
  search: string;
  warningsOnly: boolean;
}

/** What every part of the pane is given once there is data. */
export interface PaneProps {
  host: Host;
  source: Source;
  settings: Settings;
  change(changes: Partial<Settings>): void;
  analysis: Analysis;
  place: Place;
  go(changes: Partial<Place>): void;
}
