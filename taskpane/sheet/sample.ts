import { STATEMENT } from '../samples/statement';
import { rect } from '../host/area';
import { HEADER_STYLE, MUTED } from './look';
import { type SheetPlan, serialOf } from '../host/plan';

/** The table starts in A1. Its title and credit stand beside it, clear of the range that a cell grows to. */
export function samplePlan(): SheetPlan {
  const { title, credit, header, rows } = STATEMENT;
  const aside = header.length + 1;
  return {
    name: 'SARMA sample',
    blocks: [
      { row: 0, column: 0, cells: [header, ...rows.map(([day, ...values]) => [{ day: serialOf(new Date(day)) }, ...values])] },
      { row: 0, column: aside, cells: [[title], [credit]] },
    ],
    styles: [
      { range: rect(0, 0, 1, header.length), ...HEADER_STYLE, align: 'right' },
      { range: rect(1, 0, rows.length), numberFormat: 'mmm yyyy' },
      { range: rect(1, 1, rows.length, header.length - 1), numberFormat: '#,##0' },
      { range: rect(0, aside), bold: true },
      { range: rect(1, aside), color: MUTED },
    ],
    columnWidths: header.map(() => 110),
    frozen: { rows: 1, columns: 1 },
    gridlines: true,
    chart: null,
  };
}
