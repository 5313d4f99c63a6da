import type { JSX } from 'preact';
import type { Query } from '../engine/views';
import { reference } from '../host/area';
import type { Source } from '../sheet/source';
import { Disclosure } from './controls/section';
import type { PaneProps } from './props';

type Argument = Source | string | number | null;

/** A function's name, and its arguments after `data`. `null` skips one. */
export type Call = [name: string, ...Argument[]];

export const withOptions = (query: Query, ...more: string[]): Query => ({
  ...query,
  options: [query.options, ...more].filter(Boolean).join('; '),
});

function spell({ host: { dialect }, source }: PaneProps, [name, ...rest]: Call): string {
  const call = (called: string, args: string[]): string => `${called}(${args.join(`${dialect.separator} `)})`;
  const spelt = [source, ...rest].map((argument) => {
    if (argument === null || argument === '') return '';
    if (typeof argument === 'number') return String(argument);
    if (typeof argument === 'string') return `"${argument.replace(/"/g, '""')}"`;
    const range = reference(argument.sheetName, argument.range);
    return dialect.guardBlanks ? call('IF', [`ISBLANK(${range})`, '""', range]) : range;
  });
  while (spelt[spelt.length - 1] === '') spelt.pop();
  return `=${call(dialect.prefix + name, spelt)}`;
}

export const lastArguments = ({ state }: PaneProps, { options, assumptions }: Query): Argument[] => [
  options,
  (assumptions && state.assumptions?.source) ?? null,
];

/** `OUTLOOK`, and `COMPARE` where the plan is one that a formula can be given. */
export function outlookCalls(props: PaneProps, query: Query): Call[] {
  const { against } = props.comparison;
  const last = lastArguments(props, query);
  const outlook: Call = ['OUTLOOK', null, null, ...last];
  if (!against || Array.isArray(against.plan)) return [outlook];
  return [outlook, ['COMPARE', against.plan === 'own' ? null : against.plan, against.when, ...last]];
}

/** The formulas that give the numbers of the view that it stands in. */
export function Formulas(props: PaneProps & { calls: Call[] }): JSX.Element {
  return (
    <Disclosure title={props.calls.length > 1 ? 'The same in formulas' : 'The same in a formula'}>
      {props.calls.map((call) => (
        <code>{spell(props, call)}</code>
      ))}
    </Disclosure>
  );
}
