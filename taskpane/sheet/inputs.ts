/**
 * The cells that a live sheet's formulas read, and those formulas. With the options in cells, a formula holds only references
 * and whole numbers, which read alike in every locale, and none of the user's text.
 */
import { type Pair, printPairs } from '../choices/pairs';
import { type Rect, a1, rect, reference } from '../host/area';
import type { Part, PlanCell } from '../host/plan';
import { type Formula, type Input, type Insertion, extraOptions } from './insertion';
import { INPUT_FILL, MUTED } from './look';
import { crop } from './source';

/** The assumptions that may be added later. */
const SPARE_ASSUMPTIONS = 200;

/** A spreadsheet flags a number that is stored as text. Years stay text, so that they are not taken for serial dates. */
const optionRow = ([name, value]: string[]): PlanCell[] => [name, /^(0|[1-9]\d{0,2})$/.test(value) ? Number(value) : value];

export class Inputs {
  private readonly rows: PlanCell[][] = [['Workings', null]];
  private readonly inputs: Record<Input, string> = { horizon: '', plan: '', when: '' };
  private readonly horizon: Rect;
  private readonly options: Rect;
  /** The data's range, with its room to grow. */
  readonly data: string;

  constructor(
    private readonly insertion: Insertion,
    private readonly live: NonNullable<Insertion['live']>,
    private readonly corner: Rect,
  ) {
    const { source, horizon, comparison, options, statement } = insertion;
    this.data = reference(source.sheetName, live.range);
    this.horizon = this.addValue(statement?.horizon === null ? "The chart's horizon" : 'Horizon', horizon);
    this.inputs.horizon = a1(this.horizon, '$');
    if (comparison) {
      const { plan, when } = comparison;
      this.inputs.when = a1(this.addValue('Compared over', when), '$');
      if (Array.isArray(plan)) this.inputs.plan = a1(this.add(plan), '$');
      else if (typeof plan === 'object') this.inputs.plan = this.guarded(reference(plan.sheetName, plan.range));
      else if (plan === 'previous') this.inputs.plan = '"previous"';
    }
    const rows = (live.saved ?? options).map((row) =>
      row[0] === 'origin' && row[1] !== 'end' ? this.origin(row as Pair) : live.saved ? row : optionRow(row),
    );
    this.options = this.add(rows);
    this.add(extraOptions(insertion).map(optionRow));
  }

  private add(rows: PlanCell[][]): Rect {
    this.rows.push(...rows);
    return rect(this.corner.row + this.rows.length - rows.length, this.corner.column, rows.length, 2);
  }

  private addValue(label: string, value: PlanCell): Rect {
    return rect(this.add([[label, value]]).row, this.corner.column + 1);
  }

  /** Where the user has ended the actuals. As in the pane, that holds until the next period's figures change. */
  private origin(option: Pair): PlanCell[] {
    const { source, table } = this.insertion;
    if (!table.nextCells) return option;
    const next = {
      ...table.nextCells,
      row: source.range.row + table.nextCells.row,
      column: source.range.column + table.nextCells.column,
    };
    const size = crop(source, next)
      .cells.flat()
      .reduce<number>((sum, cell) => sum + (typeof cell === 'number' ? Math.abs(cell) : 0), 0);
    const [text, before] = [this.addValue('Actuals end', printPairs([option])), this.addValue('Until this changes', size)];
    // Unlike SUM, these pass over error cells.
    const [above, below] = ['">0"', '"<0"'].map((test) => this.call('SUMIF', reference(source.sheetName, next), test));
    const change = this.call('ROUND', `${above}-${below}-${a1(before, '$')}`, '3');
    return [{ formula: `=${this.call('IF', `${change}=0`, a1(text, '$'), '""')}` }, null];
  }

  private guarded(range: string): string {
    return this.live.dialect.guardBlanks ? this.call('IF', `ISBLANK(${range})`, '""', range) : range;
  }

  call(name: string, ...args: string[]): string {
    return `${name}(${args.join(`${this.live.dialect.separator} `)})`;
  }

  formula({ name, args, extras }: Formula): string {
    const { assumptions } = this.insertion;
    const rows = this.options.rows + extras;
    const all = [
      this.guarded(this.data),
      ...args.map((each) => (each === 'year' ? '"year"' : typeof each === 'string' ? this.inputs[each] : String(each ?? ''))),
      rows > 0 ? a1({ ...this.options, rows }, '$') : '',
      assumptions
        ? this.guarded(
            reference(assumptions.sheetName, { ...assumptions.range, rows: assumptions.range.rows + SPARE_ASSUMPTIONS }),
          )
        : '',
    ];
    while (all[all.length - 1] === '') all.pop();
    return this.call(this.live.dialect.prefix + name, ...all);
  }

  part(): Part {
    const { row, column } = this.corner;
    return {
      blocks: [{ row, column, cells: this.rows }],
      styles: [
        { range: rect(row, column, this.rows.length, 2), color: MUTED, align: 'left' },
        { range: rect(row, column), bold: true },
        { range: this.horizon, fill: INPUT_FILL },
      ],
    };
  }
}
