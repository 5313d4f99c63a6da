import type { JSX } from 'preact';
import type { Measure } from '../../functions';
import type { TableSeries } from '../engine/views';
import { choicesOf, withChoices } from '../state/settings';
import { Button } from './controls/button';
import { Message } from './controls/message';
import type { PaneProps } from './props';

const WORDS: Record<string, { one: string; several: string; figure: string }> = {
  mean: { one: 'a rate', several: 'rates', figure: 'the average' },
  last: { one: 'a balance', several: 'balances', figure: 'the closing value' },
};

/** A year's total of a rate or a balance means nothing, so this is not folded away with the other notes. */
export function MeasureOffer({
  settings,
  change,
  analysis: { table, findings },
  among,
}: PaneProps & { among: TableSeries[] }): JSX.Element | null {
  const better = new Map(findings?.measures.map(({ ref, measure }) => [ref, measure]));
  const doubtful = among.filter(({ ref }) => better.has(ref) && !choicesOf(settings, ref).measure);
  if (doubtful.length === 0 || table?.years === 0) return null;

  const choose = (measure?: Measure): void =>
    change(
      doubtful.reduce(
        (before, { ref }) => ({ ...before, ...withChoices(before, ref, { measure: measure ?? better.get(ref) }) }),
        settings,
      ),
    );
  const words = [...new Set(doubtful.map(({ ref }) => WORDS[better.get(ref) as Measure]))];
  const listed = (key: 'one' | 'several'): string => words.map((each) => each[key]).join(' or ');
  const subject =
    doubtful.length === 1
      ? `${doubtful[0].name} looks like ${listed('one')}`
      : `${doubtful.length} series look like ${listed('several')}`;
  return (
    <Message tone="info" text={`${subject}, so a total for the year may mean little.`}>
      <Button onClick={() => choose()}>{words.length === 1 ? `Use ${words[0].figure}` : 'Use what suits each'}</Button>
      <Button kind="link" onClick={() => choose('sum')}>
        Keep the total
      </Button>
    </Message>
  );
}
