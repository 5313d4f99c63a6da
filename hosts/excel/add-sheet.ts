import { hostFailure } from '../../taskpane/host/failure';
import type { AddedSheet } from '../../taskpane/host/host';
import { bands, rect } from '../../taskpane/host/area';
import {
  type Part,
  type PlanChart,
  type PlanStyle,
  type SheetPlan,
  blockRange,
  freeSheetName,
  highlightFormula,
  typed,
} from '../../taskpane/host/plan';
import { OFFSET_1904, readDateSystem, shows1904 } from './date-system';
import { rangeOf } from './ranges';

const POINTS_PER_PIXEL = 0.75;
/** Keeps each request well under the 5 MB that Excel on the web allows. */
const PER_REQUEST = { cells: 10_000, styles: 500 };

export async function addSheet(context: Excel.RequestContext, plan: SheetPlan): Promise<AddedSheet> {
  const { worksheets, protection } = context.workbook;
  worksheets.load('items/name');
  protection.load('protected');
  await context.sync();
  if (protection.protected) throw hostFailure('protected');

  const sheetName = freeSheetName(
    plan.name,
    worksheets.items.map((item) => item.name),
  );
  const sheet = worksheets.add(sheetName);
  sheet.load('id');
  await context.sync();

  try {
    await writeCells(context, sheet, plan, hasDays(plan) ? await dayOffsetOn(sheet, context) : 0);
    // A look that Excel will not copy is no reason to withhold the figures, whose number formats are among the styles.
    await copyLooks(context, sheet, plan).catch(() => undefined);
    await writeStyles(context, sheet, plan);
    arrange(sheet, plan);
    await context.sync();
  } catch (error) {
    sheet.delete();
    await context.sync().catch(() => undefined);
    throw error;
  }

  let chartFailed = false;
  try {
    if (plan.chart) await draw(context, sheet, plan.chart);
  } catch {
    chartFailed = true;
  }
  return { sheetId: sheet.id, sheetName, chartFailed };
}

/** The workbook may hold no date to learn its system from, so one is tried on the new sheet. */
async function dayOffsetOn(sheet: Excel.Worksheet, context: Excel.RequestContext): Promise<number> {
  const [serial, format] = [36_526, 'yyyy'];
  const cell = rangeOf(sheet, rect(0, 0));
  cell.numberFormat = [[format]];
  cell.formulas = [[serial]];
  cell.load('text');
  await context.sync();
  const in1904 = shows1904(serial, cell.text[0][0], format);
  cell.clear();
  return in1904 ? OFFSET_1904 : 0;
}

const hasDays = ({ blocks }: Part): boolean =>
  blocks.some(({ cells }) => cells.some((row) => row.some((cell) => typeof cell === 'object' && cell !== null && 'day' in cell)));

export async function write(context: Excel.RequestContext, sheet: Excel.Worksheet, part: Part): Promise<void> {
  await writeCells(context, sheet, part, hasDays(part) && (await readDateSystem(context)) ? OFFSET_1904 : 0);
  await writeStyles(context, sheet, part);
}

async function writeCells(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  { blocks }: Part,
  dayOffset: number,
): Promise<void> {
  let queued = 0;
  for (const block of blocks) {
    for (const band of bands(blockRange(block), PER_REQUEST.cells)) {
      const cells = block.cells.slice(band.row - block.row, band.row - block.row + band.rows);
      // `formulas` takes English syntax in every locale.
      rangeOf(sheet, band).formulas = cells.map((row) => row.map((cell) => typed(cell, dayOffset)));
      queued += band.rows * band.columns;
      if (queued < PER_REQUEST.cells) continue;
      await context.sync();
      queued = 0;
    }
  }
  await context.sync();
}

async function copyLooks(context: Excel.RequestContext, sheet: Excel.Worksheet, { copies = [] }: SheetPlan): Promise<void> {
  for (const { from, to } of copies) {
    const target = rangeOf(sheet, to);
    target.copyFrom(rangeOf(context.workbook.worksheets.getItem(from.sheetId), from), 'Formats');
    target.unmerge();
  }
  await context.sync();
}

async function writeStyles(context: Excel.RequestContext, sheet: Excel.Worksheet, { styles }: Part): Promise<void> {
  for (let done = 0; done < styles.length; done += PER_REQUEST.styles) {
    for (const style of styles.slice(done, done + PER_REQUEST.styles)) applyStyle(rangeOf(sheet, style.range), style);
    await context.sync();
  }
}

function arrange(sheet: Excel.Worksheet, plan: SheetPlan): void {
  plan.columnWidths.forEach((width, column) => {
    rangeOf(sheet, rect(0, column)).format.columnWidth = width * POINTS_PER_PIXEL;
  });
  if (plan.highlight) {
    const { custom } = rangeOf(sheet, plan.highlight.range).conditionalFormats.add('Custom');
    custom.rule.formula = highlightFormula(plan.highlight);
    custom.format.fill.color = plan.highlight.fill;
    custom.format.font.color = plan.highlight.color;
  }
  const { rows, columns } = plan.frozen;
  if (rows > 0 && columns > 0) sheet.freezePanes.freezeAt(rangeOf(sheet, rect(0, 0, rows, columns)));
  else if (rows > 0) sheet.freezePanes.freezeRows(rows);
  else if (columns > 0) sheet.freezePanes.freezeColumns(columns);
  sheet.showGridlines = plan.gridlines;
  if (!plan.background) sheet.activate();
}

function applyStyle(target: Excel.Range, { numberFormat, bold, italic, fontSize, color, fill, align }: PlanStyle): void {
  // One value serves a whole range.
  if (numberFormat) target.numberFormat = [[numberFormat]];
  if (bold) target.format.font.bold = true;
  if (italic) target.format.font.italic = true;
  if (fontSize) target.format.font.size = fontSize;
  if (color) target.format.font.color = color;
  if (fill) target.format.fill.color = fill;
  if (align) target.format.horizontalAlignment = align === 'left' ? 'Left' : 'Right';
}

/** Each series is given its ranges, since Excel's own guess takes a column of dates for a series. */
async function draw(context: Excel.RequestContext, sheet: Excel.Worksheet, plan: PlanChart): Promise<void> {
  const { data, place } = plan;
  const column = (offset: number): Excel.Range => rangeOf(sheet, rect(data.row + 1, data.column + offset, data.rows - 1));
  const chart = sheet.charts.add('Line', column(1), 'Columns');
  plan.lines.forEach((line, index) => {
    const series = index === 0 ? chart.series.getItemAt(0) : chart.series.add(line.name);
    series.name = line.name;
    series.setValues(column(index + 1));
    series.setXAxisValues(column(0));
    series.format.line.color = line.color;
    series.format.line.weight = line.dashed ? 1 : 2;
    series.format.line.lineStyle = line.dashed ? 'Dash' : 'Continuous';
  });
  chart.title.text = plan.title;
  chart.legend.position = 'Bottom';
  chart.displayBlanksAs = 'NotPlotted';
  if (plan.periodFormat) chart.axes.categoryAxis.numberFormat = plan.periodFormat;
  chart.axes.valueAxis.numberFormat = plan.valueFormat;
  chart.setPosition(
    rangeOf(sheet, rect(place.row, place.column)),
    rangeOf(sheet, rect(place.row + place.rows - 1, place.column + place.columns - 1)),
  );
  await context.sync();
}
