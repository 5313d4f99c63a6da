import type { JSX } from 'preact';
import { chosen, withChoices, withValue } from '../choices/choices';
import { a1 } from '../host/area';
import { Button, IconButton } from './controls/button';
import { Select } from './controls/choices';
import type { PaneProps } from './props';

/** Always in view: which cells are being forecast, and where their actuals end. */
export function Header(props: PaneProps): JSX.Element {
  const { state, source, analysis } = props;
  const waiting = state.busy || (!analysis.table && analysis.pending?.status === 'running');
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
      <div class="sp-row sp-ending">
        <EndSelect {...props} />
        <p class="sp-summary" role="status">
          {waiting ? 'Reading the cells…' : (analysis.table?.summary ?? 'Not read yet')}
        </p>
      </div>
    </div>
  );
}

function EndSelect({ analysis, choices, choose }: PaneProps): JSX.Element | null {
  const { table } = analysis;
  if (!table) return null;
  const isOverruled = chosen(analysis.choices, null, 'origin').length > 0;
  const ends = table.ends.map(({ label }) => ({ value: label, text: `Actuals to ${label}` }));
  const pick = (picked: string): void => {
    const end = table.ends.find(({ label }) => label === picked);
    choose(end ? withChoices(choices, [end.choice]) : withValue(choices, null, 'origin', ''));
  };
  return (
    <>
      <Select look="inline" label="Where the actuals end" value={table.end} choices={ends} onChange={pick} />
      {isOverruled && (
        <Button kind="link" label="Undo your choice of where the actuals end" onClick={() => pick('')}>
          Undo
        </Button>
      )}
    </>
  );
}
