/**
 * The sheet for a whole table, laid out as a statement with a row for each series.
 *
 *   title
 *   series | last year, this year, next year | the forecast by period
 *   the chart
 *   the workings
 */
import { rect } from '../host/area';
import type { PlanCell, PlanStyle, SheetPlan } from '../host/plan';
import { periodFormat, valueFormat } from './formats';
import { type Insertion, chartHistory } from './insertion';
import { COLUMN_WIDTH, GROWTH_FORMAT, HEADER_STYLE, MUTED, TOTAL_STYLE, heading, joinParts } from './look';
import { OUTLOOK, type Spills, Workings } from './workings';

/** Two rows of headers, the periods and then what each column holds, stand above it. */
const FIRST_ROW = 5;
const CHART = { rows: 17, columns: 7 };
/** A live sheet has room for some lines to be added to the table, and for a longer horizon. */
const SPARE = { series: 6, periods: 24 };
/** A longer table keeps its headers in view. */
const ROWS_IN_VIEW = 20;
const NAME_WIDTH = { least: 140, most: 320, perLetter: 7.5 };

/** `year` counts the blocks of `OUTLOOK`, in which 0 is the last finished year. */
const OUTLOOK_COLUMNS = [
  { year: 0, header: 'Actual', column: OUTLOOK.value },
  { year: 1, header: 'Actual to date', column: OUTLOOK.actual },
  { year: 1, header: 'Outlook', column: OUTLOOK.value },
  { year: 1, header: 'Lower 80%', column: OUTLOOK.lower80 },
  { year: 1, header: 'Upper 80%', column: OUTLOOK.upper80 },
  { year: 1, header: 'Growth', column: OUTLOOK.growth },
  { year: 2, header: 'Outlook', column: OUTLOOK.value },
  { year: 2, header: 'Growth', column: OUTLOOK.growth },
];

const times = <Item>(count: number, item: (index: number) => Item): Item[] => Array.from({ length: count }, (_, i) => item(i));

/** One style for each run of rows that share a format, since a host takes them one call at a time. */
function valueStyles({ source, table }: Insertion, rows: number, columns: number): PlanStyle[] {
  const styles: PlanStyle[] = [];
  for (let row = 0; row < rows; row++) {
    const numberFormat = valueFormat(source, table.series[Math.min(row, table.series.length - 1)]);
    const last = styles[styles.length - 1];
    if (last?.numberFormat === numberFormat) last.range.rows++;
    else styles.push({ range: rect(FIRST_ROW + row, 1, 1, columns), numberFormat });
  }
  return styles;
}

export function tableSheet(insertion: Insertion, spills: Spills | null): SheetPlan {
  const { source, table, totals, horizon, live, chart } = insertion;
  const rows = table.series.length + (live ? SPARE.series : 0);
  const periods = horizon + (live ? SPARE.periods : 0);
  const below = FIRST_ROW + rows + 1;
  const workings = new Workings(insertion, spills, rect(below + (chart ? CHART.rows + 2 : 1), 0));

  const columns = table.years > 0 ? OUTLOOK_COLUMNS.filter(({ year }) => year <= table.years) : [];
  const [outlook, recent] = [workings.lookup('outlook'), workings.lookup('recent')];
  // With several series, OUTLOOK has a column of names first.
  const figure = (series: number, year: number, column: number): PlanCell =>
    outlook(1 + series * (1 + table.years) + year, 1 + column);
  const nameOf = (series: number): PlanCell => (table.years > 0 ? figure(series, 0, -1) : (table.series[series]?.name ?? null));
  const headers = [
    [
      null,
      ...columns.map(({ year }) => figure(0, year, OUTLOOK.period)),
      ...times(periods, (step) => recent(1 + chartHistory(insertion) + step, OUTLOOK.period)),
    ],
    ['Series', ...columns.map(({ header }) => header), ...times(periods, (step) => (step < horizon ? 'Forecast' : null))],
  ];
  const lines = times(rows, (series) => [nameOf(series), ...columns.map(({ year, column }) => figure(series, year, column))]);

  const firstPeriod = 1 + columns.length;
  const width = firstPeriod + horizon;
  const columnStyles = columns.flatMap(({ header }, index): PlanStyle[] => {
    const range = rect(FIRST_ROW, 1 + index, rows);
    if (header === 'Growth') return [{ range, numberFormat: GROWTH_FORMAT }];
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
      { range: rect(FIRST_ROW - 2, firstPeriod, 1, periods), numberFormat: periodFormat(source, table), bold: true },
      ...valueStyles(insertion, rows, columns.length + periods),
      ...columnStyles,
      ...table.series.flatMap(({ series }, row) =>
        totals.includes(series) ? [{ range: rect(FIRST_ROW + row, 0, 1, width), ...TOTAL_STYLE }] : [],
      ),
    ] satisfies PlanStyle[],
  };

  const longestName = Math.max(...table.series.map(({ name }) => name.length));
  const nameWidth = Math.min(NAME_WIDTH.most, Math.max(NAME_WIDTH.least, Math.ceil(NAME_WIDTH.perLetter * longestName)));
  return {
    name: `${source.sheetName.slice(0, 19).trim()} ${live?.saved ? 'model' : 'forecast'}`,
    ...joinParts(heading(`Forecast of ${source.sheetName}`, workings.remark()), statement, workings.part()),
    columnWidths: [nameWidth, ...times(Math.max(width - 1, CHART.columns), () => COLUMN_WIDTH)],
    frozen: { rows: table.series.length > ROWS_IN_VIEW ? FIRST_ROW : 0, columns: 1 },
    gridlines: false,
    chart: workings.chart(rect(below, 1, CHART.rows, CHART.columns)),
  };
}
