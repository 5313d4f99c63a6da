import type { Host } from '../host/host';
import type { Source } from '../sheet/source';
import type { Settings } from '../state/settings';
import type { Analysis } from '../state/use-analysis';
import type { InsertState } from '../state/use-insert';

/** What every part of the pane is given once there is data. */
export interface PaneProps {
  host: Host;
  source: Source;
  settings: Settings;
  change(changes: Partial<Settings>): void;
  analysis: Analysis;
  insert: InsertState;
}
