/** The series of a range: one for each column of values, or in a long table one for each label as well. */
import { SarmaError } from '../../src';
import { quoted, type Cell } from '../cells';
import { distinctSorted, middleValue, positionsByKey, share } from '../lists';
import { plainNumber } from './cell-dates';
import { sampleOf } from './columns';
import { fewestLabels, keyAt, readLabelColumn, type LabelColumn } from './label-columns';
import type { Parts } from './layout';
import { matchingSources, nameUniquely } from './names';
import { isVacant, kindOf } from './numbers';
import type { LeftOut, Periods, ReadingOptions, SeriesReference, Source } from './types';
import { firstFew } from './view';
import { namesACode, namesAMeasure, namesAnEntity, namesASeriesNumber, namesRemarks, timeUnitOf } from './words';

export interface FoundSeries {
  sources: Source[];
  /** The columns that hold their values, and those that are left out. */
  columns: Source[];
  unused: LeftOut[];
  /** The columns that tell stacked series apart, and the others that might have. */
  groupedBy: LabelColumn[];
  otherLabels: LabelColumn[];
  /** The positions, among the periods' lines, of each group's lines. A table that is not stacked is one group. */
  groups: number[][];
}

/** What the options say of a range's columns. */
export interface ColumnChoices {
  ignored: readonly Source[];
  /** Columns that an option or a saved model uses as series, whatever they look like. */
  named: readonly Source[];
}

/** A few repeated lines, as a share of all repeats, do not hide that a table is stacked. They are refused on their own. */
const STRAY_REPEATS = 0.02;

/** The positions of the lines that hold anything, for each period that has several. */
function repeatedPeriods({ view }: Parts, { lines, days, rows }: Periods, columns: Source[]): number[][] {
  const filled = [...lines.keys()].filter((i) => columns.some(({ number }) => !isVacant(view.at(lines[i], number - 1))));
  return [...positionsByKey(rows ?? days, filled).values()].filter((positions) => positions.length > 1);
}

/** Whether the median group has three periods and covers half of its span. Otherwise the lines are a ledger. */
function areRegularSeries(groups: number[][], rows: number[]): boolean {
  const periods = groups.map((positions) => distinctSorted(positions.map((position) => rows[position])));
  const covered = periods.map((own) => own.length / (own[own.length - 1] - own[0] + 1));
  return middleValue(periods.map((own) => own.length)) >= 3 && middleValue(covered) >= 0.5;
}

function groupsOf(labels: LabelColumn[], { lines }: Periods): number[][] {
  if (labels.length === 0) return [[...lines.keys()]];
  return [...positionsByKey(lines.map((_, position) => keyAt(labels, position))).values()];
}

/** `group=auto`. Numbers that nothing marks as labels, and a series' own number, are used only where the rest will not do. */
function findLabels(candidates: LabelColumn[], lastResorts: Source[], periods: Periods, repeated: number[][]): LabelColumn[] {
  if (!periods.rows) return [];
  const repeats = repeated.reduce((count, positions) => count + positions.length - 1, 0);
  const preferred = candidates.filter(({ source }) => !lastResorts.includes(source) && !namesASeriesNumber(source.header));
  const labels =
    fewestLabels(preferred, repeated, 0) ??
    fewestLabels(candidates, repeated, 0) ??
    fewestLabels(preferred, repeated, Math.round(STRAY_REPEATS * repeats + 0.4));
  return labels && areRegularSeries(groupsOf(labels, periods), periods.rows) ? labels : [];
}

function namedLabels(references: SeriesReference[], parts: Parts, periods: Periods): LabelColumn[] {
  const refusal = (problem: string): Error => new SarmaError('bad-option', `options: group ${problem}`);
  if (!parts.axis) throw refusal('needs dates, and the range has none. Include the column of dates.');
  const all = [...parts.unused, ...parts.sources];
  const sources = references.map((reference) => {
    const [source] = matchingSources(reference, all);
    if (source) return source;
    const choices = firstFew(all.map(({ name }) => quoted(name)));
    throw refusal(`names ${quoted(reference.text)}, which is not a column beside the dates. Those are ${choices}.`);
  });
  return [...new Set(sources)].map((source) => readLabelColumn(parts.view, periods.lines, source));
}

/** A series is named by its labels, and then by its column if several hold values. Any of its labels finds it too. */
function stackedSources(columns: Source[], groups: number[][], groupedBy: LabelColumn[], describing: LabelColumn[]): Source[] {
  const sources = groups.flatMap(([first], group) => {
    const labelsOf = (list: LabelColumn[]): string[] => list.map(({ labels, ids }) => labels[ids[first]]).filter(Boolean);
    const label = labelsOf(groupedBy).join(' ') || '(blank)';
    const aliases = [label, ...labelsOf([...groupedBy, ...describing])];
    return columns.map((column) => {
      const name = columns.length > 1 ? `${label} ${column.name}` : label;
      return { name, header: name, number: column.number, group, aliases: [...aliases, column.name, ...column.aliases] };
    });
  });
  nameUniquely(sources, ({ group = 0 }) => group + 1);
  return sources.map((source) => ({ ...source, header: source.name }));
}

