/** From the user's choices to the options in force. A choice that the cells no longer allow is set aside, and stops nothing. */
import { type AssumedRequest, seriesOption, withAssumptions } from '../../functions';
import { isSarmaError } from '../../src';
import { type Choice, type Choices, chosen, optionsOf } from '../choices/choices';
import { printPairs } from '../choices/pairs';
import { isReading } from '../choices/reading';
import { requestOf } from './memory';
import { sumOfPeriod, tableView } from './table-view';
import { type Aside, type Cells, type Settled, withoutAssumptions } from './views';

type Read = (choices: Choices) => AssumedRequest;

/** The range may be unreadable without these. */
const isAboutRange = ({ line, name, value }: Choice): boolean =>
  line === null && (isReading(name, value) || ['ignore', 'target'].includes(name));

function refusalOf(read: Read, choices: Choices): Error | null {
  try {
    read(choices);
    return null;
  } catch (error) {
    if (isSarmaError(error)) return error;
    throw error;
  }
}

/** The most choices about the range that it can be read with: all, all but one, or none. */
function readable(read: Read, choices: Choices): Choices {
  const refusal = refusalOf(read, choices);
  if (!refusal) return choices;
  const isQuestion = isSarmaError(refusal) && refusal.offers.length > 0;
  const fewer = isQuestion ? [] : [...choices.map((choice) => choices.filter((other) => other !== choice)).reverse(), []];
  const found = fewer.find((some) => !refusalOf(read, some));
  if (!found) throw refusal;
  return found;
}

function refusedAmong(read: Read, choices: Choices): Aside[] {
  if (!refusalOf(read, choices)) return [];
  const kept = [...readable(read, choices.filter(isAboutRange))];
  return choices.flatMap((choice) => {
    if (kept.includes(choice)) return [];
    const refusal = refusalOf(read, [...kept, choice]);
    if (!refusal) kept.push(choice);
    return refusal ? [{ choice, reason: refusal.message }] : [];
  });
}

function assuming(request: AssumedRequest, { assumptions = [] }: Cells): { request: AssumedRequest } & Pick<Settled, 'refusal'> {
  try {
    return { request: withAssumptions(request, assumptions.length > 0 ? assumptions : null) };
  } catch (error) {
    if (!isSarmaError(error)) throw error;
    const names = new Set(request.sources.flatMap(({ name, bareName }) => [bareName?.toLowerCase(), name.toLowerCase()]));
    const namesALine = assumptions.slice(1).some((row) => row.some((cell) => names.has(String(cell).toLowerCase())));
    return { request, refusal: { message: error.message, namesALine } };
  }
}

export function settle(cells: Cells, all: Choices): Settled {
  const plain = cells.assumptions ? withoutAssumptions(cells) : cells;
  const read: Read = (choices) => requestOf({ ...plain, options: printPairs(optionsOf(choices)) });
  const ignored = chosen(all, null, 'ignore').map(({ value }) => value);
  const wanted = all.filter(({ line }) => line === null || !ignored.includes(line));
  const aside = refusedAmong(read, wanted);
  const choices = wanted.filter((choice) => !aside.some((each) => each.choice === choice));
  const request = read(choices);

  const [origin] = chosen(choices, null, 'origin');
  const hasMovedOn = origin?.until !== undefined && origin.until !== sumOfPeriod(request, cells.cells, request.table.origin);
  if (hasMovedOn)
    return settle(
      cells,
      all.filter((choice) => choice !== origin),
    );

  const only = request.sources.length === 1 ? seriesOption(request, 0) : undefined;
  const { request: assumed, refusal } = assuming(request, cells);
  return { choices, aside, refusal, options: optionsOf(choices, only), table: tableView(assumed, cells.cells) };
}
