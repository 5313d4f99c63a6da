/** The headings of a statement, and the lines that stand under each. */
import { cellText, isBlank } from '../cells';
import type { Item } from './map-types';
import { nameKey } from './names';
import { kindOf } from './numbers';
import type { Source } from './types';
import type { View } from './view';

interface Entry extends Item {
  /** Stepped labels and leading spaces both indent. */
  depth: number;
  followsGap: boolean;
}

interface Section {
  name: string;
  depth: number;
  /** That of its own lines, once it has any. */
  lineDepth?: number;
}

const TOTAL = /^(?:sub-? ?)?total(?: for| of)?\b:? ?| (?:sub)?total:?$/i;
const STEP = 100;

const keyOf = (name: string): string => nameKey(name.replace(TOTAL, '').replace(/:$/, ''));

/** `labelLines` hold the names. `named` are the columns that hold anything over the periods. */
function entriesOf(view: View, columns: number[], labelLines: number[], named: Map<number, Item>): Entry[] {
  return columns.flatMap((column, i) => {
    const filled = labelLines.filter((line) => !isBlank(view.at(line, column)));
    const text = filled.map((line) => view.at(line, column)).find((cell) => kindOf(cell) === 'text') as string | undefined;
    const item = named.get(column) ?? (text ? { column, kind: 'heading' as const, name: cellText(text), path: [] } : null);
    const depth = STEP * (filled[0] ?? 0) + (text?.search(/\S/) ?? 0);
    return item ? [{ ...item, depth, followsGap: i > 0 && columns[i - 1] < column - 1 }] : [];
  });
}

/** A section ends at its total, at a label that is indented less than its lines, or at a gap or a heading after them. */
export function itemsUnderHeadings(view: View, columns: number[], labelLines: number[], named: Map<number, Item>): Item[] {
  const entries = entriesOf(view, columns, labelLines, named);
  const totalled = new Set(entries.filter(({ name }) => TOTAL.test(name)).map(({ name }) => keyOf(name)));
  const open: Section[] = [];
  return entries.map(({ depth, followsGap, ...item }): Item => {
    const isTotal = item.kind === 'line' && TOTAL.test(item.name);
    const awaitsTotal = ({ name }: Section): boolean => totalled.has(keyOf(name));
    const top = (): Section | undefined => open[open.length - 1];
    // Among the lines of a section that has a total, a name without figures or a total of its own is only an empty line.
    const isEmptyLine = top()?.lineDepth === depth && awaitsTotal(top() as Section) && !totalled.has(keyOf(item.name));
    const isHeading = item.kind === 'heading' && (followsGap || !isEmptyLine);
    const hasEnded = (section: Section): boolean => {
      if (section.depth !== depth) return section.depth > depth;
      if (isTotal || section.lineDepth === undefined) return false;
      return section.lineDepth > depth || (!awaitsTotal(section) && (isHeading || followsGap));
    };
    while (open.length > 0 && hasEnded(top() as Section)) open.pop();
    const closed = isTotal ? open.map(({ name }) => keyOf(name)).lastIndexOf(keyOf(item.name)) : -1;
    if (closed >= 0) open.length = closed + 1;
    const path = open.map(({ name }) => name);
    if (isHeading) open.push({ name: item.name, depth });
    else if (isTotal && (closed >= 0 || (open.length > 0 && !awaitsTotal(top() as Section)))) open.pop();
    else if (open.length > 0 && !isTotal) (top() as Section).lineDepth ??= depth;
    return { ...item, kind: item.kind === 'heading' && !isHeading ? 'line' : item.kind, path };
  });
}

/** Every line answers to its heading and its name. Lines that share a name bear the fewest headings that tell them apart. In place. */
export function nameByHeadings(sources: Source[], items: readonly Item[]): void {
  const paths = new Map(items.map(({ column, path }) => [column + 1, path]));
  const namesakes = new Map<string, Source[]>();
  const under = ({ path = [], header }: Source, levels: number, mark = ' '): string =>
    [...path.slice(-levels).map((heading) => heading.replace(/:$/, '')), header].join(mark);
  for (const source of sources.filter(({ header }) => header !== '')) {
    const path = paths.get(source.number) ?? [];
    if (path.length > 0) source.path = path;
    source.aliases.push(...path.flatMap((_, i) => [under(source, i + 1), under(source, i + 1, ': ')]));
    namesakes.set(nameKey(source.header), [...(namesakes.get(nameKey(source.header)) ?? []), source]);
  }
  for (const same of [...namesakes.values()].filter(({ length }) => length > 1)) {
    const variety = (levels: number): number => new Set(same.map((source) => nameKey(under(source, levels)))).size;
    const levels = [1, 2, 3].reduce((best, each) => (variety(each) > variety(best) ? each : best));
    if (variety(levels) === 1) continue;
    for (const source of same) Object.assign(source, { bareName: source.name, name: under(source, levels) });
  }
}
