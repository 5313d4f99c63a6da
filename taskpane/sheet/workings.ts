/**
 * The part of an inserted sheet that is not for its reader. From its corner, left to right: the inputs of a live sheet,
 * what the chart plots, and on a live sheet the formulas that the rest refers to.
 */
import { transpose } from '../../functions';
import { type Rect, a1, rect } from '../host/area';
import type { Part, PlanCell, PlanChart } from '../host/plan';
import { periodFormat, valueFormat } from './formats';
import { Inputs } from './inputs';
import { type Formula, type Insertion, type Kind, type Spills, chartHistory, formulasOf } from './insertion';
import { MUTED, headerStyles, joinParts } from './look';

/** A cell of a spill: on a live sheet a reference to it, and otherwise its value. */
export type Lookup = (row: number, column: number) => PlanCell;

/** Columns of `OUTLOOK` for one series. */
export const OUTLOOK = { period: 0, actual: 1, value: 2, lower: 3, upper: 4, growth: 5, width: 8 };

/** Where each part of a live sheet starts, in columns from the corner. No sheet looks up both of the last two. */
const COLUMNS = { plotted: 3, recent: 9, outlook: 18, comparison: 18 };
const TITLES = { outlook: 'Outlook', comparison: 'Comparison' };
const LINES = [
  { name: 'Actual', color: '#3b4656', dashed: false, column: OUTLOOK.actual },
  { name: 'Forecast', color: '#2456d6', dashed: false, column: OUTLOOK.value },
  { name: 'Lower 95%', color: '#86a3ec', dashed: true, column: OUTLOOK.lower },
  { name: 'Upper 95%', color: '#86a3ec', dashed: true, column: OUTLOOK.upper },
];

type LookedUp = Exclude<Kind, 'forecast'>;

export class Workings {
  /** `null` on a sheet of values. */
  readonly inputs: Inputs | null;
  /** The past and future periods on the chart. */
  private readonly periods: number;
  private readonly plottedColumn: number;
  private readonly lookedUp = new Set<LookedUp>();

  constructor(
    private readonly insertion: Insertion,
    private readonly spills: Spills,
    private readonly corner: Rect,
  ) {
    this.inputs = insertion.live && new Inputs(insertion, insertion.live, corner);
    this.periods = chartHistory(insertion) + insertion.horizon;
    this.plottedColumn = insertion.live ? COLUMNS.plotted : 0;
  }

  private at(row: number, column: number, rows = 1, columns = 1): Rect {
    return rect(this.corner.row + row, this.corner.column + column, rows, columns);
  }

  /** A formula in the first cell, or all of its values. */
  spill(kind: Kind, transposed = false): PlanCell[][] {
    const rows = this.spills[kind] as PlanCell[][];
    if (!this.inputs) return transposed ? transpose(rows) : rows;
    const text = this.inputs.formula(formulasOf(this.insertion)[kind] as Formula);
    return [[{ formula: `=${transposed ? `TRANSPOSE(${text})` : text}` }]];
  }

  /** Cells of a spill among the workings, which `part` then includes. */
  place(kind: LookedUp, row: number, column: number, rows = 1): Rect {
    this.lookedUp.add(kind);
    return this.at(1 + row, COLUMNS[kind] + column, rows);
  }

  /** The numbers in a column of a spill today. */
  count(kind: Kind, column: number): number {
    return this.spills[kind]?.filter((row) => typeof row[column] === 'number').length ?? 0;
  }

  /** `gap` is for a chart, which plots empty text as 0 and passes over #N/A. A cell withholds the figure while it has text. */
  lookup(kind: LookedUp, guard?: 'gap' | Rect): Lookup {
    return (row, column) => {
      const { inputs } = this;
      if (!inputs) return this.spills[kind]?.[row]?.[column] ?? null;
      const cell = a1(this.place(kind, row, column));
      if (guard === 'gap') return { formula: `=${inputs.call('IF', `ISNUMBER(${cell})`, cell, 'NA()')}` };
      const shown = inputs.call('IF', `ISBLANK(${cell})`, '""', cell);
      return { formula: `=${guard ? inputs.call('IF', `${a1(guard, '$')}=""`, shown, '""') : shown}` };
    };
  }

  /** A table at the given column, with periods and then the charted series' figures. */
  private table(title: string, column: number, cells: PlanCell[][], figures: number): Part {
    const { source, table, charted } = this.insertion;
    const top = this.at(0, column);
    return {
      blocks: [
        { row: top.row, column: top.column, cells: [[title]] },
        { row: top.row + 1, column: top.column, cells },
      ],
      styles: [
        { range: top, color: MUTED, bold: true },
        ...headerStyles(top.row + 1, top.column, 1 + figures),
        { range: this.at(2, column, this.periods), numberFormat: periodFormat(source, table), align: 'left' },
        { range: this.at(2, column + 1, this.periods, figures), numberFormat: valueFormat(source, charted) },
      ],
    };
  }

  /** The forecast lines start from the last actual value, so that they join the history. */
  private plotted(): PlanCell[][] {
    const [period, figure] = [this.lookup('recent'), this.lookup('recent', 'gap')];
    const lastActual = chartHistory(this.insertion);
    const rows = Array.from({ length: this.periods }, (_, index) => {
      const row = index + 1;
      const isDrawn = (column: number): boolean => (column === OUTLOOK.actual ? row <= lastActual : row >= lastActual);
      return [period(row, OUTLOOK.period), ...LINES.map(({ column }) => (isDrawn(column) ? figure(row, column) : null))];
    });
    return [['Period', ...LINES.map(({ name }) => name)], ...rows];
  }

  /** The cells, once all lookups have been made. */
  part(): Part {
    const parts = this.inputs ? [this.inputs.part()] : [];
    if (this.insertion.chart) parts.push(this.table('Chart data', this.plottedColumn, this.plotted(), LINES.length));
    for (const kind of this.lookedUp) {
      const top = this.at(0, COLUMNS[kind]);
      const [today, cells] = [this.spills[kind] as PlanCell[][], this.spill(kind)];
      // The style also makes the sheet large enough for the spill.
      const styles = [{ range: this.at(0, COLUMNS[kind], 1 + today.length, today[0].length), color: MUTED }];
      parts.push({ blocks: [], styles });
      if (kind === 'recent') parts.push(this.table('Last and next periods', COLUMNS.recent, cells, OUTLOOK.upper));
      else parts.push({ blocks: [{ row: top.row, column: top.column, cells: [[TITLES[kind]], ...cells] }], styles: [] });
    }
    return joinParts(...parts);
  }

  chart(place: Rect): PlanChart | null {
    const { source, table, charted, chart } = this.insertion;
    if (!chart) return null;
    return {
      title: charted.name,
      data: this.at(1, this.plottedColumn, 1 + this.periods, 1 + LINES.length),
      lines: LINES.map(({ name, color, dashed }) => ({ name, color, dashed })),
      place,
      periodFormat: periodFormat(source, table),
      valueFormat: valueFormat(source, charted),
    };
  }
}
