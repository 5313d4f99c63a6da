/** What the reader left out, assumed or noticed in a range, in sentences. */
import { quoted, type Cell } from '../cells';
import { stepName } from '../dates/timeline';
import { positionsByKey } from '../lists';
import type { Reading } from './examine';
import { inAndOutColumn } from './in-and-out';
import { isSparse } from './ledger';
import { kindOf } from './numbers';
import { mightBePeriods } from './numeric-dates';
import { describeEvery, everyOffers, groupOption, labelsWithTotals, totalOutsideGroup } from './remedies';
import type { LeftOut, ReadingNote } from './types';
import { columnWord, firstFew, lineWord, nameLines, type View } from './view';

/** One note for each reason. */
export function leftOutNotes(view: View, leftOut: readonly LeftOut[]): ReadingNote[] {
  const describe = ({ name, number, header, group }: LeftOut): string =>
    group === undefined ? `${columnWord(view.across)} ${number}${header && ` (${quoted(header)})`}` : quoted(name);
  return [...positionsByKey(leftOut.map(({ why }) => why))].map(([why, positions]) => {
    const list = firstFew(positions.map((position) => describe(leftOut[position])));
    return { text: `Left out: ${list}, ${positions.length > 1 ? 'each of which' : 'which'} ${why}.` };
  });
}

function linesLeftOut({ parts, periods, read }: Reading): ReadingNote[] {
  const { view, axis, body } = parts;
  const cellsOn = (line: number): Cell[] => read.sources.map(({ number }) => view.at(line, number - 1));
  const coarser = periods.coarser.filter((line) => cellsOn(line).some((cell) => kindOf(cell) === 'number'));
  const totals = [...body.totals, ...body.unlabelled, ...coarser].sort((a, b) => a - b);
  const below = body.lines[body.lines.length - 1] + 1;
  const remark = axis ? undefined : cellsOn(below).find((cell) => kindOf(cell) === 'text');
  return [
    ...(totals.length > 0 ? [{ text: `Left out as totals or remarks: ${nameLines(view, totals)}.` }] : []),
    ...(remark ? [{ text: `Left out as a remark: ${quoted(remark)} in ${nameLines(view, [below])}.` }] : []),
  ];
}

function totalsNotes({ parts, options, totals }: Reading): ReadingNote[] {
  if (totals.length === 0) return [];
  const text = `Left out as the sum of the values before: ${nameLines(parts.view, totals)}.`;
  return [options.totals ? { text } : { text: `${text} Add totals=keep if that is chance.`, option: 'totals=keep' }];
}

function dateNotes({ parts, periods, read, options }: Reading): ReadingNote[] {
  const { view, axis, headerLine } = parts;
  const { sources, columns, lines } = read;
  const notes: ReadingNote[] = [];
  if (view.gridCells) notes.push({ text: 'The range is a grid of years and their months or quarters, read in order of time.' });
  const hasBareDates = headerLine === null && axis?.code !== undefined && !axis.code.startsWith('serial');
  if (headerLine === null && periods.timeline.precision === 'year' && sources.length === 12) {
    const text = `Each of the twelve ${columnWord(view.across)}s was read as a yearly series. If they are the months of one series, head them with the month names.`;
    notes.push({ text, warning: true });
  } else if (hasBareDates && !options.dates && !options.every) {
    const text = `The numbers in ${columnWord(view.across)} ${axis.columns[0] + 1} were read as dates. Add dates=no if they are a series.`;
    notes.push({ text, option: 'dates=no' });
  }
  if (!axis && !options.dates && sources.length > 1 && mightBePeriods(Array.from(columns[0]))) {
    const text = `${quoted(sources[0].name)} runs steadily one way and was read as a series. Add dates=yes if it holds the periods.`;
    notes.push({ text, option: 'dates=yes' });
  }
  if (!axis && !options.layout && sources.length > lines.length) {
    const option = `layout=${view.across ? 'down' : 'across'}`;
    const text = `There are more series than periods, each ${lineWord(view.across)} being a period. Add ${option} to turn the range.`;
    notes.push({ text, option });
  }
  return notes;
}

function doubleCountNotes(reading: Reading): ReadingNote[] {
  const withTotals = reading.repeats > 0 ? labelsWithTotals(reading) : [];
  if (withTotals.length === 0) return [];
  const problem = `${quoted(withTotals[0].source.name)} seems to hold a total among its parts, and their rows were combined.`;
  if (reading.options.group) return [{ text: `${problem} ${totalOutsideGroup(withTotals[0])}`, warning: true }];
  const option = groupOption(reading, [...reading.found.groupedBy, ...withTotals]);
  return [{ text: `${problem} Add ${option} to keep them apart.`, warning: true, option }];
}

function inAndOutNotes(reading: Reading): ReadingNote[] {
  const { options, found } = reading;
  const column = (options.every ?? options.duplicates) && options.group !== 'none' ? inAndOutColumn(reading) : undefined;
  if (!column) return [];
  const problem = `${quoted(column.source.name)} seems to tell money in from money out, and the two were added together.`;
  if (options.group) return [{ text: `${problem} Name it in the group option to keep them apart.`, warning: true }];
  const option = groupOption(reading, [...found.groupedBy, column]);
  return [{ text: `${problem} Add ${option} to keep them apart, or group=none if their sum is meant.`, warning: true, option }];
}

function ledgerNotes(reading: Reading): ReadingNote[] {
  const { periods, found, options, repeats } = reading;
  const notes: ReadingNote[] = [];
  if (found.groupedBy.length > 0) {
    const labels = found.groupedBy.map(({ source }) => quoted(source.name)).join(' and ');
    notes.push({ text: `The range stacks its series, which are told apart by ${labels}.` });
  }
  if (options.duplicates && repeats > 0) {
    notes.push({ text: 'Some periods have several rows. Their values were combined, passing over blanks.' });
  }
  const [option] = isSparse(periods) && !options.every && stepName(periods.timeline) === 'day' ? everyOffers(reading) : [];
  if (option) {
    const text = `Many days have no row, and count as missing. If the rows are single events, add ${describeEvery([option])}.`;
    notes.push({ text, warning: true, option });
  }
  return notes;
}

export const readingNotes = (reading: Reading): ReadingNote[] =>
  [linesLeftOut, totalsNotes, dateNotes, ledgerNotes, doubleCountNotes, inAndOutNotes].flatMap((notesOn) => notesOn(reading));
