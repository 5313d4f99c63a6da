/**
 * The sheet for one series. The forecast has the rows below it to itself, so that a longer horizon can spill.
 *
 *   title
 *   the outlook by year        the workings
 *   the footnotes
 *   the chart
 *   the forecast by period
 */
import type { TableSeries } from '../engine/views';
import { type Rect, rect } from '../host/area';
import type { Part, PlanCell, SheetPlan } from '../host/plan';
import { periodFormat, valueFormat } from './formats';
import type { Insertion, Spills } from './insertion';
import { COLUMN_WIDTH, GROWTH_FORMAT, headerStyles, heading, joinParts } from './look';
import { footnotes, remark, sheetName } from './remarks';
import { OUTLOOK, Workings } from './workings';

const FIRST_ROW = 3;
const FORECAST_COLUMNS = 4;
const CHART = { rows: 14, columns: 8 };
const WORKINGS_COLUMN = OUTLOOK.width + 1;
/** Rows below a live forecast that are formatted in advance. */
const SPARE_ROWS = 120;
/** For headers such as "Growth lower 95%". */
const WIDE_COLUMN = 144;

function outlookPart(cells: PlanCell[][], years: number, numberFormat: string, italic: boolean): Part {
  const figures = (column: number, columns = 1): Rect => rect(FIRST_ROW + 1, column, 1 + years, columns);
  return {
    blocks: [{ row: FIRST_ROW, column: 0, cells }],
    styles: [
      ...headerStyles(FIRST_ROW, 0, OUTLOOK.width),
      { range: figures(OUTLOOK.period), align: 'left' },
      { range: figures(OUTLOOK.actual, OUTLOOK.growth - OUTLOOK.actual), numberFormat },
      { range: figures(OUTLOOK.growth, OUTLOOK.width - OUTLOOK.growth), numberFormat: GROWTH_FORMAT },
      { range: figures(OUTLOOK.value), bold: true, italic },
    ],
  };
}

export function seriesSheet(insertion: Insertion, series: TableSeries, spills: Spills): SheetPlan {
  const { source, table, horizon, live, chart, blanks, asGrowth } = insertion;
  const numberFormat = valueFormat(source, series);
  // Above it stand the outlook's header, last year, the years ahead and an empty row.
  const notesTop = table.years > 0 ? FIRST_ROW + table.years + 3 : FIRST_ROW;
  const notes = footnotes(insertion, notesTop, 0);
  const chartTop = notesTop + notes.rows;
  const top = chart ? chartTop + CHART.rows + 1 : chartTop;
  const workings = new Workings(insertion, spills, rect(FIRST_ROW, WORKINGS_COLUMN));

  const rows = horizon + (live ? SPARE_ROWS : 0);
  const forecast: Part = {
    blocks: [{ row: top, column: 0, cells: workings.spill('forecast') }],
    styles: [
      ...headerStyles(top, 0, FORECAST_COLUMNS),
      { range: rect(top + 1, 0, rows), numberFormat: periodFormat(source, table), align: 'left' },
      { range: rect(top + 1, 1, rows, FORECAST_COLUMNS - 1), numberFormat: asGrowth ? GROWTH_FORMAT : numberFormat },
      { range: rect(top + 1, 1, rows), bold: true },
    ],
  };
  const isEstimated = blanks.some((each) => each.series === series.series);
  const outlook = table.years > 0 ? [outlookPart(workings.spill('outlook'), table.years, numberFormat, isEstimated)] : [];
  const widths = Array.from({ length: WORKINGS_COLUMN + 2 }, (_, column) =>
    column > OUTLOOK.growth && column < OUTLOOK.width ? WIDE_COLUMN : COLUMN_WIDTH,
  );
  return {
    name: sheetName(insertion, series.name),
    ...joinParts(heading(`Forecast of ${series.name}`, remark(insertion)), ...outlook, notes, forecast, workings.part()),
    columnWidths: widths,
    frozen: { rows: 0, columns: 0 },
    gridlines: false,
    chart: workings.chart(rect(chartTop, 0, CHART.rows, CHART.columns)),
  };
}
