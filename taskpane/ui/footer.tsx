import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { TableSeries } from '../engine/views';
import { figuresFor } from '../sheet/formats';
import type { InsertSubject } from '../state/sheet-for';
import { useInsert } from '../state/use-insert';
import { sentence } from './assumptions/phrases';
import { Button } from './controls/button';
import { Checkbox, Radios } from './controls/choices';
import { Icon } from './controls/icon';
import { Message } from './controls/message';
import { Progress } from './controls/progress';
import { noteText } from './notes';
import type { PaneProps } from './props';

const KINDS = [
  { value: 'formulas', text: 'Live formulas', detail: 'They follow your data as it grows.' },
  { value: 'values', text: 'Plain values', detail: 'For readers who have no SARMA.' },
  { value: 'model', text: 'Saved model', detail: 'Live, but the model stays as it is.' },
] as const;

const SCOPES = [
  { value: 'series', text: 'This series' },
  { value: 'table', text: 'Whole table' },
] as const;
type Scope = (typeof SCOPES)[number]['value'];

const UNCHECKED = { name: null, text: 'The figures have not been checked for warnings.' };

interface FooterProps extends PaneProps {
  /** The series on show, or `null` on the overview. */
  opened: TableSeries | null;
}

function subjectOf(props: PaneProps, only: TableSeries | null): InsertSubject {
  const { state, analysis, comparison, view } = props;
  const { results, findings } = analysis;
  const names = new Map<string | null, string>(results?.table.series.map(({ ref, name }) => [ref, name]));
  const warnings = findings?.notes.filter(({ warning, ref }) => warning && (!only || ref === null || ref === only.ref)) ?? [];
  return {
    results,
    only,
    as: only ? view.as : '',
    comparison: comparison.failure ? null : comparison.against,
    assumptions: results?.query.assumptions ? state.assumptions : null,
    assumed: (results?.table.assumptions ?? []).map((each) => {
      const line = results?.table.series.find(({ ref }) => ref === each.ref);
      const text = sentence(each, results?.table.unit ?? '', Boolean(line && figuresFor(props.source, line).isPercent));
      return { name: names.get(each.ref) ?? each.ref, text: `${text}.${each.note && ` ${each.note}`}` };
    }),
    warnings: findings
      ? warnings.map((note) => ({ name: names.get(note.ref) ?? null, text: noteText(note, props) }))
      : [UNCHECKED],
  };
}

/** Always in view: how the work is going, and the one button that writes to the workbook. It inserts what is on show. */
export function Footer(props: FooterProps): JSX.Element {
  const { host, settings, change, analysis, state, opened } = props;
  const { pending, results, table } = analysis;
  const [expanded, setExpanded] = useState(false);
  const [scope, setScope] = useState<Scope>('series');
  useEffect(() => setScope('series'), [opened === null]);
  const count = table?.series.length ?? 1;
  const only = scope === 'series' || count === 1 ? opened : null;
  const insert = useInsert(host, state, subjectOf(props, only));
  const { outcome } = insert;

  const kind = KINDS.find(({ value }) => value === settings.insert)?.text.toLowerCase();
  const action = count === 1 ? 'Insert forecast' : only ? 'Insert this series' : `Insert all ${count.toLocaleString()} series`;
  // The warnings and the comparison go on the sheet too, and may still be on their way.
  const [isAsked, setAsked] = useState(false);
  const isComplete = pending?.status !== 'running' && !props.comparison.busy;
  useEffect(() => {
    if (!isAsked || (results && !isComplete)) return;
    setAsked(false);
    insert.run();
  }, [isAsked, isComplete, results]);
  const run = (): void => {
    setExpanded(false);
    insert.dismiss();
    setAsked(true);
  };
  const busy = isAsked || insert.busy;
  return (
    <div class="sp-footer">
      {outcome && (
        <Message tone={outcome.tone} text={outcome.text} onDismiss={insert.dismiss}>
          {outcome.offer === 'copy' && <Button onClick={insert.copy}>Copy the table</Button>}
          {outcome.offer === 'model' && <Button onClick={() => change({ insert: 'model' })}>Use a saved model</Button>}
          {outcome.offer === 'values' && <Button onClick={() => change({ insert: 'values' })}>Use plain values</Button>}
        </Message>
      )}
      {pending?.status === 'running' && !expanded ? (
        <Progress job={pending} fallback="Working" />
      ) : (
        <button type="button" class="sp-insert-as" aria-expanded={expanded} onClick={() => setExpanded(!expanded)}>
          {`On a new sheet, as ${settings.insert === 'model' ? 'a ' : ''}${kind}`} <Icon name="chevron" />
        </button>
      )}
      {expanded && (
        <div class="sp-section sp-insert-choices">
          {opened && count > 1 && (
            <Radios<Scope> look="segments" label="What to insert" value={scope} choices={SCOPES} onChange={setScope} />
          )}
          <Radios
            look="cards"
            label="Insert as"
            value={settings.insert}
            choices={KINDS}
            onChange={(value) => change({ insert: value })}
          />
          <div class="sp-row">
            <Checkbox label="Add a chart" checked={settings.chart} onChange={(chart) => change({ chart })} />
            <Button kind="link" unavailable={!results} onClick={insert.copy}>
              Copy the table instead
            </Button>
          </div>
        </div>
      )}
      <Button kind="primary" unavailable={!results || busy} onClick={run}>
        {busy ? 'Inserting…' : action}
      </Button>
    </div>
  );
}
