/** From the user's choices to the options in force. A choice that the cells no longer allow is set aside, and stops nothing. */
import { type Request, seriesOption } from '../../functions';
import { isSarmaError } from '../../src';
import { type Choice, type Choices, chosen, optionsOf } from '../choices/choices';
import { printPairs } from '../choices/pairs';
import { isReading } from '../choices/reading';
import { requestOf } from './memory';
import { sumOfPeriod, tableView } from './table-view';
import type { Aside, Cells, Settled } from './views';

type Read = (choices: Choices) => Request;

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

export function settle(cells: Cells, all: Choices): Settled {
  const read: Read = (choices) => requestOf({ ...cells, options: printPairs(optionsOf(choices)) });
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
  return { choices, aside, options: optionsOf(choices, only), table: tableView(request, cells.cells) };
}
