/** Finding a statement's lines by the names that a plan or an assumption gives them. */
import { quoted } from '../cells';
import { nameKey } from '../reader/names';
import type { Source } from '../reader/types';
import { firstFew } from '../reader/view';
import type { Request } from '../request';

/** A line of the data or of a plan. */
export type Named = Pick<Source, 'name'> & Partial<Source>;

/** Without a heading, a word such as `Actual`, or the number that the reader adds to a name that is taken. */
export const bareNameOf = ({ name, bareName, header }: Named): string =>
  bareName ?? (header && name.replace(/ \(\d+\)$/, '') === header ? header : name);

/** Case and spacing do not count. */
export const keyOf = (name: string): string => nameKey(name).replace(/\s/g, '');

/** Nor does what stands between a heading and its line. */
const joinedKey = (...names: string[]): string => keyOf(names.join('')).replace(/[:>›/\\|·,.()–—-]/g, '');

const withHeadings = ({ path = [], ...line }: Named): string[] =>
  [path.join(''), ...path].flatMap((heading) => [joinedKey(heading, bareNameOf(line)), joinedKey(bareNameOf(line), heading)]);

/** The lines that a text names: by their own name, else with a heading as in `Costs: Other`, else by any other name. */
export function linesNamed<Line extends Named>(text: string, lines: readonly Line[]): Line[] {
  const [key, joined] = [keyOf(text), joinedKey(text)];
  const tests: ((line: Line) => boolean)[] = [
    (line) => keyOf(bareNameOf(line)) === key,
    (line) => keyOf(line.name) === key,
    (line) => withHeadings(line).includes(joined),
    ({ header = '', aliases = [] }) => [header, ...aliases].some((name) => keyOf(name) === key),
  ];
  for (const test of tests) {
    const found = lines.filter(test);
    if (found.length > 0) return found;
  }
  return [];
}

/** The name that singles a line out: its own, or with its heading where two share it. */
export function distinctName(line: Named, lines: readonly Named[]): string {
  const bare = bareNameOf(line);
  const withHeading = [...(line.path ?? []).slice(-1), bare].join(': ');
  return [bare, withHeading].find((name) => linesNamed(name, lines).length === 1) ?? line.name;
}

/** The remedy for a name that finds several lines. */
export function howToChoose(found: readonly Named[], lines: readonly Named[]): string {
  const names = found.map((line) => distinctName(line, lines));
  const areDistinct = names.every((name) => linesNamed(name, lines).length === 1);
  return areDistinct ? `Write one of ${firstFew(names.map(quoted))}.` : 'Give them different names or headings in the data.';
}

export type ActualLine = Source & { series: number };

/** The series that hold actuals, which are all that plans and assumptions know. */
export function actualLines({ sources }: Request): ActualLine[] {
  return sources.flatMap((source, series) => (source.number > 0 && !source.facet ? [{ ...source, series }] : []));
}

/** Each series' name in a result or a message. */
export function lineNames(request: Request): string[] {
  const lines = actualLines(request);
  const names = request.sources.map(({ name }) => name);
  for (const line of lines) if (bareNameOf(line) !== line.name) names[line.series] = distinctName(line, lines);
  return names;
}
