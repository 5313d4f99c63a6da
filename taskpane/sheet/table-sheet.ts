/**
 * The sheet for a table that is no statement, such as a ledger, with a row for each series.
 *
 *   title
 *   series | last year, this year, next year | the forecast by period
 *   the comparison
 *   the footnotes
 *   the chart
 *   the workings
 */
import { a1, rect } from '../host/area';
import type { PlanCell, PlanStyle, SheetPlan } from '../host/plan';
import { COMPARE, comparisonList } from './comparison';
import { periodFormat, valueFormat } from './formats';
import { type Insertion, type Spills, chartHistory } from './insertion';
import {
  COLUMN_WIDTH,
  GROWTH_FORMAT,
  HEADER_STYLE,
  MUTED,
  TOTAL_STYLE,
  heading,
  joinParts,
  mergeStyles,
  times,
  widthFor,
} from './look';
import { footnotes, remark, sheetName } from './remarks';
import { OUTLOOK, Workings } from './workings';

/** Two rows of headers, the periods and then what each column holds, stand above it. */
const FIRST_ROW = 5;
const CHART = { rows: 17, columns: 7 };
/** A live sheet has room for some lines to be added to the table, and for a longer horizon. */
const SPARE = { series: 6, periods: 24 };
/** A longer table keeps its headers in view. */
const ROWS_IN_VIEW = 20;
const LEAST_NAME_WIDTH = 140;
/** The column for last year with its blanks estimated, which a table with none leaves out. */
const ESTIMATED = 'With estimates';

/** `year` counts the blocks of `OUTLOOK`, in which 0 is the last finished year. */
const OUTLOOK_COLUMNS = [
  { year: 0, header: 'Actual', column: OUTLOOK.actual },
  { year: 0, header: ESTIMATED, column: OUTLOOK.value },
  { year: 1, header: 'Actual to date', column: OUTLOOK.actual },
  { year: 1, header: 'Outlook', column: OUTLOOK.value },
  { year: 1, header: 'Lower 95%', column: OUTLOOK.lower },
  { year: 1, header: 'Upper 95%', column: OUTLOOK.upper },
  { year: 1, header: 'Growth', column: OUTLOOK.growth },
  { year: 2, header: 'Outlook', column: OUTLOOK.value },
  { year: 2, header: 'Growth', column: OUTLOOK.growth },
];

function valueStyles({ source, table }: Insertion, rows: number, columns: number): PlanStyle[] {
  const formatOf = (row: number): string => valueFormat(source, table.series[Math.min(row, table.series.length - 1)]);
  return mergeStyles(times(rows, (row) => ({ range: rect(FIRST_ROW + row, 1, 1, columns), numberFormat: formatOf(row) })));
}

export function tableSheet(insertion: Insertion, spills: Spills): SheetPlan {
  const { source, table, totals, horizon, live, chart, blanks } = insertion;
  const rows = table.series.length + (live ? SPARE.series : 0);
  const periods = horizon + (live ? SPARE.periods : 0);
  const listTop = FIRST_ROW + rows + 1;
  const notesTop = listTop + (spills.comparison ? spills.comparison.length + 2 + rows - table.series.length : 0);
  const notes = footnotes(insertion, notesTop, 0);
  const below = notesTop + notes.rows;
  const workings = new Workings(insertion, spills, rect(below + (chart ? CHART.rows + 2 : 1), 0));

  const hasEstimates = spills.outlook?.some(
    (row, index) => index % (1 + table.years) === 1 && row[1 + OUTLOOK.actual] !== row[1 + OUTLOOK.value],
  );
  const columns = OUTLOOK_COLUMNS.filter(
    ({ year, header }) => table.years > 0 && year <= table.years && (hasEstimates || header !== ESTIMATED),
  );
  const [outlook, recent] = [workings.lookup('outlook'), workings.lookup('recent')];
  // With several series, OUTLOOK has a column of names first.
  const figure = (series: number, year: number, column: number): PlanCell =>
    outlook(1 + series * (1 + table.years) + year, 1 + column);
  const nameOf = (series: number): PlanCell => (table.years > 0 ? figure(series, 0, -1) : (table.series[series]?.name ?? null));
  const period = (step: number): PlanCell => recent(1 + chartHistory(insertion) + step, OUTLOOK.period);
  const word = (step: number): PlanCell => {
    const above = a1(rect(FIRST_ROW - 2, 1 + columns.length + step));
    return workings.inputs ? { formula: `=${workings.inputs.call('IF', `${above}=""`, '""', '"Forecast"')}` } : 'Forecast';
  };
  const headers = [
    [null, ...columns.map(({ year }) => figure(0, year, OUTLOOK.period)), ...times(periods, period)],
    ['Series', ...columns.map(({ header }) => header), ...times(periods, word)],
  ];
  const lines = times(rows, (series) => [nameOf(series), ...columns.map(({ year, column }) => figure(series, year, column))]);

  const firstPeriod = 1 + columns.length;
  const width = firstPeriod + horizon;
  const estimated = blanks.map(({ series }) => table.series.findIndex((each) => each.series === series));
  const columnStyles = columns.flatMap(({ header, year }, index): PlanStyle[] => {
    const range = rect(FIRST_ROW, 1 + index, rows);
    if (header === 'Growth') return [{ range, numberFormat: GROWTH_FORMAT }];
    if (header === ESTIMATED) return [{ range, italic: true }];
    if (header === 'Outlook' && year === 1)
      return mergeStyles(estimated.map((row) => ({ range: rect(FIRST_ROW + row, 1 + index), italic: true })));
    return header.endsWith('%') ? [{ range, color: MUTED }] : [];
  });
  const statement = {
    blocks: [
      { row: FIRST_ROW - 2, column: 0, cells: headers },
      { row: FIRST_ROW, column: 0, cells: lines },
      { row: FIRST_ROW, column: firstPeriod, cells: workings.spill('forecast', table.direction !== 'across') },
    ],
    styles: [
      { range: rect(FIRST_ROW - 2, 0, 2, width), ...HEADER_STYLE, align: 'right' },
      { range: rect(FIRST_ROW - 1, 0), align: 'left' },
      {
        range: rect(FIRST_ROW - 2, firstPeriod, 2, periods),
        numberFormat: periodFormat(source, table),
        bold: true,
        align: 'right',
      },
      ...valueStyles(insertion, rows, columns.length + periods),
      ...columnStyles,
      ...table.series.flatMap(({ series }, row) =>
        totals.includes(series) ? [{ range: rect(FIRST_ROW + row, 0, 1, width), ...TOTAL_STYLE }] : [],
      ),
    ] satisfies PlanStyle[],
  };

  const list = spills.comparison ? [comparisonList(insertion, workings, table.series, listTop, 0)] : [];
  const nameWidth = Math.max(LEAST_NAME_WIDTH, widthFor(table.series.map(({ name }) => name)));
  return {
    name: sheetName(insertion, source.sheetName),
    ...joinParts(heading(`Forecast of ${source.sheetName}`, remark(insertion)), statement, ...list, notes, workings.part()),
    columnWidths: [
      nameWidth,
      ...times(Math.max(width - 1, CHART.columns), () => (spills.comparison ? COMPARE.headerWidth : COLUMN_WIDTH)),
    ],
    frozen: { rows: table.series.length > ROWS_IN_VIEW ? FIRST_ROW : 0, columns: 1 },
    gridlines: false,
    chart: workings.chart(rect(below, 1, CHART.rows, CHART.columns)),
  };
}
