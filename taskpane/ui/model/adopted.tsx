import type { JSX } from 'preact';
import type { TableSeries } from '../../engine/views';
import { choicesOf, withChoices } from '../../state/settings';
import { Button } from '../controls/button';
import { Message } from '../controls/message';
import type { PaneProps } from '../props';

export function Adopted({ settings, change, series }: PaneProps & { series: TableSeries }): JSX.Element | null {
  const { adopted } = choicesOf(settings, series.ref);
  if (!adopted) return null;
  return (
    <Message tone="info" text={`Using the one model that you adopted: ${adopted.label}`} inline>
      <Button
        kind="link"
        label="Undo the adoption"
        onClick={() => change(withChoices(settings, series.ref, { adopted: undefined }))}
      >
        Undo
      </Button>
    </Message>
  );
}
