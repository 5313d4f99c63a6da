/** The series of a range: one for each column of values, or in a long table one for each label as well. */
import { SarmaError } from '../../src';
import { quoted } from '../cells';
import { distinctSorted, middleValue, positionsByKey } from '../lists';
import { markFacets } from './facets';
import { fewestLabels, keysOf, readLabelColumn, type LabelColumn } from './label-columns';
import type { Parts } from './layout';
import { countRepeats, isLedger } from './ledger';
import { matchingSources, nameUniquely } from './names';
import { isVacant } from './numbers';
import { facetsSideBySide } from './side-by-side';
import type { LeftOut, Periods, ReadingOptions, SeriesReference, Source } from './types';
import { ValueColumns } from './value-columns';
import { firstFew, linesBetween } from './view';
import { namesAnEntity, namesASeriesNumber, namesRemarks, timeUnitOf } from './words';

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
  /** Whether some period has lines of several facets. */
  sideBySide: boolean;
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
  const filled = linesBetween(0, lines.length - 1).filter((i) =>
    columns.some(({ number }) => !isVacant(view.at(lines[i], number - 1))),
  );
  return [...positionsByKey(rows ?? days, filled).values()].filter((positions) => positions.length > 1);
}

const FEWEST_PERIODS = 3;

/** Whether the median group has three periods and covers half of its span. Otherwise the lines are a ledger. */
function areRegularSeries(groups: number[][], rows: number[]): boolean {
  // Most of a ledger's groups are too small, which is quicker to see.
  if (middleValue(groups.map(({ length }) => length)) < FEWEST_PERIODS) return false;
  const periods = groups.map((positions) => distinctSorted(positions.map((position) => rows[position])));
  const covered = periods.map((own) => own.length / (own[own.length - 1] - own[0] + 1));
  return middleValue(periods.map((own) => own.length)) >= FEWEST_PERIODS && middleValue(covered) >= 0.5;
}

function groupsOf(labels: LabelColumn[], { lines }: Periods): number[][] {
  if (labels.length === 0) return [linesBetween(0, lines.length - 1)];
  const keys = linesBetween(0, lines.length - 1).map(keysOf(labels));
  return [...positionsByKey(keys).values()];
}

/** `group=auto`. Numbers that nothing marks as labels, and a series' own number, are used only where the rest will not do. */
function findLabels(candidates: LabelColumn[], lastResorts: Source[], periods: Periods, repeated: number[][]): LabelColumn[] {
  if (!periods.rows) return [];
  const repeats = countRepeats(repeated);
  const preferred = candidates.filter(({ source }) => !lastResorts.includes(source) && !namesASeriesNumber(source.header));
  const strays = Math.max(Math.floor(STRAY_REPEATS * repeats), repeats > 4 ? 1 : 0);
  const labels =
    fewestLabels(preferred, repeated, 0) ?? fewestLabels(candidates, repeated, 0) ?? fewestLabels(preferred, repeated, strays);
  return labels && areRegularSeries(groupsOf(labels, periods), periods.rows) ? labels : [];
}

const groupError = (problem: string): Error => new SarmaError('bad-option', `options: group ${problem}`);

function namedLabels(references: SeriesReference[], parts: Parts, periods: Periods): LabelColumn[] {
  if (!parts.axis) throw groupError('needs dates, and the range has none. Include the column of dates.');
  const all = [...parts.unused, ...parts.sources];
  const sources = references.map((reference) => {
    const [source] = matchingSources(reference, all);
    if (source) return source;
    const choices = firstFew(all.map(({ name }) => quoted(name)));
    throw groupError(`names ${quoted(reference.text)}, which is not a column beside the dates. Those are ${choices}.`);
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
      const { number, path } = column;
      const formerNames = path ? column.aliases.map((alias) => `${label} ${alias}`) : [];
      return {
        name,
        header: name,
        number,
        group,
        aliases: [...aliases, column.name, ...column.aliases, ...formerNames],
        ...(path && { path }),
      };
    });
  });
  nameUniquely(sources, ({ group = 0 }) => group + 1);
  return sources.map((source) => ({ ...source, header: source.name }));
}

/** A column that starts with this many different cells is the key of its rows, and is not read further. */
const MOST_LABELS = 10_000;

