/** Choices name their lines. A line that is renamed or moved is known again by its mark, which comes from its figures. */
import { listItems } from '../../functions';
import type { Choice } from './choices';
import { type Pair, optionLine, optionName, parsePairs, printPairs } from './pairs';

export interface Marked {
  /** How an options text refers to the line. */
  ref: string;
  mark: string;
}

export type Rename = (ref: string) => string;

/** `''` stands for the first line. A name that is still there keeps its line, but a number may have come to mean another. */
export function renaming(known: readonly Marked[], lines: readonly Marked[]): Rename {
  return (ref) => {
    if (ref === '') return lines[0]?.ref ?? ref;
    const mark = known.find((line) => line.ref === ref)?.mark;
    if (!mark || (!/^\d+$/.test(ref) && lines.some((line) => line.ref === ref))) return ref;
    const alike = lines.filter((line) => line.mark === mark);
    return alike.length === 1 ? alike[0].ref : ref;
  };
}

function renamedValue(name: string, value: string, rename: Rename): string {
  if (name === 'model' || name === 'draft') return printPairs(parsePairs(value).map((pair) => renamedPair(pair, rename)));
  if (['target', 'ignore'].includes(name)) return rename(value);
  if (!['regressors', 'predictors'].includes(name)) return value;
  return listItems(value)
    .map((item) => item.replace(/^.*?(?=(@\d+)?$)/, rename))
    .join(', ');
}

function renamedPair(pair: Pair, rename: Rename): Pair {
  const [line, name] = [optionLine(pair), optionName(pair)];
  return [line === null ? name : `${rename(line)}.${name}`, renamedValue(name, pair[1], rename)];
}

export const renamed = (choice: Choice, rename: Rename): Choice => ({
  ...choice,
  line: choice.line === null ? null : rename(choice.line),
  value: renamedValue(choice.name, choice.value, rename),
});

/** Every line that a choice names. */
export function linesOf(choice: Choice): string[] {
  const refs: string[] = [];
  renamed(choice, (ref) => (refs.push(ref), ref));
  return refs;
}
