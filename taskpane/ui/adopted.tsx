import type { JSX } from 'preact';
import { Button } from './controls/button';
import type { PaneProps } from './props';

export function Adopted({ settings: { adopted }, change }: PaneProps): JSX.Element | null {
  return (
    adopted && (
      <div class="sp-row sp-adopted" role="status">
        <p>
          Using the one model you adopted: <b>{adopted.label}</b>
        </p>
        <Button kind="link" label="Undo the adoption" onClick={() => change({ adopted: null })}>
          Undo
        </Button>
      </div>
    )
  );
}
