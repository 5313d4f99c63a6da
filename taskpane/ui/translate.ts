/** The formulas' messages are written for someone who types options. This puts them in terms of the sheet and of the pane. */
import { a1, columnLetters, rect } from '../host/area';
import type { Source } from '../sheet/source';
import { actionWords } from './option-words';
import { capitalise } from './words';

type Sheet = Pick<Source, 'range' | 'formats' | 'date1904'>;

const DAY_MILLISECONDS = 86_400_000;
/** The serial number of 1 January 1970, in the systems of 1900 and of 1904. */
const EPOCHS = [25_569, 24_107];
/** What only a formula's author can act on. */
const FORMULA_TALK = /\w=\S|\b(the \w+ option|options? text|with (target|ignore|show)|p and q|a when|as when)\b/;

/** Changes a message's own words, and leaves the user's, which stand in quotes. */
const outsideQuotes = (message: string, change: (part: string) => string): string =>
  message
    .split(/("[^"]*")/)
    .map((part, index) => (index % 2 === 0 ? change(part) : part))
    .join('');

/** A formula gets a date as its serial number, and quotes it so. */
function withDates(message: string, { formats, date1904 }: Sheet): string {
  return message.replace(/\b(row (\d+), column (\d+)[^".]*)"(\d{4,6}(?:\.\d+)?)"/gi, (whole, lead, row, column, serial) => {
    const format = formats[row - 1]?.[column - 1]?.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, '') ?? '';
    const date = new Date((serial - EPOCHS[Number(date1904)]) * DAY_MILLISECONDS);
    return /[dy]/i.test(format) ? lead + date.toLocaleDateString(undefined, { dateStyle: 'medium', timeZone: 'UTC' }) : whole;
  });
}

function withButtonNames(text: string, offers: readonly string[]): string {
  const longestFirst = [...offers].sort((a, b) => b.length - a.length);
  return longestFirst
    .reduce((result, offer) => result.split(offer).join(`“${actionWords(offer)}”`), text)
    .replace(/\b([Aa]dd|[Uu]se) “/g, (_, verb) => `${/^[AU]/.test(verb) ? 'C' : 'c'}hoose “`);
}

/** After the cause, a remedy stays only as far as it can be followed in the pane. */
function withoutFormulaTalk(message: string): string {
  const isTalk = (text: string): boolean => FORMULA_TALK.test(text.replace(/"[^"]*"/g, ''));
  const [cause, ...rest] = message.match(/(?:"[^"]*"|.)+?(?:[.?](?= |$)|$)/gs) ?? [''];
  const remedies = rest.flatMap((sentence) => {
    const ways = sentence.replace(/\.$/, '').split(', or ');
    const left = ways.filter((way) => !isTalk(way));
    if (left.length === ways.length) return sentence;
    return left.length === 0 ? [] : ` ${capitalise(left.join(', or ').trim())}.`;
  });
  return cause + remedies.join('');
}

export const isAboutAssumptions = (failure?: { message: string }): boolean =>
  /^(assumptions|Assumption in row)\b/.test(failure?.message ?? '');

/** Rows and columns of the range become the sheet's, and the options in `offers` become the names of their buttons. */
export function translate(message: string, sheet: Sheet, offers: readonly string[] = []): string {
  const { range } = sheet;
  const place = {
    row: (number: string): string => String(range.row + Number(number)),
    column: (number: string): string => columnLetters(range.column + Number(number) - 1),
  };
  const cell = (row: string, column: string): string => a1(rect(range.row + Number(row) - 1, range.column + Number(column) - 1));
  const reword = (part: string): string =>
    withButtonNames(part, offers)
      .replace(
        /\b([Rr])ow (\d+), column (\d+)/g,
        (_, first, row, column) => `${first === 'R' ? 'Cell' : 'cell'} ${cell(row, column)}`,
      )
      .replace(/\b(row|column)s? \d+(, \d+)*/g, (list, kind: 'row' | 'column') => list.replace(/\d+/g, place[kind]))
      .replace(/ with ignore=[^.]+/g, '')
      .replace(/\bregressor(s?)\b(?!=)/g, 'driver$1');
  return withoutFormulaTalk(outsideQuotes(withDates(message, sheet), reword))
    .replace(/^assumptions, row/, 'Assumption in row')
    .replace(/^plan: it(s?) /, (_, s) => (s ? 'The budget’s ' : 'The budget '))
    .replace(/^data: it /, 'The range ')
    .replace(/^(?:data|options|plan|assumptions): (.*)/s, (_, rest) => capitalise(rest));
}
