/** What a range holds, found without reading its dates or its values, so that a fault does not hide the rest. */
import { toGrid, type Argument } from '../cells';
import type { HostContext } from '../context';
import { parseOptions } from '../options/parse';
import { namedColumns } from '../options/references';
import { findParts } from '../reader/layout';
import { referenceTo } from '../reader/names';
import type { Source } from '../reader/types';
import { ignoredColumns, readingOptions } from './series';

/** A series or a column, with `ref` as options spell it. */
export interface Listed {
  name: string;
  ref: string;
  number: number;
  /** Other names that find it, such as those that it had in earlier versions. */
  aliases: string[];
}

export interface RangeOutline {
  across: boolean;
  series: (Listed & { ignored: boolean })[];
  /** The columns of labels that `group` could take. */
  labels: Listed[];
}

export function outlineRange(data: Argument, optionsArgument: Argument, context: HostContext = {}): RangeOutline {
  const options = parseOptions(optionsArgument);
  const parts = findParts(toGrid(data, 'data'), readingOptions(options), namedColumns(options), context.date1904 ?? false);
  const ignored = ignoredColumns(options, parts);
  const columns = [...parts.sources, ...parts.unused];
  const listed = (source: Source): Listed => {
    const { name, number, aliases } = source;
    return { name, number, aliases, ref: referenceTo(source, columns) };
  };
  return {
    across: parts.view.across,
    series: parts.sources.map((source) => ({ ...listed(source), ignored: ignored.includes(source) })),
    labels: parts.unused.filter(({ use }) => use === 'text').map(listed),
  };
}
