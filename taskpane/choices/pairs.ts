/** An options text as names and values. */
import { splitOutsideQuotes } from '../../functions';

export type Pair = [name: string, value: string];

export function parsePairs(options: string): Pair[] {
  return splitOutsideQuotes(options, ';')
    .filter(Boolean)
    .map((item) => {
      const [name, ...value] = splitOutsideQuotes(item, '=');
      return [name, value.join('=')];
    });
}

export const printPairs = (pairs: readonly Pair[]): string => pairs.map((pair) => pair.join('=')).join('; ');

/** `keep` for `Sales.keep`. */
export const optionName = ([name]: Pair): string => name.slice(name.lastIndexOf('.') + 1);

/** `Sales` for `Sales.keep`, and `null` for an option of the whole table. */
export const optionLine = ([name]: Pair): string | null => (name.includes('.') ? name.slice(0, name.lastIndexOf('.')) : null);
