/** A plan of one figure a line for all of `when`: names and amounts, or amounts alone. */
import { cellText, isBlank, quoted, type Cell, type Grid } from '../cells';
import { rowsOfPeriod } from '../dates/lookup';
import { describePeriods } from '../describe';
import { yearIn } from '../reader/cell-dates';
import { isVacant, kindOf } from '../reader/numbers';
import { isPeriodLabel } from '../reader/period-labels';
import { linesBetween } from '../reader/view';
import { amountIn, placesOfAmounts } from './amounts';
import { actualLines, linesNamed, type Named } from './names';
import { matchLines, planError, type Plan, type Scope } from './plan';

function flatPlan({ runs }: Scope, amounts: [series: number, amount: number][], unmatched: Plan['unmatched'] = []): Plan {
  const figures = new Map(amounts.map(([series, amount]) => [series, runs.map((_, i) => (i === 0 ? amount : NaN))]));
  return { figures, splits: false, unmatched };
}

function amountAt(cell: Cell, where: string, { request }: Scope): number {
  const amount = kindOf(cell) === 'dash' ? 0 : amountIn(cell, request);
  if (amount !== null) return amount;
  throw planError(`${where} holds ${quoted(cell)}, which is not a number. Correct it or clear it.`, 'bad-value');
}

/** As `ODDS` takes its thresholds. */
export function amountsAlone(scope: Scope, cells: readonly Cell[], isColumn: boolean): Plan {
  const { shown, sources } = scope.request;
  const request = { ...scope.request, shown: shown.filter((series) => !sources[series].facet) };
  const places = placesOfAmounts(request, cells, isColumn);
  if (!places) {
    const cause = `it has ${cells.length} cells, and the data has ${request.shown.length} line${request.shown.length > 1 ? 's' : ''}.`;
    throw planError(`${cause} Give one amount for each line, or include the plan's names or periods.`);
  }
  const amounts = request.shown.flatMap((series, i): [number, number][] =>
    isVacant(cells[places[i]]) ? [] : [[series, amountAt(cells[places[i]], `cell ${places[i] + 1}`, scope)]],
  );
  return flatPlan(scope, amounts);
}

/** A header such as `FY2026` must not name other periods than those that are compared. */
function checkHeader(header: Cell, { request, runs: [whole] }: Scope): void {
  const rows = isPeriodLabel(header) || yearIn(header) !== null ? rowsOfPeriod(request.timeline, cellText(header)) : null;
  if (request.timeline.kind !== 'dates' || !rows || (Math.max(rows[0], 0) === whole.from && rows[1] === whole.to)) return;
  const when = describePeriods(request, linesBetween(whole.from, whole.to));
  throw planError(`its amounts are for ${quoted(header)}, and when is ${when}. Give that period as when.`, 'bad-period');
}

/** Null unless one column holds names and one the figures. Numbers before the names are account codes, or a long table's dates. */
function findColumns(columns: Grid, lines: readonly Named[]): { names: readonly Cell[]; amounts: readonly Cell[] } | null {
  if (columns.some((cells) => cells.filter(isPeriodLabel).length > 1)) return null;
  const numbers = columns.filter((cells) => cells.some((cell) => kindOf(cell) === 'number'));
  const labels = columns.filter((cells) => !numbers.includes(cells) && cells.some((cell) => kindOf(cell) === 'text'));
  const found = labels.map((cells) => cells.map(cellText).filter((name) => name !== '' && linesNamed(name, lines).length > 0));
  const best = found.findIndex(({ length }) => found.every((other) => other.length <= length));
  if (best < 0) return null;
  const hasCodes = numbers.length === 2 && 2 * new Set(found[best]).size > found[best].length;
  const amounts = hasCodes ? numbers.filter((cells) => columns.indexOf(cells) > columns.indexOf(labels[best])) : numbers;
  return amounts.length === 1 ? { names: labels[best], amounts: amounts[0] } : null;
}

export function namesAndAmounts(scope: Scope, columns: Grid): Plan | null {
  const lines = actualLines(scope.request);
  const found = findColumns(columns, lines);
  if (!found) return null;
  const { names, amounts } = found;
  const labels = columns.filter((cells) => cells.every((cell) => kindOf(cell) !== 'number'));
  const isLone = amounts.filter((cell) => kindOf(cell) === 'number').length === 1;
  const planned: (Named & { amount: number })[] = [];
  let heading: string[] = [];
  amounts.forEach((cell, at) => {
    const name = cellText(names[at]);
    const isLine = name !== '' && linesNamed(name, lines).length > 0;
    const isLabel = kindOf(cell) === 'text' || kindOf(cell) === 'date' || (!isLone && yearIn(cell) !== null);
    if (isPeriodLabel(names[at]) && kindOf(cell) === 'number') checkHeader(names[at], scope);
    if (planned.length === 0 && !isLine && isLabel) checkHeader(cell, scope);
    else if (isBlank(cell) && !isLine) heading = name === '' ? [] : [name];
    else if (name !== '' && !isVacant(cell)) {
      const beside = labels.flatMap((cells) => (cells === names || isBlank(cells[at]) ? [] : cellText(cells[at])));
      planned.push({ name, path: [...heading, ...beside], amount: amountAt(cell, quoted(name), scope) });
    }
  });
  if (planned.length === 0) return null;
  const matches = matchLines(scope.request, planned);
  return flatPlan(
    scope,
    matches.flatMap((series, i): [number, number][] => (series === undefined ? [] : [[series, planned[i].amount]])),
    planned.filter((_, i) => matches[i] === undefined).map(({ name, amount }) => ({ name, plan: amount })),
  );
}
