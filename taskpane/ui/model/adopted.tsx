import type { JSX } from 'preact';
import { choicesIn, modelOf, withModel } from '../../choices/choices';
import type { TableSeries } from '../../engine/views';
import { Button } from '../controls/button';
import { Message } from '../controls/message';
import { spoken } from '../option-words';
import type { PaneProps } from '../props';

export function Adopted({ choices, choose, analysis, series }: PaneProps & { series: TableSeries }): JSX.Element | null {
  const model = modelOf(analysis.choices, series.ref);
  if (!model?.label) return null;
  const shaped = new Set(choicesIn(model.value).map(({ line }) => line));
  const others = analysis.table?.series.filter(({ ref }) => shaped.has(ref)).map(({ ref }) => spoken(ref)) ?? [];
  const reach = others.length > 0 ? `. It also sets the model of ${others.join(' and ')}.` : '';
  return (
    <Message tone="info" text={`Using the one model that you adopted: ${model.label}${reach}`} inline>
      <Button kind="link" label="Undo the adoption" onClick={() => choose(withModel(choices, series.ref, null))}>
        Undo
      </Button>
    </Message>
  );
}
