/**
 * The part of an inserted sheet that is not for its reader. From its corner, left to right: the horizon and the options,
 * what the chart plots, and on a live sheet the formulas that the rest refers to.
 *
 * The options live in cells. A formula then holds only references and whole numbers, which read alike in every locale,
 * and none of the user's text.
 */
import type { Pair } from '../choices/pairs';
import type { Call } from '../engine/views';
import { type Rect, a1, rect, reference } from '../host/area';
import type { Part, PlanCell, PlanChart } from '../host/plan';
import { periodFormat, valueFormat } from './formats';
import { type Formula, type Formulas, HORIZON, type Insertion, chartHistory, extraOptions, formulasOf } from './insertion';
import { INPUT_FILL, MUTED, headerStyles, joinParts } from './look';

/** What each formula spills today, which only a sheet of values needs. */
export type Spills = Formulas<PlanCell[][]>;

/** A cell of a spill: on a live sheet a reference to it, and otherwise its value. */
export type Lookup = (row: number, column: number) => PlanCell;

/** Columns of `OUTLOOK` for one series, at the levels 80% and 95%. */
export const OUTLOOK = { period: 0, actual: 1, value: 2, lower80: 3, upper80: 4, lower95: 5, upper95: 6, growth: 7, width: 10 };

/** Where each part starts, in columns from the corner. */
const COLUMNS = { plotted: 3, recent: 9, outlook: 20 };
const HORIZON_ROW = 2;
const LINES = [
  { name: 'Actual', color: '#3b4656', dashed: false, column: OUTLOOK.actual },
  { name: 'Forecast', color: '#2456d6', dashed: false, column: OUTLOOK.value },
  { name: 'Lower 95%', color: '#86a3ec', dashed: true, column: OUTLOOK.lower95 },
  { name: 'Upper 95%', color: '#86a3ec', dashed: true, column: OUTLOOK.upper95 },
];

/** A spreadsheet flags a number that is stored as text. Years stay text, so that they are not taken for serial dates. */
const optionRow = ([name, value]: Pair): PlanCell[] => [name, /^(0|[1-9]\d{0,2})$/.test(value) ? Number(value) : value];

export class Workings {
  private readonly formulas: Formulas<Formula>;
  private readonly options: PlanCell[][];
  /** The past and future periods on the chart. */
  private readonly periods: number;

  constructor(
    private readonly insertion: Insertion,
    private readonly spills: Spills | null,
    private readonly corner: Rect,
  ) {
    this.formulas = formulasOf(insertion);
    this.options = insertion.live?.saved ?? insertion.options.map(optionRow);
    this.periods = chartHistory(insertion) + insertion.horizon;
  }

  private at(row: number, column: number, rows = 1, columns = 1): Rect {
    return rect(this.corner.row + row, this.corner.column + column, rows, columns);
  }

  private call(name: string, ...args: string[]): string {
    return `${name}(${args.join(`${this.insertion.live?.dialect.separator} `)})`;
  }

  /** A formula in the first cell, or all of its values. */
  spill(kind: keyof Spills, transposed = false): PlanCell[][] {
    const { live, source } = this.insertion;
    if (!live) {
      const rows = this.spills?.[kind] as PlanCell[][];
      return transposed ? rows[0].map((_, column) => rows.map((row) => row[column])) : rows;
    }

    const formula = this.formulas[kind] as Formula;
    const range = reference(source.sheetName, live.range);
    const data = live.dialect.guardBlanks ? this.call('IF', `ISBLANK(${range})`, '""', range) : range;
    const spell = (argument: Call['args'][number]): string =>
      argument === HORIZON ? a1(this.at(HORIZON_ROW, 1), '$') : argument === null ? '' : JSON.stringify(argument);
    const options = a1(this.at(HORIZON_ROW + 1, 0, this.options.length + formula.extras, 2), '$');
    const text = this.call(live.dialect.prefix + formula.name, data, ...formula.args.map(spell), options);
    return [[{ formula: `=${transposed ? this.call('TRANSPOSE', text) : text}` }]];
  }

  /** `gap` is for a chart, which plots empty text as 0 and passes over #N/A. */
  lookup(kind: 'recent' | 'outlook', missing: 'empty' | 'gap' = 'empty'): Lookup {
    return (row, column) => {
      if (!this.insertion.live) return this.spills?.[kind]?.[row]?.[column] ?? null;
      const cell = a1(this.at(1 + row, COLUMNS[kind] + column));
      const args = missing === 'gap' ? [`ISNUMBER(${cell})`, cell, 'NA()'] : [`ISBLANK(${cell})`, '""', cell];
      return { formula: `=${this.call('IF', ...args)}` };
    };
  }

  private settings(): Part {
    const { source, horizon, live } = this.insertion;
    const cells: PlanCell[][] = [
      ['Workings', null],
      ['Data', `${source.sheetName}!${a1(live?.range ?? source.range)}`],
      ['Horizon', horizon],
      ...this.options,
      ...(live ? extraOptions(this.insertion).map(optionRow) : []),
    ];
    return {
      blocks: [{ row: this.corner.row, column: this.corner.column, cells }],
      styles: [
        { range: this.at(0, 0, cells.length, 2), color: MUTED, align: 'left' },
        { range: this.at(0, 0), bold: true },
        ...(live ? [{ range: this.at(HORIZON_ROW, 1), fill: INPUT_FILL }] : []),
      ],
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

  /** The cells. A live sheet of the whole table reads its outlook and its headings from here. */
  part(): Part {
    const { live, chart, only, table } = this.insertion;
    const parts = [this.settings()];
    if (chart) parts.push(this.table('Chart data', COLUMNS.plotted, this.plotted(), LINES.length));
    if (live && (chart || !only)) {
      parts.push(this.table('Last and next periods', COLUMNS.recent, this.spill('recent'), OUTLOOK.upper95));
    }
    if (live && !only && table.years > 0) {
      const top = this.at(0, COLUMNS.outlook);
      const block = { row: top.row, column: top.column, cells: [['Outlook'], ...this.spill('outlook')] };
      // The style also makes the sheet large enough for the spill.
      const spilled = this.at(0, COLUMNS.outlook, 2 + table.series.length * (1 + table.years), 1 + OUTLOOK.width);
      parts.push({ blocks: [block], styles: [{ range: spilled, color: MUTED }] });
    }
    return joinParts(...parts);
  }

  chart(place: Rect): PlanChart | null {
    const { source, table, charted, chart } = this.insertion;
    if (!chart) return null;
    return {
      title: charted.name,
      data: this.at(1, COLUMNS.plotted, 1 + this.periods, 1 + LINES.length),
      lines: LINES.map(({ name, color, dashed }) => ({ name, color, dashed })),
      place,
      periodFormat: periodFormat(source, table),
      valueFormat: valueFormat(source, charted),
    };
  }

  /** For the sheet's heading. */
  remark(): string {
    const { live, source, table, options } = this.insertion;
    if (!live) return `Made by SARMA from ${table.summary}.`;
    const follows = `It follows the data on the sheet ${source.sheetName}`;
    const isPinned = options.some(([name, value]) => name === 'origin' && value !== 'end');
    const reach = isPinned ? ', up to the origin that is set under Workings' : '';
    return `${follows}${reach}.${live.saved ? ' The model stays as it was saved.' : ''}`;
  }
}
