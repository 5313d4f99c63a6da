/** Univer's free edition has no charts, so an inserted sheet's chart is painted on the grid, from its cells as they are now. */
import { SheetExtension, type SpreadsheetSkeleton, type UniverRenderingContext } from '@univerjs/preset-sheets-core';
import { numfmt, type IScale, type Worksheet } from '@univerjs/presets';
import type { PlanChart } from '../../taskpane/host/plan';

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** In pixels, around the lines: for the values, the title, the last label, and the periods with the legend. */
const MARGIN: Box = { left: 78, top: 44, right: 34, bottom: 58 };
const INK = { paper: '#ffffff', rule: '#dfe3ea', text: '#1b2430', muted: '#5b6472' };
const VALUE_TICKS = 5;
const PERIOD_WIDTH = 84;
const LEGEND = { sample: 18, entry: 104 };
/** Over the cells' text and borders. */
const Z_INDEX = 70;

/** Round values, 1, 2 or 5 times a power of ten apart, that enclose all the numbers. */
function valueTicks(numbers: number[]): number[] {
  const [low, high] = [Math.min(...numbers), Math.max(...numbers)];
  const rough = Math.max(high - low, 1e-6 * Math.abs(high)) / VALUE_TICKS || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.max(2, Math.ceil(high / step) - first + 1) }, (_, tick) => (first + tick) * step);
}

function write(pen: UniverRenderingContext, text: string, x: number, y: number, align: CanvasTextAlign): void {
  pen.textAlign = align;
  pen.fillText(text, x, y);
}

/** A `null` leaves a gap. */
function stroke(
  pen: UniverRenderingContext,
  points: ([number, number] | null)[],
  color: string,
  dashed = false,
  width = 1,
): void {
  Object.assign(pen, { strokeStyle: color, lineWidth: width, lineJoin: 'round' });
  pen.setLineDash(dashed ? [4, 4] : []);
  pen.beginPath();
  points.forEach((point, index) => point && (points[index - 1] ? pen.lineTo(...point) : pen.moveTo(...point)));
  pen.stroke();
}

function paintFrame(pen: UniverRenderingContext, { title, lines }: PlanChart, { left, top, right, bottom }: Box): void {
  Object.assign(pen, { fillStyle: INK.paper, strokeStyle: INK.rule, lineWidth: 1, textBaseline: 'middle' });
  pen.fillRect(left, top, right - left, bottom - top);
  pen.strokeRect(left + 0.5, top + 0.5, right - left - 1, bottom - top - 1);
  Object.assign(pen, { fillStyle: INK.text, font: 'bold 14px Arial' });
  write(pen, title, (left + right) / 2, top + MARGIN.top / 2, 'center');

  Object.assign(pen, { fillStyle: INK.muted, font: '12px Arial' });
  lines.forEach(({ name, color, dashed }, index) => {
    const [x, y] = [(left + right) / 2 + LEGEND.entry * (index - lines.length / 2), bottom - MARGIN.bottom / 3];
    const sample = [x, x + LEGEND.sample].map((end): [number, number] => [end, y]);
    stroke(pen, sample, color, dashed, dashed ? 1 : 2);
    write(pen, name, x + LEGEND.sample + 6, y, 'left');
  });
}

function paintLines(pen: UniverRenderingContext, chart: PlanChart, sheet: Worksheet, frame: Box): void {
  const { data, lines, periodFormat, valueFormat } = chart;
  const column = (offset: number): unknown[] =>
    Array.from({ length: data.rows - 1 }, (_, row) => sheet.getCellRaw(data.row + 1 + row, data.column + offset)?.v);
  const periods = column(0);
  const values = lines.map((_, index) => column(1 + index).map((value) => (typeof value === 'number' ? value : null)));
  const numbers = values.flat().filter((value) => value !== null);
  if (numbers.length === 0) return;

  const [left, right] = [frame.left + MARGIN.left, frame.right - MARGIN.right];
  const [top, bottom] = [frame.top + MARGIN.top, frame.bottom - MARGIN.bottom];
  const ticks = valueTicks(numbers);
  const x = (index: number): number => left + ((right - left) * index) / (periods.length - 1);
  const y = (value: number): number => bottom - ((bottom - top) * (value - ticks[0])) / (ticks[ticks.length - 1] - ticks[0]);

  for (const tick of ticks) {
    const rule = [left, right].map((end): [number, number] => [end, y(tick)]);
    stroke(pen, rule, INK.rule);
    write(pen, numfmt.format(valueFormat, tick), left - 8, y(tick), 'right');
  }
  const stride = Math.ceil((periods.length * PERIOD_WIDTH) / (right - left));
  for (let index = 0; index < periods.length; index += stride) {
    write(pen, numfmt.format(periodFormat || 'General', periods[index]), x(index), bottom + 14, 'center');
  }
  lines.forEach(({ color, dashed }, line) => {
    const points = values[line].map((value, index): [number, number] | null => (value === null ? null : [x(index), y(value)]));
    stroke(pen, points, color, dashed, dashed ? 1 : 2);
  });
}

/** A chart is kept in its sheet's custom data, so that it is stored with the workbook. */
export const chartOf = (sheet: Worksheet): PlanChart | undefined => sheet.getCustomMetadata()?.chart;

export class SheetCharts extends SheetExtension {
  override uKey = 'SarmaCharts';
  protected override Z_INDEX = Z_INDEX;

  override draw(pen: UniverRenderingContext, _scale: IScale, skeleton: SpreadsheetSkeleton): void {
    const chart = chartOf(skeleton.worksheet);
    if (!chart) return;
    const { row, column, rows, columns } = chart.place;
    const first = skeleton.getNoMergeCellWithCoordByIndex(row, column, false);
    const last = skeleton.getNoMergeCellWithCoordByIndex(row + rows - 1, column + columns - 1, false);
    const frame = { left: first.startX, top: first.startY, right: last.endX, bottom: last.endY };
    pen.save();
    paintFrame(pen, chart, frame);
    paintLines(pen, chart, skeleton.worksheet, frame);
    pen.restore();
  }
}
