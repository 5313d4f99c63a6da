/** The years of months that are headed without any, from a title that gives them. */
import type { Lines } from './dated-lines';
import { linesBetween, textAt } from './view';

const YEAR = /(?<!\d)(?:19|20)\d\d(?!\d)/g;
const SAYS_THE_END = /\b(?:ended|ending|through|to|until|FY)(?![a-z])/i;

/** `newYears` is how often the months start again. A title counts only if its years agree with that. */
function firstYearIn(title: string, newYears: number): number | null {
  const years = (title.match(YEAR) ?? []).map(Number);
  const [first, last] = [Math.min(...years), Math.max(...years)];
  if (last - first === newYears) return first;
  return first === last && SAYS_THE_END.test(title) ? last - newYears : null;
}

/** The first period's year, where the titles agree on it. A title stands before the dates or in their corner, and heads no series. */
export function firstYearOfTitle({ view, axis, body }: Lines, headerLine: number | null, newYears: number): number | null {
  const dates = axis?.columns[0] ?? 0;
  const [lastLine, lastColumn] = view.across ? [view.last, dates] : [(headerLine ?? body.lines[0]) - 1, Infinity];
  const titles = linesBetween(view.first, lastLine).flatMap((line) => {
    const texts = view.columns.filter((column) => column <= lastColumn).map((column) => textAt(view, line, column));
    return view.across || texts.filter(Boolean).length === 1 ? texts : [];
  });
  const years = new Set(titles.flatMap((title) => firstYearIn(title, newYears) ?? []));
  return years.size === 1 ? [...years][0] : null;
}
