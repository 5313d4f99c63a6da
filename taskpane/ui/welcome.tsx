import type { JSX } from 'preact';
import type { DocumentState } from '../state/use-document';
import { Button } from './controls/button';

export function Welcome({ state }: { state: DocumentState }): JSX.Element {
  return (
    <div class="sp-welcome">
      <svg viewBox="0 0 240 110" aria-hidden="true">
        <path class="sp-art-rule" d="M0 20h240M0 60h240M0 100h240" />
        <path class="sp-art-band" d="M150 52l22-26 22 4 22-20 24-8v70l-24-6-22 10-22-18z" />
        <path class="sp-art-history" d="M2 92l21-14 21 8 21-18M107 70l21-24 22 6" />
        <path class="sp-art-history sp-art-gap" d="M65 68l21-6 21 8" />
        <path class="sp-art-forecast" d="M150 52l22-10 22 11 22-15 23-1" />
        <circle class="sp-art-estimate" cx="86" cy="62" r="3.5" />
      </svg>
      <h2>See where each line lands this year</h2>
      <p>
        Click a cell in your table. SARMA forecasts every series in it, and marks those that need a look. Blank cells are fine.
      </p>
      <Button kind="primary" unavailable={state.busy} onClick={state.takeSelection}>
        Use selection
      </Button>
      <Button unavailable={state.busy} onClick={state.insertSample}>
        Insert sample data
      </Button>
      <small role="status">{state.busy ? 'Reading the sheet…' : 'The sample goes on a new sheet.'}</small>
    </div>
  );
}