export function findSeries(parts: Parts, periods: Periods, options: ReadingOptions, choices: ColumnChoices): FoundSeries {
  const { view } = parts;
  const { lines } = periods;
  const available = <Each extends Source>(list: Each[]): Each[] => list.filter((source) => !choices.ignored.includes(source));
  const others = available(parts.unused);
  let columns = available(parts.sources);
  const unused: LeftOut[] = [...others];
  /** Columns of numbers that are no series. A column that the user named stays, and so does the last one left. */
  const leaveOut = (why: string, test: (column: Source) => boolean): Source[] => {
    const found = columns.filter((column) => !choices.named.includes(column) && test(column));
    if (found.length === columns.length) found.pop();
    columns = columns.filter((column) => !found.includes(column));
    unused.push(...found.map((column) => ({ ...column, why })));
    return found;
  };
  const shareOfCells = ({ number }: Source, test: (cell: Cell) => boolean): number =>
    share(sampleOf(view, lines, number - 1), test);
  const isWhole = (column: Source): boolean =>
    shareOfCells(column, (cell) => kindOf(cell) === 'text' || Number.isInteger(plainNumber(cell))) === 1;
  const isFixedWithin = (groups: number[][], { number }: Source): boolean =>
    groups.every((own) => own.every((position) => view.at(lines[position], number - 1) === view.at(lines[own[0]], number - 1)));

  const group = options.group ?? (options.duplicates && !options.every ? 'none' : 'auto');
  let groupedBy = Array.isArray(group) ? namedLabels(group, parts, periods) : [];
  const isLabel = ({ number }: Source): boolean => groupedBy.some(({ source }) => source.number === number);
  columns = columns.filter((column) => !isLabel(column));
  if (columns.length === 0)
    throw new SarmaError('bad-option', 'options: group leaves no column of values. Name only the labels.');

  const repeated = repeatedPeriods(parts, periods, columns);
  const isList = repeated.length > 0 || !periods.rows || groupedBy.length > 0;
  const whole = [[...lines.keys()]];
  const codes = [
    ...leaveOut('holds codes', (column) => namesACode(column.header) && (isList || isFixedWithin(whole, column))),
    ...leaveOut('holds text', (column) => isList && shareOfCells(column, (cell) => /text|boolean/.test(kindOf(cell))) > 0.5),
  ];

  const mayBeNumbered = (column: Source): boolean =>
    !choices.named.includes(column) && isWhole(column) && (namesAnEntity(column.header) || !namesAMeasure(column.header));
  const numbered = repeated.length > 0 && columns.length > 1 ? columns.filter(mayBeNumbered) : [];
  const written = others.filter(({ use, header }) => use === 'text' || (use === 'dates' && timeUnitOf(header) === null));
  const candidates = (isList ? [...written, ...codes, ...numbered] : [])
    .map((source) => readLabelColumn(view, lines, source))
    .filter(({ labels }) => labels.length > 1 && 2 * labels.length <= lines.length)
    .filter(({ source, labels }) => !(namesRemarks(source.header) && labels.includes('')));
  if (group === 'auto' && repeated.length > 0) {
    const unmarked = numbered.filter(({ header }) => !namesAnEntity(header));
    groupedBy = findLabels(candidates, unmarked, periods, repeated);
    if (columns.every(isLabel)) groupedBy = [];
    columns = columns.filter((column) => !isLabel(column));
  }

  const groups = groupsOf(groupedBy, periods);
  const isStacked = groupedBy.length > 0;
  const isLedger = !periods.rows || repeated.length > 0.1 * new Set(periods.rows).size;
  if (isStacked && groups.length < lines.length / 2)
    leaveOut('is the same throughout each series', (column) => isFixedWithin(groups, column));
  if (isLedger && (!isStacked || Array.isArray(group)))
    leaveOut('holds codes', (column) => namesAnEntity(column.header) && isWhole(column));

  const otherLabels = candidates.filter(({ source }) => !isLabel(source) && !columns.includes(source));
  const describing = isStacked ? otherLabels.filter(({ source }) => isFixedWithin(groups, source)) : [];
  return {
    sources: isStacked ? stackedSources(columns, groups, groupedBy, describing) : columns,
    columns,
    unused: unused.filter((column) => !isLabel(column)).sort((a, b) => a.number - b.number),
    groupedBy,
    otherLabels,
    groups,
  };
}
