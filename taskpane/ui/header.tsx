import type { JSX } from 'preact';
import { a1 } from '../host/area';
import type { Source } from '../sheet/source';
import type { Analysis } from '../state/use-analysis';
import type { DocumentState } from '../state/use-document';
import { Button, IconButton } from './controls/button';

/** Always in view: which cells are being forecast, and how they were read. */
export function Header({ state, source, analysis }: { state: DocumentState; source: Source; analysis: Analysis }): JSX.Element {
  const waiting = state.busy || (!analysis.table && analysis.pending?.status === 'running');
  const summary = waiting ? 'Reading the cells…' : (analysis.table?.summary ?? 'Not read yet');
  return (
    <div class="sp-header">
      <div class="sp-row">
        <p class="sp-range" title={`${source.sheetName}!${a1(source.range)}`}>
          <span>{source.sheetName}</span> <b>{a1(source.range)}</b>
        </p>
        <IconButton icon="refresh" label="Read the cells again" unavailable={state.busy} onClick={state.refresh} />
        <Button unavailable={state.busy} onClick={state.takeSelection}>
          Use selection
        </Button>
      </div>
      <p class="sp-summary" role="status">
        {summary.split(/(, )/).map((part, index) => (index % 2 === 0 ? <span>{part}</span> : part))}
      </p>
    </div>
  );
}
