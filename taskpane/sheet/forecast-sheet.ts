/**
 * The sheets that Insert adds. The table has the rows below it to itself, so that a longer horizon can spill.
 *
 *   A1  title                         H1  chart
 *   A4  data, horizon, options
 *   A8  the table                     H23 what the chart plots
 *
 * The horizon and the options live in cells: a formula then holds only references, which read alike in every locale,
 * and none of the user's text.
 */
import type { ForecastView } from '../engine/views';
import type { Dialect } from '../host/host';
import { type Rect, a1, rect, reference } from '../host/area';
import { periodFormat, valueFormat } from './formats';
import type { PlanBlock, PlanCell, PlanLine, PlanStyle, SheetPlan } from '../host/plan';
import type { Source } from './source';

export interface Insertion {
  source: Source;
  forecast: ForecastView;
  options: string;
  dialect: Dialect;
}

const HORIZON = rect(4, 1);
const OPTIONS = rect(5, 1);
const TABLE_ROW = 7;
const TABLE_COLUMNS = 6;
const CHART = rect(0, 7, 20, 7);
const CHART_DATA_ROW = 22;
const MAX_CHART_HISTORY = 500;
/** Rows below a live table that are formatted in advance. */
const SPARE_ROWS = 120;
const MODEL_COLUMN = 7;

export const MUTED = '#5b6472';
export const HEADER_STYLE = { bold: true, color: '#1b2430', fill: '#e8eefc' };
const LINES: (PlanLine & { tableColumn: number | null })[] = [
  { name: 'Actual', color: '#3b4656', dashed: false, tableColumn: null },
  { name: 'Forecast', color: '#2456d6', dashed: false, tableColumn: 1 },
  { name: 'Lower 95%', color: '#86a3ec', dashed: true, tableColumn: 4 },
  { name: 'Upper 95%', color: '#86a3ec', dashed: true, tableColumn: 5 },
];

const call = ({ separator }: Dialect, name: string, ...args: string[]): string => `${name}(${args.join(`${separator} `)})`;

function intervalsFormula({ source, dialect }: Insertion, options: Rect): PlanCell {
  const range = reference(source.sheetName, source.range);
  const data = dialect.guardBlanks ? call(dialect, 'IF', `ISBLANK(${range})`, '""', range) : range;
  return { formula: `=${call(dialect, `${dialect.prefix}INTERVALS`, data, a1(HORIZON, '$'), a1(options, '$'))}` };
}

/** The heading and the table, which all three kinds of sheet share. */
function frame({ source, forecast }: Insertion, remark: string, options: string, table: PlanCell[][], live: boolean): SheetPlan {
  const { data, point } = forecast;
  const rows = point.length + (live ? SPARE_ROWS : 0);
  const heading: PlanCell[][] = [
    [`Forecast of ${data.name}`, null],
    [remark, null],
    [null, null],
    ['Data', `${source.sheetName}!${a1(source.range)}`],
    ['Horizon', point.length],
    ['Options', options],
  ];
  return {
    name: `${data.name.slice(0, 19).trim()} forecast`,
    blocks: [
      { row: 0, column: 0, cells: heading },
      { row: TABLE_ROW, column: 0, cells: table },
    ],
    styles: [
      { range: rect(0, 0), bold: true, fontSize: 14 },
      { range: rect(1, 0, 5), color: MUTED },
      { range: HORIZON, align: 'left', ...(live && { fill: '#fff7dc' }) },
      { range: rect(TABLE_ROW, 0, 1, TABLE_COLUMNS), ...HEADER_STYLE, align: 'right' },
      { range: rect(TABLE_ROW, 0), align: 'left' },
      { range: rect(TABLE_ROW + 1, 0, rows), numberFormat: periodFormat(source, data), align: 'left' },
      { range: rect(TABLE_ROW + 1, 1, rows, TABLE_COLUMNS - 1), numberFormat: valueFormat(source, data) },
      { range: rect(TABLE_ROW + 1, 1, rows), bold: true },
    ],
    columnWidths: [...Array<number>(TABLE_COLUMNS).fill(100), 24],
    chart: null,
  };
}

