/** The reader writes for someone who types formulas. These put its messages in terms of the sheet and of the pane's controls. */
import { type Rect, a1, columnLetters, rect } from '../host/area';
import { READING_OPTIONS } from '../state/reading';
import { capitalise } from './words';

export interface Answer {
  name: string;
  word: string;
  /** For its button. */
  text: string;
}

const ANSWERS = Object.entries(READING_OPTIONS).flatMap(([name, { label, words }]) =>
  Object.entries(words).map(([word, [short, text]]) => ({ name, word, text, setting: `${label}: ${short}` })),
);

/** Even parts are the reader's own words; odd parts are the user's, in quotes. */
const split = (message: string): string[] => message.split(/("[^"]*")/);

/** The choices that a refusal names as its remedies. */
export function answersIn(message: string): Answer[] {
  const pairs = split(message).flatMap((part, index) => (index % 2 === 0 && part.match(/\w+=\w+/g)) || []);
  return ANSWERS.filter(({ name, word }) => pairs.includes(`${name}=${word}`));
}

/** Rows and columns of the range become the sheet's. Options become buttons' names, or else those of the Data tab's settings. */
export function translate(message: string, range: Rect, hasButtons = false): string {
  const place = {
    row: (number: string): string => String(range.row + Number(number)),
    column: (number: string): string => columnLetters(range.column + Number(number) - 1),
  };
  const reword = (part: string): string =>
    part
      .replace(
        /\brow (\d+), column (\d+)/g,
        (_, row, column) => `cell ${a1(rect(range.row + Number(row) - 1, range.column + Number(column) - 1))}`,
      )
      .replace(/\b(row|column)s? \d+(, \d+)*/g, (list, kind: 'row' | 'column') => list.replace(/\d+/g, place[kind]))
      .replace(/ with ignore=\d+/g, ' on the Data tab')
      .replace(/\b([Aa]dd )?(\w+)=(\w+)/g, (whole, verb: string | undefined, name, word) => {
        const answer = ANSWERS.find((each) => each.name === name && each.word === word);
        const choose = verb ? (verb === 'Add ' ? 'Choose ' : 'choose ') : '';
        return answer ? `${choose}“${hasButtons ? answer.text : answer.setting}”` : whole;
      });
  return split(message)
    .map((part, index) => (index % 2 === 0 ? reword(part) : part))
    .join('')
    .replace(/^data: it /, 'The range ')
    .replace(/^(?:data|options): (.*)/s, (_, rest) => capitalise(rest));
}
