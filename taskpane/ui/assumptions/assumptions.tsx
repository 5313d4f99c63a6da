/** What the user knows of a line. It lives in a table on a sheet of its own, and these are that table's rows. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { runJob } from '../../engine/run';
import type { AssumptionView } from '../../engine/views';
import { toFailure } from '../../host/failure';
import {
  type AssumptionRow,
  type AssumptionTable,
  type ListedAssumption,
  addAssumption,
  changeAssumption,
  removeAssumption,
} from '../../sheet/assumptions';
import type { Figures } from '../../sheet/formats';
import type { SeriesResults } from '../../state/use-series';
import { Button, IconButton } from '../controls/button';
import { Icon } from '../controls/icon';
import { Message } from '../controls/message';
import type { PaneProps } from '../props';
import { isAboutAssumptions, translate } from '../translate';
import { AssumptionForm } from './form';
import { sentence } from './phrases';

const FIELDS = ['line', 'change', 'amount', 'from', 'to', 'of', 'note'] as const;

const show = ({ host }: PaneProps, { sheetId, source }: AssumptionTable): void =>
  void host.show({ ...source.range, sheetId }).catch(() => undefined);

/** Why the assumptions stop the forecast, or are left out of it. The reader finds some faults, and the forecast others. */
export function AssumptionsRefused(props: PaneProps): JSX.Element | null {
  const { state, settings, analysis } = props;
  const { refusal, pending } = analysis;
  const { assumptions } = state;
  const stops = isAboutAssumptions(pending?.failure);
  const message = stops ? pending?.failure?.message : (refusal?.namesALine || settings.assumptions) && refusal?.message;
  if (!assumptions || !message) return null;
  return (
    <Message
      tone={stops ? 'error' : 'warning'}
      title={stops ? 'An assumption stops the forecast' : 'Your assumptions are not applied'}
      text={translate(message, assumptions.source)}
    >
      <Button onClick={() => show(props, assumptions)}>Show the table</Button>
    </Message>
  );
}

/** A sheet that was found by its name may be another table's, which is no cause for a warning. */
export function AssumptionsUnused({ state: { assumptions }, settings, analysis: { refusal } }: PaneProps): JSX.Element | null {
  if (!assumptions || !refusal || refusal.namesALine || settings.assumptions) return null;
  return (
    <p class="sp-hint">{`The sheet “${assumptions.source.sheetName}” names no line of this table, so it is not applied.`}</p>
  );
}

export function Assumptions(props: PaneProps & { shown: SeriesResults; figures: Figures }): JSX.Element {
  const { host, state, source, analysis, shown, figures } = props;
  const { series, results } = shown;
  const { table } = results;
  const known = state.assumptions;
  const [editing, setEditing] = useState<number | 'new' | null>(null);
  const [problem, setProblem] = useState('');
  const [removed, setRemoved] = useState<ListedAssumption | null>(null);
  // The figures may still be those from before a row was added or removed.
  const isCurrent = results.query.assumptions === known?.source.cells;
  const listed = ({ index }: AssumptionView): ListedAssumption =>
    known?.rows.find(({ row }) => row === known.source.range.row + index) as ListedAssumption;

  async function write(action: () => Promise<AssumptionTable>): Promise<string | void> {
    try {
      state.tookAssumptions(await action());
      setEditing(null);
    } catch (error) {
      return translate(toFailure(error).message.replace(/^assumptions, row \d+/, 'assumptions'), source);
    }
  }
  /** The table is tried with the row first, so that the sheet is given none that the formulas would refuse. */
  const save = (changes: Partial<AssumptionRow>, old?: ListedAssumption): Promise<string | void> =>
    write(async () => {
      const row = { line: series.name, ...old, ...changes };
      const rows = old ? known?.rows.map((each) => (each === old ? row : each)) : [...(known?.rows ?? []), row];
      const grid = [[...FIELDS], ...(rows ?? []).map((each) => FIELDS.map((field) => each[field] ?? ''))];
      await runJob('assume', [results.query, results.fitted, grid]);
      return old ? changeAssumption(host, known as AssumptionTable, old, changes) : addAssumption(host, known, row);
    });
  const remove = async (old: ListedAssumption): Promise<void> => {
    const failure = await write(() => removeAssumption(host, known as AssumptionTable, old));
    setProblem(failure ?? '');
    setRemoved(failure ? null : old);
  };

  const form = (old?: AssumptionView): JSX.Element => (
    <AssumptionForm
      {...{ table, series, old }}
      isPercent={figures.isPercent}
      onSave={(row) => save(row, old && listed(old))}
      onCancel={() => setEditing(null)}
    />
  );
  const own = table.assumptions.filter(({ ref }) => ref === series.ref);
  return (
    <div class="sp-section sp-assumptions">
      {own.map((assumption) => {
        if (editing === assumption.index) return form(assumption);
        const text = sentence(assumption, table.unit, figures.isPercent);
        return (
          <div key={assumption.index} class="sp-row sp-assumption">
            <p>
              {text}{' '}
              <small>
                {[assumption.note, isCurrent && analysis.results && analysis.findings?.effects[assumption.index]]
                  .filter(Boolean)
                  .join(': ')}
              </small>
            </p>
            <IconButton
              icon="edit"
              label={`Change: ${text}`}
              unavailable={!isCurrent}
              onClick={() => setEditing(assumption.index)}
            />
            <IconButton
              icon="close"
              label={`Remove: ${text}`}
              unavailable={!isCurrent}
              onClick={() => remove(listed(assumption))}
            />
          </div>
        );
      })}
      {removed && (
        <Message tone="info" text="The assumption is removed." inline>
          <Button kind="link" onClick={async () => (setRemoved(null), setProblem((await save(removed)) ?? ''))}>
            Undo
          </Button>
        </Message>
      )}
      {problem && <Message tone="error" text={problem} onDismiss={() => setProblem('')} />}
      {editing === 'new' ? (
        form()
      ) : (
        <div class="sp-row">
          <Button onClick={() => (setEditing('new'), setRemoved(null))}>
            <Icon name="plus" /> Add what you know
          </Button>
          {known && (
            <Button kind="link" onClick={() => show(props, known)}>
              Show the table
            </Button>
          )}
        </div>
      )}
    </div>
  );
}