export function forecastSheet(insertion: Insertion, live: boolean, chart: boolean): SheetPlan {
  const { forecast, options } = insertion;
  const plan = live
    ? frame(
        insertion,
        'Live: it follows the data, and the horizon and options below.',
        options,
        [[intervalsFormula(insertion, OPTIONS)]],
        true,
      )
    : frame(insertion, `Values made by SARMA from ${forecast.data.summary}.`, options, forecast.table, false);
  return chart ? withChart(plan, insertion, live) : plan;
}

/** The saved model as values, and a formula that forecasts from it with no new fit. */
export function modelSheet(insertion: Insertion, model: PlanCell[][]): SheetPlan {
  const range = rect(TABLE_ROW, MODEL_COLUMN, model.length, 2);
  const remark = 'It follows the data, but the model stays as it was saved.';
  const plan = frame(insertion, remark, `The saved model in ${a1(range)}`, [[intervalsFormula(insertion, range)]], true);
  return {
    ...plan,
    name: plan.name.replace(/forecast$/, 'model'),
    blocks: [{ row: range.row, column: range.column, cells: model }, ...plan.blocks],
    styles: [...plan.styles, { range, align: 'left' }, { range: { ...range, rows: 1 }, ...HEADER_STYLE }],
    columnWidths: [...plan.columnWidths, 220, 320],
  };
}

/** The forecast lines start from the last actual value, so that they join the history. */
function chartRows({ source, forecast, dialect }: Insertion, live: boolean): PlanCell[][] {
  const orGap = (cell: string): PlanCell => ({ formula: `=${call(dialect, 'IF', `ISNUMBER(${cell})`, cell, 'NA()')}` });
  const history = forecast.data.history.slice(-MAX_CHART_HISTORY);
  const past = history.map(({ cell, value, source: offset }, index) => {
    const origin = offset && rect(source.range.row + offset.row, source.range.column + offset.column);
    const actual = live && origin ? orGap(reference(source.sheetName, origin)) : value;
    return [cell, ...LINES.map(({ tableColumn }) => (tableColumn === null || index === history.length - 1 ? actual : null))];
  });
  const future = forecast.table.slice(1).map((row, step) => {
    const address = (column: number): string => a1(rect(TABLE_ROW + 1 + step, column));
    const period = live ? { formula: `=${call(dialect, 'IF', `ISBLANK(${address(0)})`, '""', address(0))}` } : row[0];
    return [
      period,
      ...LINES.map(({ tableColumn }) => (tableColumn === null ? null : live ? orGap(address(tableColumn)) : row[tableColumn])),
    ];
  });
  return [['Period', ...LINES.map(({ name }) => name)], ...past, ...future];
}

function withChart(plan: SheetPlan, insertion: Insertion, live: boolean): SheetPlan {
  const { source, forecast } = insertion;
  const cells = chartRows(insertion, live);
  const data = rect(CHART_DATA_ROW, CHART.column, cells.length, cells[0].length);
  const formats = { periodFormat: periodFormat(source, forecast.data), valueFormat: valueFormat(source, forecast.data) };
  const blocks: PlanBlock[] = [
    { row: data.row - 1, column: data.column, cells: [['Chart data']] },
    { row: data.row, column: data.column, cells },
  ];
  const styles: PlanStyle[] = [
    { range: rect(data.row - 1, data.column), color: MUTED },
    { range: { ...data, rows: 1 }, ...HEADER_STYLE, align: 'right' },
    { range: { ...data, columns: 1 }, align: 'left' },
    { range: rect(data.row + 1, data.column, data.rows - 1), numberFormat: formats.periodFormat },
    { range: rect(data.row + 1, data.column + 1, data.rows - 1, LINES.length), numberFormat: formats.valueFormat },
  ];
  const lines = LINES.map(({ name, color, dashed }) => ({ name, color, dashed }));
  return {
    ...plan,
    blocks: [...plan.blocks, ...blocks],
    styles: [...plan.styles, ...styles],
    columnWidths: [...plan.columnWidths, ...Array<number>(CHART.columns).fill(92)],
    chart: { title: `Forecast of ${forecast.data.name}`, data, lines, place: CHART, ...formats },
  };
}
