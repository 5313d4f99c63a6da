/** Periods that have a line for each of several facets, such as Actual and Budget. Those lines do not repeat their period. */
import { positionsByKey } from '../lists';
import { readLabelColumn, type LabelColumn } from './label-columns';
import type { Parts } from './layout';
import { facetAt, hasDebitsAndCredits } from './slot-facets';
import type { Periods } from './types';

/** The facets as labels. Actuals may go without one. */
function facetLabels({ facets, axis, unused }: Parts, { lines }: Periods): LabelColumn {
  const labelAt = (line: number): string => facets?.byLine.get(line)?.mark ?? 'Actual';
  const number = 1 + (facets?.column ?? axis?.columns[0] ?? 0);
  const name = [...new Set(lines.map(labelAt))].join('/');
  const source = unused.find((each) => each.number === number) ?? { name, number, header: '', aliases: [] };
  return readLabelColumn({ at: labelAt }, lines, source);
}

interface SideBySide {
  sideBySide: boolean;
  /** The labels that tell the facets' series apart. Debits and credits make one series, and have none. */
  byFacet?: LabelColumn;
  /** The positions of the lines that still share a period. */
  repeated: number[][];
}

/** `shared` holds the positions of the lines of each period that has several. Without `mayGroup`, a column of labels is the user's to name. */
export function facetsSideBySide(parts: Parts, periods: Periods, shared: number[][], mayGroup: boolean): SideBySide {
  const { facets } = parts;
  const facetOf = (position: number): string => facetAt(facets, periods.lines[position]);
  const sideBySide = facets !== null && shared.some((own) => own.some((position) => facetOf(position) !== facetOf(own[0])));
  const isNetted = sideBySide && hasDebitsAndCredits(facets);
  if (!sideBySide || !(isNetted || mayGroup || facets.column === null)) return { sideBySide, repeated: shared };
  const labels = facetLabels(parts, periods);
  const repeated = shared.flatMap((own) => [...positionsByKey(labels.ids, own).values()]).filter(({ length }) => length > 1);
  return { sideBySide, repeated, ...(!isNetted && { byFacet: labels }) };
}
