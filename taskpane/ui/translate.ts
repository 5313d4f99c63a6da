/** The formulas' messages are written for someone who types options. This puts them in terms of the sheet and of the pane. */
import { type Rect, a1, columnLetters, rect } from '../host/area';
import { optionWords } from './option-words';
import { capitalise } from './words';

/** Even parts are the message's own words; odd parts are the user's, in quotes. */
const split = (message: string): string[] => message.split(/("[^"]*")/);

function withButtonNames(text: string, offers: readonly string[]): string {
  const longestFirst = [...offers].sort((a, b) => b.length - a.length);
  return longestFirst
    .reduce((result, offer) => result.split(offer).join(`“${optionWords(offer).action}”`), text)
    .replace(/\b([Aa])dd “/g, (_, first) => `${first === 'A' ? 'C' : 'c'}hoose “`);
}

/** Rows and columns of the range become the sheet's, and the options in `offers` become the names of their buttons. */
export function translate(message: string, range: Rect, offers: readonly string[] = []): string {
  const place = {
    row: (number: string): string => String(range.row + Number(number)),
    column: (number: string): string => columnLetters(range.column + Number(number) - 1),
  };
  const cell = (row: string, column: string): string => a1(rect(range.row + Number(row) - 1, range.column + Number(column) - 1));
  const reword = (part: string): string =>
    withButtonNames(part, offers)
      .replace(
        /\brow (\d+), column (\d+)/gi,
        (whole, row, column) => `${whole[0] === 'R' ? 'Cell' : 'cell'} ${cell(row, column)}`,
      )
      .replace(/\b(row|column)s? \d+(, \d+)*/g, (list, kind: 'row' | 'column') => list.replace(/\d+/g, place[kind]))
      .replace(/ with ignore=[^.]+/g, '')
      .replace('Check a target with ODDS', 'Type a budget to see its odds')
      .replace(/\blog=no lifts/, '“Allow negative forecasts” on the Model tab lifts');
  return split(message)
    .map((part, index) => (index % 2 === 0 ? reword(part) : part))
    .join('')
    .replace(/^data: it /, 'The range ')
    .replace(/^(?:data|options): (.*)/s, (_, rest) => capitalise(rest));
}