/** The columns that might tell lines apart: those whose labels vary and recur. A flag that most lines lack is none. */
function labelCandidates({ view }: Parts, { lines }: Periods, sources: Source[]): LabelColumn[] {
  const first = lines.slice(0, MOST_LABELS);
  const variety = (among: number[], { number }: Source): number => new Set(among.map((line) => view.at(line, number - 1))).size;
  // Counting cells is several times quicker than reading them as labels, which spares a ledger's descriptions.
  const isKey = (source: Source): boolean => {
    const atFirst = variety(first, source);
    return atFirst === MOST_LABELS || (2 * atFirst > MOST_LABELS && 2 * variety(lines, source) > lines.length);
  };
  return sources
    .filter((source) => !isKey(source))
    .map((source) => readLabelColumn(view, lines, source))
    .filter(({ labels }) => labels.length > 1 && 2 * labels.length <= lines.length)
    .filter(({ source, labels }) => !(namesRemarks(source.header) && labels.includes('')));
}

/** Text, and dates that are not headed as a time, such as the day on which a batch was issued. */
const mayHoldLabels = ({ use, header }: Parts['unused'][number]): boolean =>
  use === 'text' || (use === 'dates' && timeUnitOf(header) === null);

export function findSeries(parts: Parts, periods: Periods, options: ReadingOptions, choices: ColumnChoices): FoundSeries {
  const group = options.group ?? (options.duplicates && !options.every ? 'none' : 'auto');
  const asked = Array.isArray(group) ? namedLabels(group, parts, periods) : [];
  const isFree = (source: Source): boolean => !choices.ignored.includes(source) && !asked.some((each) => each.source === source);
  const others = parts.unused.filter(isFree);
  const columns = new ValueColumns(parts, periods.lines, parts.sources.filter(isFree), choices.named);
  if (columns.kept.length === 0) throw groupError('leaves no column of values. Name only the labels.');

  // Only a list, whose lines are not one for each period, has labels to look for.
  const { sideBySide, byFacet, repeated } = facetsSideBySide(
    parts,
    periods,
    repeatedPeriods(parts, periods, columns.kept),
    group === 'auto',
  );
  const isList = repeated.length > 0 || !periods.rows || asked.length > 0;
  const codes = columns.leaveOutCodes(isList);
  const numbered = repeated.length > 0 ? columns.possibleLabels() : [];
  const candidates = isList ? labelCandidates(parts, periods, [...others.filter(mayHoldLabels), ...codes, ...numbered]) : [];

  let groupedBy = asked;
  if (group === 'auto' && repeated.length > 0) {
    const unmarked = numbered.filter(({ header }) => !namesAnEntity(header));
    const found = findLabels(candidates, unmarked, periods, repeated);
    if (columns.takeAsLabels(found.map(({ source }) => source))) groupedBy = found;
  }
  const hasOwnLabels = groupedBy.length > 0;
  if (byFacet && !groupedBy.some(({ source }) => source === byFacet.source)) {
    groupedBy = [...groupedBy, byFacet].sort((a, b) => a.source.number - b.source.number);
  }
  const groups = groupsOf(groupedBy, periods);

  // What else is no value depends on the kind of list.
  const isStacked = groupedBy.length > 0;
  const combinesGroups = asked.length > 0 && Boolean(options.every ?? options.duplicates);
  const addsUpLines = hasOwnLabels ? combinesGroups : isLedger(periods, countRepeats(repeated));
  if (hasOwnLabels) columns.leaveOutAttributes(groups, addsUpLines);
  if (addsUpLines) columns.leaveOutEntities();

  const isLabel = ({ number }: Source): boolean => groupedBy.some(({ source }) => source.number === number);
  const otherLabels = candidates.filter(({ source }) => !isLabel(source) && !columns.kept.includes(source));
  const describing = isStacked ? otherLabels.filter(({ source }) => columns.isFixedWithin(groups, source)) : [];
  const sources = isStacked ? stackedSources(columns.kept, groups, groupedBy, describing) : columns.kept;
  markFacets(sources, columns.kept, sideBySide);
  return {
    sources,
    columns: columns.kept,
    unused: [...others, ...columns.leftOut].filter((column) => !isLabel(column)).sort((a, b) => a.number - b.number),
    groupedBy,
    otherLabels,
    groups,
    sideBySide,
  };
}
