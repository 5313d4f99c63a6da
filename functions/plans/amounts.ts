/** Figures that stand outside the data: thresholds, a plan's amounts, and those of assumptions. */
import type { Cell } from '../cells';
import { yearIn } from '../reader/cell-dates';
import { kindOf, typedNumber } from '../reader/numbers';
import type { Request } from '../request';

/** Null unless the cell holds a number. Text is read as the data's is. */
export function amountIn(cell: Cell, { reading, decimalMark }: Request): number | null {
  const value = typeof cell === 'string' ? typedNumber(cell, reading.decimal, decimalMark) : cell;
  return typeof value === 'number' && Number.isFinite(value) ? value : null;
}

/**
 * Where each series' amount is among cells that lie beside the range, as a budget does beside a statement. They also span
 * its headings and gaps: all of them, or those between the series. Null if the cells do not line up so.
 */
function placesBeside({ shown, sources, layout }: Request, cells: readonly Cell[]): number[] | null {
  const places = shown.map((series) => sources[series].number - 1);
  if (new Set(places).size < places.length) return null;
  const breadth = layout.direction === 'across' ? layout.shape.rows : layout.shape.columns;
  if (cells.length === breadth) {
    // A number beside the dates is one amount too many, unless it is the year that heads the budget.
    const heading = layout.dateColumn === null ? null : cells[layout.dateColumn];
    return kindOf(heading) === 'number' && yearIn(heading) === null ? null : places;
  }
  const span = places[places.length - 1] - places[0] + 1;
  return cells.length === span ? places.map((place) => place - places[0]) : null;
}

/** Where each shown series' amount is in a row or a column: there is one for each, or they lie beside the range. */
export function placesOfAmounts(request: Request, cells: readonly Cell[], isColumn: boolean): number[] | null {
  if (cells.length === request.shown.length) return [...cells.keys()];
  return isColumn === (request.layout.direction === 'across') ? placesBeside(request, cells) : null;
}
